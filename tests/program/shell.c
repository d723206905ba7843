#include "program/shell.h"

#include <fcntl.h>
#include <ftw.h>
#include <jansson.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LONGEST_COMMAND = 4096, LONGEST_OUTPUT = 1 << 22, HANG_MILLISECONDS = 120000 };

static char scratch[] = "/tmp/mcu68-test-XXXXXX";

int enter_scratch(void **state)
{
    (void)state;
    char path[LONGEST_COMMAND];
    snprintf(path, sizeof path, "%s:%s", BUILD_DIR, getenv("PATH"));
    return !mkdtemp(scratch) || chdir(scratch) || setenv("PATH", path, 1) ||
           setenv("SOURCE", SOURCE_DIR, 1) || setenv("BUILD", BUILD_DIR, 1) ||
           setenv("HOME", scratch, 1) || setenv("ASAN_OPTIONS", "exitcode=99", 1) ||
           setenv("UBSAN_OPTIONS", "exitcode=99", 1);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

int leave_scratch(void **state)
{
    (void)state;
    return nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

static pid_t spawn(const char *command, const int streams[3])
{
    pid_t process = fork();
    assert_true(process >= 0);
    if (process > 0)
        return process;
    if (isatty(streams[0]) && setsid() > 0)
        ioctl(streams[0], TIOCSCTTY, 0);
    for (int i = 0; i < 3; i++)
        dup2(streams[i], i);
    execl("/bin/sh", "sh", "-c", command, (char *)NULL);
    _exit(127);
}

int finish(pid_t process)
{
    int status = 0;
    assert_int_equal(waitpid(process, &status, 0), process);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static size_t collect(FILE *file, char *text)
{
    rewind(file);
    size_t size = fread(text, 1, LONGEST_OUTPUT - 1, file);
    text[size] = '\0';
    fclose(file);
    return size;
}

static struct result run_command(const char *command)
{
    static char out[LONGEST_OUTPUT];
    static char err[LONGEST_OUTPUT];
    FILE *files[] = {fopen("/dev/null", "r"), tmpfile(), tmpfile()};
    int status =
        finish(spawn(command, (int[]){fileno(files[0]), fileno(files[1]), fileno(files[2])}));
    fclose(files[0]);
    collect(files[2], err);
    return (struct result){status, out, err, collect(files[1], out)};
}

#define FORMAT_INTO(command, format)                                                               \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        vsnprintf(command, sizeof(command), format, arguments);                                    \
        va_end(arguments);                                                                         \
    } while (0)

struct result shell(const char *format, ...)
{
    char command[LONGEST_COMMAND];
    FORMAT_INTO(command, format);
    return run_command(command);
}

static struct result run_expecting(const char *command, int status)
{
    struct result result = run_command(command);
    if (result.status != status)
        fail_test("%s\nended with status %d, not %d:\n%.2000s%.2000s", command, result.status,
                  status, result.out, result.err);
    return result;
}

const char *succeed(const char *format, ...)
{
    char command[LONGEST_COMMAND];
    FORMAT_INTO(command, format);
    return run_expecting(command, 0).out;
}

void assert_fails(const char *command, int status, const char *message)
{
    assert_contains(run_expecting(command, status).err, message);
}

void write_bytes(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

void write_text(const char *path, const char *text)
{
    write_bytes(path, text, strlen(text));
}

void assemble(const char *name, const char *source)
{
    static char text[1 << 14];
    char path[256];
    snprintf(text, sizeof text,
             " processor 6803\n org $F800\nreset\n%s\n org $FFF0\n repeat 7\n dc.w %s\n repend\n"
             " dc.w reset\n",
             source, strstr(source, "handler") ? "handler" : "reset");
    snprintf(path, sizeof path, "%s.asm", name);
    write_text(path, text);
    succeed("mcu68 asm %s.asm -o %s.bin", name, name);
}

long long report_number(const char *report, const char *path)
{
    json_t *root = json_loads(report, 0, NULL);
    json_t *value = root;
    for (const char *key = path; *key; key += *key == '.') {
        size_t length = strcspn(key, ".");
        value = json_object_getn(value, key, length);
        key += length;
    }
    if (!json_is_integer(value))
        fail_test("there is no number %s in %s", path, report);
    long long number = json_integer_value(value);
    json_decref(root);
    return number;
}

pid_t start(const char *command, int descriptor)
{
    return spawn(command, (int[]){descriptor, descriptor, descriptor});
}

pid_t start_on_terminal(const char *command, int *terminal)
{
    *terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    assert_true(*terminal >= 0 && grantpt(*terminal) == 0 && unlockpt(*terminal) == 0);
    ioctl(*terminal, TIOCSWINSZ, &(struct winsize){.ws_row = 50, .ws_col = 200});
    int inner = open(ptsname(*terminal), O_RDWR | O_NOCTTY | O_CLOEXEC);
    assert_true(inner >= 0);
    pid_t process = start(command, inner);
    close(inner);
    return process;
}

const char *await(int descriptor, const char *text)
{
    static char seen[1 << 16];
    size_t size = 0;
    size_t length = strlen(text);
    while (size < length || memcmp(seen + size - length, text, length) != 0) {
        struct pollfd wanted = {descriptor, POLLIN, 0};
        if (size + 1 == sizeof seen || poll(&wanted, 1, HANG_MILLISECONDS) < 1 ||
            read(descriptor, seen + size, 1) != 1)
            fail_test("\"%s\" never came; what did was:\n%.*s", text, (int)size, seen);
        size++;
    }
    seen[size] = '\0';
    return seen;
}

void type(int descriptor, const char *text)
{
    assert_int_equal(write(descriptor, text, strlen(text)), strlen(text));
}
