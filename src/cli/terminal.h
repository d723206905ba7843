/* The user's terminal, and the signals that end a run. */
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include <stdbool.h>

/* Raw mode on standard input, undone however the program ends. */
void terminal_make_raw(void);
void terminal_restore(void);

/* What a message needs around it to stand on a line of its own. */
const char *terminal_line_start(void);
const char *terminal_line_end(void);

/* Shows a passing line on standard error, which the next message replaces. NULL removes it. */
void terminal_show_progress(const char *text);

/* From now on SIGINT, SIGTERM, SIGHUP and SIGPIPE only ask the program to finish. */
void signals_catch(void);

/* The signal that has asked, or 0. */
int signals_pending(void);
void signals_forget(void);

/* Ends the program by the signal that has asked, if any, so that the shell learns of it. */
void signals_pass_on(void);

#endif
