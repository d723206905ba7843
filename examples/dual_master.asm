; The dual processor of the MC6801 data sheet's figure 11: the master's half.
; It hands each byte from its serial port to the slave over port 3, and prints the answer.
;
; Each chip's OS3 is wired to the other's IS3. A write to port 3 pulses OS3; that latches the byte
; into the other chip and sets its flag.

        processor 6803
        include "mcu68.inc"
        include "dual.inc"

        org $F800
reset   lds #$FF
        jsr link
        ldd #$040A      ; NRZ at E/16; receive and transmit
        std RMCR
next    ldaa TRCSR
        bpl next
        ldab RDR
        jsr give
        jsr take
full    ldaa TRCSR
        bita #TDRE
        beq full
        stab TDR
        bra next

        link_routines

        org RES_VECTOR
        dc.w reset
