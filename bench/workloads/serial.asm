; The sieve, while the SCI's interrupt echoes a stream at E/16. IRQS counts the bytes.
        include "head01.inc"
        ldd #$041A      ; NRZ at E/16; RIE, RE and TE
        std $10
        cli
        include "sieve.inc"
ocirq   ldaa $11
        ldaa $12
        staa $13
        bump IRQS
        rti
        org $FFF0
        dc.w ocirq,reset,reset,reset,reset,reset,reset,reset
