/* --check: each caution of the data sheets draws one warning, and correct firmware none. */
#include "program/shell.h"

static void assert_one_warning(const char *options, const char *warning)
{
    struct result result = shell("mcu68 run t.bin --check --serial none --cycles 5000 %s", options);
    assert_int_equal(result.status, 0);
    assert_contains(result.err, warning);
    if (strchr(result.err, '\n')[1])
        fail_test("more than one warning:\n%s", result.err);
    assert_string_equal(shell("mcu68 run t.bin --serial none --cycles 5000 %s", options).err, "");
}

TEST(firmware_that_breaks_a_caution_is_warned_once)
{
    static const char *const cases[][3] = {
        {" inc $00", "",
         "$F800: read-modify-write on a write-only register; keep a copy in RAM, and store that "
         "(DDR1 at $0000, cycle 6)"},
        {" ldx #$10\n com 0,x", "", "$F803: read-modify-write on a write-only register"},
        {" staa $13", "", "$F800: TDR is written without a read of TRCSR"},
        {" ldaa $11\n staa $13\nagain staa $13\n bra again", "",
         "$F804: TDR is written while it is full"},
        {" ldd #$0402\n std $10\n staa $09", "",
         "$F805: the counter is written while it clocks the SCI"},
        {" ldaa $90", "",
         "$F800: a read of RAM that was never written; give it a value first ($0090,"},
        {" inc $2000", "", "a read of RAM that was never written"},
        {" staa $F900", "--rom F800-FFFF", "$F800: a write to ROM"},
        {" staa $2000", "--rom F800-FFFF", "a write to an address where nothing is"},
        {" ldaa $40", "--chip mc6801", "a read of an address where nothing is"},
        {" ldaa $15", "", "a read of an address where nothing is"},
        {" lds #$80\n pshx", "--chip mc6801", "$F803: the stack has left RAM"},
        {" ldaa #1\n staa $80\n ldaa $80", "--chip mc6801 --mode 0 --ram 0000-00FF --rom FFFE-FFFF",
         "$F804: bus conflict: in mode 0"},
        {" staa $E000", "--chip hd68p01m0 --mode 6 --acia E000",
         "an HD68P01 keeps $E000-$FFFF internal"},
        {" ldaa $EFFF", "--chip hd68p01v07 --mode 1", "an HD68P01 keeps $E000-$FFFF internal"},
        {" ldd #$0301\n stab $02\n staa $00", "--wire P10,P11",
         "two drivers fight over one wire; make one of them an input (P10,"},
        {" nop", "--xtal 5MHz",
         "a crystal of 5000000 Hz is outside the speed grade of the mc6803, 2000000 to 4000000 Hz"},
        {" nop", "--xtal 1MHz", "outside the speed grade"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char source[256];
        snprintf(source, sizeof source, "%s\n bra reset", cases[i][0]);
        assemble("t", source);
        assert_one_warning(cases[i][1], cases[i][2]);
    }
}

TEST(inputs_that_break_a_caution_are_warned_of_once)
{
    static const char *const cases[][2] = {
        {"100 RES=0\n102 RES=1\n200 RES=0\n201 RES=1", "RES was low for less than 3 cycles"},
        {"100 P20=0\n101 P20=1", "a pulse on P20 lasted less than 2 cycles"},
        {"100 P20=0\n200 P20=1\n201 P20=0", "a pulse on P20 lasted less than 2 cycles"},
        {"100 NMI=0 NMI=1", "NMI was low for less than a cycle"},
        {"100 P17=1",
         "two drivers fight over one wire; make one of them an input (P17, cycle 100)"},
    };
    assemble("t", " ldaa #$80\n staa $00\nloop bra loop");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("s", cases[i][0]);
        assert_one_warning("--stimulus s", cases[i][1]);
    }
}

TEST(correct_firmware_draws_no_warning)
{
    static const char *const runs[] = {
        "t.bin --stimulus s --cycles 5000",
        "t.bin --chip mc6801 --mode 0 --cycles 5000",
        "t.bin --chip hd68p01v07 --mode 1 --cycles 5000",
        "t.bin --chip hd6803 --xtal 400kHz --cycles 5000",
        "$SOURCE/examples/demo.asm --chip mc6803-1 --xtal 4.9152MHz --until done",
        "--board $SOURCE/examples/boards/dual.ini --time 50ms",
        "--board $SOURCE/examples/boards/loop.ini --time 50ms",
    };
    assemble(
        "t",
        " lds #$FF\n clr $00\n clr $90\n inc $90\n staa $09\n psha\n pula\n tsx\nloop bra loop");
    write_text("s", "100 RES=0\n103 RES=1\n200 P20=0\n202 P20=1");
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        struct result result = shell("echo 1a | mcu68 run --check --report r.json %s", runs[i]);
        assert_int_equal(result.status, 0);
        assert_string_equal(result.err, "");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(firmware_that_breaks_a_caution_is_warned_once),
        cmocka_unit_test(inputs_that_break_a_caution_are_warned_of_once),
        cmocka_unit_test(correct_firmware_draws_no_warning),
    };
    return RUN_IN_SCRATCH(tests);
}
