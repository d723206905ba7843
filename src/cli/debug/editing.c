/* Reading a command from a terminal, with libedit. */
#include "cli/debug/prompt.h"
#include "cli/terminal.h"

#include <editline/readline.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

/* libedit's callbacks take no argument of ours. */
static const struct prompt *completing;

static char *command_at(size_t index)
{
    for (const struct command *const *table = command_tables; *table; table++)
        for (const struct command *command = *table; command->names; command++)
            if (index-- == 0)
                return checked(strndup(command->names, strcspn(command->names, " ")));
    return NULL;
}

static char *argument_at(size_t index)
{
    static const char *const infos[] = {"registers", "breakpoints", "peripherals", "pins", "chips"};
    static const char *const catches[] = {"interrupt", "edge", "cycle", "warning"};
    const char *word = mcu68_symbol_name(completing->session.chip, index);
    if (strncmp(rl_line_buffer, "help ", 5) == 0)
        return command_at(index);
    if (strncmp(rl_line_buffer, "info ", 5) == 0)
        word = index < COUNT_OF(infos) ? infos[index] : NULL;
    if (strncmp(rl_line_buffer, "catch ", 6) == 0)
        word = index < COUNT_OF(catches) ? catches[index] : NULL;
    return word ? checked(strdup(word)) : NULL;
}

static char *next_match(const char *start, int matches_so_far)
{
    static size_t index;
    bool is_command = strspn(rl_line_buffer, " ") + strlen(start) >= (size_t)rl_point;
    index = matches_so_far ? index : 0;
    for (char *word; (word = is_command ? command_at(index++) : argument_at(index++)); free(word))
        if (strncmp(word, start, strlen(start)) == 0)
            return word;
    return NULL;
}

static char **complete(const char *start, int from, int to)
{
    (void)from;
    (void)to;
    rl_attempted_completion_over = strncmp(rl_line_buffer, "save ", 5) != 0; /* else file names */
    return rl_attempted_completion_over ? rl_completion_matches(start, next_match) : NULL;
}

char *read_edited_line(const struct prompt *prompt)
{
    completing = prompt;
    rl_attempted_completion_function = complete;
    fflush(stdout);
    char *line = readline("(mcu68) ");
    if (!line)
        putchar('\n');
    if (!line && signals_pending() == SIGINT)
        return checked(strdup(" "));
    if (line && *line)
        add_history(line);
    return line;
}
