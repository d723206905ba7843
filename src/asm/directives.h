/* What the rows of the directive table call. */
#ifndef ASM_DIRECTIVES_H
#define ASM_DIRECTIVES_H

#include "asm/assembler.h"

#define DIRECTIVE(name) void do_##name(assembler *as, MAYBE_UNUSED int argument)

/* data.c. The argument is the size of an item, with these flags. */
enum {
    ITEM_SIZE = 0x0F,
    LOW_BYTE_FIRST = 0x10,
    ZERO_AFTER = 0x20,
    MARK_LAST = 0x40,
    WRITES_NOTHING = 0x80
};
DIRECTIVE(data);
DIRECTIVE(text);
DIRECTIVE(space);
DIRECTIVE(digits); /* the argument is the bits in a digit */
DIRECTIVE(align);
DIRECTIVE(binary_file);

/* control.c */
DIRECTIVE(origin);
DIRECTIVE(relocate);
DIRECTIVE(end_relocation);
DIRECTIVE(segment);
DIRECTIVE(section); /* the argument says whether it is empty space */
DIRECTIVE(new_scope);
DIRECTIVE(equate); /* the argument is the kind of symbol */
DIRECTIVE(cpu);
DIRECTIVE(include);
DIRECTIVE(include_directory);
DIRECTIVE(end);
DIRECTIVE(fail);
DIRECTIVE(nothing);

/* blocks.c */
enum test {
    IS_NOT_ZERO,
    IS_ZERO,
    IS_POSITIVE,
    IS_NEGATIVE,
    IS_NOT_NEGATIVE,
    IS_NOT_POSITIVE,
    IS_DEFINED,
    IS_UNDEFINED
};
DIRECTIVE(if);
DIRECTIVE(else);
DIRECTIVE(end_if);
DIRECTIVE(repeat);
DIRECTIVE(end_repeat);

/* macros.c */
DIRECTIVE(macro);
DIRECTIVE(end_macro);
DIRECTIVE(leave_macro);
DIRECTIVE(define);

#endif
