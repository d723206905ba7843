/* Sources written for crasm give the bytes that crasm gives. */
#include "program/sources.h"

static void judge(const char *const *bodies, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char source[512] = CRASM;
        APPEND(source, "%s", bodies[i]);
        assert_as_crasm(source);
    }
}

TEST(numbers_and_data)
{
    static const char *const bodies[] = {
        " db 10h,0x10,377q,%11,11b,0b11,010,$1b,0bh\n",
        " dw 'AB',\"AB\",'A',*,*\n dl 1,-1\n ddb $1234\n",
        " db 'A'+1,'\\n',\"\\t\",'\\'','\\0','\\\\'\n asc \"a;b\\01\\r\"\n",
        " ds 2\n ds 2,5\n nop\nhere align even\n align odd\n dw here\n",
        " db -1+2,~1&3,-1>>1&255,-7/2,2*(3+4)\n",
    };
    judge(bodies, COUNT_OF(bodies));
}

TEST(columns_and_case)
{
    static const char *const bodies[] = {
        "nop\nldaa # 1\n here ldaa 1 , x\n dw HERE\n",
        "end nop\norg nop\nbyte dw end,org,byte\n",
        " nop\n* = *+2\n nop\n*=$1010\n nop\n",
        " output scode\n nam title\n page 0,132\n list off\n mlist on\n skip 2\n nop\n",
    };
    judge(bodies, COUNT_OF(bodies));
}

TEST(symbols)
{
    static const char *const bodies[] = {
        "v = 1\n db v\nv = v+1\n db v\n",
        ".1 nop\n bra .1\nother bra .1\n code\n.1 bra .1\n",
        " dummy\n* = $80\nv ds 1\nw ds 2\n code\n* = $1000\n ldaa w\n",
        "f = 3\n ldaa f\n jsr f\n ldaa g\ng = f\n ldaa g\nh = g\n ldaa h\n",
    };
    judge(bodies, COUNT_OF(bodies));
}

TEST(macros_and_conditionals)
{
    static const char *const bodies[] = {
        "m macro\n db \\2,\\1,\\#\n endm\n m 1,2\nhere M 3,4\n dw here\n",
        "m macro\n.l bra .l\n endm\n m\n m\n",
        "m macro\n asc \"\\1\\0\"\n asc \\2\n endm\n m hi,\"a,b\"\n",
        "m macro\n if \\1\n db \\1\n m \\1-1\n endc\n endm\n m 3\n",
        "m macro\n nop\n exitm\n swi\n endm\n m\n",
        "if 1\n if 0\n nop\n else\n rts\n endc\nendc\n",
    };
    judge(bodies, COUNT_OF(bodies));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_and_data),
        cmocka_unit_test(columns_and_case),
        cmocka_unit_test(symbols),
        cmocka_unit_test(macros_and_conditionals),
    };
    return RUN_IN_SCRATCH(tests);
}
