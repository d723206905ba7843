/* What any release has saved must open in every later one. */
#include "program/shell.h"

/* It was saved while echoing "old words", after "old", with more on the lines and in the queue. */
TEST(version_1_goes_on_where_it_was_saved)
{
    const char *rest = succeed(
        "mcu68 run --restore $SOURCE/tests/snapshots/version-1.snap --cycles 9300 --report report");
    assert_string_equal(rest, " words");
    const char *report = succeed("cat report");
    assert_int_equal(report_number(report, "cycles"), 10000);
    assert_int_equal(report_number(report, "chips.meter.cycles"), 10000LL * 3579545 / 4000000);
    assert_contains(
        succeed(
            "echo 'print receive' | mcu68 debug --restore $SOURCE/tests/snapshots/version-1.snap"),
        "$F808");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(version_1_goes_on_where_it_was_saved),
    };
    return RUN_IN_SCRATCH(tests);
}
