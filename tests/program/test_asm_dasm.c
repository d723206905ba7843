/* Sources written for dasm give the bytes that dasm gives. */
#include "program/sources.h"

static void judge(const char *const *bodies, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char source[512] = DASM;
        APPEND(source, "%s", bodies[i]);
        assert_as_dasm(source);
    }
}

TEST(expressions)
{
    static const char *const bodies[] = {
        " dc.b 010,0,%101,$f,0x10,'A,'A+1,' ,',,';\n",
        " dc.w <$1234+1,>$1234+$100,<[$1234+1],>$12ff+1,-<$1234\n",
        " dc.b !0,!5,~0&255,!0+1,-2*3,-7/2,-7%2,~$80\n",
        " dc.b 1?5,0?5,[1==1]?7+1,1||0?5,2&&3,0||4,1=1,1!=2,2>=1\n",
        " dc.w *,.,* + 2,***&255\n",
        " ldaa #\"A\"\n ldaa # 5\n ldaa [1+2]*3\n ldaa #(1+2)*3\n ldaa #-128\n ldx #-1\n",
    };
    judge(bodies, COUNT_OF(bodies));
}

TEST(data)
{
    static const char *const bodies[] = {
        " dc 1,2\n dc.b 1 , 2\n dc.w 3\n dc.l 1,-1\n dc.s $1234\n",
        " dc.b \"a;b\",1,\"\",\"\\n\"\n dc.w \"AB\"\n dc.s \"AB\"\n",
        " dc.b 3,\n dc.b 4, ; left out\n",
        " .byte #1,#<$1234\n .word 2\n .long 3\n byte 4\n hex 01 020a 0B\n",
        " ds 2\n ds 3,1\n ds.w 2,$1234\n ds.l 1,1\n ds 0\n",
        " nop\nhere align 4\n dc.w here\n align 8,$55\n nop\n",
    };
    judge(bodies, COUNT_OF(bodies));
}

TEST(origins_and_segments)
{
    static const char *const bodies[] = {
        " nop\nhere org $1004\n dc.w here\n. = .+2\n nop\n* = $1010\n nop\n",
        " nop\n org $1004,0\n nop\n org $1008\n ds 2\n nop\n",
        "one rorg $2000\n dc.w one,*\ntwo rend\n dc.w two,*\n",
        " rorg $2000,0\n dc.w *\n org $1008\n dc.w *\n rorg $3001\n align 4\n bra *\n",
        " rorg $2000\n nop\n. = $2004\n dc.w *\n",
        " seg.u v\n org $80\n nop\n seg c\n org 9\n seg.u v\nb ds 1\n seg c\n ldx b\n",
    };
    judge(bodies, COUNT_OF(bodies));
}

TEST(symbols_and_local_labels)
{
    static const char *const bodies[] = {
        "a=5\nb equ #6\nc: = 7\na = 5\nd:nop\n dc.w a,b,c,d\n",
        "i set 1\n dc.b i\ni set i+1\n dc.b i\n",
        "one subroutine\n.l bra .l\ntwo subroutine\n bra .l\n.l dc.w one,two\n",
        "one nop\n1$ bra 1$\nx$ nop\n.l bra x$\ntwo bra 1$\n1$ nop\n",
        "@a nop\na@b dc.w @a,a@b\n",
        " ldaa f\n jsr f\nf = g\ng = h\nh = 3\n",
        "name nop\nNAME dc.w name,NAME\n",
    };
    judge(bodies, COUNT_OF(bodies));
}

TEST(addressing)
{
    static const char *const bodies[] = {
        " ldaa.w $12\n ldaa.e $12\n ldaa.a $12\n ldaa.b $12\n ldaa.z $12\n ldaa.d $12\n",
        " ldaa.bx 5,x\n ldaa ,x\n LDAA 2,X\n nop.i\n bra.r *\n",
        " ldaa <$1234\n ldaa >$1234\n ldaa x\nx = 5\n",
    };
    judge(bodies, COUNT_OF(bodies));
}

TEST(macros)
{
    static const char *const bodies[] = {
        " mac m\n dc.b {2},{1},{0}\n endm\n m 1,2\n M 3, 4\n .m 5,6\n",
        " macro m\n ldaa {1},{2}\n endm\nhere m 1,x\n dc.w here\n",
        " mac m\n.l bra .l\nx$ bra x$\n endm\n.l m\n m\n bra .l\n",
        " mac m\n dc.b {1}\n if {1}>0\n m {1}-1\n endif\n endm\n m 3\n",
        " mac m\n nop\n if 1\n mexit\n endif\n swi\n endm\n m\n rts\n",
        " mac m\n dc.b \"{1}\\1\",{1}\n endm\n m 5\n",
        " mac m\n{1} nop\nx{2} = {2}\n endm\n m here,5\n dc.w here,x5\n",
        "label mac m\n nop\n endm\n m\n",
        " mac fcb\n dc.b {1}+1\n endm\n fcb 1\n",
    };
    judge(bodies, COUNT_OF(bodies));
}

TEST(repeats_and_conditionals)
{
    static const char *const bodies[] = {
        "i set 0\n repeat 2\n repeat 3\n dc.b i\ni set i+1\n repend\n repend\n",
        " repeat 0\n nop\n repend\n rts\n",
        "first repeat 2\n subroutine\n.a bra .a\nlast repend\n dc.w first,last\n",
        " if 0\n junk ]]\n if 1\n nop\n else\n nop\n endif\n else\n rts\n eif\n",
        " if 0\n nop\na else\n rts\n endif\n if 0\n nop\nb endif\n dc.w a,b\n",
        "f = 1\n ifconst f+1\n nop\n endif\n ifconst g\n swi\n endif\n ifnconst g\n rts\n endif\n",
        "#if 1\n nop\n#else\n rts\n#endif\n .if 0\n nop\n .else\n rts\n .endif\n",
    };
    judge(bodies, COUNT_OF(bodies));
}

TEST(files_and_comments)
{
    write_text("five.bin", "ABCDE");
    succeed("mkdir -p parts && echo ' dc.b 9' >parts/nine.inc");
    assert_as_dasm(
        DASM " incbin five.bin\n include \"parts/nine.inc\"\n incdir parts\n include nine.inc\n");
    assert_as_dasm(
        DASM " nop /* one */\n/* two\n three */ dc.b 1 /* four */ ,2\n list off\n end\n swi\n");
    assert_bytes("", DASM " incbin five.bin,3\n", "4445");
}

TEST(the_6805s_index_takes_the_shortest_offset_unless_forced)
{
    assert_as_dasm(DASM_6805
                   " lda f,x\n lda.w 1,x\n lda.b 0,x\n lda.ix 0,x\n bset #1, $10\nf = 0\n");
}

TEST(the_first_of_two_macros_stays)
{
    assert_warned("", DASM " mac m\n nop\n endm\n mac m\n rts\n endm\n m\n", "01",
                  "t.asm:6:6: warning: there is already a macro 'm', which stays");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(expressions),
        cmocka_unit_test(data),
        cmocka_unit_test(origins_and_segments),
        cmocka_unit_test(symbols_and_local_labels),
        cmocka_unit_test(addressing),
        cmocka_unit_test(macros),
        cmocka_unit_test(repeats_and_conditionals),
        cmocka_unit_test(files_and_comments),
        cmocka_unit_test(the_6805s_index_takes_the_shortest_offset_unless_forced),
        cmocka_unit_test(the_first_of_two_macros_stays),
    };
    return RUN_IN_SCRATCH(tests);
}
