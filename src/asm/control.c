/* Directives that say where bytes go, what names mean, and what is read. */
#include "asm/directives.h"
#include "base/file.h"

#include <stdio.h>
#include <string.h>

static void ignore_rest(assembler *as)
{
    as->at += strlen(as->at);
}

/* dasm's second operand is what fills the gap up to the new origin, and later ones. */
DIRECTIVE(origin)
{
    int32_t address = 0;
    int32_t gap_byte = 0;
    uint32_t previous = as->segment->origin;
    if (read_known(as, 0, ADDRESS_SPACE, "an origin", &address))
        as->segment->origin = (uint32_t)address;
    if (as->segment->is_relocated) /* as in dasm, labels go on from where they were */
        as->segment->relocation += (int32_t)(previous - as->segment->origin);
    if (as->dialect->angles_take_bytes && accept_comma(as) &&
        read_known(as, 0, UINT8_MAX, "the fill", &gap_byte))
        as->gap_byte = (uint8_t)gap_byte;
    as->work += (uint32_t)(address > (int32_t)previous ? address - (int32_t)previous : 0) / 256;
    for (uint32_t gap = previous; !as->segment->is_empty_space && gap < as->segment->origin; gap++)
        if (!as->image->present[gap])
            as->image->bytes[gap] = as->gap_byte;
    if (as->statement.label.length && *as->statement.label.text != '*')
        define_label(as);
}

DIRECTIVE(relocate)
{
    int32_t address = 0;
    as->segment->is_relocated = argument;
    as->segment->relocation = argument && read_known(as, 0, ADDRESS_SPACE, "an origin", &address)
                                  ? address - (int32_t)as->segment->origin
                                  : 0;
    if (argument)
        define_label(as);
}

DIRECTIVE(segment)
{
    struct span name = read_file_name(as);
    char wanted[sizeof as->segment->name];
    snprintf(wanted, sizeof wanted, "%.*s",
             (int)(name.length < sizeof wanted ? name.length : sizeof wanted), name.text);
    for (struct segment *segment = as->segments; segment < as->segments + as->segment_count;
         segment++) {
        if (strcmp(segment->name, wanted) == 0) {
            as->segment = segment;
            return;
        }
    }
    if (as->segment_count == MOST_SEGMENTS) {
        report_error(as, name.text, "there may be at most %d segments", MOST_SEGMENTS);
        return;
    }
    as->segment = &as->segments[as->segment_count++];
    *as->segment = (struct segment){.is_empty_space = as->statement.suffix == 'U'};
    memcpy(as->segment->name, wanted, sizeof wanted);
}

DIRECTIVE(new_scope)
{
    as->scope = ++as->scope_count;
    ignore_rest(as);
}

DIRECTIVE(section)
{
    as->segment->is_empty_space = argument;
    as->scope = ++as->scope_count;
}

DIRECTIVE(equate)
{
    struct span name = as->statement.label;
    if (span_is(name, "*") || span_is(name, ".")) {
        as->statement.label.length = 0;
        do_origin(as, 0);
        return;
    }
    if (as->dialect->angles_take_bytes)
        accept(as, '#');
    struct value value = read_expression(as);
    if (name.length == 0 || !starts_name(*name.text))
        report_error(as, as->statement.operation.text, "this needs a name before it, in column 1");
    else
        define_symbol(as, name, value, (enum symbol_kind)argument);
    if (as->listing)
        list_value(as->listing, value.number);
}

/* The CPU was chosen before the first pass. */
DIRECTIVE(cpu)
{
    struct span name = read_file_name(as);
    const struct part *part = part_for_cpu(name.text, name.length);
    if (!part)
        report_error(as, name.text, "'%.*s' is not a CPU of the 6801 or 6805 family",
                     (int)name.length, name.text);
    else if (part->family != as->part->family)
        report_error(as, name.text, "this is not the CPU of the %s", as->part->name);
}

DIRECTIVE(include)
{
    const char *at = as->at;
    if (span_is(read_file_name(as), "mcu68.inc")) {
        define_built_in_symbols(as);
        return;
    }
    as->at = at;
    char path[PATH_SIZE];
    mcu68_error error;
    if (!locate_named_file(as, path))
        return;
    as->work += 100;
    const struct source *source = source_of_file(as, path, &error);
    if (source)
        as->pending_include = source;
    else
        report_error(as, at, "%s: %s", path, error.message);
}

DIRECTIVE(include_directory)
{
    struct span name = read_file_name(as);
    if (!add_include_directory(as, name))
        run_out_of_memory(as);
}

/* An operand names the start address, which no image here has. */
DIRECTIVE(end)
{
    as->frames[as->frame_count - 1].end = 0;
    ignore_rest(as);
}

DIRECTIVE(fail)
{
    report_error(as, as->statement.operation.text, "the source asks to fail here%s%.200s",
                 *as->at ? ": " : "", as->at);
}

DIRECTIVE(nothing)
{
    ignore_rest(as);
}
