/* Where the data sheets of the MC6801, the HD68P01 and the HD6803 differ. */
#include "m6801/bench.h"

enum { BIT = 16 };

static const struct vendor {
    const char *part;
    int ones_to_wake;
    bool has_biphase;
    bool keeps_misframed_byte;
    bool wake_up_needs_re; /* instead of a busy line */
    bool sci_changes_ddr;
    bool captures_after_reset;
} vendors[] = {
    {"mc6801", 11, .has_biphase = true, .keeps_misframed_byte = true, .sci_changes_ddr = true},
    {"mc6803", 11, .has_biphase = true, .keeps_misframed_byte = true, .sci_changes_ddr = true},
    {"hd68p01v07", 10, .sci_changes_ddr = true, .captures_after_reset = true},
    {"hd68p01m0", 10, .sci_changes_ddr = true, .captures_after_reset = true},
    {"hd6803", 10, .wake_up_needs_re = true},
};

#define END_OF_VENDORS (vendors + COUNT_OF(vendors))

static void start_sci(const struct vendor *vendor, int rmcr, int trcsr)
{
    power_on(vendor->part, 2);
    write_at(10, RMCR, rmcr);
    write_at(20, TRCSR, trcsr);
}

/* By convention a one counts when its middle is sampled. */
TEST(ten_or_eleven_ones_wake_the_receiver)
{
    enum { ONES_START = 100 + 9 * BIT };
    for (const struct vendor *vendor = vendors; vendor < END_OF_VENDORS; vendor++) {
        start_sci(vendor, NRZ, RE);
        drive_at(100, "P23", 0);
        write_at(120, TRCSR, RE | WU);
        drive_at(ONES_START, "P23", 1);
        run_until(ONES_START + (vendor->ones_to_wake - 1) * BIT + BIT / 2);
        assert_true(peek(TRCSR) & WU);
        run_until(now() + 2);
        assert_false(peek(TRCSR) & WU);
    }
}

TEST(wu_needs_a_busy_line_or_else_re)
{
    for (const struct vendor *vendor = vendors; vendor < END_OF_VENDORS; vendor++) {
        start_sci(vendor, NRZ, RE);
        write_at(1000, TRCSR, RE | WU);
        assert_int_equal(read_next(TRCSR) & WU, vendor->wake_up_needs_re);

        start_sci(vendor, NRZ, 0);
        drive_at(1000, "P23", 0);
        write_at(1020, TRCSR, RE | WU);
        assert_int_equal(read_next(TRCSR) & WU, !vendor->wake_up_needs_re);
        write_next(TRCSR, RE | WU);
        assert_true(read_next(TRCSR) & WU);
        write_next(TRCSR, WU);
        assert_int_equal(read_next(TRCSR) & WU, !vendor->wake_up_needs_re);
    }
}

/* The Hitachi sheets give this setting no meaning; by convention it stops the SCI. */
TEST(only_motorola_parts_have_a_format_for_cc_00)
{
    for (const struct vendor *vendor = vendors; vendor < END_OF_VENDORS; vendor++) {
        start_sci(vendor, BIPHASE, TE);
        read_next(TRCSR);
        write_next(TDR, 0x55);
        int first_half = level_at(1024, "P24");
        assert_int_equal(level_at(1024 + BIT / 2, "P24") != first_half, vendor->has_biphase);
        assert_int_equal((peek(TRCSR) & TDRE) != 0, vendor->has_biphase);
    }
}

static void receive(int start, int byte, bool stop_bit)
{
    send_frame(start, BIT, byte, stop_bit);
    drive_at(start + 10 * BIT, "P23", 1);
}

TEST(only_motorola_parts_keep_a_misframed_byte_and_block_the_next)
{
    for (const struct vendor *vendor = vendors; vendor < END_OF_VENDORS; vendor++) {
        start_sci(vendor, NRZ, RE);
        receive(100, 0x11, true);
        read_next(TRCSR);
        read_next(RDR);
        receive(400, 0x22, false);
        assert_int_equal(peek(RDR), vendor->keeps_misframed_byte ? 0x22 : 0x11);
        receive(800, 0x33, true);
        assert_int_equal(read_next(TRCSR) & (RDRF | ORFE),
                         vendor->keeps_misframed_byte ? ORFE : RDRF | ORFE);
        assert_int_equal(read_next(RDR), vendor->keeps_misframed_byte ? 0x22 : 0x33);
        receive(1200, 0x44, true);
        assert_int_equal(peek(RDR), 0x44);
    }
}

/* With zeros in the data register, the outputs are the lines that are low. */
TEST(the_sci_changes_the_ddr_for_good_except_on_the_hd6803)
{
    static const struct {
        int address, value, ddr, changed_ddr;
    } cases[] = {
        {TRCSR, TE, 0, P24},
        {TRCSR, RE, P23, 0},
        {RMCR, CLOCK_OUT, 0, P22},
        {RMCR, CLOCK_IN, P22, 0},
    };
    for (const struct vendor *vendor = vendors; vendor < END_OF_VENDORS; vendor++) {
        for (size_t i = 0; i < COUNT_OF(cases); i++) {
            start_sci(vendor, NRZ, 0);
            write_next(PORT2, 0x00);
            write_next(cases[i].address, cases[i].value);
            write_next(DDR2, cases[i].ddr);
            write_next(cases[i].address, 0);
            assert_int_equal(level_at(now(), "P2") ^ 0x1F,
                             vendor->sci_changes_ddr ? cases[i].changed_ddr : cases[i].ddr);
        }
    }
}

/* The HD68P01's caution names P21, but it is P20 that captures. */
TEST(only_the_hd68p01_sets_icf_when_p20_is_low_after_reset)
{
    for (const struct vendor *vendor = vendors; vendor < END_OF_VENDORS; vendor++) {
        power_on(vendor->part, 2);
        assert_false(read_at(20, TCSR) & ICF);
        drive_at(50, "P20", 0);
        reset_until(100);
        assert_int_equal((read_at(120, TCSR) & ICF) != 0, vendor->captures_after_reset);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ten_or_eleven_ones_wake_the_receiver),
        cmocka_unit_test(wu_needs_a_busy_line_or_else_re),
        cmocka_unit_test(only_motorola_parts_have_a_format_for_cc_00),
        cmocka_unit_test(only_motorola_parts_keep_a_misframed_byte_and_block_the_next),
        cmocka_unit_test(the_sci_changes_the_ddr_for_good_except_on_the_hd6803),
        cmocka_unit_test(only_the_hd68p01_sets_icf_when_p20_is_low_after_reset),
    };
    return RUN_ON_BOTH_PATHS(tests);
}
