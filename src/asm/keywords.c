/* The names of instructions and directives, for the CPU and the dialect at hand. */
#include "asm/assembler.h"
#include "mcu68/parts.h"

/* Other names for an instruction, which hold wherever the CPU has the one and not the other. */
static const char *const aliases[][2] = {
    {"BHS", "BCC"},   {"BLO", "BCS"},  {"LSL", "ASL"},   {"LSLA", "ASLA"}, {"LSLB", "ASLB"},
    {"LSLD", "ASLD"}, {"ASL", "LSL"},  {"ASLA", "LSLA"}, {"ASLX", "LSLX"}, {"CMPA", "CMP"},
    {"CMPX", "CPX"},  {"DEX", "DECX"}, {"INX", "INCX"},  {"LDAD", "LDD"},  {"STAD", "STD"},
    {"ORAA", "ORA"},  {"BCLR", "AIM"}, {"BSET", "OIM"},  {"BTGL", "EIM"},  {"BTST", "TIM"},
};

/* What the 6801 has and the 6800 has not. */
static bool is_new_in_6801(int opcode)
{
    static const uint8_t added[] = {0x04, 0x05, 0x21, 0x38, 0x3A, 0x3C, 0x3D, 0x83,
                                    0x93, 0xA3, 0xB3, 0x9D, 0xC3, 0xD3, 0xE3, 0xF3,
                                    0xCC, 0xDC, 0xEC, 0xFC, 0xDD, 0xED, 0xFD};
    return memchr(added, opcode, sizeof added) != NULL;
}

static struct keyword *enter_mnemonic(assembler *as, const char *name)
{
    struct keyword *keyword = table_enter(&as->keywords, key_of(name_at(name), 0));
    for (int mode = 0; keyword && !keyword->is_mnemonic && mode < ADDRESSING_COUNT; mode++)
        keyword->opcodes[mode] = NO_OPCODE;
    if (keyword)
        keyword->is_mnemonic = true;
    return keyword;
}

static bool learn_mnemonics(assembler *as)
{
    /* Downwards, to end on bit 0 of the bit instructions. */
    for (int code = 255; code >= 0; code--) {
        const struct opcode *opcode = &as->part->core->opcodes[code];
        if (!opcode->mnemonic[0] || (as->only_6800 && is_new_in_6801(code)))
            continue;
        struct keyword *keyword = enter_mnemonic(as, opcode->mnemonic);
        if (!keyword)
            return false;
        keyword->opcodes[opcode->addressing] = (int16_t)code;
    }
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        const struct keyword *meant = table_find(&as->keywords, key_of(name_at(aliases[i][1]), 0));
        if (!meant || table_find(&as->keywords, key_of(name_at(aliases[i][0]), 0)))
            continue;
        struct keyword *alias = enter_mnemonic(as, aliases[i][0]);
        if (!alias)
            return false;
        memcpy(alias->opcodes, meant->opcodes, sizeof alias->opcodes);
        alias->names_a_bit = meant->opcodes[MASK_DIRECT] != NO_OPCODE;
    }
    return true;
}

bool learn_keywords(assembler *as)
{
    table_clear(&as->keywords);
    memset(as->recent_keywords, 0, sizeof as->recent_keywords);
    for (const struct directive *directive = directives; directive->names; directive++) {
        for (const char *name = directive->names; *name; name += *name == ' ') {
            size_t length = strcspn(name, " ");
            struct keyword *keyword = table_enter(&as->keywords, (struct key){name, length, 0});
            if (!keyword)
                return false;
            if (!keyword->directive || directive->native >> (as->dialect - dialects) & 1)
                keyword->directive = directive;
            keyword->native |= directive->native;
            name += length;
        }
    }
    return learn_mnemonics(as);
}

/* Up to eight characters, folded to one case, make a number that stands for the name. */
const struct keyword *keyword_named(assembler *as, struct span name)
{
    uint64_t letters = 0;
    if (name.length > sizeof letters)
        return table_find(&as->keywords, key_of(name, 0));
    for (size_t i = 0; i < name.length; i++)
        letters = letters << 8 | (uint8_t)name.text[i] | 0x20;
    struct recent_keyword *recent = &as->recent_keywords[letters * 0x9E3779B97F4A7C15U >> 56];
    if (recent->letters != letters)
        *recent = (struct recent_keyword){letters, table_find(&as->keywords, key_of(name, 0))};
    return recent->keyword;
}

/* "LDA A #1" is LDAA #1, and "ASL A" is ASLA. */
const struct keyword *with_accumulator(assembler *as, const struct keyword *plain)
{
    struct span mnemonic = as->statement.operation;
    const char *next = as->at + leading_spaces(as->at);
    char letter = to_upper(*next);
    if (mnemonic.length != 3 || (letter != 'A' && letter != 'B') ||
        (next[1] && !is_space(next[1]) && next[1] != ';'))
        return plain;
    char joined[] = {mnemonic.text[0], mnemonic.text[1], mnemonic.text[2], letter, '\0'};
    const struct keyword *keyword = keyword_named(as, name_at(joined));
    if (!keyword || !keyword->is_mnemonic)
        return plain;
    bool takes_operand = keyword->opcodes[INHERENT] == NO_OPCODE;
    if (plain && (takes_operand || is_defined(as, name_at(next))))
        return plain;
    as->at = next + 1;
    return keyword;
}

static const char *part_that_has(struct span mnemonic)
{
    for (size_t i = 0; mcu68_part_name(i); i++) {
        const struct part *part = part_find(mcu68_part_name(i), NULL);
        for (int code = 0; code < 256; code++)
            if (span_is(mnemonic, part->core->opcodes[code].mnemonic))
                return part->name;
    }
    return NULL;
}

static void consider_all(struct suggestion *suggestion, const struct table *names)
{
    for (size_t i = 0; i < names->count; i++)
        suggestion_consider(suggestion, names->entries[i]->name);
}

void report_unknown_operation(assembler *as)
{
    struct span name = as->statement.operation;
    char typed[64];
    string_of(name, typed, sizeof typed);
    bool worth_explaining = as->message_count < 100;
    const char *other = worth_explaining ? part_that_has(name) : NULL;
    struct suggestion suggestion = {.typed = typed};
    if (worth_explaining) {
        consider_all(&suggestion, &as->keywords);
        consider_all(&suggestion, &as->macros);
    }
    if (other && as->only_6800)
        report_error(as, name.text, "the 6800, which the source names, has no %s", typed);
    else if (other)
        report_error(as, name.text, "the %s has no %s; the %s has (see --chip)", as->part->name,
                     typed, other);
    else
        report_error(as, name.text, "'%s' is not an instruction, a directive or a macro%s", typed,
                     suggestion.text);
}
