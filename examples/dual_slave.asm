; The dual processor of the MC6801 data sheet's figure 11: the slave's half.
; It answers each byte that comes over port 3 with the same in upper case.

        processor 6803
        include "mcu68.inc"
        include "dual.inc"

        org $F800
reset   lds #$FF
        jsr link
next    jsr take
        cmpb #'a
        bcs answer
        cmpb #'z
        bhi answer
        subb #$20
answer  jsr give
        bra next

        link_routines

        org RES_VECTOR
        dc.w reset
