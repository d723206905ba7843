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

/* Which lines of port D carry INT2 and AN0-AN3 is not known, and is decided only here. Nor are the
 * pin numbers known, so there is no package. */
static const struct pin_name hd6805w_pins[] = {
    {"PA", "", 0, 8},       {"PB", "", 8, 8},     {"PC", "", 16, 7},       {"PD", "", 24, 6},
    {"INT1", "INT", 32, 1}, {"TIMER", "", 33, 1}, {"RES", "RESET", 34, 1}, {"RAME", "", 35, 1},
    {"INT2", "", 24, 1},    {"AN", "", 25, 4},    {"VRH", "", 29, 1},      {"IC", "", 21, 1},
    {"OC", "", 22, 1},      {NULL, NULL, 0, 0},
};

static const struct register_info hd6805w_registers[] = {
    PORT(A),
    PORT(B),
    PORT(C),
    {"PORTD", PORTD, READ_ONLY, "port D data", NULL},
    DIRECTION(A),
    DIRECTION(B),
    DIRECTION(C),
    {"TDR1", TDR1, READ_WRITE, "timer 1 data", NULL},
    {"TCR1", TCR1, READ_WRITE, "timer 1 control", "TIF TIM IS1 IS0 - MS2 MS1 MS0"},
    {"MR", MR, READ_WRITE, "miscellaneous", "IRF IM - - - - - -"},
    {"ADCSR", ADCSR, READ_WRITE, "A/D control and status", "CEND - - - - - CH1 CH0"},
    {"ADRR", ADRR, READ_ONLY, "A/D result", NULL},
    {"PCR2", PCR2, READ_WRITE, "prescaler 2 control", "- - IS1 IS0 - MS2 MS1 MS0"},
    {"TSR2", TSR2, READ_ONLY, "timer 2 status", "ICF OCF TOF - - - - -"},
    {"TCR2", TCR2, READ_WRITE, "timer 2 control", "- - - ICIM OCIM TOIM IEDG OLVL"},
    {"TDR2", TDR2, READ_WRITE, "timer 2 data", NULL},
    {"OCR", OCR, READ_WRITE, "output compare", NULL},
    {"ICR", ICR, READ_ONLY, "input capture", NULL},
    {"RCR", RCR, READ_WRITE, "RAM control", "STBY RAME - - - - - -"},
    {NULL, 0, READ_WRITE, NULL, NULL},
};

static const char *const hd6805w_vectors[] = {"RES", "SWI", "INT1", "TIMER1",
                                              "ICI", "OCI", "TOI",  NULL};

const struct layout hd6805w_layout = {hd6805w_pins, hd6805w_registers, hd6805w_vectors, NULL};
