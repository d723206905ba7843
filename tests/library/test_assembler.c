/* The assembler as library calls. */
#include "library/collector.h"

#include <mcu68/asm.h>

static const char PROGRAM[] = " ORG $F800\n"
                              "start LDAA #VALUE\n"
                              "again BRA again\n"
                              "far EQU $10000\n"
                              " ORG $FFFE\n"
                              " FDB start\n";

static mcu68_assembler *assembler_with(const char *text)
{
    mcu68_assembler *as = mcu68_assembler_create(NULL);
    assert_true(mcu68_assembler_set(as, MCU68_ASM_DEFINE, "VALUE=7", NULL));
    assert_true(mcu68_assembler_add_text(as, "text", text, NULL));
    return as;
}

static mcu68_assembler *assembled(const char *text)
{
    mcu68_assembler *as = assembler_with(text);
    assert_true(mcu68_assemble(as, NULL));
    assert_string_equal(mcu68_assembler_messages(as), "");
    return as;
}

TEST(text_becomes_an_image_and_symbols)
{
    mcu68_assembler *as = assembled(PROGRAM);
    uint16_t value = 0;
    assert_string_equal(mcu68_assembler_part(as), "mc6803");
    assert_int_equal(mcu68_image_get(mcu68_assembler_image(as), 0xF801), 7);
    assert_int_equal(mcu68_image_get(mcu68_assembler_image(as), 0xF804), -1);
    assert_true(mcu68_assembler_symbol(as, "again", &value));
    assert_int_equal(value, 0xF802);
    assert_false(mcu68_assembler_symbol(as, "far", &value));
    assert_false(mcu68_assembler_symbol(as, "absent", &value));
    mcu68_assembler_destroy(as);
    mcu68_assembler_destroy(NULL);
}

TEST(a_failure_gives_the_first_error_and_no_products)
{
    mcu68_assembler *as = assembler_with(" NOP\n JMP one\n JMP two\n");
    mcu68_chip *chip = chip_with_ram("mc6803", -1);
    mcu68_error error;
    assert_false(mcu68_assemble(as, &error));
    assert_string_equal(error.file, "text");
    assert_int_equal(error.line, 2);
    assert_int_equal(error.column, 6);
    assert_contains(error.message, "'one' is not defined");
    assert_contains(mcu68_assembler_messages(as), "text:3:6: error: 'two'");
    assert_false(mcu68_assembler_write_listing(as, refuse_output, NULL, NULL));
    assert_false(mcu68_assembler_write_symbols(as, refuse_output, NULL, NULL));
    assert_false(mcu68_load_assembly(chip, MCU68_AS_MAPPED, as, &error));
    assert_string_equal(error.message, "nothing has been assembled");

    assert_true(mcu68_assembler_add_text(as, "text", "one\ntwo RTS\n", NULL));
    assert_true(mcu68_assemble(as, NULL));
    assert_string_equal(mcu68_assembler_messages(as), "");
    mcu68_destroy(chip);
    mcu68_assembler_destroy(as);
}

TEST(bad_options_are_refused)
{
    static const char *const messages[] = {
        [MCU68_ASM_PART] = "there is no part called 'odd'",
        [MCU68_ASM_DIALECT] = "the dialects are motorola, dasm, crasm and tasm",
        [MCU68_ASM_PRECEDENCE] = "precedence is left-to-right or usual"};
    mcu68_assembler *as = assembler_with("");
    mcu68_error error;
    for (unsigned option = 0; option < COUNT_OF(messages); option++) {
        assert_false(mcu68_assembler_set(as, option, "odd", &error));
        assert_contains(error.message, messages[option]);
    }
    assert_false(mcu68_assembler_set(as, (mcu68_assembler_option)99, "", NULL));
    assert_false(mcu68_assembler_add_file(as, SOURCE_DIR "/absent.asm", &error));
    assert_int_equal(error.fault, MCU68_BAD_FILE);
    mcu68_assembler_destroy(as);
}

TEST(a_listing_can_be_written_again_and_changes_nothing)
{
    mcu68_assembler *as = assembled(PROGRAM);
    struct collector first = {0};
    struct collector second = {0};
    mcu68_error error;
    uint32_t crc = mcu68_image_crc32(mcu68_assembler_image(as));
    assert_true(mcu68_assembler_write_listing(as, collect, &first, NULL));

    assert_false(mcu68_assembler_write_listing(as, refuse_output, NULL, &error));
    assert_int_equal(error.fault, MCU68_BAD_FILE);
    assert_true(mcu68_assembler_write_listing(as, collect, &second, NULL));
    assert_contains(first.text, "F800  86 07");
    assert_string_equal(first.text, second.text);
    assert_int_equal(mcu68_image_crc32(mcu68_assembler_image(as)), crc);
    free(first.text);
    free(second.text);
    mcu68_assembler_destroy(as);
}

TEST(a_chip_keeps_the_symbols_and_lines_of_what_it_loads)
{
    mcu68_assembler *as = assembled(PROGRAM);
    mcu68_chip *chip = chip_with_ram("mc6803", -1);
    assert_true(mcu68_load_assembly(chip, MCU68_AS_MAPPED, as, NULL));
    mcu68_assembler_destroy(as);

    uint16_t address = 0;
    unsigned offset = 0;
    int line = 0;
    char text[32];
    assert_true(mcu68_find_address(chip, "start+2", &address, NULL));
    assert_int_equal(address, 0xF802);
    assert_string_equal(mcu68_label_at(chip, 0xF803, &offset), "again");
    assert_int_equal(offset, 1);
    assert_string_equal(mcu68_source_at(chip, 0xF802, &line), "text");
    assert_int_equal(line, 3);
    assert_null(mcu68_source_at(chip, 0xF803, &line));
    assert_int_equal(mcu68_instruction_at(chip, 0xF802, text, sizeof text), 2);
    assert_string_equal(text, "BRA again");
    mcu68_destroy(chip);
}

/* Sources that are nearly right reach the corners that sound ones do not. */
TEST(a_damaged_source_succeeds_or_says_why)
{
    static const char *const dialects[] = {"motorola", "dasm", "crasm", "tasm"};
    static const char noise[] = " \n\t\"'\\{}()[],;:.#$*<>=@/0X";
    static const char sound[] =
        "m macro\n.l ldaa {1}\\1,x\n endm\n#define F(a,b) a+b\nk equ F(1,2) ; c\n"
        " if k>1\n m 'a',\"b\"\n else\n repeat 2\n fcc /x/,1\n repend\n endif\n"
        "l: dc.w [l+1]*2,* /* c */\n bra l \\ nop\n align 4\n ifdef k\n hex 01\n endc\n";
    uint64_t seed = 1;
    for (size_t i = 0; i < 1000; i++) {
        char text[sizeof sound];
        memcpy(text, sound, sizeof text);
        for (int change = 0; change < 6; change++) {
            uint32_t place = random_below(&seed, sizeof text - 1);
            text[place] = noise[random_below(&seed, sizeof noise - 1)];
        }
        mcu68_assembler *as = assembler_with(text);
        assert_true(mcu68_assembler_set(as, MCU68_ASM_DIALECT, dialects[i % 4], NULL));
        bool succeeded = mcu68_assemble(as, NULL);
        assert_int_equal(succeeded, !strstr(mcu68_assembler_messages(as), ": error: "));
        mcu68_assembler_destroy(as);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_becomes_an_image_and_symbols),
        cmocka_unit_test(a_failure_gives_the_first_error_and_no_products),
        cmocka_unit_test(bad_options_are_refused),
        cmocka_unit_test(a_listing_can_be_written_again_and_changes_nothing),
        cmocka_unit_test(a_chip_keeps_the_symbols_and_lines_of_what_it_loads),
        cmocka_unit_test(a_damaged_source_succeeds_or_says_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
