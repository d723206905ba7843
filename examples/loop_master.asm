; The head of a serial loop. It passes each line from its console down the loop, as one message.
; A line starts with the digit of the station that it is for. The console is a 6850.

        processor 6803
        include "mcu68.inc"

ACIA    equ $8000
LINE    equ $80

        org $F800
reset   lds #$FF
        ldaa #$03       ; master reset, then 8N1 at a sixteenth of the clock
        staa ACIA
        ldaa #$15
        staa ACIA
        ldd #$050A      ; NRZ at E/128; receive and transmit
        std RMCR

line    ldx #LINE       ; a message must have no gaps, so gather all of it first
gather  ldaa ACIA
        lsra
        bcc gather
        ldab ACIA+1
        stab 0,x
        inx
        cmpb #10
        bne gather

        ldx #LINE
send    ldaa TRCSR
        bita #TDRE
        beq send
        ldab 0,x
        stab TDR
        inx
        cmpb #10
        bne send

reply   ldaa TRCSR      ; the station's answer comes once the line has been idle
        bpl reply
        ldab RDR
busy    ldaa ACIA
        bita #$02
        beq busy
        stab ACIA+1
        cmpb #10
        bne reply
        bra line

        org RES_VECTOR
        dc.w reset
