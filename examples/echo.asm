; Sends back every byte that it receives, at E/16.
;
;   echo hello | mcu68 run echo.asm --idle 10ms

        processor 6803

RMCR    equ $10
TRCSR   equ $11
RDR     equ $12
TDR     equ $13
TDRE    equ $20
RE      equ $08
TE      equ $02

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

        org $FFFE
        dc.w reset
