/* What the commands of the program share. The program uses only the library's public headers. */
#ifndef CLI_CLI_H
#define CLI_CLI_H

#include <mcu68/text.h>

enum status { STATUS_OK, STATUS_FIRMWARE_FAILED, STATUS_BAD_INPUT };

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#ifdef __GNUC__
#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))
#else
#define PRINTF_LIKE(index)
#endif

int command_run(int argc, char **argv);
int command_debug(int argc, char **argv);
int command_dap(int argc, char **argv);
int command_asm(int argc, char **argv);
int command_disasm(int argc, char **argv);
int command_convert(int argc, char **argv);
int command_chips(int argc, char **argv);

/* messages.c: one line each, on standard error. */
PRINTF_LIKE(2) void say(const char *kind, const char *format, ...);
void say_lines(const char *text); /* as they are */
void say_error(const char *context, const mcu68_error *error);

/* Sends them to `take` instead, without line ends of a terminal's. */
void messages_divert(void (*take)(void *user, const char *text), void *user);

/* These give false, for `return complain(...)`. `context` is the option at fault, or NULL. */
#define complain(...) (say("error", __VA_ARGS__), false)
#define complain_of(context, error) (say_error(context, error), false)

/* Fills in an error as the library would, and gives false. */
PRINTF_LIKE(2) void describe_refusal(mcu68_error *error, const char *format, ...);
#define refuse(...) (describe_refusal(__VA_ARGS__), false)

void locate_refusal(mcu68_error *error, const char *file, int line);

static inline bool refused_at(mcu68_error *error, const char *file, int line)
{
    locate_refusal(error, file, line);
    return false;
}

/* These end the program if memory runs out. */
void *checked(void *allocated);
PRINTF_LIKE(1) char *formatted(const char *format, ...);

#endif
