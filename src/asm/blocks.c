/* Conditionals and repeats. A block ends in the file or macro that it began in. */
#include "asm/directives.h"

enum { MOST_REPEATS = 1000000 };

bool is_skipping(const assembler *as)
{
    return as->block_count > 0 && !as->blocks[as->block_count - 1].active;
}

/* Inside skipped lines a block is only counted, and has no branch left to take. */
static void open_block(assembler *as, struct block block)
{
    if (as->block_count == MOST_BLOCKS) {
        give_up(as, as->statement.operation.text,
                "conditionals and repeats are nested more than 200 deep");
        return;
    }
    block.was_taken = block.active || is_skipping(as);
    block.opened_at = current_frame(as)->at;
    as->blocks[as->block_count++] = block;
}

static struct block *innermost(assembler *as, bool is_repeat)
{
    bool is_open = as->block_count > current_frame(as)->outer_blocks;
    if (is_open && as->blocks[as->block_count - 1].is_repeat == is_repeat)
        return &as->blocks[as->block_count - 1];
    report_error(as, as->statement.operation.text, "there is no %s for this to belong to",
                 is_repeat ? "REPEAT" : "IF");
    return NULL;
}

void close_blocks(assembler *as, size_t kept, bool complain)
{
    for (; as->block_count > kept; as->block_count--) {
        const struct block *block = &as->blocks[as->block_count - 1];
        if (complain)
            report_at(as, block->opened_at, "error", "this %s is never closed",
                      block->is_repeat ? "REPEAT" : "IF");
    }
}

/* Whether all that the operand names has been defined on earlier lines. */
static bool operand_is_defined(assembler *as)
{
    struct span name = name_at(as->at);
    if (at_end_of_statement(as))
        report_error(as, as->at, "expected a name");
    struct value value = read_quietly(as);
    return text_macro_named(as, name) || !value.ahead;
}

static bool passes(assembler *as, enum test test)
{
    if (test == IS_DEFINED || test == IS_UNDEFINED)
        return operand_is_defined(as) == (test == IS_DEFINED);
    struct value value = read_expression(as);
    int32_t number = value.number;
    const bool results[] = {number != 0,  number == 0, (number > 0),
                            (number < 0), number >= 0, number <= 0};
    return !value.unknown && results[test];
}

DIRECTIVE(if)
{
    open_block(as, (struct block){.active = !is_skipping(as) && passes(as, (enum test)argument)});
}

DIRECTIVE(else)
{
    struct block *block = innermost(as, false);
    if (!block)
        return;
    if (block->in_else)
        report_error(as, as->statement.operation.text, "this IF has had its ELSE");
    block->active = !block->was_taken;
    block->in_else = block->was_taken = true;
}

DIRECTIVE(end_if)
{
    if (innermost(as, false))
        as->block_count--;
}

DIRECTIVE(repeat)
{
    int32_t count = 0;
    if (!is_skipping(as))
        read_known(as, 0, MOST_REPEATS, "the count", &count);
    open_block(as, (struct block){.is_repeat = true, .active = count > 0, .repeats_left = count});
}

/* A label on REPEND stands after the last round. */
static void close_repeat(assembler *as)
{
    as->block_count--;
    if (!is_skipping(as))
        define_label(as);
}

DIRECTIVE(end_repeat)
{
    struct block *block = innermost(as, true);
    if (block && --block->repeats_left > 0)
        current_frame(as)->at = block->opened_at;
    else if (block)
        close_repeat(as);
}
