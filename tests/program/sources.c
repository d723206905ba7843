#include "program/sources.h"

#include <unistd.h>

void append(char *text, size_t size, const char *format, ...)
{
    size_t length = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    length += (size_t)vsnprintf(text + length, size - length, format, arguments);
    va_end(arguments);
    assert_true(length < size);
}

/* Returns what was said. */
static const char *check_bytes(const char *options, const char *source, const char *hex)
{
    char found[1024] = "";
    write_text("t.asm", source);
    struct result result = shell("mcu68 asm t.asm -o - --format bin %s", options);
    for (size_t i = 0; i < result.out_size; i++)
        APPEND(found, "%02X", (uint8_t)result.out[i]);
    if (result.status != 0 || strcmp(found, hex) != 0)
        fail_test("%s\nwith '%s' gave %s, not %s\n%s", source, options, found, hex, result.err);
    return result.err;
}

void assert_bytes(const char *options, const char *source, const char *hex)
{
    assert_string_equal(check_bytes(options, source, hex), "");
}

void assert_warned(const char *options, const char *source, const char *hex, const char *warning)
{
    assert_contains(check_bytes(options, source, hex), warning);
}

const char *assert_refused(const char *options, const char *source, const char *message)
{
    write_text("t.asm", source);
    struct result result = shell("mcu68 asm t.asm -o refused.s19 %s", options);
    if (result.status != 2 || access("refused.s19", F_OK) == 0)
        fail_test("%.2000s\nwas not refused: status %d\n%s", source, result.status, result.err);
    assert_contains(result.err, message);
    return result.err;
}

static void assert_agreement(const char *source, const char *comparison)
{
    write_text("t.asm", source);
    struct result result = shell("rm -f ours.* theirs.*; %s", comparison);
    if (result.status != 0 || *result.err)
        fail_test("%.2000s\n%.2000s%.2000s", source, result.out, result.err);
}

void assert_as_dasm(const char *source)
{
    assert_agreement(source, "dasm t.asm -f3 -otheirs.bin && test -s theirs.bin && "
                             "mcu68 asm t.asm -o ours.bin && cmp ours.bin theirs.bin");
}

/* crasm's exit status does not tell of errors. */
void assert_as_crasm(const char *source)
{
    assert_agreement(source, "! crasm -o theirs.s19 t.asm 2>&1 | grep '>>>.*ERROR' && "
                             "mcu68 asm t.asm -o ours.s19 && "
                             "srec_cmp ours.s19 theirs.s19 2>theirs.log");
}
