/* mcu68 chips */
#include "cli/options.h"
#include "cli/output.h"

#include <mcu68/parts.h>

static const struct command_syntax syntax = {
    .name = "chips",
    .operands = "[NAME]...",
    .description = "Lists the parts, or shows a part's limits, pinout, memory maps and registers.",
    .examples = "  mcu68 chips\n"
                "  mcu68 chips hd68p01m0\n",
};

int command_chips(int argc, char **argv)
{
    struct words names = {0};
    struct output output;
    if (!options_parse(&syntax, argc, argv, NULL, &names) ||
        !output_open(&output, "-", OUTPUT_STREAM))
        return STATUS_BAD_INPUT;

    for (size_t i = 0; names.count == 0 && mcu68_part_name(i); i++)
        printf("%-14s%s\n", mcu68_part_name(i), mcu68_part_summary(i));
    bool ok = true;
    for (size_t i = 0; ok && i < names.count; i++) {
        mcu68_error error;
        ok = mcu68_describe_part(names.items[i], output_write, &output, &error) ||
             complain_of(NULL, &error);
    }
    return output_close(&output) && ok ? STATUS_OK : STATUS_BAD_INPUT;
}
