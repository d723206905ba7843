; The tests know these lines by number. The comments give the address and the cycles.
        processor 6803
total   equ $80
        org $F800
reset   lds #$FF        ; F800 3
        clra            ; F803 2
loop    bsr bump        ; F804 6
        staa total      ; F806 3
        bra loop        ; F808 3

bump    inca            ; F80A 2
        rts             ; F80B 5

        org $FFFE
        dc.w reset
