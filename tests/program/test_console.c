/* The console on pipes, terminals, ptys and TCP. */
#include "program/shell.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <signal.h>
#include <termios.h>
#include <unistd.h>

#define ECHO_FIRMWARE "$SOURCE/examples/echo.asm"

static const char ACIA_ECHO[] =
    " lds #$FF\n ldaa #3\n staa $8000\n ldaa #$95\n staa $8000\n cli\n"
    "loop wai\n bra loop\n"
    "handler ldab $8001\nfull ldaa $8000\n bita #2\n beq full\n stab $8001\n rti";

/* Greets, and drops whatever was received meanwhile, as monitors do before each prompt. */
static const char FORGETFUL_ECHO[] =
    " lds #$FF\n ldd #$050A\n std $10\n"
    "line ldx #40\ngreet ldab #$3E\n bsr put\n dex\n bne greet\n ldd $11\n"
    "get ldaa $11\n bpl get\n ldab $12\n bsr put\n cmpb #13\n bne get\n bra line\n"
    "put ldaa $11\n bita #$20\n beq put\n stab $13\n rts";

static void write_noise(const char *path)
{
    uint8_t bytes[10240];
    uint64_t seed = 1;
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)random_next(&seed);
    write_bytes(path, bytes, sizeof bytes);
}

TEST(ten_kilobytes_come_back_whole)
{
    write_noise("noise");
    succeed("cat noise | mcu68 run " ECHO_FIRMWARE " --idle 10ms | cmp - noise");
    succeed("mcu68 run " ECHO_FIRMWARE " --idle 10ms --pace stream <noise | cmp - noise");
    assemble("acia", ACIA_ECHO);
    succeed("cat noise noise >more; cat more | mcu68 run acia.bin --acia 8000 --idle 10ms | cmp - "
            "more");
}

TEST(piped_input_waits_for_output_to_pause)
{
    assemble("t", FORGETFUL_ECHO);
    assert_string_equal(
        succeed("printf 'ab\\ncd\\n' | mcu68 run t.bin --newline cr --idle 1s | tr -d '>'"),
        "ab\rcd\r");
    assert_string_not_equal(
        succeed("printf 'ab\\rcd\\r' | mcu68 run t.bin --pace stream --idle 1s | tr -d '>'"),
        "ab\rcd\r");
}

TEST(a_run_does_not_depend_on_how_input_is_written)
{
    write_noise("noise");
    succeed("mcu68 run " ECHO_FIRMWARE " --cycles 3e6 --report a.json <noise >a && "
            "dd if=noise bs=7 status=none | mcu68 run " ECHO_FIRMWARE
            " --cycles 3e6 --report b.json >b && "
            "cmp a b && cmp a.json b.json && test -s a");
}

TEST(the_last_bytes_are_not_lost_at_the_exit_port)
{
    assemble("t",
             " ldd #$0602\n std $10\n ldab #$41\nput ldaa $11\n bita #$20\n beq put\n stab $13\n"
             " incb\n cmpb #$44\n bne put\n clr $1000");
    assert_string_equal(succeed("mcu68 run t.bin --exit-port 1000"), "ABC");
}

static bool is_raw(int terminal)
{
    struct termios settings;
    assert_int_equal(tcgetattr(terminal, &settings), 0);
    return !(settings.c_lflag & (ICANON | ECHO | ISIG));
}

static pid_t start_echo_on_terminal(int *terminal)
{
    pid_t process = start_on_terminal("exec mcu68 run " ECHO_FIRMWARE " --report r.json", terminal);
    await(*terminal, "press Ctrl-] to quit");
    type(*terminal, "a\003b");
    await(*terminal, "a\003b");
    assert_true(is_raw(*terminal));
    return process;
}

TEST(a_terminal_is_raw_until_the_escape_key)
{
    int terminal = -1;
    pid_t process = start_echo_on_terminal(&terminal);
    type(terminal, "\035");
    assert_int_equal(finish(process), 0);
    assert_false(is_raw(terminal));
    assert_contains(succeed("cat r.json"), "\"stop\": \"interrupted\"");
    close(terminal);
}

TEST(a_terminal_is_restored_after_any_signal)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGUSR1};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        int terminal = -1;
        pid_t process = start_echo_on_terminal(&terminal);
        kill(process, signals[i]);
        assert_int_equal(finish(process), 128 + signals[i]);
        assert_false(is_raw(terminal));
        close(terminal);
    }
}

static pid_t start_server(const char *command, int *messages)
{
    int ends[2];
    assert_int_equal(pipe2(ends, O_CLOEXEC), 0);
    pid_t process = start(command, ends[1]);
    close(ends[1]);
    *messages = ends[0];
    return process;
}

static void converse_and_leave(int descriptor)
{
    assert_true(descriptor >= 0);
    type(descriptor, "one\r\n\035\377");
    assert_string_equal(await(descriptor, "\377"), "one\r\n\035\377");
    close(descriptor);
}

static void end_server(pid_t process, int messages)
{
    kill(process, SIGTERM);
    assert_int_equal(finish(process), 128 + SIGTERM);
    close(messages);
}

TEST(the_console_can_be_a_pty)
{
    int messages = -1;
    char name[64] = "";
    pid_t process = start_server("exec mcu68 run " ECHO_FIRMWARE " --serial pty", &messages);
    await(messages, "the console is on ");
    assert_int_equal(sscanf(await(messages, "\n"), "%63s", name), 1);
    for (int client = 0; client < 2; client++)
        converse_and_leave(open(name, O_RDWR | O_NOCTTY));
    end_server(process, messages);
}

TEST(tcp_clients_may_come_and_go)
{
    int messages = -1;
    pid_t process = start_server("exec mcu68 run " ECHO_FIRMWARE " --serial tcp:0", &messages);
    await(messages, "127.0.0.1:");
    struct sockaddr_in address = {.sin_family = AF_INET,
                                  .sin_addr = {htonl(INADDR_LOOPBACK)},
                                  .sin_port =
                                      htons((uint16_t)strtol(await(messages, "\n"), NULL, 10))};
    for (int client = 0; client < 3; client++) {
        int connection = socket(AF_INET, SOCK_STREAM, 0);
        assert_int_equal(connect(connection, (struct sockaddr *)&address, sizeof address), 0);
        converse_and_leave(connection);
    }
    end_server(process, messages);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ten_kilobytes_come_back_whole),
        cmocka_unit_test(piped_input_waits_for_output_to_pause),
        cmocka_unit_test(a_run_does_not_depend_on_how_input_is_written),
        cmocka_unit_test(the_last_bytes_are_not_lost_at_the_exit_port),
        cmocka_unit_test(a_terminal_is_raw_until_the_escape_key),
        cmocka_unit_test(a_terminal_is_restored_after_any_signal),
        cmocka_unit_test(the_console_can_be_a_pty),
        cmocka_unit_test(tcp_clients_may_come_and_go),
    };
    return RUN_IN_SCRATCH(tests);
}
