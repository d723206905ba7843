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

static bool is_typing(const char *name)
{
    char word[32] = "";
    sscanf(rl_line_buffer, "%31s", word);
    const struct command *command = command_named(word, &(mcu68_error){0});
    return command && strncmp(command->names, name, strlen(name)) == 0;
}

static const char *argument_at(size_t index)
{
    static const char *const infos[] = {"registers", "breakpoints", "peripherals",
                                        "pins",      "chips",       NULL};
    static const char *const catches[] = {"interrupt", "edge", "cycle", "warning", NULL};
    const mcu68_chip *chip = completing->session.chip;
    if (is_typing("info"))
        return infos[index];
    if (is_typing("catch") && !strstr(rl_line_buffer, " if "))
        return catches[index];
    if (is_typing("chip"))
        return mcu68_chip_at(chip, index) ? mcu68_name(mcu68_chip_at(chip, index)) : NULL;
    return mcu68_symbol_name(chip, index);
}

/* NULL past the last. */
static char *candidate_at(size_t index, const char *start)
{
    bool is_first_word = strspn(rl_line_buffer, " ") + strlen(start) >= (size_t)rl_point;
    if (is_first_word || is_typing("help"))
        return command_at(index);
    const char *word = argument_at(index);
    return word ? checked(strdup(word)) : NULL;
}

static char *next_match(const char *start, int matches_so_far)
{
    static size_t index;
    index = matches_so_far ? index : 0;
    for (char *word; (word = candidate_at(index++, start)); free(word))
        if (strncmp(word, start, strlen(start)) == 0)
            return word;
    return NULL;
}

static char **complete(const char *start, int from, int to)
{
    (void)to;
    rl_attempted_completion_over = from == 0 || !is_typing("save"); /* else file names */
    return rl_attempted_completion_over ? rl_completion_matches(start, next_match) : NULL;
}

char *read_edited_line(const struct prompt *prompt)
{
    static char word_breaks[] = " \t([*+=<>!~&|";
    completing = prompt;
    rl_basic_word_break_characters = rl_completer_word_break_characters = word_breaks;
    rl_attempted_completion_function = complete;
    flush_standard_output();
    char *line = readline("(mcu68) ");
    if (!line)
        putchar('\n');
    if (!line && signals_pending() == SIGINT)
        return checked(strdup(" "));
    if (line && *line)
        add_history(line);
    return line;
}
