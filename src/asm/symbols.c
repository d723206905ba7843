/* The symbols of a source while it is assembled. */
#include "asm/assembler.h"

#include <stdio.h>
#include <string.h>

/* A search through a large table for every undefined name would take time squared. */
enum { MOST_SUGGESTIONS = 50 };

void open_scope(assembler *as)
{
    as->scopes.marked = ++as->scope_counts.marked;
}

static struct key key_for(const assembler *as, struct span name)
{
    if (*name.text == as->dialect->local_mark)
        return key_of(name, as->scopes.marked + 1);
    if (as->dialect->dollar_ends_local_label && name.text[name.length - 1] == '$')
        return key_of(name, as->scopes.dollar + 1);
    return key_of(name, 0);
}

static struct symbol *enter(assembler *as, struct span name)
{
    struct symbol *symbol = table_enter(&as->symbols, key_for(as, name));
    if (!symbol)
        run_out_of_memory(as);
    return symbol;
}

static void report_undefined(assembler *as, const char *at, const struct symbol *symbol)
{
    struct suggestion suggestion = {.typed = symbol->key.name};
    for (size_t i = 0; as->error_count < MOST_SUGGESTIONS && i < as->symbols.count; i++) {
        const struct symbol *other = (const struct symbol *)as->symbols.entries[i];
        if (other->pass && (!other->key.scope || other->key.scope == symbol->key.scope))
            suggestion_consider(&suggestion, other->key.name);
    }
    bool is_register = layout_register_named(as->part->layout, symbol->key.name);
    report_error(as, at, "'%s' is not defined%s", symbol->key.name,
                 is_register ? "; include \"mcu68.inc\" for the chip's registers"
                             : suggestion.text);
}

/* The first pass cannot know what is undefined, and is never the last if it meets any such name. */
struct value use_symbol(assembler *as, struct span name)
{
    struct symbol *symbol =
        as->quiet ? table_find(&as->symbols, key_for(as, name)) : enter(as, name);
    if (!symbol)
        return (struct value){.unknown = true, .ahead = true};
    struct value value = symbol->pass ? symbol->value : unknown();
    value.ahead = symbol->pass != as->pass;
    value.forward |=
        value.ahead || (as->dialect->forward_names_stay_long && symbol->used_ahead == as->pass);
    if (as->quiet)
        return value;
    if (value.ahead)
        symbol->used_ahead = as->pass;
    if (value.unknown && as->pass == 1)
        as->unsettled = symbol;
    else if (!symbol->pass)
        report_undefined(as, name.text, symbol);
    else if (value.unknown)
        report_error(as, name.text,
                     "'%s' never gets a value: it depends on itself, or on something undefined",
                     symbol->key.name);
    return value;
}

bool is_defined(assembler *as, struct span name)
{
    const struct symbol *symbol = table_find(&as->symbols, key_for(as, name));
    return symbol && symbol->pass == as->pass;
}

static bool may_redefine(const assembler *as, const struct symbol *symbol, struct value value,
                         enum symbol_kind kind)
{
    if (is_built_in(symbol) || (symbol->kind == SYMBOL_VARIABLE && kind == SYMBOL_VARIABLE))
        return true;
    if (symbol->kind == SYMBOL_LABEL || kind == SYMBOL_LABEL)
        return false;
    return as->dialect->equates_can_change || symbol->value.number == value.number;
}

void define_symbol(assembler *as, struct span name, struct value value, enum symbol_kind kind)
{
    struct symbol *symbol = enter(as, name);
    if (!symbol)
        return;
    if (symbol->pass == as->pass && !may_redefine(as, symbol, value, kind)) {
        bool first = !as->line_failed;
        report_error(as, name.text, "'%s' is already defined", symbol->key.name);
        if (first)
            report_note(as, symbol->defined_at, "it was defined here");
        return;
    }
    if (symbol->pass == as->pass && is_built_in(symbol))
        as->unsettled = symbol; /* earlier lines may have used the built-in value */
    symbol->value = value;
    symbol->kind = (uint8_t)kind;
    symbol->pass = as->pass;
    symbol->defined_at = current_position(as);
    symbol->owner = symbol->key.scope ? as->last_label : NULL;
    if (kind == SYMBOL_LABEL && !symbol->key.scope) {
        as->last_label = symbol;
        as->scopes.dollar = ++as->scope_counts.dollar;
    }
}

enum state { UNDEFINED, UNKNOWN, KNOWN };

static enum state state_of(const struct symbol *symbol)
{
    if (!symbol->pass)
        return UNDEFINED;
    return symbol->value.unknown ? UNKNOWN : KNOWN;
}

/* A pass stands only if each symbol that it used ahead of its definition kept its value. */
void review_symbols(assembler *as)
{
    for (size_t i = 0; i < as->symbols.count; i++) {
        struct symbol *symbol = (struct symbol *)as->symbols.entries[i];
        if (symbol->pass != as->pass)
            symbol->pass = 0;
        enum state state = state_of(symbol);
        int32_t number = state == KNOWN ? symbol->value.number : 0;
        if (symbol->used_ahead == as->pass &&
            (state != symbol->state_before || number != symbol->number_before))
            as->unsettled = symbol;
        symbol->state_before = (uint8_t)state;
        symbol->number_before = number;
    }
}

/* ---- "mcu68.inc" ----------------------------------------------------------------------------- */

/* The source's own definition of such a name wins, wherever it stands. */
static void define_built_in(assembler *as, struct span name, const char *suffix, unsigned number,
                            enum symbol_kind kind)
{
    char text[32];
    struct span whole = {
        text, (size_t)snprintf(text, sizeof text, "%.*s%s", (int)name.length, name.text, suffix)};
    const struct symbol *symbol = table_find(&as->symbols, key_of(whole, 0));
    if (!symbol || !symbol->pass || (is_built_in(symbol) && symbol->pass != as->pass))
        define_symbol(as, whole, known(number), kind);
}

static void define_bits(assembler *as, const char *bits)
{
    for (unsigned bit = 8; bits && bit-- > 0; bits += strcspn(bits, " "), bits += *bits == ' ') {
        if (*bits != '-') {
            define_built_in(as, name_at(bits), "", 1U << bit, SYMBOL_CHIP_BIT);
            define_built_in(as, name_at(bits), "_BIT", bit, SYMBOL_CHIP_BIT);
        }
    }
}

static void define_address(assembler *as, const char *name, const char *suffix, unsigned address)
{
    define_built_in(as, name_at(name), suffix, address, SYMBOL_CHIP_ADDRESS);
}

void define_built_in_symbols(assembler *as)
{
    const struct part *part = as->part;
    for (const struct register_info *info = part->layout->registers; info->name; info++) {
        define_address(as, info->name, "", info->address);
        define_bits(as, info->bits);
    }
    unsigned vector = part->reset_vector;
    for (const char *const *name = part->layout->vectors; *name; name++, vector -= 2)
        define_address(as, *name, "_VECTOR", vector);
    define_address(as, "VECTORS", "", vector + 2);
    define_address(as, "RAM", "_START", part->ram_first);
    define_address(as, "RAM", "_END", part->ram_first + part->ram_size - 1U);
}
