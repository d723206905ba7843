/* A dialect is a row of switches, and a column of the directive table. */
#ifndef ASM_DIALECT_H
#define ASM_DIALECT_H

#include "mcu68/asm.h"

enum precedence {
    PRECEDENCE_UNSTATED,
    LEFT_TO_RIGHT,
    AS_IN_C,
    SHIFTS_BEFORE_SUMS, /* otherwise as in C */
    BITS_FIRST          /* >> << ^ & | / * and then sums */
};

/* In order of preference, for a source that fits several. The last two always name their CPU. */
enum dialect_name { MOTOROLA, TASM, DASM, CRASM, DIALECT_COUNT };

struct dialect {
    const char *name;
    enum precedence precedence;
    bool precedence_is_disputed; /* assemblers for this dialect disagree about it */
    char local_mark;             /* starts a local label */
    uint8_t gap_byte;            /* in raw output */

    bool ignores_case;
    bool star_starts_comment;
    bool space_ends_operands; /* and what follows is a comment */
    bool columns_are_free;    /* labels and operations are told apart by name alone */
    bool dots_start_directives_in_column_1;
    bool backslash_joins_statements;
    bool has_block_comments;

    bool zero_starts_octal;
    bool counts_in_fours; /* "13q" and "&13" are in base 4 */
    bool has_escapes, has_octal_escapes;
    bool quote_needs_closing;
    bool angles_take_bytes; /* '<' and '>' are the low and high byte, and do not force a mode */
    bool dollar_ends_local_label;
    bool location_moves_in_lists;
    bool empty_items_are_zero;

    bool macro_name_follows; /* "mac NAME", even after a label */
    enum { BRACES, BACKSLASH_FROM_0, BACKSLASH_FROM_1 } parameters; /* braces work in all */

    bool shortens_forward_references;
    bool forward_names_stay_long; /* even in lines after their definition */
    bool label_precedes_alignment;
    bool equates_can_change;
    bool negatives_wrap;      /* a byte may be as low as -255 */
    bool forgives_slips;      /* that published sources have, with a warning: "##1" and "#1,X" */
    bool mask_may_be_missing; /* AIM and its like take only an address; macros add the rest */
};

extern const struct dialect dialects[DIALECT_COUNT];

/* How a directive stands to the label before it, and to conditionals. */
enum directive_flag { TAKES_LABEL = 1, SHAPES_BLOCKS = 2 };

struct directive {
    const char *names; /* split by spaces */
    void (*run)(mcu68_assembler *as, int argument);
    int argument;
    uint8_t native; /* bit n: dialect n's own assembler has it. Every dialect accepts it. */
    uint8_t flags;
};

extern const struct directive directives[]; /* ends with an empty row */

/* detect.c. Sets the CPU and the precedence from the source, and returns a bit for each of the
 * dialects that it fits best. */
unsigned survey_source(mcu68_assembler *as);

/* The part that `processor 6803` and its like mean, or NULL. */
const struct part *part_for_cpu(const char *name, size_t length);

#endif
