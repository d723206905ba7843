/* Operators and their precedence. */
#include "program/sources.h"

/* Every pair of operators, on operands that tell the two groupings apart and divide by no zero. */
static const char *every_pair(const char *heading, const char *directive,
                              const char *const *operators)
{
    static const int operands[][3] = {{1000, 7, 2}, {45, 6, 3}, {6, 5, 1}, {1, 3, 3}, {0, 2, 1}};
    static char source[1 << 16];
    snprintf(source, sizeof source, "%s", heading);
    for (const char *const *first = operators; *first; first++)
        for (const char *const *second = operators; *second; second++)
            for (size_t i = 0; i < COUNT_OF(operands); i++)
                if (!strchr("/%", **first) || i == 0)
                    APPEND(source, " %s %d%s%d%s%d\n", directive, operands[i][0], *first,
                           operands[i][1], *second, operands[i][2]);
    return source;
}

TEST(every_pair_of_operators_binds_as_in_dasm)
{
    static const char *const operators[] = {"*", "/",  "%",  "+",  "-",  "<<", ">>",
                                            "<", "<=", ">",  ">=", "==", "!=", "&",
                                            "^", "|",  "&&", "||", "?",  NULL};
    assert_as_dasm(every_pair(DASM, "dc.l", operators));
}

TEST(every_pair_of_operators_binds_as_in_crasm)
{
    static const char *const operators[] = {"*", "/", "+", "-", "<<", ">>", "&", "^", "|", NULL};
    assert_as_crasm(every_pair(CRASM, "dl", operators));
}

TEST(precedence_can_be_chosen)
{
    assert_bytes("--precedence left-to-right", " FCB 1+2*3\n", "09");
    assert_bytes("--precedence usual", " FCB 1+2*3\n", "07");
    assert_bytes("--precedence left-to-right", TASM " .text 1+2*3\n", "09");
    assert_bytes("--precedence left-to-right", DASM " dc.b 1+2*3\n", "09");
}

TEST(a_value_that_depends_on_precedence_draws_a_warning)
{
    assert_warned("", " FCB 1+2*3\n", "09",
                  "t.asm:1:6: warning: this is 9 from left to right, and 7 with the usual "
                  "precedence; 9 is used (see --precedence)");
    assert_warned("", TASM " .text 1+2*3\n", "07", "; 7 is used");
    assert_bytes("", " FCB 2*3+1,1+(2*3)\n", "0707");
}

TEST(signs_of_a_later_motorola_assembler_bring_the_usual_precedence)
{
    assert_warned("", " OPT Z01\n FCB 1+2*3\n", "07", "; 7 is used");
    assert_warned("", " CPU 6801\n FCB 1+2*3\n", "07", "; 7 is used");
    assert_warned("", "M MACR\n ENDM\n FCB 1+2*3\n", "07", "; 7 is used");
    assert_warned("", "CPU EQU 1\n FCB CPU+2*3\n", "09", "; 9 is used");
}

TEST(motorolas_own_operators)
{
    assert_bytes("", " FCB 1!<4,$80!>3,6!.3,6!+3,6!X3\n", "1010020705");
}

TEST(arithmetic_wraps_at_32_bits)
{
    assert_bytes("", DASM " dc.l $7FFFFFFF+1,$80000000/-1,1<<32,-1>>40\n",
                 "800000008000000000000000FFFFFFFF");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pair_of_operators_binds_as_in_dasm),
        cmocka_unit_test(every_pair_of_operators_binds_as_in_crasm),
        cmocka_unit_test(precedence_can_be_chosen),
        cmocka_unit_test(a_value_that_depends_on_precedence_draws_a_warning),
        cmocka_unit_test(signs_of_a_later_motorola_assembler_bring_the_usual_precedence),
        cmocka_unit_test(motorolas_own_operators),
        cmocka_unit_test(arithmetic_wraps_at_32_bits),
    };
    return RUN_IN_SCRATCH(tests);
}
