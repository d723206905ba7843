; Polls TCSR for a compare every 1000 cycles. RESULT = 1000 ($03E8), the step between compares.
        include "head01.inc"
        ldd $09
pass    std T0
        addd #1000
        std $0B
        ldab #$40       ; OCF
wait    bitb $08
        beq wait
        ldd $0B
        subd T0
        std RESULT
        bump PASS
        ldd $0B
        bra pass
ocirq   rti
        include "tail01.inc"
