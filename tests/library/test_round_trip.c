/* Whatever an image holds, its disassembly assembles to the same bytes, with no warning. */
#include "library/collector.h"

#include <mcu68/asm.h>

static const struct target {
    const char *part;
    uint32_t size, vectors_end;
} targets[] = {{"mc6801", 0x10000, 0x10000},
               {"hd6303r", 0x10000, 0x10000},
               {"mc68705r3", 0x1000, 0x1000},
               {"hd68p05w0", 0x2000, 0x2000},
               {"hd6805w1", 0x2000, 0x1000}};

/* Destroys the image. */
static void assert_round_trip(mcu68_image *image, const char *part)
{
    struct collector source = {0};
    assert_true(mcu68_disassemble(image, part, NULL, collect, &source, NULL));
    mcu68_assembler *as = mcu68_assembler_create(NULL);
    assert_true(mcu68_assembler_add_text(as, "out.asm", source.text, NULL));
    bool succeeded = mcu68_assemble(as, NULL);
    assert_string_equal(mcu68_assembler_messages(as), "");
    assert_true(succeeded);
    const mcu68_image *again = mcu68_assembler_image(as);
    for (uint32_t address = 0; address <= UINT16_MAX; address++)
        if (mcu68_image_get(again, (uint16_t)address) != mcu68_image_get(image, (uint16_t)address))
            fail_test("%04X differs on the %s:\n%.2000s", (unsigned)address, part, source.text);
    mcu68_assembler_destroy(as);
    mcu68_image_destroy(image);
    free(source.text);
}

/* Zeros make long forms of short addresses, and some characters mean something in source. */
static int random_byte(uint64_t *seed)
{
    static const char awkward[] = "\"';*, \\/AXz";
    switch (random_below(seed, 8)) {
    case 0: return 0;
    case 1: return awkward[random_below(seed, sizeof awkward - 1)];
    default: return (int)random_below(seed, 256);
    }
}

/* A run wraps round the address space, and a vector leads into it. */
static void add_run(mcu68_image *image, const struct target *target, uint32_t first,
                    uint32_t length, uint64_t *seed)
{
    for (uint32_t i = 0; i < length; i++)
        mcu68_image_set(image, (uint16_t)((first + i) % target->size), random_byte(seed));
    uint32_t vector = target->vectors_end - 2 - 2 * random_below(seed, 7);
    uint32_t entry = (first + random_below(seed, length)) % target->size;
    mcu68_image_set(image, (uint16_t)vector, (int)(entry >> 8));
    mcu68_image_set(image, (uint16_t)(vector + 1), (int)(entry & 0xFF));
}

/* Each image has `runs` of up to `longest` bytes, which start within `spread` of address 0. */
static void try_images(int count, int runs, uint32_t longest, uint32_t spread)
{
    uint64_t seed = longest;
    for (int i = 0; i < count; i++) {
        const struct target *target = &targets[(size_t)i % COUNT_OF(targets)];
        mcu68_image *image = mcu68_image_create(NULL);
        for (int run = 0; run < runs; run++) {
            uint32_t first = 0x10000 - spread + random_below(&seed, 2 * spread);
            add_run(image, target, first, 1 + random_below(&seed, longest), &seed);
        }
        assert_round_trip(image, target->part);
    }
}

TEST(dense_images)
{
    try_images(9, 8, 0x10000, 0x8000);
}

TEST(sparse_images)
{
    try_images(60, 200, 12, 0x8000);
}

TEST(page_zero_and_branches_that_wrap)
{
    try_images(150, 12, 100, 0x100);
}

/* Each opcode is reached, with operands that are short, in the image, or wrap round. */
TEST(every_opcode_with_awkward_operands)
{
    static const uint8_t operands[][2] = {{0x00, 0x00}, {0x00, 0x12}, {0x80, 0x80}, {0xFF, 0xFE}};
    for (int code = 0; code < 2 * 256; code++) {
        const struct target *target = &targets[code / 256];
        mcu68_image *image = mcu68_image_create(NULL);
        for (size_t i = 0; i < COUNT_OF(operands); i++) {
            uint16_t start = (uint16_t)(2 + 16 * i);
            uint16_t vector = (uint16_t)(target->vectors_end - 2 - 2 * i);
            mcu68_image_set(image, start, code % 256);
            mcu68_image_set(image, start + 1, operands[i][0]);
            mcu68_image_set(image, start + 2, operands[i][1]);
            mcu68_image_set(image, vector, 0);
            mcu68_image_set(image, vector + 1, start);
        }
        assert_round_trip(image, target->part);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dense_images),
        cmocka_unit_test(sparse_images),
        cmocka_unit_test(page_zero_and_branches_that_wrap),
        cmocka_unit_test(every_opcode_with_awkward_operands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
