; Prints the Fibonacci numbers that fit in 16 bits, while a timer interrupt keeps the time.
; It has one bug, and crashes before the end. docs/debugger.md finds the bug by running backwards.
;
;   mcu68 run overrun.asm --until done

        processor 6803
        include "mcu68.inc"

PERIOD  equ 1000        ; cycles from one tick to the next
SPACE   equ $20

        seg.u variables
        org $80
ticks   ds 2
last    ds 2
number  ds 2
rest    ds 2            ; the part of the number that print has yet to convert
output  ds 2            ; the routine that sends B; a monitor could point it elsewhere
        ds 13           ; the stack
stack   equ *-1

        seg code
        org $F800
reset   lds #stack
        ldx #serial
        stx output
        ldd #$0502      ; NRZ at E/128; transmit
        std RMCR
        ldd #PERIOD
        std OCR
        ldaa #EOCI
        staa TCSR
        cli
        ldd #1
        std last
again   std number
        bsr print
        ldd last
        ldx number
        stx last
        addd number
        bcc again
done    bra done

; Prints D in decimal, and a space. The digits come lowest first, so they wait on the stack.
print   std rest
        ldab #SPACE
        pshb
convert bsr divide
        addb #'0
        pshb
        ldx rest
        bne convert
unstack pulb
        ldx output
        jsr 0,x
        cmpb #SPACE
        bne unstack
        rts

; Divides rest by ten, and returns the remainder in B.
divide  ldd rest
        ldx #-1
less    inx
        subd #10
        bcc less
        stx rest
        addb #10
        rts

serial  ldaa TRCSR
        bita #TDRE
        beq serial
        stab TDR
        rts

tick    ldaa TCSR       ; with the write to OCR, this clears the flag
        ldd OCR
        addd #PERIOD
        std OCR
        ldx ticks
        inx
        stx ticks
        rti

        org OCF_VECTOR
        dc.w tick
        org RES_VECTOR
        dc.w reset
