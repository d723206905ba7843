/* mcu68 debug on a terminal. */
#include "program/shell.h"

#include <poll.h>
#include <termios.h>
#include <unistd.h>

#define PROMPT "(mcu68) "
#define UP "\033[A"
#define LEFT "\033[D"
#define CONTROL_C "\003"
#define CONTROL_D "\004"

static int terminal;
static pid_t process;

static bool is_raw(void)
{
    struct termios settings;
    assert_int_equal(tcgetattr(terminal, &settings), 0);
    return !(settings.c_lflag & ICANON);
}

/* Keys that came before the terminal is taken would be the line discipline's. */
static void await_raw(void)
{
    for (int tries = 0; !is_raw(); tries++) {
        assert_true(tries < 100000);
        poll(NULL, 0, 1);
    }
}

/* libedit heeds a signal only while it waits for a key, and no person is quick enough to miss that.
 */
static void await_sleep(void)
{
    succeed("while grep -qs '^State:.R' /proc/%d/status; do :; done", (int)process);
}

/* Returns all that comes before the next prompt. */
static const char *await_prompt(void)
{
    const char *seen = await(terminal, "\n" PROMPT);
    await_raw();
    return seen;
}

static const char *enter(const char *keys)
{
    type(terminal, keys);
    return await_prompt();
}

static void start_debugger(const char *options)
{
    char command[256];
    snprintf(command, sizeof command, "TERM=xterm exec mcu68 debug $SOURCE/examples/echo.asm %s",
             options);
    process = start_on_terminal(command, &terminal);
}

static void leave_with(const char *keys, int status)
{
    type(terminal, keys);
    assert_int_equal(finish(process), status);
    assert_false(is_raw());
    close(terminal);
}

/* The echo of a key shows that the firmware runs and has the terminal. */
static void continue_until_it_echoes(void)
{
    enter("send @\r");
    type(terminal, "continue\r");
    await(terminal, "@");
    await_raw();
}

TEST(lines_can_be_edited_and_recalled)
{
    start_debugger("");
    await_prompt();
    assert_contains(enter("p 13" LEFT "2\r"), "123 $7B");
    enter("p 7\r");
    assert_contains(enter(UP UP "+1\r"), "124 $7C");
    leave_with(CONTROL_D, 0);
}

TEST(tab_completes_commands_topics_and_symbols)
{
    start_debugger("");
    await_prompt();
    assert_contains(enter("backt\t\r"), "#0  $F800");
    assert_contains(enter("i reg\t\r"), "PC=F800");
    assert_contains(enter("tbr\trecei\t\r"), "Breakpoint 1 at $F808 (receive)");
    assert_contains(enter("p [recei\t]\r"), "150 $96");
    assert_contains(enter("help reverse-f\t\r"), "where this routine was called");
    leave_with("quit 3\r", 3);
}

TEST(an_empty_line_repeats_a_step_and_a_mistake_ends_nothing)
{
    start_debugger("");
    await_prompt();
    assert_contains(enter("step\r"), "cycle 5");
    assert_contains(enter("\r"), "cycle 8");
    assert_contains(enter("nonsense\r"), "unknown command");
    assert_lacks(enter("\r"), "cycle");
    leave_with("q\r", 0);
}

TEST(the_terminal_is_the_console_until_control_c)
{
    start_debugger("");
    await_prompt();
    continue_until_it_echoes();
    type(terminal, "hello");
    await(terminal, "hello");
    const char *stop = enter(CONTROL_C);
    assert_contains(stop, "Interrupted");
    assert_lacks(stop, "into the instruction");
    assert_contains(enter("p/c B\r"), "\no\r\n");

    enter("watch TDR\r");
    enter("reverse-continue 5\r");
    assert_contains(enter("p/c B\r"), "\nh\r\n");
    leave_with("quit\r", 0);
}

TEST(control_c_at_the_prompt_drops_the_line)
{
    start_debugger("");
    await_prompt();
    type(terminal, "quit 9");
    await(terminal, "quit 9");
    await_sleep();
    enter(CONTROL_C);
    assert_contains(enter("p 1\r"), "1 $01");
    leave_with("quit\r", 0);
}

TEST(control_c_ends_a_script_and_gives_the_prompt)
{
    write_text("script", "send @\ncontinue\nquit 9\n");
    start_debugger("--script script");
    await(terminal, "\n@");
    await_raw();
    assert_contains(enter(CONTROL_C), "Interrupted");
    leave_with("quit\r", 0);
}

/* The warning shows that the firmware has started. */
TEST(control_c_stops_firmware_whose_console_is_elsewhere)
{
    assemble("t", " ldaa $90\ndone bra done");
    write_text("script", "continue\n");
    process = start_on_terminal(
        "TERM=xterm exec mcu68 debug t.asm --check --serial none --script script", &terminal);
    await(terminal, "never written");
    assert_contains(enter(CONTROL_C), "\nInterrupted");
    leave_with("quit 4\r", 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_can_be_edited_and_recalled),
        cmocka_unit_test(tab_completes_commands_topics_and_symbols),
        cmocka_unit_test(an_empty_line_repeats_a_step_and_a_mistake_ends_nothing),
        cmocka_unit_test(the_terminal_is_the_console_until_control_c),
        cmocka_unit_test(control_c_at_the_prompt_drops_the_line),
        cmocka_unit_test(control_c_ends_a_script_and_gives_the_prompt),
        cmocka_unit_test(control_c_stops_firmware_whose_console_is_elsewhere),
    };
    return RUN_IN_SCRATCH(tests);
}
