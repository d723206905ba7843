/* Directives that say where bytes go, what names mean, and what is read. */
#include "asm/directives.h"
#include "base/file.h"

/* dasm's second operand is what fills the gap up to the new origin, and later ones. */
static void read_gap_byte(assembler *as)
{
    int32_t byte = 0;
    if (as->dialect->angles_take_bytes && accept_comma(as) &&
        read_known(as, 0, UINT8_MAX, "the fill", &byte))
        as->gap_byte = (uint8_t)byte;
}

static void fill_gap_from(assembler *as, uint32_t first)
{
    uint32_t end = as->segment->origin;
    if (as->segment->is_empty_space || first >= end)
        return;
    as->work += (end - first) / 256;
    for (uint32_t address = first; address < end; address++)
        if (!as->image->present[address])
            as->image->bytes[address] = as->gap_byte;
}

DIRECTIVE(origin)
{
    int32_t address = 0;
    uint32_t previous = as->segment->origin;
    if (read_known(as, 0, ADDRESS_SPACE, "an origin", &address))
        as->segment->origin = (uint32_t)address;
    if (as->segment->is_relocated) /* as in dasm, labels go on from where they were */
        as->segment->relocation += (int32_t)(previous - as->segment->origin);
    read_gap_byte(as);
    fill_gap_from(as, previous);
    define_label(as);
}

DIRECTIVE(relocate)
{
    int32_t address = 0;
    as->segment->is_relocated = true;
    if (read_known(as, 0, ADDRESS_SPACE, "an origin", &address))
        as->segment->relocation = address - (int32_t)as->segment->origin;
    if (accept_comma(as))
        read_expression(as); /* dasm takes a fill here too, and ignores it */
    define_label(as);
}

DIRECTIVE(end_relocation)
{
    as->segment->is_relocated = false;
    as->segment->relocation = 0;
}

DIRECTIVE(segment)
{
    struct span name = read_file_name(as);
    char wanted[sizeof as->segment->name];
    string_of(name, wanted, sizeof wanted);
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
    open_scope(as);
    ignore_rest(as);
}

DIRECTIVE(section)
{
    as->segment->is_empty_space = argument;
    open_scope(as);
}

DIRECTIVE(equate)
{
    struct span name = as->statement.label;
    if (span_is(name, "*") || span_is(name, ".")) {
        as->statement.label.length = 0;
        (as->segment->is_relocated ? do_relocate : do_origin)(as, 0);
        return;
    }
    if (as->dialect->angles_take_bytes)
        accept(as, '#');
    struct value value = read_expression(as);
    if (name.length == 0 || !is_name_at(name.text))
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
        report_error(as, name.text, "this is not the CPU of the %s (see --chip)", as->part->name);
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
        report_unreadable(as, at, path, &error);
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
    current_frame(as)->end = 0;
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
