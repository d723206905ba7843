/* Running a source in one step, and symbols in options, traces, stimulus files and warnings. */
#include "program/sources.h"

static void write_hello(void)
{
    write_text("hello.asm", " INCLUDE \"mcu68.inc\"\n"
                            "count EQU $80\n"
                            " ORG $F800\n"
                            "start LDS #RAM_END\n"
                            " LDAA #3\n"
                            " STAA count\n"
                            "again JSR step\n"
                            " BNE again\n"
                            " INC DDR1\n"
                            "done BRA done\n"
                            "step DEC count\n"
                            " RTS\n"
                            " ORG RES_VECTOR\n"
                            " FDB start\n");
}

/* What a run must show however it got its symbols. */
static void assert_knows_symbols(const char *files)
{
    const char *report =
        succeed("mcu68 run %s --serial none --until step+3 --dump count --report -", files);
    assert_int_equal(report_number(report, "registers.pc"), 0xF814);
    assert_contains(report, "\"0080\": \"02\"");

    const char *trace = succeed("mcu68 run %s --serial none --until done --trace -", files);
    assert_contains(trace, "STAA count\n");
    assert_contains(trace, "JSR step  ; again\n");

    write_text("t.stim", "1ms expect PC=done [count]=0\n");
    struct result result = shell("mcu68 run %s --serial none --stimulus t.stim --check", files);
    assert_int_equal(result.status, 0);
    assert_contains(result.err, "$F80C (again+5): read-modify-write");
}

TEST(a_source_runs_with_its_symbols)
{
    write_hello();
    assert_knows_symbols("hello.asm");
    assert_fails("mcu68 run hello.asm --until dome", 2, "did you mean done?");
    assert_fails("test -e hello.s19", 1, "");
}

TEST(an_image_runs_with_a_symbols_file)
{
    write_hello();
    succeed("mcu68 asm hello.asm -o image.s19 --symbols image.sym");
    assert_knows_symbols("image.s19 --symbols image.sym");
}

/* This text must never change. */
TEST(a_version_1_symbols_file_opens)
{
    write_hello();
    write_text("v1.sym", "mcu68 symbols 1\n"
                         "# a comment\n"
                         "constant 0080 count\n"
                         "label F807 again\n"
                         "label F80F done\n"
                         "label F811 step\n"
                         "\n"
                         "file hello.asm\n"
                         "line F800 4\n");
    succeed("mcu68 asm hello.asm -o image.s19");
    assert_knows_symbols("image.s19 --symbols v1.sym");
}

TEST(a_bad_symbols_file_is_refused_with_its_line)
{
    static const struct sample samples[] = {
        {"label F800 go\n", "does not start with 'mcu68 symbols 1'"},
        {"mcu68 symbols 2\n", "this file is from a newer mcu68"},
        {"mcu68 symbols 1\nlable F800 go\n",
         "bad.sym:2: error: expected label, constant, file or line"},
        {"mcu68 symbols 1\nlabel F800\n", "bad.sym:2: error: the name is missing"},
        {"mcu68 symbols 1\nline F800 1\n", "a line needs a number, and a file before it"},
    };
    write_hello();
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        write_text("bad.sym", samples[i].source);
        assert_fails("mcu68 run hello.asm --cycles 1 --symbols bad.sym", 2, samples[i].expected);
    }
}

TEST(the_chips_bit_names_are_not_shown_as_addresses)
{
    write_text("t.asm", " INCLUDE \"mcu68.inc\"\n ORG $F800\ngo LDAA $40\n ORG $FFFE\n FDB go\n");
    assert_contains(succeed("mcu68 run t.asm --serial none --cycles 6 --trace -"), "LDAA $40");
}

TEST(the_source_chooses_the_chip_and_takes_options)
{
    succeed("mkdir -p lib && echo 'exit EQU $20' >lib/exit.inc");
    write_text(
        "t.asm",
        " CPU 6805\n INCLUDE exit.inc\n ORG $80\ngo LDA #N+2*3\n STA exit\n ORG $FFE\n FDB go\n");
    assert_int_equal(shell("mcu68 run t.asm -I lib -D N=1 --precedence left-to-right --serial none "
                           "--exit-port exit --cycles 99")
                         .status,
                     9);
}

TEST(a_source_that_cannot_run_is_blamed_by_line)
{
    write_text("t.asm", " ORG $1000\n NOP\n");
    assert_fails("mcu68 run t.asm --chip mc6801 --cycles 1", 2,
                 "t.asm:2: error: the mc6801 has no memory at 1000");
    write_text("t.asm", " JMP nowhere\n");
    assert_fails("mcu68 run t.asm --cycles 1", 2, "t.asm:1:6: error: 'nowhere' is not defined");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_source_runs_with_its_symbols),
        cmocka_unit_test(an_image_runs_with_a_symbols_file),
        cmocka_unit_test(a_version_1_symbols_file_opens),
        cmocka_unit_test(a_bad_symbols_file_is_refused_with_its_line),
        cmocka_unit_test(the_chips_bit_names_are_not_shown_as_addresses),
        cmocka_unit_test(the_source_chooses_the_chip_and_takes_options),
        cmocka_unit_test(a_source_that_cannot_run_is_blamed_by_line),
    };
    return RUN_IN_SCRATCH(tests);
}
