/* Each error and warning of the assembler, their form, and the limits. */
#include "program/sources.h"

static void assert_all_refused(const char *options, const struct sample *samples, size_t count)
{
    for (size_t i = 0; i < count; i++)
        assert_refused(options, samples[i].source, samples[i].expected);
}

/* `before`, then `piece` many times, then `after`. */
static const char *repeated(const char *before, const char *piece, int count, const char *after)
{
    static char source[1 << 14];
    snprintf(source, sizeof source, "%s", before);
    for (int i = 0; i < count; i++)
        APPEND(source, "%s", piece);
    APPEND(source, "%s", after);
    return source;
}

TEST(all_errors_come_in_one_run_with_their_lines_and_carets)
{
    assert_string_equal(assert_refused("", "LOOP\tLDAA\t#300\n JMP LOPO\n LDZA 1\n", ""),
                        "t.asm:1:12: error: 300 ($12C) does not fit in 8 bits\n"
                        "    1 | LOOP\tLDAA\t#300\n"
                        "      |     \t    \t ^\n"
                        "t.asm:2:6: error: 'LOPO' is not defined; did you mean LOOP?\n"
                        "    2 |  JMP LOPO\n"
                        "      |      ^\n"
                        "t.asm:3:2: error: 'LDZA' is not an instruction, a directive or a macro; "
                        "did you mean LDAA?\n"
                        "    3 |  LDZA 1\n"
                        "      |  ^\n");
}

TEST(an_error_shows_the_macros_and_includes_that_led_to_it)
{
    write_text("use.inc", " nop\n outer 256\n");
    assert_string_equal(
        assert_refused(
            "",
            DASM " mac inner\n dc.b {1}\n endm\n mac outer\n inner {1}\n endm\n include use.inc\n",
            ""),
        "t.asm:4:7: error: 256 ($100) does not fit in 8 bits\n"
        "    4 |  dc.b 256\n"
        "      |       ^\n"
        "t.asm:7: note: in macro 'inner', used here\n"
        "use.inc:2: note: in macro 'outer', used here\n"
        "t.asm:9: note: in the file included here\n");
}

TEST(shown_lines_are_safe_and_short)
{
    assert_contains(assert_refused("", " FCC /\xC3\xA9\033/,256\n", ""),
                    "\xC3\xA9?/,256\n      |           ^");
    assert_true(strlen(assert_refused("", repeated(" FCB ", "1,", 2000, "256\n"),
                                      "t.asm:1:4006: error")) < 500);
}

TEST(errors_in_values)
{
    static const struct sample samples[] = {
        {" FCB %12\n", "1:8: error: '2' is not a digit in base 2"},
        {" FCB %\n", "1:6: error: expected digits"},
        {" FCB $100000000\n", "1:6: error: the number does not fit in 32 bits"},
        {" FCC /abc\n", "1:10: error: the closing / is missing"},
        {" LDX #\"\"\n", "1:7: error: a value takes from one to four characters"},
        {" FCB (1\n", "1:8: error: expected ')'"},
        {" FCB 1+\n", "1:8: error: expected a value"},
        {" LDAA #<1\n", "in this dialect, take a byte with /256 or &255"},
        {" FCB 1/0\n", "1:7: error: division by zero"},
        {" FCB -129\n", "-129 ($FFFFFF7F) does not fit in 8 bits"},
        {" FDB 65536\n", "65536 ($10000) does not fit in 16 bits"},
        {" FCB 1)\n", "1:7: error: unexpected ')'"},
    };
    assert_all_refused("--dialect motorola", samples, COUNT_OF(samples));
}

TEST(errors_in_instructions)
{
    static const struct sample samples[] = {
        {" LDAA\n", "1:6: error: LDAA needs an operand"},
        {" STAA #1\n", "1:7: error: STAA has no immediate addressing"},
        {" INC <1\n", "INC has no direct addressing"},
        {" LDAA >1,X\n", "LDAA has no 16-bit indexed addressing"},
        {" LDAA 256,X\n", "256 ($100) does not fit in 8 bits"},
        {" LDAA <256\n", "256 ($100) does not fit in 8 bits"},
        {" LDAA -1,X\n", "an offset cannot be negative, and this is -1"},
        {" LDAA <-1\n", "an address cannot be negative"},
        {" LDAA ,Y\n", "1:8: error: expected X"},
        {" LDAA <,Y\n", "1:9: error: expected X"},
        {" LDAA.Q 1\n", "an instruction takes .b for a short address, or .w for a long one"},
        {" NOP.BAD\n", "an instruction takes .b"},
        {" BRA *+130\n",
         "1:6: error: the branch is out of range by 1 byte: its target is 128 away"},
        {" ORG $100\n BRA *-130\n", "out of range by 4 bytes: its target is -132 away"},
        {" BRA $20000\n", "131072 is not an address"},
        {" BSET 1,2\n", "the mc6803 has no BSET; the hd68p05w0 has (see --chip)"},
        {DASM " nop comment\n", "3:6: error: unexpected 'c'; a comment starts with ';'"},
    };
    assert_all_refused("", samples, COUNT_OF(samples));
}

TEST(errors_on_the_6805)
{
    static const struct sample samples[] = {
        {" MUL\n", "the hd68p05w0 has no MUL; the mc6801 has"},
        {" STOP\n", "'STOP' is not an instruction"},
        {" INC $100\n", "256 ($100) does not fit in 8 bits"},
        {" INC >1\n", "INC has no extended addressing"},
        {" BSET 8,1\n", "a bit's number must be from 0 to 7, not 8"},
        {" BSET 1\n", "1:8: error: expected ',' and another operand"},
        {" BRSET 1,2\n", "1:11: error: expected ',' and another operand"},
        {" BSET 1,2,X\n", "BSET has no indexed addressing"},
        {" BSET 1,>2\n", "BSET has no extended addressing"},
        {" ORG $1FFF\n FDB 1\n",
         "2:2: error: this goes past $1FFF, the top address of the hd68p05w0"},
        {" CPU 6801\n", "1:6: error: this is not the CPU of the hd68p05w0"},
    };
    assert_all_refused("--chip hd68p05w0", samples, COUNT_OF(samples));
}

TEST(errors_in_symbols)
{
    static const struct sample samples[] = {
        {" LDAA TRCSR\n", "'TRCSR' is not defined; include \"mcu68.inc\" for the chip's registers"},
        {"L NOP\nL NOP\n", "2:1: error: 'L' is already defined"},
        {"K EQU 1\nK EQU 2\n", "t.asm:1: note: it was defined here"},
        {"P EQU Q\nQ EQU P\n", "1:7: error: 'Q' never gets a value"},
        {" RMB L-*+1\nL NOP\n", "2:1: error: 'L' never settles"},
        {" IF L=0\n NOP\n ENDIF\nL NOP\n", "4:1: error: 'L' never settles"},
        {" EQU 1\n", "1:2: error: this needs a name before it, in column 1"},
        {"9L NOP\n", "1:1: error: a label cannot start with '9'"},
        {"L+ NOP\n", "1:2: error: expected a label, an instruction or a directive"},
        {DASM ".a nop\n subroutine\n bra .a\n", "5:6: error: '.a' is not defined"},
    };
    assert_all_refused("", samples, COUNT_OF(samples));
}

TEST(errors_in_directives)
{
    static const struct sample samples[] = {
        {" FDB 1\n ORG 1\n NOP\n", "3:2: error: this overlaps earlier output at $0001"},
        {" FDB 1\n ORG 1\n NOP\n", "t.asm:1: note: that came from here"},
        {" ORG $10001\n", "an origin must be from 0 to 65536, not 65537"},
        {" RMB -1\n", "the count must be from 0 to 65536, not -1"},
        {" REPEAT 65536\n RMB 65536\n REPEND\n NOP\n", "this goes past $FFFF"},
        {" CPU Z80\n", "1:6: error: 'Z80' is not a CPU of the 6801 or 6805 family"},
        {" INCLUDE none.inc\n",
         "1:10: error: cannot find 'none.inc' beside this file or in the -I folders"},
        {" INCLUDE .\n", "1:10: error: .: cannot read it"},
        {DASM " incbin .\n", "3:9: error: .: cannot read it"},
        {" FAIL too big\n", "1:2: error: the source asks to fail here: too big"},
        {DASM " org 0,256\n", "the fill must be from 0 to 255"},
        {DASM " align 0\n", "the boundary must be from 1 to 65536"},
        {DASM " dc.q 1\n", "3:2: error: the size must be .b, .w or .l"},
        {DASM " hex 123\n", "3:9: error: expected another digit, to complete the byte"},
        {"#define\n", "1:8: error: expected a name"},
        {"#ifdef\n#endif\n", "1:7: error: expected a name"},
    };
    assert_all_refused("", samples, COUNT_OF(samples));
}

TEST(errors_in_blocks_and_macros)
{
    static const struct sample samples[] = {
        {" ELSE\n", "1:2: error: there is no IF for this to belong to"},
        {DASM " if 1\n repend\n endif\n", "4:2: error: there is no REPEAT for this to belong to"},
        {" IF 1\n ELSE\n ELSE\n ENDIF\n", "3:2: error: this IF has had its ELSE"},
        {" NOP\n IF 0\n NOP\n", "2:2: error: this IF is never closed"},
        {DASM " mac m\n repeat 2\n endm\n m\n", "4:2: error: this REPEAT is never closed"},
        {" MACR\n ENDM\n", "the macro needs a name"},
        {"M MACR\n ENDM\nM MACR\n ENDM\n", "3:1: error: there is already a macro 'M'"},
        {"M MACR\n NOP\n", "1:1: error: this macro has no ENDM"},
        {" ENDM\n", "there is no macro for this to end"},
        {" MEXIT\n", "there is no macro for this to leave"},
        {"PRINT MACR\n ENDM\n PRITN\n", "did you mean PRINT?"},
    };
    assert_all_refused("", samples, COUNT_OF(samples));
}

TEST(runaway_sources_are_stopped)
{
    static const struct sample samples[] = {
        {DASM " mac m\n m\n m\n endm\n m\n", "nested more than 100 deep; does one use itself?"},
        {" INCLUDE t.asm\n", "nested more than 100 deep"},
        {DASM " mac m\n m {1}{1}\n endm\n m x\n", "the line grows past 4095 characters"},
        {"#define P Q\n#define Q P\n .byte P\n", "a #define here expands without end"},
        {DASM " repeat 1000001\n repend\n", "the count must be from 0 to 1000000"},
        {DASM " seg.u v\n repeat 1000000\n org 0\n ds 65536\n repend\n",
         "expands to more than 30 million lines"},
    };
    assert_all_refused("", samples, COUNT_OF(samples));
}

TEST(each_limit_can_be_reached_but_not_passed)
{
    char closing[4096] = "";
    APPEND(closing, "%s", repeated(" NOP\n", " ENDIF\n", 200, ""));
    assert_bytes("", repeated("", " IF 1\n", 200, closing), "01");
    assert_refused("", repeated("", " IF 1\n", 201, closing),
                   "201:2: error: conditionals and repeats are nested more than 200 deep");
    assert_bytes("", repeated(" FCB ", "+", 199, "1\n"), "01");
    assert_refused("", repeated(" FCB ", "+", 200, "1\n"),
                   "the expression is nested more than 200 deep");
    assert_bytes("", repeated(DASM " mac m\n dc.b {32}\n endm\n m ", "0,", 31, "7\n"), "07");
    assert_refused("", repeated(DASM " mac m\n endm\n m ", "0,", 32, "7\n"),
                   "5:4: error: a macro takes at most 32 arguments");

    char segments[1024] = DASM " nop\n";
    for (int i = 2; i <= 64; i++)
        APPEND(segments, " seg s%d\n", i);
    assert_bytes("", segments, "01");
    APPEND(segments, " seg another\n");
    assert_refused("", segments, "there may be at most 64 segments");
}

TEST(a_flood_of_messages_is_cut_off)
{
    const char *said = assert_refused("", repeated("", " NO\n", 1200, ""), "t.asm:1000:2: error");
    assert_lacks(said, "t.asm:1001:");
    assert_contains(said, "note: there is more, but 1000 messages are the most shown");
}

TEST(slips_draw_a_warning)
{
    assert_warned("", "* Title\n LDAA #2 * 3\n", "8602",
                  "2:10: warning: the operand ends at the space, so this is a comment");
    assert_warned("", " LDAA #1,X\n", "8601",
                  "1:9: warning: ',X' is ignored after an immediate operand");
    assert_warned("", " LDAA ##1\n", "8601", "1:8: warning: the second '#' is ignored");
    assert_warned("", "RTS\n NOP\n", "01", "1:1: warning: 'RTS' in column 1 is a label; indent it");
    assert_warned("", "K EQU 1\n", "", "warning: the source gives no bytes");
    assert_bytes("", "* Title\nRTS:\n LDAA #2 * times three\n", "8602");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_errors_come_in_one_run_with_their_lines_and_carets),
        cmocka_unit_test(an_error_shows_the_macros_and_includes_that_led_to_it),
        cmocka_unit_test(shown_lines_are_safe_and_short),
        cmocka_unit_test(errors_in_values),
        cmocka_unit_test(errors_in_instructions),
        cmocka_unit_test(errors_on_the_6805),
        cmocka_unit_test(errors_in_symbols),
        cmocka_unit_test(errors_in_directives),
        cmocka_unit_test(errors_in_blocks_and_macros),
        cmocka_unit_test(runaway_sources_are_stopped),
        cmocka_unit_test(each_limit_can_be_reached_but_not_passed),
        cmocka_unit_test(a_flood_of_messages_is_cut_off),
        cmocka_unit_test(slips_draw_a_warning),
    };
    return RUN_IN_SCRATCH(tests);
}
