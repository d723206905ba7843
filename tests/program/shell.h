/* Running the program as a user would: from a shell, in an empty folder. */
#ifndef PROGRAM_SHELL_H
#define PROGRAM_SHELL_H

#include "support/testing.h"

#include <sys/types.h>

/* Valid until the next command. */
struct result {
    int status;
    const char *out, *err;
    size_t out_size;
};

/* Runs a group of tests in a scratch folder, with mcu68 on the PATH and $SOURCE and $BUILD set. */
#define RUN_IN_SCRATCH(tests) cmocka_run_group_tests(tests, enter_scratch, leave_scratch)
int enter_scratch(void **state);
int leave_scratch(void **state);

/* Standard input is empty unless the command says otherwise. */
__attribute__((format(printf, 1, 2))) struct result shell(const char *format, ...);

/* The same, but it must end with status 0. Returns its output. */
__attribute__((format(printf, 1, 2))) const char *succeed(const char *format, ...);

/* The command must end with `status` and say `message` on standard error. */
void assert_fails(const char *command, int status, const char *message);

void write_text(const char *path, const char *text);
void write_bytes(const char *path, const void *bytes, size_t size);

/* Makes NAME.bin, $F800-$FFFF, from 6801 source that starts at $F800. A label `handler`, if there
 * is one, gets every vector but reset. */
void assemble(const char *name, const char *source);

/* A number in a JSON report, by a path such as "registers.pc". */
long long report_number(const char *report, const char *path);

/* ---- Commands that keep running -------------------------------------------------------------- */

/* Starts a command whose standard streams are all `descriptor`. */
pid_t start(const char *command, int descriptor);

/* Starts a command on a new pty, and returns the other end of that in `terminal`. */
pid_t start_on_terminal(const char *command, int *terminal);

/* Reads until `text` has come, and returns all that was read. */
const char *await(int descriptor, const char *text);

void type(int descriptor, const char *text);

/* The exit status, or 128 plus the signal. */
int finish(pid_t process);

#endif
