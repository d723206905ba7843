/* Where the dialects differ, how one is chosen, and the two that have no judge here. */
#include "program/sources.h"

static const char *const dialects[] = {"--dialect motorola", "--dialect dasm", "--dialect crasm",
                                       "--dialect tasm"};

/* Measured with each dialect's own assembler; NULL where that refuses the line. Motorola's ignores
 * the tail of 1+2<<1, 10h, #>$1234 and #'AB', and there we differ on purpose. */
static const struct {
    const char *lines, *bytes[COUNT_OF(dialects)];
} table[] = {
    {" fcb 1+2*3", {"09", "07", "07", "07"}},
    {" fcb 1+2<<1", {"06", "06", "05", "05"}},
    {" fcb 2^3", {"01", "01", "01", "01"}},
    {" ldaa #2 * 3", {"8602", "8606", "8606", "8606"}},
    {" fcb 010", {"0A", "08", "0A", "0A"}},
    {" fcb 10h", {"10", NULL, "10", "10"}},
    {" ldaa F\nF equ $12", {"B60012", "9612", "B60012", "B60012"}},
    {" ldaa >$12", {"B60012", "9600", NULL, "B60012"}},
    {" ldaa #>$1234", {NULL, "8612", NULL, NULL}},
    {" ldx #'AB'", {NULL, NULL, "CE4142", NULL}},
    {" fcc \"A\\n\"", {"415C6E", "415C6E", "410A", "410A"}},
    {" fdb *,*", {"10001000", "10001000", "10001000", "10001002"}},
    {"name equ 1\n fcb NAME", {NULL, NULL, "01", NULL}},
};

/* Lines that the dialect's own assembler refuses, but that have only one meaning. */
static const char *leniency(const char *lines, size_t dialect)
{
    static const char *const lenient[][3] = {{" fcb 10h", "dasm", "10"},
                                             {" ldaa >$12", "crasm", "B60012"},
                                             {" ldx #'AB'", "tasm", "CE4142"}};
    for (size_t i = 0; i < COUNT_OF(lenient); i++)
        if (strcmp(lenient[i][0], lines) == 0 && strstr(dialects[dialect], lenient[i][1]))
            return lenient[i][2];
    return NULL;
}

TEST(each_cell_of_the_dialect_table)
{
    for (size_t row = 0; row < COUNT_OF(table); row++) {
        for (size_t dialect = 0; dialect < COUNT_OF(dialects); dialect++) {
            char source[128] = MOTOROLA;
            APPEND(source, "%s\n", table[row].lines);
            const char *bytes = table[row].bytes[dialect];
            bytes = bytes ? bytes : leniency(table[row].lines, dialect);
            if (bytes)
                assert_warned(dialects[dialect], source, bytes, "");
            else
                assert_refused(dialects[dialect], source, "error: ");
        }
    }
}

TEST(the_6805s_cells)
{
    static const char source[] = MOTOROLA " lda 0,x\n lda F,x\nF equ 5\n";
    assert_bytes("--chip hd68p05w0 --dialect motorola", source, "F6D60005");
    assert_bytes("--chip hd68p05w0 --dialect dasm", source, "F6E605");
}

TEST(a_value_that_does_not_fit_is_an_error_in_every_dialect)
{
    for (size_t i = 0; i < COUNT_OF(dialects); i++)
        assert_refused(dialects[i], " ldaa #256\n", "256 ($100) does not fit in 8 bits");
}

TEST(motorola_source)
{
    static const struct sample samples[] = {
        {"* a comment\n * another\nL * and another\n NOP so is this\n FDB L and this\n", "010000"},
        {" FCC /a;b/touching\n FCC \"c\" apart\n FCC 'd',0\n FCC 4,AB\n", "613B6263640041422020"},
        {" FCB 'A,'B',' ,',,1,,2\n LDAA #'\n", "4142202C0100028620"},
        {"* Title\n FCB $10,%11,@17,&10,10\n", "10030F0A0A"},
        {" BSZ 2\n RMB 1\n ZMB 1\n FDB $1234\n END\n NOP\n", "0000FF001234"},
        {"V SET 1\n FCB V\nV SET V+1\n FCB V\nK EQU *\n FCB K\n", "010202"},
        {" NAM X\n TTL it's mine\n OPT O,S\n PAGE\n SPC 2\n NOP\n", "01"},
        {" LDA A #1\n LDA B 1,X\n STA A X\n CMP B ,X\n ASL A\n PSH B twice\n",
         "8601E601A700E1004837"},
        {"A.B NOP\nNEG BRA A.B\nEND: BRA NEG\n", "0120FD20FC"},
        {" LDAA <F\n LDAA >1\nF EQU 2\n", "9602B60001"},
        {"M MACR\n FCB \\1,\\0\nL\\@ BRA L\\@\n ENDM\n M 1,2 a comment\n M 3,4\n",
         "020120FE040320FE"},
        {"M MACR\n FCC /\\0/\n ENDM\n M :-)\n", "3A2D29"},
        {" IFEQ 0\n FCB 1\n ENDC\n IFNE 0\n FCB 2\n ENDC\n IFGT 0\n FCB 3\n ENDC\n", "01"},
        {" IFGE 0\n FCB 1\n ENDC\n IFLT 0\n FCB 2\n ENDC\n IFLE 0\n FCB 3\n ENDC\n", "0103"},
        {"\tldaa\t#1\tpunched\r\n\f\r\n\tRts\r\n\x1A", "860139"},
    };
    for (size_t i = 0; i < COUNT_OF(samples); i++)
        assert_bytes("", samples[i].source, samples[i].expected);
}

TEST(tasm_source)
{
    static const struct sample samples[] = {
        {".org $1000\nk .equ 5\n.byte k,0FFH,\"A\\101\"\n.word $,*\n.text \"\\n\"\n.end\n nop\n",
         "05FF4141100410060A"},
        {" .fill 2,7\n .block 1\n .fill 1\n .strs \"ab\"\n .strz \"c\"\n", "0707000061E26300"},
        {"_a bra _a\n .module next\n bra _a\n_a nop\n", "20FE200001"},
        {"*=$10\n .text *\n nop \\ rts ; not \\ this\n", "100139"},
        {"\\ nop \\\\ rts\n .text 1\n", "013901"},
        {"#define A 5\n#define a 6\n#define SUM(x,y) x+y\n .byte A,a,SUM(A,(2)),\"A\"\n",
         "05060741"},
        {"#define PUT(x) ldaa #x \\ staa 1\n PUT(3)\n", "86039701"},
        {"#define V\n#ifdef V\n nop\n#else\n rts\n#endif\n#ifndef V\n swi\n#endif\n", "01"},
    };
    for (size_t i = 0; i < COUNT_OF(samples); i++)
        assert_bytes("", samples[i].source, samples[i].expected);
}

/* 010 is 8 in dasm alone, and a list's second * moves in TASM alone. */
TEST(the_source_tells_its_dialect)
{
    assert_bytes("", " processor 6803\n org 0\n .byte 010\n", "08");
    assert_bytes("", " org 0\n dc.b 010\n", "08");
    assert_bytes("", " .org 0\n .byte 010,*\n", "0A01");
    assert_bytes("", "* Title\n ORG 0\n FCB 010,*\n", "0A00");
    assert_bytes("", "cpu 6800\n* = 0\n db 010,*\n", "0A00");
    succeed("mkdir -p deep && echo ' processor 68705' >deep/cpu.inc");
    assert_bytes("", " incdir deep\n include cpu.inc\n org $80\n lda #010\n", "A608");
}

TEST(two_readings_with_different_bytes_draw_a_warning)
{
    static const char source[] = " ORG $1000\n NOP\n FDB *,*\n";
    assert_warned("", source, "0110011001",
                  "t.asm:3:2: warning: this is read as motorola source, but as tasm it would give "
                  "other bytes; choose with --dialect");
    assert_bytes("--dialect motorola", source, "0110011001");
}

TEST(a_mistake_does_not_make_a_source_another_dialects)
{
    assert_refused("", " CPU 6801\n NOPP\n", "did you mean NOP?");
    assert_refused("", MOTOROLA " JMP <$12\n", "JMP has no direct addressing");
    assert_bytes("", MOTOROLA " LDAA F\nF EQU 1\n", "B60001");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_cell_of_the_dialect_table),
        cmocka_unit_test(the_6805s_cells),
        cmocka_unit_test(a_value_that_does_not_fit_is_an_error_in_every_dialect),
        cmocka_unit_test(motorola_source),
        cmocka_unit_test(tasm_source),
        cmocka_unit_test(the_source_tells_its_dialect),
        cmocka_unit_test(two_readings_with_different_bytes_draw_a_warning),
        cmocka_unit_test(a_mistake_does_not_make_a_source_another_dialects),
    };
    return RUN_IN_SCRATCH(tests);
}
