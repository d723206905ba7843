/* mcu68_bench [GROUP]...: it writes its files in the current folder. */
#include "bench.h"

#include <string.h>

static const struct group {
    const char *name;
    void (*run)(void);
} groups[] = {{"workloads", bench_workloads}, {"library", bench_library},
              {"debugger", bench_debugger},   {"program", bench_program},
              {"assembler", bench_assembler}, {"real-time", bench_real_time}};

static const struct group *group_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        if (strcmp(name, groups[i].name) == 0)
            return &groups[i];
    die("the groups are workloads, library, debugger, program, assembler and real-time");
}

int main(int argc, char **argv)
{
    for (size_t i = 0; argc == 1 && i < COUNT_OF(groups); i++)
        groups[i].run();
    for (int i = 1; i < argc; i++)
        group_named(argv[i])->run();
    return 0;
}
