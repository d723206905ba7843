; Sends back every byte that it receives, at E/16.
;
;   echo hello | mcu68 run echo.asm --idle 10ms

        processor 6803
        include "mcu68.inc"

        org $F800
reset   ldaa #$04       ; NRZ, internal clock
        staa RMCR
        ldaa #RE|TE
        staa TRCSR
receive ldaa TRCSR
        bpl receive     ; RDRF is bit 7
        ldab RDR
send    ldaa TRCSR
        bita #TDRE
        beq send
        stab TDR
        bra receive

        org RES_VECTOR
        dc.w reset
