; A station on a serial loop. Its number is set on P10 and P11.
; It sleeps through messages for others with the SCI's wake-up feature, and answers its own with
; its number and the count of all the bytes that it has had to look at.

        processor 6803
        include "mcu68.inc"

name    equ $80
count   equ $81

        org $F800
reset   lds #$FF
        ldaa PORT1
        anda #3
        adda #'0
        staa name
        ldaa #'0
        staa count
        ldd #$0500|RE   ; NRZ at E/128
        std RMCR

message bsr get
        cmpb name
        beq mine
        ldaa #RE|WU     ; hear nothing more until the line goes idle
        staa TRCSR
        bra message

mine    bsr get
        cmpb #10
        bne mine
        ldaa #RE|TE     ; the stations share one wire back, so drive it only to answer
        staa TRCSR
        ldab name
        bsr put
        ldab #':
        bsr put
        ldab count
        bsr put
        ldab #10
        bsr put
        ldx #21*128/6   ; until the last two bytes are out
linger  dex
        bne linger
        ldaa #$10       ; P24 stays an output when TE clears: keep it high, then let it go
        staa PORT2
        ldaa #RE
        staa TRCSR
        clra
        staa DDR2
        bra message

get     ldaa TRCSR
        bpl get
        ldab RDR
        inc count
        rts

put     ldaa TRCSR
        bita #TDRE
        beq put
        stab TDR
        rts

        org RES_VECTOR
        dc.w reset
