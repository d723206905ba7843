/* The eight operating modes, RAM control, and each part's ROM. */
#include "m6801/bench.h"

/* What the CPU finds at an address. */
enum { EXTERNAL = 'E', REGISTER = 'I', RAM = 'W', ROM = 'R', NOTHING = '-' };

static struct {
    int address, cycle;
} last_outside;

static uint8_t read_outside(void *user, uint16_t address, uint64_t cycle)
{
    (void)user;
    last_outside.address = address;
    last_outside.cycle = (int)cycle;
    return 0x00;
}

/* Covers the whole external bus but for the bench's code. */
static void map_probe(void)
{
    last_outside.cycle = -1;
    assert_true(mcu68_map_device(chip, 0x0000, CODE - 1, read_outside, NULL, NULL, NULL));
    assert_true(mcu68_map_device(chip, CODE + 0x80, 0xFFFF, read_outside, NULL, NULL, NULL));
}

/* The address on the external bus when the CPU reads `address`, or -1 if nothing is selected. */
static int read_outside_at(int address)
{
    read_next(address);
    return last_outside.cycle == now() - 1 ? last_outside.address : -1;
}

static int what_is_at(int address)
{
    if (read_outside_at(address) == address)
        return EXTERNAL;
    if (!mcu68_poke(chip, (uint16_t)address, 0x5A)) {
        assert_int_equal(read_next(address), 0xFF); /* a convention */
        return NOTHING;
    }
    if (address < REGISTER_AREA)
        return REGISTER;
    assert_int_equal(read_next(address), 0x5A);
    write_next(address, 0xC3);
    return read_next(address) == 0xC3 ? RAM : ROM;
}

static void start_probing(const char *part, int mode)
{
    power_on(part, mode);
    write_at(10, DDR4, 0xFF);
    map_probe();
}

static void assert_map(const char *part, int mode, const int *addresses, const char *expected)
{
    char found[REGISTER_AREA + 1] = "";
    start_probing(part, mode);
    for (size_t i = 0; expected[i]; i++)
        found[i] = (char)what_is_at(addresses[i]);
    if (strcmp(found, expected) != 0)
        fail_test("the %s in mode %d has %s, not %s", part, mode, found, expected);
}

TEST(each_mode_has_its_memory_map)
{
    static const int addresses[] = {0x0020, 0x007F, 0x00D0, 0x00FF, 0x0100, 0x01FF, 0x0200,
                                    0xF7FF, 0xF800, 0xFFEF, 0xFFF0, 0xFFFE, 0xFFFF};
    static const char *const maps[8] = {
        "EEWWEEEERRRRR", "EEWWEEEERREEE", "EEWWEEEEEEEEE", "EEEEEEEEEEEEE",
        "--WW-W-W-WWWW", "--WWEE--RRRRR", "EEWWEEEERRRRR", "--WW----RRRRR",
    };
    for (int mode = 0; mode < 8; mode++)
        assert_map("mc6801", mode, addresses, maps[mode]);
    assert_map("mc6803", 2, addresses, maps[2]);
    assert_map("mc6803", 3, addresses, maps[3]);
    assert_map("hd6803", 2, addresses, maps[2]);
    assert_map("hd6803", 2, (const int[]){0x0080}, "W");
}

TEST(each_mode_leaves_out_the_registers_of_the_ports_that_carry_the_bus)
{
    static const char *const first_sixteen[8] = {
        "IIIIEEEEIIIIIIIE", "IIIIEEEEIIIIIIIE", "IIIIEEEEIIIIIIIE", "IIIIEEEEIIIIIIIE",
        "IIIIIIIIIIIIIIII", "IIII-I-IIIIIIII-", "IIIIEIEIIIIIIIIE", "IIIIIIIIIIIIIIII",
    };
    for (int mode = 0; mode < 8; mode++) {
        start_probing("mc6801", mode);
        for (int address = 0; address < REGISTER_AREA; address++) {
            write_next(DDR4, 0xFF);
            assert_int_equal(what_is_at(address),
                             address < 16 ? first_sixteen[mode][address] : REGISTER);
        }
    }
}

TEST(each_part_has_its_rom_space)
{
    static const int addresses[] = {0xDFFF, 0xE000, 0xEFFF, 0xF000, 0xF7FF, 0xF800, 0xFFEF};
    static const struct {
        const char *part, *map;
    } parts[] = {
        {"mc6801", "EEEEERR"},       {"mc6801-1", "EEEEERR"},  {"mc68b01", "EEEEERR"},
        {"hd6801s0", "EEEEERR"},     {"hd6801v0", "EEERRRR"},  {"hd68p01v07", "ERRRRRR"},
        {"hd68p01v07-1", "ERRRRRR"}, {"hd68p01m0", "ERRRRRR"}, {"hd68p01m0-1", "ERRRRRR"},
    };
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        assert_map(parts[i].part, 0, addresses, parts[i].map);
        assert_map(parts[i].part, 1, addresses, parts[i].map);
        assert_map(parts[i].part, 6, addresses, parts[i].map);
        assert_map(parts[i].part, 2, addresses, "EEEEEEE");
    }
}

/* Inferred from the EPROM's lack of A12. */
TEST(a_4k_eprom_appears_twice_and_an_8k_one_once)
{
    power_on("hd68p01v07", 7);
    poke(0xF123, 0x42);
    assert_int_equal(read_at(10, 0xE123), 0x42);
    power_on("hd68p01m0", 7);
    poke(0xE123, 0x24);
    poke(0xF123, 0x42);
    assert_int_equal(read_at(10, 0xE123), 0x24);
}

TEST(port_2_shows_the_mode_in_bits_that_cannot_be_written)
{
    for (int mode = 0; mode < 8; mode++) {
        power_on("mc6801", mode);
        write_at(10, PORT2, mode == 4 ? 0xC0 : 0xE0);
        assert_int_equal(read_next(PORT2) >> 5, mode);
        write_next(PORT2, 0x00);
        assert_int_equal(read_next(PORT2) >> 5, mode);
    }
}

TEST(every_mode_starts_and_interrupts_through_its_vectors)
{
    for (int mode = 0; mode < 8; mode++) {
        power_on("mc6801", mode);
        drive_at(100, "NMI", 0);
        assert_int_equal(get(MCU68_PC), CODE);
        assert_int_equal(next_vector(), NMI_VECTOR);
    }
}

TEST(mode_0_reads_its_reset_vector_outside_after_each_reset_and_only_then)
{
    power_on("mc6801", 0);
    run_until(10);
    poke(0xFFFE, 0x12);
    poke(0xFFFF, 0x34);
    reset_until(100);
    record_bus();
    assert_reads(100, NUMBERS(0xFFFE, 0xFFFE, 0xFFFF, CODE, CODE + 1, 0xFFFF));
    assert_int_equal(bus_in(105).data, 0x34);
    assert_int_equal(read_at(200, 0xFFFE), 0x12);
}

TEST(mode_4_has_the_same_ram_in_every_page)
{
    power_on("mc6801", 4);
    write_at(10, 0x5600 | FREE_RAM, 0x77);
    for (int page = 0; page < 0x100; page++)
        assert_int_equal(read_next(page << 8 | FREE_RAM), 0x77);
}

TEST(mode_4_becomes_mode_5_until_reset)
{
    power_on("mc6801", 4);
    write_at(10, 0x5600 | FREE_RAM, 0x77);
    write_next(PORT2, 0x20);
    write_next(PORT2, 0x00);
    write_next(DDR4, 0xFF);
    map_probe();
    assert_int_equal(read_next(PORT2) >> 5, 5);
    assert_int_equal(read_next(FREE_RAM), 0x77);
    assert_int_equal(what_is_at(0x5600 | FREE_RAM), NOTHING);
    assert_int_equal(what_is_at(0x0180), EXTERNAL);
    assert_int_equal(what_is_at(0xF800), ROM);
    reset_until(1000);
    assert_int_equal(peek(PORT2) >> 5, 4);
}

TEST(address_lines_stay_high_until_ddr4_makes_them_outputs)
{
    static const struct {
        int mode, ddr4, address, outside;
    } cases[] = {
        {5, 0x00, 0x0112, 0x01FF}, {5, 0x0F, 0x0112, 0x01F2}, {5, 0xF0, 0x0112, 0x011F},
        {5, 0xFF, 0x0112, 0x0112}, {5, 0x00, 0x0212, -1},     {6, 0x00, 0x1234, 0xFF34},
        {6, 0x0F, 0x1234, 0xF234}, {6, 0xF0, 0x1234, 0x1F34}, {6, 0xFF, 0x1234, 0x1234},
        {6, 0x00, 0x0004, 0xFF04},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        start_probing("mc6801", cases[i].mode);
        reset_until(100);
        run_until(110);
        if (cases[i].ddr4)
            write_next(DDR4, cases[i].ddr4);
        assert_int_equal(read_outside_at(cases[i].address), cases[i].outside);
    }
}

TEST(external_ram_follows_the_address_lines)
{
    power_on("mc6801", 6);
    write_at(10, DDR4, 0x0F);
    write_next(0x1234, 0x99);
    assert_int_equal(read_next(0x7234), 0x99);
    write_next(DDR4, 0xFF);
    assert_int_equal(read_next(0xF234), 0x99);
    assert_int_equal(read_next(0x1234), 0x00);
}

TEST(the_rest_of_port_4_stays_an_input_in_modes_5_and_6)
{
    for (int mode = 5; mode <= 6; mode++) {
        power_on("mc6801", mode);
        write_at(10, DDR4, 0x0F);
        drive_at(20, "P4", 0xAF);
        assert_int_equal(read_next(PORT4) & 0xF0, 0xA0);
    }
}

TEST(the_rise_of_res_latches_p20_to_p22)
{
    power_on("mc6801", 7);
    for (int mode = 0; mode < 8; mode++) {
        drive_at(now() + 1, "RES", 0);
        drive_at(now(), "P2", mode ^ 7);
        drive_at(now() + 3, "P2", mode);
        drive_at(now() + 2, "RES", 1);
        drive_at(now() + 1, "P2", mode ^ 7);
        assert_int_equal(peek(PORT2) >> 5, mode);
    }
}

/* A convention, which stands in for the mode-select circuit. */
TEST(mode_pins_that_nothing_drives_show_the_option)
{
    power_on("mc6801", 2);
    drive_at(10, "P22", 1);
    reset_until(100);
    assert_int_equal(peek(PORT2) >> 5, 6);
}

TEST(a_part_refuses_the_modes_that_it_lacks)
{
    static const struct {
        const char *part;
        int modes;
    } parts[] = {{"mc6801", 0xFF},    {"mc6803", 0x0C}, {"mc6803-1", 0x0C}, {"mc68b03", 0x0C},
                 {"hd68p01m0", 0xFF}, {"hd6803", 0x04}, {"hd6803-1", 0x04}};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        power_on(parts[i].part, 2);
        for (uint32_t mode = 0; mode <= 8; mode++)
            assert_int_equal(mcu68_set_option(chip, MCU68_MODE, mode, NULL),
                             parts[i].modes >> mode & 1);
    }
    power_on("hd6803", 2);
    drive_at(10, "P2", 7);
    reset_until(100);
    assert_int_equal(peek(PORT2) >> 5, 2);
}

/* ---- RAM control ----------------------------------------------------------------------------- */

/* That the unused bits read as ones is a convention. */
TEST(ram_control_has_two_bits)
{
    power_on("mc6803", 2);
    assert_int_equal(read_at(10, RAM_CONTROL), 0x7F);
    for (int bits = 0; bits < 0x100; bits += 0x40) {
        write_next(RAM_CONTROL, bits);
        assert_int_equal(read_next(RAM_CONTROL), bits | 0x3F);
    }
}

TEST(without_rame_the_ram_keeps_its_bytes_and_its_addresses_are_external)
{
    power_on("mc6803", 2);
    write_at(10, FREE_RAM, 0x11);
    write_next(RAM_CONTROL, 0);
    assert_int_equal(read_next(FREE_RAM), 0x00);
    write_next(FREE_RAM, 0x22);
    write_next(RAM_CONTROL, RAME);
    assert_int_equal(read_next(FREE_RAM), 0x11);
    write_next(RAM_CONTROL, 0);
    assert_int_equal(read_next(FREE_RAM), 0x22);
    map_probe();
    assert_int_equal(what_is_at(0x0080), EXTERNAL);
    assert_int_equal(what_is_at(0x00FF), EXTERNAL);
}

TEST(without_rame_a_single_chip_has_no_ram)
{
    start_probing("mc6801", 7);
    write_next(RAM_CONTROL, 0);
    assert_int_equal(what_is_at(FREE_RAM), NOTHING);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_mode_has_its_memory_map),
        cmocka_unit_test(each_mode_leaves_out_the_registers_of_the_ports_that_carry_the_bus),
        cmocka_unit_test(each_part_has_its_rom_space),
        cmocka_unit_test(a_4k_eprom_appears_twice_and_an_8k_one_once),
        cmocka_unit_test(port_2_shows_the_mode_in_bits_that_cannot_be_written),
        cmocka_unit_test(every_mode_starts_and_interrupts_through_its_vectors),
        cmocka_unit_test(mode_0_reads_its_reset_vector_outside_after_each_reset_and_only_then),
        cmocka_unit_test(mode_4_has_the_same_ram_in_every_page),
        cmocka_unit_test(mode_4_becomes_mode_5_until_reset),
        cmocka_unit_test(address_lines_stay_high_until_ddr4_makes_them_outputs),
        cmocka_unit_test(external_ram_follows_the_address_lines),
        cmocka_unit_test(the_rest_of_port_4_stays_an_input_in_modes_5_and_6),
        cmocka_unit_test(the_rise_of_res_latches_p20_to_p22),
        cmocka_unit_test(mode_pins_that_nothing_drives_show_the_option),
        cmocka_unit_test(a_part_refuses_the_modes_that_it_lacks),
        cmocka_unit_test(ram_control_has_two_bits),
        cmocka_unit_test(without_rame_the_ram_keeps_its_bytes_and_its_addresses_are_external),
        cmocka_unit_test(without_rame_a_single_chip_has_no_ram),
    };
    return RUN_ON_BOTH_PATHS(tests);
}
