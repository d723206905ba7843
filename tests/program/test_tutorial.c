/* The console blocks of docs/debugger.md show what the program really prints. */
#include "program/shell.h"

enum { LONGEST_LINE = 256, LONGEST_TRANSCRIPT = 1 << 14 };

/* A shell command, what is typed at its prompt, and all that the page shows after it. */
struct transcript {
    char command[LONGEST_LINE];
    char typed[LONGEST_TRANSCRIPT];
    char shown[LONGEST_TRANSCRIPT];
};

static void append(char *text, const char *start, const char *rest)
{
    size_t used = strlen(text);
    snprintf(text + used, LONGEST_TRANSCRIPT - used, "%s%s", start, rest);
}

/* A pipe gets no prompts, so `echo` puts them in. */
static void add_line(struct transcript *transcript, const char *line)
{
    static const char prompt[] = "(mcu68) ";
    append(transcript->shown, "", line);
    if (strncmp(line, prompt, strlen(prompt)) == 0) {
        append(transcript->typed, "echo ", line);
        append(transcript->typed, "", line + strlen(prompt));
    }
}

static void check(const struct transcript *transcript)
{
    write_text("typed", transcript->typed);
    assert_string_equal(succeed("exec <typed 2>&1; %s", transcript->command), transcript->shown);
}

TEST(the_tutorial_is_true)
{
    static struct transcript transcript;
    FILE *page = fopen(SOURCE_DIR "/docs/debugger.md", "r");
    assert_non_null(page);
    succeed("cp -R $SOURCE/examples .");
    bool in_block = false;
    int commands = 0;
    for (char line[LONGEST_LINE]; fgets(line, sizeof line, page);) {
        if (strncmp(line, "```", 3) == 0) {
            in_block = strcmp(line, "```console\n") == 0;
        } else if (in_block && strncmp(line, "$ ", 2) == 0) {
            check(&transcript);
            memset(&transcript, 0, sizeof transcript);
            memcpy(transcript.command, line + 2, strlen(line + 2));
            commands++;
        } else if (in_block) {
            add_line(&transcript, line);
        }
    }
    fclose(page);
    check(&transcript);
    assert_true(commands > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tutorial_is_true),
    };
    return RUN_IN_SCRATCH(tests);
}
