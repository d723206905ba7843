/* mcu68 disasm: what it takes for code, what it calls things, and hints. */
#include "program/sources.h"

static void make_rom(void)
{
    write_text("rom.asm", " ORG $F800\n"
                          " LDAA $11\n"        /* F800 */
                          " STAA $90\n"        /* F802 */
                          " LDX #$F814\n"      /* F804 */
                          " JSR $F80F\n"       /* F807 */
                          " BEQ $F800\n"       /* F80A */
                          " JMP 0,X\n"         /* F80C */
                          " NOP\n"             /* F80E, out of reach */
                          " STAA $4000\n"      /* F80F */
                          " RTS\n"             /* F812 */
                          " RTI\n"             /* F813 */
                          " FCC /Hello/\n"     /* F814 */
                          " FDB $F80E,$F814\n" /* F819 */
                          " BRA *\n BRA *\n"   /* F81D */
                          " BSZ 20\n"          /* F821 */
                          " ORG $FFFC\n FDB $F813,$F800\n");
    succeed("mcu68 asm rom.asm");
}

/* With runs of spaces made single. It must also assemble to the same bytes. */
static const char *disassembly(const char *image, const char *options, const char *hints)
{
    write_text("t.hints", hints);
    struct result result =
        shell("mcu68 disasm %s %s --hints t.hints -o out.asm && mcu68 asm out.asm && "
              "srec_cmp out.s19 %s && tr -s ' ' <out.asm",
              image, options, image);
    assert_string_equal(result.err, "");
    assert_int_equal(result.status, 0);
    return result.out;
}

static const char *disassembly_of(const char *source, const char *options, const char *hints)
{
    write_text("t.asm", source);
    succeed("mcu68 asm t.asm %s", options);
    return disassembly("t.s19", options, hints);
}

TEST(code_is_what_the_vectors_lead_to)
{
    static const char *const parts[] = {
        "* used by F800\nTRCSR EQU $0011\n",
        "* reached from FFFE F80A\nreset LDAA TRCSR ; F800 96 11\n STAA ram_0090 ;",
        " LDX #data_F814 ;",
        " BEQ reset ;",
        " JMP $00,X ; F80C 6E 00\n FCB $01 ; F80E\n",
        "* called from F807\nsub_F80F STAA ext_4000 ;",
        "on_NMI RTI ;",
        "* used by F804\ndata_F814 FCC \"Hello\" ;",
        " BSZ 20,$00 ;",
        " FDB on_NMI ; FFFC\n FDB reset ; FFFE\n",
    };
    make_rom();
    const char *source = disassembly("rom.s19", "", "");
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        assert_contains(source, parts[i]);
}

TEST(each_kind_of_hint_has_its_effect)
{
    static const struct sample samples[] = {
        {"entry F80E", "LF80E NOP ;"},
        {"# a comment\n\nENTRY $F80E spare ; another", "spare NOP ;"},
        {"name F80F put", " JSR put ;"},
        {"name 11 status", " LDAA status ;"},
        {"name 4000 TRCSR", " LDAA TRCSR_2 ;"},
        {"name F801 inside", "inside EQU $F801"},
        {"name F80F CPU\nname F813 END", "END RTI ;"},
        {"comment F802 keep it; #1", "* keep it; #1\n STAA ram_0090"},
        {"data F814-F818 table", "table FCB $48,$65,$6C,$6C,$6F ;"},
        {"text F812", " FCC \"9\" ; F812"},
        {"words F819-F81C", " FDB data_F80E ; F819\n FDB data_F814 ;"},
        {"jumptable F819-F81A jumps", "* reached from F819\nLF80E NOP ;"},
        {"code F81D-F820", "LF81F BRA LF81F ;"},
        {"noreturn F80F", "F807 BD F8 0F\n FCB $27,"},
        {"inline F80F 2", " FCB $27,$F4 ; F80A\n JMP $00,X ;"},
        {"inline F80F text", " FCB $00 ; F80D\n NOP ;"},
    };
    make_rom();
    for (size_t i = 0; i < COUNT_OF(samples); i++)
        assert_contains(disassembly("rom.s19", "", samples[i].source), samples[i].expected);
}

TEST(a_bad_hint_is_refused_with_its_line)
{
    static const struct sample samples[] = {
        {"\nentyr F800", "t.hints:2: error: 'entyr' is not entry, name,"},
        {"entyr F800", "did you mean entry?"},
        {"entry G800", "'G800'"},
        {"entry 1000", "the image has no byte at 1000"},
        {"entry F800 go on", "unexpected 'on'"},
        {"data F801-F800", "the range runs backwards"},
        {"data F830-F840", "the image has no byte at F835"},
        {"data F800-F801\ntext F801", "an earlier hint says something else of F801"},
        {"data F800\nwords F800-F801", "an earlier hint says something else of F800"},
        {"jumptable F800-F802", "needs an even number of bytes"},
        {"name F800", "the name is missing"},
        {"name F800 9lives", "'9lives' cannot be a name"},
        {"name F800 x", "'x' cannot be a name"},
        {"name F800 one\nname F800 two", "F800 is already called one"},
        {"name F800 one\nname F802 one", "another address is already called one"},
        {"comment F800 one\ncomment F800 two", "F800 already has a comment"},
        {"inline F80F 255", "expected a count of bytes below 255, or 'text'"},
    };
    make_rom();
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        write_text("t.hints", samples[i].source);
        assert_fails("mcu68 disasm rom.s19 --hints t.hints -o none.asm", 2, samples[i].expected);
    }
    assert_fails("test -e none.asm", 1, "");
}

TEST(long_forms_and_undefined_opcodes_are_kept)
{
    const char *source = disassembly_of(MOTOROLA " FCB $B6,0,$90,$02,$01\n", "", "");
    assert_contains(source, "LDAA >ram_0090 ; 1000 B6 00 90\n FCB $02,$01 ;");
    source =
        disassembly_of(" ORG $80\n FCB $E6,0,$D6,0,1,$F6,$0F,9,$FD,$81\n", "--chip hd68p05w0", "");
    assert_contains(source, "LDA <$00,X ;");
    assert_contains(source, " LDA >PORTB,X ;");
    assert_contains(source, " LDA ,X ;");
    assert_contains(source, "L0086 BRCLR 7,TCR1,L0086 ;");
}

TEST(a_raw_dump_ends_at_the_chips_vectors)
{
    write_bytes("dump.bin", BYTES(0x9D, 0x81, 0x0F, 0xFC));
    assert_contains(succeed("mcu68 disasm dump.bin --chip hd68p05w0"), "ORG     $0FFC");
    assert_contains(succeed("mcu68 disasm dump.bin@1234"), "ORG     $1234");
}

TEST(bad_usage_is_refused)
{
    make_rom();
    assert_fails("mcu68 disasm", 2, "no file to read");
    assert_fails("mcu68 disasm rom.s19 --chip hd68p05w0", 2, "addresses end at 1FFF");
    assert_fails("mcu68 disasm rom.s19 --hints none", 2, "none: error: cannot open it");
    assert_fails("mcu68 disasm rom.s19 -o rom.s19", 2, "would be overwritten");
    assert_fails("touch h; mcu68 disasm rom.s19 --hints h -o h", 2, "would be overwritten");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(code_is_what_the_vectors_lead_to),
        cmocka_unit_test(each_kind_of_hint_has_its_effect),
        cmocka_unit_test(a_bad_hint_is_refused_with_its_line),
        cmocka_unit_test(long_forms_and_undefined_opcodes_are_kept),
        cmocka_unit_test(a_raw_dump_ends_at_the_chips_vectors),
        cmocka_unit_test(bad_usage_is_refused),
    };
    return RUN_IN_SCRATCH(tests);
}
