/* Every part works with every command, and the HD6301's instructions are its own. */
#include "program/sources.h"

#include <mcu68/parts.h>

#define HD6301_SOURCE " XGDX\n SLP\n AIM #$0F,$12\n OIM #$0F,$12,X\n EIM #1,$FF\n TIM #1,0,X\n"

TEST(the_hd6301s_instructions_assemble_for_it_alone)
{
    assert_bytes("--chip hd6303r", MOTOROLA HD6301_SOURCE, "181A710F12620F127501FF6B0100");
    assert_bytes("",
                 " CPU 6301\n" MOTOROLA " BCLR 0,$12\n BSET 1,$12,X\n BTGL 2,$12\n BTST 7,$12\n",
                 "71FE126202127504127B8012");
    assert_refused("--chip hd6803", MOTOROLA HD6301_SOURCE,
                   "the hd6803 has no XGDX; the hd6301v1 has");
    assert_refused("--chip hd6303r", MOTOROLA " AIM #1,$100\n", "does not fit");
    assert_refused("--chip hd6303r", MOTOROLA " AIM #1\n", "expected ','");
}

TEST(dasm_takes_an_address_alone_and_negative_bytes_down_to_minus_255)
{
    assert_warned("", " processor hd6303\n org $1000\n aim 10\n tim 10,x\n", "710A6B0A",
                  "has no mask");
    assert_as_dasm(" processor hd6303\n org $1000\n xgdx\n slp\n dc.b -142,-255\n");
}

TEST(a_mask_rom_cannot_hold_bytes_in_the_self_check_area)
{
    succeed("printf x >x.bin; mcu68 convert x.bin@F79 --mask hd6805w1 && mcu68 convert x.bin@F7F "
            "--mask hd6805v1");
    assert_fails("mcu68 convert x.bin@F7A --mask hd6805w1", 2, "self-check");
    assert_fails("mcu68 convert x.bin@F80 --mask hd6805v1", 2, "self-check");
}

static void write_counter_for(const char *part)
{
    mcu68_chip *chip = mcu68_create(part, NULL);
    unsigned vector = mcu68_reset_vector(chip);
    char source[200] = "";
    APPEND(source,
           " CPU %s\n INCLUDE \"mcu68.inc\"\n ORG $%X\nreset INCA\n BRA reset\n ORG RES_VECTOR\n "
           "FDB reset\n",
           part, vector - 0x17E);
    write_text("t.asm", source);
    mcu68_destroy(chip);
}

TEST(every_part_works_with_every_command)
{
    for (size_t i = 0; mcu68_part_name(i); i++) {
        const char *part = mcu68_part_name(i);
        write_counter_for(part);
        assert_contains(succeed("mcu68 chips %s", part), "Vectors");
        succeed("mcu68 asm t.asm -o a.s19 && mcu68 disasm a.s19 --chip %s -o b.asm && mcu68 asm "
                "b.asm && cmp a.s19 b.s19",
                part);
        succeed("mcu68 run t.asm --cycles 501 --save s && mcu68 run --restore s --cycles 499 "
                "--report 1 && "
                "mcu68 run t.asm --cycles 1000 --report 2 && cmp 1 2");
        assert_contains(succeed("printf 'step 7\\nreverse-step 2\\ninfo peripherals\\ninfo "
                                "registers' | mcu68 debug t.asm"),
                        "A=03");
    }
}

TEST(mode_1_of_the_hd6303_shows_sixteen_address_lines)
{
    write_counter_for("hd6303r");
    succeed("mcu68 run t.asm --mode 1 --cycles 4 --vcd t.vcd --vcd-signals bus");
    assert_string_equal(
        succeed("awk '$1 == \"$var\" { printf \"%%s \", $5 }' t.vcd"),
        "E RW D0 D1 D2 D3 D4 D5 D6 D7 A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 A10 A11 A12 A13 A14 A15 ");
    /* The last cycle fetches the opcode at $FE80. */
    assert_string_equal(
        succeed("awk '$1 == \"$var\" { name[$4] = $5 } /^[01]/ { level[name[substr($0, 2)]] = "
                "substr($0, 1, 1) } "
                "END { for (i = 15; i >= 0; i--) printf \"%%s\", level[\"A\" i] }' t.vcd"),
        "1111111010000000");
}

TEST(the_timers_mask_option_is_an_option_and_a_key)
{
    write_counter_for("hd6805v1");
    write_text("b.ini", "[chip]\npart = hd6805v1\ntimer = internal/8\nimage = t.asm\n");
    assert_contains(succeed("mcu68 run t.asm --timer internal/8 --cycles 80 --dump 8"), "\"F5\"");
    assert_contains(succeed("mcu68 run --board b.ini --cycles 80 --dump 8"), "\"F5\"");
    assert_fails("mcu68 run t.asm --timer internal/3", 2, "power of two");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_hd6301s_instructions_assemble_for_it_alone),
        cmocka_unit_test(dasm_takes_an_address_alone_and_negative_bytes_down_to_minus_255),
        cmocka_unit_test(a_mask_rom_cannot_hold_bytes_in_the_self_check_area),
        cmocka_unit_test(every_part_works_with_every_command),
        cmocka_unit_test(mode_1_of_the_hd6303_shows_sixteen_address_lines),
        cmocka_unit_test(the_timers_mask_option_is_an_option_and_a_key),
    };
    return RUN_IN_SCRATCH(tests);
}
