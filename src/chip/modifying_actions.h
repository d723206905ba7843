/* The read-modify-write instructions that all families have. Include it after the family's own
 * modify(), alu_tst() and alu_clr(). */

#define MODIFYING_ACTION(name, kind)                                                               \
    ACTION(name)                                                                                   \
    {                                                                                              \
        modify(cpu, mode, operand, alu_##name, kind);                                              \
    }

MODIFYING_ACTION(neg, REPLACES)
MODIFYING_ACTION(com, REPLACES)
MODIFYING_ACTION(lsr, REPLACES)
MODIFYING_ACTION(ror, REPLACES)
MODIFYING_ACTION(asr, REPLACES)
MODIFYING_ACTION(asl, REPLACES)
MODIFYING_ACTION(rol, REPLACES)
MODIFYING_ACTION(dec, REPLACES)
MODIFYING_ACTION(inc, REPLACES)
MODIFYING_ACTION(tst, ONLY_TESTS)
MODIFYING_ACTION(clr, OVERWRITES)
