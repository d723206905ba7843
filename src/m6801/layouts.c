/* The pins, registers and vectors of the 6801 family's parts. */
#include "m6801/m6801.h"

/* The HD6301 has the first of these too. */
static const struct pin_name pins[] = {
    {"STBY", "", 37, 1},   {"P1", "", 0, 8},      {"P2", "", 8, 5},       {"P3", "", 16, 8},
    {"P4", "", 24, 8},     {"NMI", "", 32, 1},    {"IRQ1", "IRQ", 33, 1}, {"RES", "RESET", 34, 1},
    {"IS3", "SC1", 35, 1}, {"OS3", "SC2", 36, 1}, {NULL, NULL, 0, 0},
};

/* clang-format off */
#define REGISTERS(counter_low_access, ram_control_bits) { \
    {"DDR1", DDR1, WRITE_ONLY, "port 1 data direction", NULL}, \
    {"DDR2", DDR2, WRITE_ONLY, "port 2 data direction", NULL}, \
    {"PORT1", PORT1, READ_WRITE, "port 1 data", NULL}, \
    {"PORT2", PORT2, READ_WRITE, "port 2 data", "PC2 PC1 PC0 P24 P23 P22 P21 P20"}, \
    {"DDR3", DDR3, WRITE_ONLY, "port 3 data direction", NULL}, \
    {"DDR4", DDR4, WRITE_ONLY, "port 4 data direction", NULL}, \
    {"PORT3", PORT3, READ_WRITE, "port 3 data", NULL}, \
    {"PORT4", PORT4, READ_WRITE, "port 4 data", NULL}, \
    {"TCSR", TCSR, READ_WRITE, "timer control and status", "ICF OCF TOF EICI EOCI ETOI IEDG OLVL"}, \
    {"FRC", COUNTER_HIGH, READ_WRITE, "counter, high byte", NULL}, \
    {"FRCL", COUNTER_LOW, counter_low_access, "counter, low byte", NULL}, \
    {"OCR", COMPARE_HIGH, READ_WRITE, "output compare, high byte", NULL}, \
    {"OCRL", COMPARE_LOW, READ_WRITE, "output compare, low byte", NULL}, \
    {"ICR", CAPTURE_HIGH, READ_ONLY, "input capture, high byte", NULL}, \
    {"ICRL", CAPTURE_LOW, READ_ONLY, "input capture, low byte", NULL}, \
    {"P3CSR", P3CSR, READ_WRITE, "port 3 control and status", "IS3F IS3E - OSS LATCH - - -"}, \
    {"RMCR", RMCR, WRITE_ONLY, "SCI rate and mode", "- - - - CC1 CC0 SS1 SS0"}, \
    {"TRCSR", TRCSR, READ_WRITE, "SCI control and status", "RDRF ORFE TDRE RIE RE TIE TE WU"}, \
    {"RDR", RDR, READ_ONLY, "SCI receive data", NULL}, \
    {"TDR", TDR, WRITE_ONLY, "SCI transmit data", NULL}, \
    {"RAMCR", RAM_CONTROL, READ_WRITE, "RAM control", ram_control_bits}, \
    {NULL, 0, READ_WRITE, NULL, NULL}}
/* clang-format on */

static const struct register_info registers[] = REGISTERS(READ_ONLY, "STBY RAME - - - - - -");
static const struct register_info eprom_registers[] =
    REGISTERS(READ_ONLY, "STBY RAME - - - - PPC PLC");
static const struct register_info cmos_registers[] = REGISTERS(READ_WRITE, "STBY RAME - - - - - -");

#define VECTORS "RES", "NMI", "SWI", "IRQ1", "ICF", "OCF", "TOF", "SCI"
static const char *const vectors[] = {VECTORS, NULL};
static const char *const cmos_vectors[] = {VECTORS, "TRAP", NULL};

#define PINS_1_TO_21(pin_6, pin_7, pin_21)                                                         \
    "VSS,XTAL,EXTAL,NMI,IRQ1," pin_6 "," pin_7                                                     \
    ",P20,P21,P22,P23,P24,P10,P11,P12,P13,P14,P15,P16,P17," pin_21 ","
#define NMOS_PINS PINS_1_TO_21("RES", "VCC", "VCC Standby")
#define CMOS_PINS PINS_1_TO_21("RES", "STBY", "VCC")
#define PORTS_3_AND_4                                                                              \
    "P47,P46,P45,P44,P43,P42,P41,P40,P37,P36,P35,P34,P33,P32,P31,P30,OS3/RW,IS3/IOS/AS,E"
#define BUS "A15,A14,A13,A12,A11,A10,A9,A8,A7/D7,A6/D6,A5/D5,A4/D4,A3/D3,A2/D2,A1/D1,A0/D0,RW,AS,E"

const struct layout m6801_layout = {pins + 1, registers, vectors, NMOS_PINS PORTS_3_AND_4};
const struct layout m6803_layout = {pins + 1, registers, vectors, NMOS_PINS BUS};
const struct layout m68701_layout = {pins + 1, eprom_registers, vectors,
                                     PINS_1_TO_21("RES/VPP", "VCC", "VCC Standby") PORTS_3_AND_4};
const struct layout hd6301_layout = {pins, cmos_registers, cmos_vectors, CMOS_PINS PORTS_3_AND_4};
const struct layout hd6303_layout = {pins, cmos_registers, cmos_vectors, CMOS_PINS BUS};
