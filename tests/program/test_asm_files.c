/* What the assembler reads and writes: includes, -D, outputs, the listing and symbols. */
#include "program/sources.h"

TEST(includes_are_found_beside_their_file_and_in_the_i_folders)
{
    succeed("mkdir -p sub lib && echo ' FCB 2' >sub/two.inc && echo ' FCB 3' >lib/three.inc");
    write_text("sub/one.inc", " FCB 1\n INCLUDE two.inc\n");
    assert_bytes("-I nowhere -I lib", " INCLUDE \"sub/one.inc\"\n#include <three.inc>\n", "010203");
    assert_bytes("", " INCLUDE SUB\\TWO.INC\n", "02");
}

TEST(symbols_can_be_defined_on_the_command_line)
{
    assert_bytes("-D FLAG -D 'BASE=$20' -D NEXT=BASE+1", " FCB FLAG,BASE,NEXT\n", "012021");
    assert_bytes("-D N=2", DASM " ifnconst N\nN = 1\n endif\n dc.b N\n", "02");
    assert_refused("-D N=", " NOP\n", "error: -D N=: expected NAME=NUMBER");
    assert_refused("-D 1=1", " NOP\n", "expected NAME=NUMBER");
    assert_refused("-D N=LATER", "LATER NOP\n", "expected NAME=NUMBER");
}

TEST(several_files_are_read_as_one)
{
    write_text("second.asm", "TWO JMP ONE\n");
    assert_bytes("second.asm", MOTOROLA "ONE JMP TWO\n END\n", "7E10037E1000");
}

/* The addresses and bits are the data sheets'. */
TEST(the_built_in_include_has_the_chips_names)
{
    assert_bytes("",
                 " INCLUDE \"mcu68.inc\"\n FCB TCSR,TRCSR,TDR,TDRE,TDRE_BIT,RAM_START,RAM_END\n "
                 "FDB RES_VECTOR,VECTORS\n",
                 "081113200580FFFFFEFFF0");
    assert_bytes("--chip hd68p05w0",
                 " INCLUDE \"mcu68.inc\"\n BSET TIM_BIT,TCR1\n FDB SWI_VECTOR\n", "1C090FFC");
}

TEST(the_sources_own_names_win_over_built_in_ones)
{
    assert_bytes("", MOTOROLA " INCLUDE \"mcu68.inc\"\n JMP RE\nRE RTS\n", "7E100339");
    assert_bytes("", "TDR EQU 5\n INCLUDE \"mcu68.inc\"\n INCLUDE \"mcu68.inc\"\n FCB TDR\n", "05");
}

TEST(the_outputs_name_or_format_chooses_the_records)
{
    write_text("p.asm", " ORG $1000\n FCB 1,2\n");
    assert_string_equal(succeed("mcu68 asm p.asm && cat p.s19"),
                        "S0030000FC\nS10510000102E7\nS9030000FC\n");
    assert_string_equal(succeed("mcu68 asm p.asm --format hex && cat p.hex"),
                        ":021000000102EB\n:00000001FF\n");
    assert_string_equal(succeed("mcu68 asm p.asm -o P.ROM && cat P.ROM"), "\1\2");
    assert_fails("mcu68 asm p.asm -o p.out", 2, "cannot tell the format for p.out");
}

TEST(a_failure_leaves_every_output_as_it_was)
{
    static const char *const commands[][2] = {
        {"mcu68 asm bad.asm -o kept/a.s19 -l kept/b -s kept/c", "is not an instruction"},
        {"mcu68 asm good.asm -o kept/a.s19 -l kept/b -s no/c", "cannot write no/c"},
        {"mcu68 asm good.asm -o kept/a.s19 -l kept/b -s kept/b", "kept/b is named for two outputs"},
        {"mcu68 asm good.asm -o kept/a.s19 -l ./good.asm", "is an input, and would be overwritten"},
        {"mcu68 asm missing.asm -o kept/a.s19", "missing.asm: error: cannot open it"},
        {"mcu68 asm good.asm -o kept/a.s19 --chip mc680", "did you mean mc6801?"},
        {"mcu68 asm -o kept/a.s19", "no source to assemble"},
    };
    succeed("mkdir kept && echo old | tee kept/a.s19 >kept/b; echo ' NOP' >good.asm; echo ' NO' "
            ">bad.asm");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_fails(commands[i][0], 2, commands[i][1]);
        assert_string_equal(succeed("cat kept/* good.asm"), "old\nold\n NOP\n");
    }
}

TEST(the_listing_shows_addresses_bytes_macros_and_symbols)
{
    write_text("t.asm", "TEN EQU 10\nPUT MACR\n LDAA #\\0\n ENDM\nGO ORG $F800\n PUT TEN\n FCC "
                        "/Hello/\n BSZ 300\n");
    const char *listing = succeed("mcu68 asm t.asm -l -");
    assert_contains(listing, "; t.asm\n"
                             "    1        = 000A            TEN EQU 10\n"
                             "    2                          PUT MACR\n"
                             "    3                           LDAA #\\0\n"
                             "    4                           ENDM\n"
                             "    5  F800                    GO ORG $F800\n"
                             "    6                           PUT TEN\n"
                             "    3+ F800  86 0A        [2]   LDAA #TEN\n"
                             "    7  F802  48 65 6C 6C        FCC /Hello/\n"
                             "       F806  6F\n");
    assert_contains(listing, "and 44 more\n\n; Symbols\n       F800  GO\n       000A  TEN\n");
}

TEST(the_symbols_file_has_names_and_a_line_map)
{
    write_text("t.asm",
               DASM "ten = 10\nv set 1\n mac m\n nop\n endm\ngo m\n.loop bra .loop\n dc.b 1\n");
    assert_string_equal(succeed("mcu68 asm t.asm -s -"), "mcu68 symbols 1\n"
                                                         "constant 000A ten\n"
                                                         "label 1000 go\n"
                                                         "label 1001 go.loop\n"
                                                         "file t.asm\n"
                                                         "line 1000 8\n"
                                                         "line 1001 9\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(includes_are_found_beside_their_file_and_in_the_i_folders),
        cmocka_unit_test(symbols_can_be_defined_on_the_command_line),
        cmocka_unit_test(several_files_are_read_as_one),
        cmocka_unit_test(the_built_in_include_has_the_chips_names),
        cmocka_unit_test(the_sources_own_names_win_over_built_in_ones),
        cmocka_unit_test(the_outputs_name_or_format_chooses_the_records),
        cmocka_unit_test(a_failure_leaves_every_output_as_it_was),
        cmocka_unit_test(the_listing_shows_addresses_bytes_macros_and_symbols),
        cmocka_unit_test(the_symbols_file_has_names_and_a_line_map),
    };
    return RUN_IN_SCRATCH(tests);
}
