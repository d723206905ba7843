#include "library/collector.h"

bool collect(void *user, const char *text, size_t size)
{
    struct collector *collector = user;
    char *grown = realloc(collector->text, collector->size + size + 1);
    if (!grown)
        fail_test("out of memory");
    memcpy(grown + collector->size, text, size);
    collector->text = grown;
    collector->size += size;
    grown[collector->size] = '\0';
    return true;
}

bool refuse_output(void *user, const char *text, size_t size)
{
    (void)user;
    (void)text;
    (void)size;
    return false;
}
