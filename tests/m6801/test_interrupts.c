/* Interrupt sequences, sampling points and priorities. The figures that the data sheets lack are
 * from chapter 5 of the MC6801 Reference Manual. */
#include "m6801/bench.h"

enum { START = 100, ENTRY_CYCLES = 12 };

static int return_address(void)
{
    return peek_word(get(MCU68_SP) + 6);
}

static void start_unmasked(const uint8_t *code, size_t size)
{
    run_until(START);
    set(MCU68_CC, 0);
    execute_at(START, code, size);
}

static void assert_handler_at(int cycle, int vector)
{
    assert_int_equal(next_vector(), vector);
    assert_int_equal(now(), cycle);
}

/* That the second cycle reads PC again is the emulator's convention. */
TEST(entry_stacks_the_registers_in_twelve_cycles)
{
    static const int stacked[] = {(CODE + 1) & 0xFF, CODE >> 8, 0x34, 0x12, 0xAA, 0xBB, 0xE5};
    power_on("mc6803", 2);
    execute_at(START, BYTES(NOP));
    set(MCU68_X, 0x1234);
    set(MCU68_A, 0xAA);
    set(MCU68_B, 0xBB);
    set(MCU68_CC, 0x25);
    record_bus();
    drive_at(START, "NMI", 0);
    assert_reads(START + 2, NUMBERS(CODE + 1, CODE + 1));
    for (int i = 0; i < 7; i++) {
        struct bus_cycle cycle = bus_in(START + 4 + i);
        assert_true(cycle.write);
        assert_int_equal(cycle.address, STACK - i);
        assert_int_equal(cycle.data, stacked[i]);
    }
    assert_reads(START + 11, NUMBERS(STACK - 7, 0xFFFC, 0xFFFD, handler_of(NMI_VECTOR)));
    assert_int_equal(get(MCU68_CC), 0xE5 | CC_I);
    assert_int_equal(get(MCU68_SP), STACK - 7);
}

/* Each of these makes its request stand from `cycle` on, and returns the vector. */
typedef int request_fn(int cycle, const uint8_t *code, size_t size);

static int request_nmi(int cycle, const uint8_t *code, size_t size)
{
    start_unmasked(code, size);
    drive_at(cycle, "NMI", 0);
    return NMI_VECTOR;
}

static int request_irq1(int cycle, const uint8_t *code, size_t size)
{
    start_unmasked(code, size);
    drive_at(cycle, "IRQ1", 0);
    return IRQ1_VECTOR;
}

static void enable_compare_at(int cycle)
{
    write_at(10, OCR, 0);
    write_next(OCR_LOW, cycle);
    write_next(TCSR, EOCI);
}

static int request_compare(int cycle, const uint8_t *code, size_t size)
{
    enable_compare_at(cycle);
    start_unmasked(code, size);
    return OCF_VECTOR;
}

static const struct {
    request_fn *request;
    int shortest, out_of_wait; /* cycles from the request to the handler's first fetch */
} sources[] = {{request_nmi, 13, 5}, {request_irq1, 14, 6}, {request_compare, 13, 5}};

TEST(a_request_must_come_in_time_for_the_end_of_an_instruction)
{
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        for (int cycle = START; cycle < START + 22; cycle++) {
            power_on("mc6803", 2);
            int vector = sources[i].request(cycle, BYTES(MUL, MUL, MUL, MUL));
            int muls = 1;
            while (START + 10 * muls + ENTRY_CYCLES < cycle + sources[i].shortest)
                muls++;
            assert_handler_at(START + 10 * muls + ENTRY_CYCLES, vector);
            assert_int_equal(return_address(), CODE + muls);
        }
    }
}

TEST(a_wait_ends_without_stacking_again)
{
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        for (int cycle = START + 8; cycle < START + 40; cycle += 3) {
            power_on("mc6803", 2);
            int vector = sources[i].request(cycle, BYTES(WAI));
            assert_handler_at(cycle + sources[i].out_of_wait, vector);
            assert_int_equal(get(MCU68_SP), STACK - 7);
            assert_int_equal(return_address(), CODE + 1);
            assert_true(get(MCU68_CC) & CC_I);
        }
    }
}

TEST(a_waiting_cpu_reads_below_the_stack_until_the_vector)
{
    power_on("mc6803", 2);
    request_nmi(150, BYTES(WAI));
    record_bus();
    assert_reads(150, NUMBERS(STACK - 7, STACK - 7, STACK - 7, 0xFFFC, 0xFFFD));
}

TEST(only_nmi_ends_a_masked_wait)
{
    power_on("mc6803", 2);
    write_at(10, TRCSR, TIE);
    drive_at(20, "IRQ1", 0);
    execute_at(START, BYTES(WAI));
    assert_int_equal(next_vector(), 0);
    assert_int_equal(get(MCU68_SP), STACK - 7);
    drive_at(1000, "NMI", 0);
    assert_handler_at(1005, NMI_VECTOR);
}

TEST(nmi_takes_each_falling_edge_once)
{
    power_on("mc6803", 2);
    execute_at(START, BYTES(MUL));
    pulse_at(START + 2, "NMI", 1);
    assert_handler_at(START + 10 + ENTRY_CYCLES, NMI_VECTOR);
    drive_at(200, "NMI", 0);
    drive_at(1000, "NMI", 1);
    run_until(2000);
    assert_int_equal(get(MCU68_SP), STACK - 14);
}

TEST(irq1_is_taken_again_straight_after_rti_while_it_stays_low)
{
    power_on("mc6803", 2);
    poke(handler_of(IRQ1_VECTOR), RTI);
    request_irq1(START, BYTES(NOP));
    for (int round = 0; round < 3; round++) {
        assert_handler_at(START + 2 + ENTRY_CYCLES + round * (10 + ENTRY_CYCLES), IRQ1_VECTOR);
        assert_int_equal(return_address(), CODE + 1);
    }
    drive_at(now(), "IRQ1", 1);
    assert_int_equal(next_vector(), 0);
}

TEST(an_irq1_pulse_is_lost_while_masked)
{
    power_on("mc6803", 2);
    execute_at(START, BYTES(MUL, MUL, CLI));
    pulse_at(START, "IRQ1", 15);
    assert_int_equal(next_vector(), 0);
}

TEST(an_unmasked_irq1_pulse_is_remembered_until_it_is_served)
{
    for (int cycle = START; cycle < START + 8; cycle++) {
        power_on("mc6803", 2);
        start_unmasked(BYTES(MUL));
        pulse_at(cycle, "IRQ1", 1);
        assert_handler_at(START + 10 + ENTRY_CYCLES, IRQ1_VECTOR);
        wait_from(now() + 4);
        assert_int_equal(next_vector(), 0);
    }
}

TEST(an_irq1_pulse_is_remembered_while_tap_holds_interrupts_off)
{
    power_on("mc6803", 2);
    set(MCU68_A, 0);
    start_unmasked(BYTES(TAP, TAP, TAP, MUL));
    pulse_at(START, "IRQ1", 1);
    assert_handler_at(START + 16 + ENTRY_CYCLES, IRQ1_VECTOR);
}

TEST(irq1_released_at_the_end_of_its_handler_is_not_taken_again)
{
    power_on("mc6803", 2);
    poke(handler_of(IRQ1_VECTOR), RTI);
    request_irq1(START, BYTES(NOP));
    assert_int_equal(next_vector(), IRQ1_VECTOR);
    drive_at(now() + 2, "IRQ1", 1);
    assert_int_equal(next_vector(), 0);
}

static uint8_t release_irq1(void *user, uint16_t address, uint64_t cycle)
{
    (void)user, (void)address, (void)cycle;
    drive(chip, "IRQ1", 1);
    return 0;
}

/* IRQ1 rises as RTI pulls A, two cycles after it pulled a CC without I. */
TEST(irq1_is_remembered_once_rti_has_cleared_the_mask)
{
    enum { FRAME = 0x1000 };
    power_on("mc6803", 2);
    assert_true(mcu68_map_device(chip, FRAME + 3, FRAME + 3, release_irq1, NULL, NULL, NULL));
    poke(FRAME + 6, CODE >> 8);
    poke(FRAME + 7, (CODE + 1) & 0xFF);
    set(MCU68_SP, FRAME);
    drive_at(10, "IRQ1", 0);
    execute_at(START, BYTES(RTI));
    assert_handler_at(START + 10 + ENTRY_CYCLES, IRQ1_VECTOR);
}

/* STD clears OCF in its first write, a cycle before the end. */
TEST(a_timer_request_is_remembered_though_its_instruction_clears_it)
{
    power_on("mc6803", 2);
    enable_compare_at(50);
    read_at(60, TCSR);
    execute_at(START, BYTES(CLI, STD_DIRECT, OCR));
    assert_handler_at(START + 6 + ENTRY_CYCLES, SCI_VECTOR);
}

TEST(swi_ignores_the_mask)
{
    power_on("mc6803", 2);
    execute_at(START, BYTES(SWI));
    assert_handler_at(START + 12, SWI_VECTOR);
}

static int vector_after_cli(void)
{
    set(MCU68_SP, STACK);
    execute_at(now() + 4, BYTES(CLI));
    return next_vector();
}

TEST(sources_are_served_in_order_of_priority)
{
    static const int enables[] = {EICI | EOCI | ETOI, EOCI | ETOI, ETOI, 0};
    static const int vectors[] = {ICF_VECTOR, OCF_VECTOR, TOF_VECTOR, SCI_VECTOR};
    power_on("mc6803", 2);
    write_at(10, TRCSR, TIE);
    write_next(TCSR, enables[0]);
    drive_at(20, "P20", 0);
    drive_at(20, "IRQ1", 0);
    execute_at(0x10010, BYTES(CLI, NOP));
    drive_at(0x10012, "NMI", 0);
    assert_int_equal(next_vector(), NMI_VECTOR);
    assert_int_equal(vector_after_cli(), IRQ1_VECTOR);
    drive_at(now(), "IRQ1", 1);
    for (size_t i = 0; i < COUNT_OF(enables); i++) {
        write_next(TCSR, enables[i]);
        assert_int_equal(vector_after_cli(), vectors[i]);
    }
    write_next(TRCSR, 0);
    assert_int_equal(vector_after_cli(), 0);
}

/* By convention the choice falls just before the vector is read, in the eleventh cycle. */
TEST(a_higher_request_takes_over_during_stacking)
{
    enum { VECTOR_READ = START + 2 + 10 };
    static const struct {
        const char *pin;
        int cycle, vector;
    } cases[] = {
        {"NMI", VECTOR_READ - 1, NMI_VECTOR},
        {"NMI", VECTOR_READ, OCF_VECTOR},
        {"IRQ1", VECTOR_READ - 2, IRQ1_VECTOR},
        {"IRQ1", VECTOR_READ - 1, OCF_VECTOR},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        power_on("mc6803", 2);
        request_compare(START, BYTES(NOP));
        drive_at(cases[i].cycle, cases[i].pin, 0);
        run_until(VECTOR_READ + 2);
        assert_int_equal(get(MCU68_PC), handler_of(cases[i].vector));
    }
}

TEST(a_timer_request_that_has_gone_leads_to_the_sci_vector)
{
    power_on("mc6803", 2);
    enable_compare_at(START + 1);
    set(MCU68_A, 0);
    start_unmasked(BYTES(STAA_DIRECT, TCSR));
    assert_handler_at(START + 3 + ENTRY_CYCLES, SCI_VECTOR);
}

TEST(clearing_the_mask_takes_hold_an_instruction_late)
{
    enum { NEVER = -1 };
    static const struct {
        int cc;
        uint8_t code[5];
        int instructions_run;
    } cases[] = {
        {CC_I, {CLI, NOP, NOP, NOP, NOP}, 2}, {0, {CLI, NOP, NOP, NOP, NOP}, 1},
        {CC_I, {CLI, CLI, NOP, NOP, NOP}, 2}, {CC_I, {CLI, SEI, NOP, NOP, NOP}, NEVER},
        {CC_I, {CLI, NOP, SEI, NOP, NOP}, 2}, {0, {SEI, NOP, NOP, NOP, NOP}, NEVER},
        {CC_I, {TAP, NOP, NOP, NOP, NOP}, 2}, {0, {TAP, NOP, NOP, NOP, NOP}, 2},
        {0, {TAP, TAP, TAP, NOP, NOP}, 4},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        power_on("mc6803", 2);
        execute_at(START, cases[i].code, sizeof cases[i].code);
        set(MCU68_A, 0);
        set(MCU68_CC, cases[i].cc);
        drive_at(START, "IRQ1", 0);
        assert_int_equal(next_vector() ? return_address() - CODE : NEVER,
                         cases[i].instructions_run);
    }
}

TEST(nmi_does_not_wait_after_cli)
{
    power_on("mc6803", 2);
    execute_at(START, BYTES(CLI));
    drive_at(START, "NMI", 0);
    assert_handler_at(START + 2 + ENTRY_CYCLES, NMI_VECTOR);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(entry_stacks_the_registers_in_twelve_cycles),
        cmocka_unit_test(a_request_must_come_in_time_for_the_end_of_an_instruction),
        cmocka_unit_test(a_wait_ends_without_stacking_again),
        cmocka_unit_test(a_waiting_cpu_reads_below_the_stack_until_the_vector),
        cmocka_unit_test(only_nmi_ends_a_masked_wait),
        cmocka_unit_test(nmi_takes_each_falling_edge_once),
        cmocka_unit_test(irq1_is_taken_again_straight_after_rti_while_it_stays_low),
        cmocka_unit_test(an_irq1_pulse_is_lost_while_masked),
        cmocka_unit_test(an_unmasked_irq1_pulse_is_remembered_until_it_is_served),
        cmocka_unit_test(an_irq1_pulse_is_remembered_while_tap_holds_interrupts_off),
        cmocka_unit_test(irq1_released_at_the_end_of_its_handler_is_not_taken_again),
        cmocka_unit_test(irq1_is_remembered_once_rti_has_cleared_the_mask),
        cmocka_unit_test(a_timer_request_is_remembered_though_its_instruction_clears_it),
        cmocka_unit_test(swi_ignores_the_mask),
        cmocka_unit_test(sources_are_served_in_order_of_priority),
        cmocka_unit_test(a_higher_request_takes_over_during_stacking),
        cmocka_unit_test(a_timer_request_that_has_gone_leads_to_the_sci_vector),
        cmocka_unit_test(clearing_the_mask_takes_hold_an_instruction_late),
        cmocka_unit_test(nmi_does_not_wait_after_cli),
    };
    return RUN_ON_BOTH_PATHS(tests);
}
