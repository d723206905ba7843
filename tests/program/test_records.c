/* What mcu68 run leaves behind: snapshots, profiles and coverage. */
#include "program/shell.h"

#define ECHO_FIRMWARE "$SOURCE/examples/echo.asm"
#define VOLTMETER                                                                                  \
    "$SOURCE/examples/voltmeter.asm --chip hd68p05w0 --pin-console PA0,,2400 "                     \
    "--stimulus $SOURCE/examples/voltmeter.stim"

/* The comments give each instruction's line, and its cycles from the data sheet. */
static const char NESTED[] = " lds #$FF\n"      /*  4  3 */
                             " ldab #3\n"       /*  5  2 */
                             "loop bsr outer\n" /*  6  6 */
                             " decb\n"          /*  7  2 */
                             " bne loop\n"      /*  8  3 */
                             "done bra done\n"  /*  9 */
                             "outer psha\n"     /* 10  3 */
                             " bsr inner\n"     /* 11  6 */
                             " pula\n"          /* 12  4 */
                             " rts\n"           /* 13  5 */
                             "inner ldx $80\n"  /* 14  4 */
                             " rts\n"           /* 15  5 */
                             " dc.b 1,2,3";

/* ---- Snapshots ------------------------------------------------------------------------------- */

TEST(a_run_in_two_parts_equals_the_whole)
{
    static const char *const machines[] = {"$SOURCE/examples/overrun.asm", (VOLTMETER),
                                           "--board $SOURCE/examples/boards/dual.ini"};
    for (size_t i = 0; i < COUNT_OF(machines); i++) {
        succeed(
            "printf abc >in; mcu68 run %s --cycles 20000 --bus-trace whole --save end1 <in >out1",
            machines[i]);
        succeed("mcu68 run %s --cycles 10301 --bus-trace first --save middle <in >out2",
                machines[i]);
        succeed("mcu68 run --restore middle --cycles 9699 --bus-trace second --save end2 >>out2");
        succeed("cat first second | grep -v '^#' >joined; grep -v '^#' whole | cmp - joined");
        succeed("cmp out1 out2 && cmp end1 end2");
        assert_string_equal(succeed("grep -c . joined"), "20000\n");
    }
}

/* A second name for the old file shows whether it was replaced or written over. */
TEST(a_snapshot_is_replaced_whole_or_not_at_all)
{
    succeed("mkdir keep; mcu68 run " ECHO_FIRMWARE
            " --cycles 100 --save keep/snap; ln keep/snap old; cp old copy");
    assert_int_equal(
        report_number(
            succeed("mcu68 run --restore keep/snap --cycles 50 --save keep/snap --report -"),
            "cycles"),
        150);
    succeed("cmp old copy && ! cmp -s old keep/snap && cp keep/snap copy");

    assert_fails("trap '' XFSZ; ulimit -f 1; mcu68 run " ECHO_FIRMWARE
                 " --cycles 9 --save keep/snap",
                 2, "cannot write keep/snap");
    assert_fails("mcu68 run " ECHO_FIRMWARE " --save keep/snap --trace no/such/folder", 2,
                 "cannot write");
    succeed("cmp keep/snap copy");
    assert_string_equal(succeed("ls -A keep"), "snap\n");
}

TEST(a_bad_snapshot_is_refused_with_the_cause)
{
    succeed("mcu68 run " ECHO_FIRMWARE " --cycles 100 --save good");
    assert_fails("head -c 300 good >bad; mcu68 run --restore bad --cycles 1", 2, "cut short");
    assert_fails("cp good bad; printf '\\252\\125' | dd of=bad bs=1 seek=200 conv=notrunc; mcu68 "
                 "run --restore bad --cycles 1",
                 2, "checksum");
    assert_fails("cp good bad; printf '\\143' | dd of=bad bs=1 seek=12 conv=notrunc; mcu68 run "
                 "--restore bad --cycles 1",
                 2, "version 99");
    assert_fails("mcu68 run --restore " ECHO_FIRMWARE " --cycles 1", 2, "not a snapshot");
    assert_fails("mcu68 run --restore missing --cycles 1", 2, "missing");
    assert_fails("mcu68 run --restore good --chip mc6801 --cycles 1", 2, "--restore");
}

TEST(a_record_never_overwrites_an_input)
{
    succeed("cp " ECHO_FIRMWARE " e.asm; mcu68 run e.asm --cycles 9 --save snap; cp snap copy");
    assert_fails("mcu68 run e.asm --cycles 9 --save e.asm", 2, "e.asm");
    assert_fails("mcu68 run --restore snap --cycles 9 --profile snap", 2, "snap");
    succeed("cmp snap copy && cmp e.asm " ECHO_FIRMWARE);
}

/* ---- Profiles and coverage ------------------------------------------------------------------- */

static const char *profile_of(const char *arguments)
{
    return succeed("mcu68 run %s --profile profile && tr -s ' ' <profile", arguments);
}

TEST(a_profile_charges_each_cycle_to_a_routine)
{
    assemble("t", NESTED);
    /* Of 3 + 38 + 54 + 27 = 122 cycles; the deepest push is BSR's in outer. */
    assert_string_equal(profile_of("t.asm --until done"),
                        " own cycles with calls calls routine\n"
                        " 54 44.2% 81 66.3% 3 $F80C outer\n"
                        " 38 31.1% 119 97.5% 0 $F800 reset\n"
                        " 27 22.1% 27 22.1% 3 $F811 inner\n"
                        " 0 0.0% waiting\n"
                        " 3 2.4% reset and entry to interrupts\n"
                        "\nDeepest stack: 5 bytes, down to $00FB, at $F80D outer+1\n");
}

/* IRQ1 falls in cycle 20, while masked. CLI runs from cycle 609 and lets one more instruction
 * run; then the entry takes 12 cycles. */
TEST(a_profile_has_the_worst_latency)
{
    assemble(
        "t",
        " lds #$FF\n ldx #100\nwait dex\n bne wait\n cli\n nop\n nop\nhandler nop\ndone bra done");
    write_text("irq", "20 IRQ1=0\n");
    assert_contains(profile_of("t.asm --stimulus irq --until done"),
                    "Worst latency of IRQ1: 605 cycles, from cycle 20; times taken: 1\n");
}

TEST(coverage_counts_the_runs_of_each_line_of_code)
{
    assemble("t", NESTED);
    assert_string_equal(succeed("mcu68 run t.asm --until done --coverage -"),
                        "TN:\nSF:t.asm\nDA:4,1\nDA:5,1\nDA:6,3\nDA:7,3\nDA:8,3\nDA:9,0\nDA:10,"
                        "3\nDA:11,3\nDA:12,3\nDA:13,3\nDA:14,3\nDA:15,3\n"
                        "LF:12\nLH:11\nend_of_record\n");
    assert_fails("mcu68 run t.bin --cycles 9 --coverage none", 2, "needs source lines");
    succeed("test ! -e none");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_in_two_parts_equals_the_whole),
        cmocka_unit_test(a_snapshot_is_replaced_whole_or_not_at_all),
        cmocka_unit_test(a_bad_snapshot_is_refused_with_the_cause),
        cmocka_unit_test(a_record_never_overwrites_an_input),
        cmocka_unit_test(a_profile_charges_each_cycle_to_a_routine),
        cmocka_unit_test(a_profile_has_the_worst_latency),
        cmocka_unit_test(coverage_counts_the_runs_of_each_line_of_code),
    };
    return RUN_IN_SCRATCH(tests);
}
