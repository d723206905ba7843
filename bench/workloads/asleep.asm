; Sleeps in WAI, with a compare every 10 ms. PASS counts them, and RESULT = 10000 ($2710).
        include "head01.inc"
        ldd #10000
        std RESULT
        std $0B
        ldaa #$08       ; EOCI
        staa $08
        cli
sleep   wai
        bra sleep
ocirq   ldaa $08
        ldd $0B
        addd RESULT
        std $0B
        bump PASS
        rti
        include "tail01.inc"
