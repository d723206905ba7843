/* The pins, registers and vectors of the 6805 family's parts. */
#include "m6805/m6805.h"

#define PORT(letter)                                                                               \
    {                                                                                              \
        "PORT" #letter, PORT##letter, READ_WRITE, "port " #letter " data", NULL                    \
    }
#define DIRECTION(letter)                                                                          \
    {                                                                                              \
        "DDR" #letter, DDR##letter, WRITE_ONLY, "port " #letter " data direction", NULL            \
    }

#define PORT_D                                                                                     \
    {                                                                                              \
        "PORTD", PORTD, READ_ONLY, "port D data", NULL                                             \
    }
#define DIRECTIONS DIRECTION(A), DIRECTION(B), DIRECTION(C)
#define PORTS_A_TO_D PORT(A), PORT(B), PORT(C), PORT_D, DIRECTIONS
#define MISCELLANEOUS                                                                              \
    {                                                                                              \
        "MR", MR, READ_WRITE, "miscellaneous", "IRF IM - - - - - -"                                \
    }
#define NO_MORE_REGISTERS                                                                          \
    {                                                                                              \
        NULL, 0, READ_WRITE, NULL, NULL                                                            \
    }

/* ---- HD68P05W0 and HD6805W1 ------------------------------------------------------------------ */

/* Which lines of port D carry INT2 and AN0-AN3 is not known, and is decided only here. Nor are the
 * pin numbers known, so there is no package. */
static const struct pin_name hd6805w_pins[] = {
    {"PA", "", 0, 8},       {"PB", "", 8, 8},     {"PC", "", 16, 7},       {"PD", "", 24, 6},
    {"INT1", "INT", 32, 1}, {"TIMER", "", 33, 1}, {"RES", "RESET", 34, 1}, {"RAME", "", 35, 1},
    {"INT2", "", 24, 1},    {"AN", "", 25, 4},    {"VRH", "", 29, 1},      {"IC", "", 21, 1},
    {"OC", "", 22, 1},      {NULL, NULL, 0, 0},
};

static const struct register_info hd6805w_registers[] = {
    PORTS_A_TO_D,
    {"TDR1", TDR1, READ_WRITE, "timer 1 data", NULL},
    {"TCR1", TCR1, READ_WRITE, "timer 1 control", "TIF TIM IS1 IS0 - MS2 MS1 MS0"},
    MISCELLANEOUS,
    {"ADCSR", ADCSR, READ_WRITE, "A/D control and status", "CEND - - - - - CH1 CH0"},
    {"ADRR", ADRR, READ_ONLY, "A/D result", NULL},
    {"PCR2", PCR2, READ_WRITE, "prescaler 2 control", "- - IS1 IS0 - MS2 MS1 MS0"},
    {"TSR2", TSR2, READ_ONLY, "timer 2 status", "ICF OCF TOF - - - - -"},
    {"TCR2", TCR2, READ_WRITE, "timer 2 control", "- - - ICIM OCIM TOIM IEDG OLVL"},
    {"TDR2", TDR2, READ_WRITE, "timer 2 data", NULL},
    {"OCR", OCR, READ_WRITE, "output compare", NULL},
    {"ICR", ICR, READ_ONLY, "input capture", NULL},
    {"RCR", RCR, READ_WRITE, "RAM control", "STBY RAME - - - - - -"},
    NO_MORE_REGISTERS,
};

static const char *const hd6805w_vectors[] = {"RES", "SWI", "INT1", "TIMER1",
                                              "ICI", "OCI", "TOI",  NULL};

const struct layout hd6805w_layout = {hd6805w_pins, hd6805w_registers, hd6805w_vectors, NULL};

/* ---- Parts with one timer -------------------------------------------------------------------- */

static const char *const four_vectors[] = {"RES", "SWI", "INT", "TIMER", NULL};

/* clang-format off */
#define COMMON_PINS(port_c_width) {"PA", "", 0, 8}, {"PB", "", 8, 8}, {"PC", "", 16, port_c_width}, \
    {"INT", "INT1", 32, 1}, {"TIMER", "", 33, 1}, {"RES", "RESET", 34, 1}
#define TIMER(bits) {"TDR", TDR1, READ_WRITE, "timer data", NULL}, \
    {"TCR", TCR1, READ_WRITE, "timer control", bits}
#define COMPARATOR_PORT {"PORTDC", COMPARATORS, READ_ONLY, "PD0-PD6 compared with VTH", NULL}
#define MOTOROLA_TIMER TIMER("TIR TIM TIN TIE PSC PS2 PS1 PS0")
#define PROGRAMMING {"PCR", PCR, READ_WRITE, "programming control", "- - - - - VPON PGE PLE"}
/* clang-format on */

#define PORTS_B_AND_A "PB0,PB1,PB2,PB3,PB4,PB5,PB6,PB7,PA0,PA1,PA2,PA3,PA4,PA5,PA6,PA7"
#define FORTY_PINS(pin_7, port_d)                                                                  \
    "VSS,RES,INT,VCC,EXTAL,XTAL," pin_7 ",TIMER,PC0,PC1,PC2,PC3,PC4,PC5,PC6,PC7," port_d           \
    "," PORTS_B_AND_A

static const struct pin_name v_pins[] = {
    COMMON_PINS(8), {"PD", "", 24, 8}, {"VTH", "", 31, 1}, {NULL, NULL, 0, 0}};
static const struct register_info v1_registers[] = {
    PORTS_A_TO_D, COMPARATOR_PORT, TIMER("TIF TIM - - - - - -"), NO_MORE_REGISTERS};
static const struct register_info v07_registers[] = {
    PORTS_A_TO_D, COMPARATOR_PORT, TIMER("TIF TIM IS1 IS0 - MS2 MS1 MS0"), NO_MORE_REGISTERS};
static const char v_package[] = FORTY_PINS("NUM", "PD7/VTH,PD6,PD5,PD4,PD3,PD2,PD1,PD0");

const struct layout hd6805v1_layout = {v_pins, v1_registers, four_vectors, v_package};
const struct layout hd68p05v_layout = {v_pins, v07_registers, four_vectors, v_package};

static const struct pin_name p_pins[] = {COMMON_PINS(4), {NULL, NULL, 0, 0}};
static const struct register_info p_registers[] = {
    PORT(A), PORT(B), PORT(C), DIRECTIONS, MOTOROLA_TIMER, PROGRAMMING, NO_MORE_REGISTERS};

const struct layout m68705p_layout = {
    p_pins, p_registers, four_vectors,
    "VSS,INT,VCC,EXTAL,XTAL,VPP,TIMER,PC0,PC1,PC2,PC3," PORTS_B_AND_A ",RES"};

static const struct pin_name u_pins[] = {
    COMMON_PINS(8), {"PD", "", 24, 8}, {"INT2", "", 30, 1}, {NULL, NULL, 0, 0}};
static const struct register_info u_registers[] = {PORTS_A_TO_D, MOTOROLA_TIMER, MISCELLANEOUS,
                                                   PROGRAMMING, NO_MORE_REGISTERS};

const struct layout m68705u_layout = {u_pins, u_registers, four_vectors,
                                      FORTY_PINS("VPP", "PD7,PD6/INT2,PD5,PD4,PD3,PD2,PD1,PD0")};

static const struct pin_name r_pins[] = {COMMON_PINS(8),    {"PD", "", 24, 8},  {"INT2", "", 30, 1},
                                         {"AN", "", 24, 4}, {"VRL", "", 28, 1}, {"VRH", "", 29, 1},
                                         {NULL, NULL, 0, 0}};
static const struct register_info r_registers[] = {
    PORTS_A_TO_D,
    MOTOROLA_TIMER,
    MISCELLANEOUS,
    PROGRAMMING,
    {"ACR", ADCSR, READ_WRITE, "A/D control", "CEND - - - - CH2 CH1 CH0"},
    {"ARR", ADRR, READ_ONLY, "A/D result", NULL},
    NO_MORE_REGISTERS,
};

const struct layout m68705r_layout = {
    r_pins, r_registers, four_vectors,
    FORTY_PINS("VPP", "PD7,PD6/INT2,PD5/VRH,PD4/VRL,PD3/AN3,PD2/AN2,PD1/AN1,PD0/AN0")};
