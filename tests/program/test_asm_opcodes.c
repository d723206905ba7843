/* Every instruction in every mode, judged by dasm and crasm; and the listing's cycle counts. */
#include "program/sources.h"

/* Each of the mnemonics takes each of the operands. Both lists are split by spaces. */
struct group {
    const char *mnemonics, *operands;
};

static const struct group m6800[] = {
    {"nop tap tpa inx dex clv sev clc sec cli sei sba cba tab tba daa aba tsx ins pula pulb des "
     "txs "
     "psha pshb rts rti wai swi nega coma lsra rora asra asla rola deca inca tsta clra "
     "negb comb lsrb rorb asrb aslb rolb decb incb tstb clrb",
     ";"},
    {"bra bhi bls bcc bcs bne beq bvc bvs bpl bmi bge blt bgt ble bsr", "*-126 *+129"},
    {"neg com lsr ror asr asl rol dec inc tst jmp clr", "$12 $1234 0,x $FF,x"},
    {"suba cmpa sbca anda bita ldaa eora adca oraa adda "
     "subb cmpb sbcb andb bitb ldab eorb adcb orab addb",
     "#$12 $FF $100 0,x $FF,x"},
    {"cpx lds ldx", "#$1234 $FF $100 $12,x"},
    {"staa stab sts stx jsr", "$FF $100 $12,x"},
    {0},
};

static const struct group new_in_6801[] = {
    {"lsrd asld pulx abx pshx mul", ";"},
    {"brn", "*"},
    {"subd addd ldd", "#$1234 $FF $100 $12,x"},
    {"std", "$FF $100 $12,x"},
    {0},
};

static const struct group m6805[] = {
    {"rti rts swi tax clc sec cli sei rsp nop txa nega coma lsra rora asra lsla rola deca inca "
     "tsta "
     "clra negx comx lsrx rorx asrx lslx rolx decx incx tstx clrx",
     ";"},
    {"bra brn bhi bls bcc bcs bne beq bhcc bhcs bpl bmi bmc bms bil bih bsr", "*-126 *+129"},
    {"neg com lsr ror asr lsl rol dec inc tst clr", "$FF ,x 1,x $FF,x"},
    {"sub cmp sbc cpx and bit lda eor adc ora add ldx", "#$12 $FF $100 ,x 0,x $FF,x $100,x"},
    {"sta stx jmp jsr", "$FF $100 ,x $FF,x $100,x"},
    {"bset bclr", "0,$12 1,$12 2,$12 3,$12 4,$12 5,$12 6,$12 7,$FF"},
    {"brset brclr", "0,1,* 1,1,* 2,1,* 3,1,* 4,1,* 5,1,* 6,1,*-125 7,$FF,*+130"},
    {0},
};

static char source[1 << 15];

static int word_length(const char *list)
{
    return (int)strcspn(list, " ");
}

static const char *next_word(const char *list)
{
    list += word_length(list);
    return list + (*list == ' ');
}

static void add_groups(const struct group *group)
{
    for (; group->mnemonics; group++)
        for (const char *name = group->mnemonics; *name; name = next_word(name))
            for (const char *operand = group->operands; *operand; operand = next_word(operand))
                APPEND(source, " %.*s %.*s\n", word_length(name), name, word_length(operand),
                       operand);
}

static void start_source(const char *heading, const struct group *groups)
{
    *source = '\0';
    APPEND(source, "%s", heading);
    add_groups(groups);
}

/* Shows that the lists above leave nothing out. */
static void assert_opcode_count(const char *count)
{
    assert_string_equal(
        succeed("mcu68 asm t.asm -l - | grep '\\[' | cut -c14-15 | sort -u | grep -c ."), count);
}

TEST(the_220_opcodes_of_the_6801_agree_with_dasm_and_crasm)
{
    start_source(DASM, m6800);
    add_groups(new_in_6801);
    assert_as_dasm(source);
    assert_opcode_count("220\n");
    start_source(CRASM, m6800);
    add_groups(new_in_6801);
    assert_as_crasm(source);
}

TEST(the_207_opcodes_of_the_6805_agree_with_dasm)
{
    start_source(DASM_6805, m6805);
    assert_as_dasm(source);
    assert_opcode_count("207\n");
}

TEST(the_6800_has_197_of_the_opcodes)
{
    start_source(" cpu 6800\n* = $1000\n code\n", m6800);
    write_text("t.asm", source);
    assert_opcode_count("197\n");
    assert_bytes("", " CPU 6800\n JSR 1\n", "BD0001");
    for (const struct group *group = new_in_6801; group->mnemonics; group++) {
        for (const char *name = group->mnemonics; *name; name = next_word(name)) {
            snprintf(source, sizeof source, " CPU 6800\n %.*s\n", word_length(name), name);
            assert_refused("", source, "the 6800, which the source names, has no");
        }
    }
}

TEST(other_names_give_the_data_sheets_opcodes)
{
    assert_as_dasm(DASM " bhs *\n blo *\n lsl 1,x\n lsla\n lslb\n lsld\n");
    assert_bytes("", " LDAD #1\n STAD 2\n", "CC0001DD02");
    assert_bytes("--chip hd68p05w0", " ASL 1\n ASLA\n ASLX\n CMPA #1\n CMPX #2\n DEX\n INX\n",
                 "38014858A101A3025A5C");
}

struct timing {
    const char *instruction;
    int cycles;
};

static void assert_timings(const char *chip, const struct timing *timings, size_t count)
{
    char expected[64];
    snprintf(source, sizeof source, " ORG $100\n");
    for (size_t i = 0; i < count; i++)
        APPEND(source, " %s\n", timings[i].instruction);
    write_text("t.asm", source);
    const char *listing = succeed("mcu68 asm t.asm --chip %s -l -", chip);
    for (size_t i = 0; i < count; i++) {
        snprintf(expected, sizeof expected, "[%d]   %s\n", timings[i].cycles,
                 timings[i].instruction);
        assert_contains(listing, expected);
    }
}

/* MC6801 data sheet, tables 9 to 12. WAI and SWI come first, in case they leave a trace. */
TEST(the_listing_has_the_6801s_cycle_counts)
{
    static const struct timing timings[] = {
        {"WAI", 9},    {"SWI", 12},     {"RTI", 10},      {"NOP", 2},     {"INX", 3},
        {"MUL", 10},   {"PSHX", 4},     {"PULX", 5},      {"RTS", 5},     {"LDAA #1", 2},
        {"LDAA 1", 3}, {"LDAA 1,X", 4}, {"LDAA $100", 4}, {"LDX #1", 3},  {"ADDD #1", 4},
        {"ADDD 1", 5}, {"CPX 1,X", 6},  {"STD $100", 5},  {"INC 1,X", 6}, {"TST $100", 6},
        {"BEQ *", 3},  {"BSR *", 6},    {"JMP $100", 3},  {"JSR 1", 5},   {"JSR $100", 6}};
    assert_timings("mc6801", timings, COUNT_OF(timings));
    assert_timings("mc6803", timings, COUNT_OF(timings));
}

/* HD68P05W0 data sheet, tables 8 to 12. */
TEST(the_listing_has_the_6805s_cycle_counts)
{
    static const struct timing timings[] = {
        {"SWI", 11},   {"RTI", 9},     {"RTS", 6},        {"TAX", 2},
        {"INCA", 4},   {"LDA #1", 2},  {"LDA 1", 4},      {"LDA $100", 5},
        {"LDA ,X", 4}, {"LDA 1,X", 5}, {"LDA $100,X", 6}, {"STA $100,X", 7},
        {"INC 1", 6},  {"INC 1,X", 7}, {"JMP 1", 3},      {"JSR $100,X", 9},
        {"BEQ *", 4},  {"BSR *", 8},   {"BSET 1,2", 7},   {"BRCLR 1,2,*", 10}};
    assert_timings("hd68p05w0", timings, COUNT_OF(timings));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_220_opcodes_of_the_6801_agree_with_dasm_and_crasm),
        cmocka_unit_test(the_207_opcodes_of_the_6805_agree_with_dasm),
        cmocka_unit_test(the_6800_has_197_of_the_opcodes),
        cmocka_unit_test(other_names_give_the_data_sheets_opcodes),
        cmocka_unit_test(the_listing_has_the_6801s_cycle_counts),
        cmocka_unit_test(the_listing_has_the_6805s_cycle_counts),
    };
    return RUN_IN_SCRATCH(tests);
}
