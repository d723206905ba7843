/* The manual's console blocks show what the program really prints. */
#include "program/shell.h"

enum { LONGEST_LINE = 512, LONGEST_TRANSCRIPT = 1 << 14 };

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

/* A page cannot show the returns that firmware sends. */
static void check(const struct transcript *transcript)
{
    write_text("typed", transcript->typed);
    assert_string_equal(succeed("exec <typed; { :; %s\n} 2>&1 | tr -d '\\r'", transcript->command),
                        transcript->shown);
}

/* A block headed ```asm NAME or ```text NAME is a file that the reader is to write. */
static FILE *start_file(const char *heading)
{
    const char *name = strchr(heading, ' ');
    char path[LONGEST_LINE];
    if (!name)
        return NULL;
    snprintf(path, sizeof path, "%.*s", (int)strcspn(name + 1, "\n"), name + 1);
    return fopen(path, "w");
}

static int follow(FILE *page)
{
    struct transcript transcript = {.command = ""};
    FILE *file = NULL;
    bool in_block = false;
    int commands = 0;
    for (char line[LONGEST_LINE]; fgets(line, sizeof line, page);) {
        bool is_fence = strncmp(line, "```", 3) == 0;
        bool is_command = in_block && strncmp(line, "$ ", 2) == 0;

        if (is_command) {
            check(&transcript);
            memset(&transcript, 0, sizeof transcript);
            commands++;
        }
        if (is_fence) {
            assert_true(!file || fclose(file) == 0);
            file = start_file(line);
            in_block = strcmp(line, "```console\n") == 0;
        } else if (is_command) {
            memcpy(transcript.command, line + 2, strlen(line + 2));
        } else if (in_block) {
            add_line(&transcript, line);
        } else if (file) {
            fputs(line, file);
        }
    }
    assert_null(file);
    check(&transcript);
    return commands;
}

/* Pages start either in the project's folder or in its examples, so the scratch folder is both. */
static void check_page(const char *name)
{
    char path[LONGEST_LINE];
    snprintf(path, sizeof path, SOURCE_DIR "/%s", name);
    FILE *page = fopen(path, "r");
    if (!page)
        fail_test("there is no %s", path);
    succeed("cp -R $SOURCE/examples $SOURCE/examples/* . && ln -sfn $BUILD build");
    assert_true(follow(page) > 0);
    fclose(page);
}

TEST(the_readme_is_true)
{
    check_page("README.md");
}

TEST(the_tutorials_are_true)
{
    check_page("docs/tutorial.md");
    check_page("docs/debugger.md");
}

TEST(the_reference_is_true)
{
    check_page("docs/commands.md");
    check_page("docs/formats.md");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_readme_is_true),
        cmocka_unit_test(the_tutorials_are_true),
        cmocka_unit_test(the_reference_is_true),
    };
    return RUN_IN_SCRATCH(tests);
}
