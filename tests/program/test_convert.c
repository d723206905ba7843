/* mcu68 convert, judged by srec_cat. */
#include "program/sources.h"

/* Two runs of bytes, F805-F9FF and FFF0-FFFF, and a patch over the first. */
static void make_images(void)
{
    succeed(
        "srec_cat -generate 0xF805 0xFA00 0xFFF0 0x10000 -repeat-string 'Every byte has a place.' "
        "-execution-start-address 0 -o rom.s19");
    succeed("srec_cat -generate 0xF9F0 0xFA10 -constant 0xEE -o patch.hex -intel");
}

/* `filters` are srec_cat's. Its raw output starts at address 0. */
static void assert_raw_as_srec_cat(const char *options, const char *filters)
{
    succeed("mcu68 convert rom.s19 %s -o ours.bin && srec_cat rom.s19 %s -o theirs.bin -binary && "
            "cmp ours.bin theirs.bin",
            options, filters);
}

TEST(srec_cat_reads_what_we_write_and_we_read_what_it_writes)
{
    make_images();
    succeed("mcu68 convert rom.s19 -o a.hex && srec_cmp a.hex -intel rom.s19");
    succeed("mcu68 convert patch.hex -o a.s19 && srec_cmp a.s19 patch.hex -intel");
    succeed("mcu68 convert patch.hex -o - --format hex | srec_cmp - -intel patch.hex -intel");
    assert_string_equal(shell("srec_cat a.s19 a.hex -intel -exclude 0xF9F0 0xFA10 -o all.s19").err,
                        "");
    assert_raw_as_srec_cat("", "-fill 0xFF 0xF805 0x10000 -offset -0xF805");
}

TEST(later_files_lie_over_earlier_ones)
{
    make_images();
    write_text("byte.bin", "!");
    succeed(
        "mcu68 convert rom.s19 patch.hex byte.bin@0 -o a.s19 && srec_cat rom.s19 -exclude 0xF9F0 "
        "0xFA10 patch.hex -intel byte.bin -binary | srec_cmp - a.s19");
}

TEST(a_range_crops_and_fill_closes_gaps)
{
    make_images();
    succeed("mcu68 convert rom.s19 --range F900-FFF3 -o a.s19 && srec_cmp a.s19 rom.s19 -crop "
            "0xF900 0xFFF4");
    succeed("mcu68 convert rom.s19 --fill 3F -o a.s19 && srec_cmp a.s19 rom.s19 -fill 0x3F 0xF805 "
            "0x10000");
    assert_raw_as_srec_cat("--range F800-FAFF",
                           "-crop 0xF800 0xFB00 -fill 0xFF 0xF800 0xFB00 -offset -0xF800");
    assert_raw_as_srec_cat("--range 10-1F --fill 1", "-crop 16 32 -fill 1 16 32 -offset -16");
}

TEST(an_eprom_image_is_the_sockets_size_from_address_0)
{
    make_images();
    assert_raw_as_srec_cat("--eprom 2716", "-offset -0xF800 -fill 0xFF 0 2048");
    assert_raw_as_srec_cat("--eprom 2732", "-offset -0xF000 -fill 0xFF 0 4096");
    assert_raw_as_srec_cat("--eprom 2764 --fill 0", "-offset -0xE000 -fill 0 0 8192");
    assert_raw_as_srec_cat("--eprom 27256", "-offset -0x8000 -fill 0xFF 0 32768");
}

/* The MC6801 data sheet asks for $F800-$FFFF with unused bytes zero, or the same on a 2716. */
TEST(a_mask_is_the_whole_rom_with_unused_bytes_zero)
{
    make_images();
    succeed("mcu68 convert rom.s19 --mask mc6801 -o a.s19 && srec_cmp a.s19 rom.s19 -fill 0 0xF800 "
            "0x10000");
    assert_raw_as_srec_cat("--mask mc6801 --eprom 2716", "-offset -0xF800 -fill 0 0 2048");
    assert_raw_as_srec_cat("--mask hd6801v0", "-offset -0xF000 -fill 0 0 4096");
}

/* CBF43926 is the published check value of CRC-32, and the digits add up to 9 * $35. */
TEST(ranges_and_checksums_are_printed)
{
    write_text("low.bin", "1234");
    write_text("high.bin", "56789");
    assert_string_equal(
        succeed("mcu68 convert low.bin@100 high.bin"),
        "0100-0103  4 bytes\nFFFB-FFFF  5 bytes\n9 bytes, sum 01DD, CRC-32 CBF43926\n");
    assert_contains(succeed("mcu68 convert high.bin --chip hd68p05w0"), "0FFB-0FFF");
}

TEST(a_source_is_an_image_too)
{
    write_text("t.asm", MOTOROLA " FCC /text/\n");
    assert_string_equal(succeed("mcu68 convert t.asm -o - --format bin"), "text");
}

TEST(what_cannot_be_made_is_refused)
{
    static const struct sample samples[] = {
        {"--range 0-FF", "there are no bytes in that --range"},
        {"--range F900-F800", "--range"},
        {"--fill 100", "'100' is not a byte in hex"},
        {"--fill 1 --mask mc6801", "--mask always fills with zero"},
        {"--mask mc6803", "the mc6803 has no ROM"},
        {"patch.bin@F000 --mask mc6801",
         "bytes from F000 to FFFF, but the mc6801's ROM is F800-FFFF"},
        {"patch.bin@F000 --eprom 2716", "do not fit in one EPROM of 2048 bytes; pick a part"},
        {"--eprom 2708", "--eprom takes"},
        {"missing.s19", "missing.s19: error: cannot open it"},
        {"out.s19", "out.s19 is an input, and would be overwritten"},
    };
    make_images();
    succeed("cp rom.s19 out.s19; echo >patch.bin");
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        struct result result = shell("mcu68 convert rom.s19 %s -o out.s19", samples[i].source);
        assert_int_equal(result.status, 2);
        assert_contains(result.err, samples[i].expected);
        succeed("cmp rom.s19 out.s19");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(srec_cat_reads_what_we_write_and_we_read_what_it_writes),
        cmocka_unit_test(later_files_lie_over_earlier_ones),
        cmocka_unit_test(a_range_crops_and_fill_closes_gaps),
        cmocka_unit_test(an_eprom_image_is_the_sockets_size_from_address_0),
        cmocka_unit_test(a_mask_is_the_whole_rom_with_unused_bytes_zero),
        cmocka_unit_test(ranges_and_checksums_are_printed),
        cmocka_unit_test(a_source_is_an_image_too),
        cmocka_unit_test(what_cannot_be_made_is_refused),
    };
    return RUN_IN_SCRATCH(tests);
}
