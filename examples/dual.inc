; The port 3 handshake that both halves of the dual processor use.

        mac link_routines
link    ldaa #$18       ; strobe on writes; latch on IS3
        staa P3CSR
        rts

; Sends B. The port is driven only while the strobe latches it.
give    ldaa #$FF
        staa DDR3
        stab PORT3
        clra
        staa DDR3
        rts

; Waits for a byte, and returns it in B.
take    ldaa P3CSR
        bpl take
        ldab PORT3
        rts
        endm
