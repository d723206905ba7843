; Draws the Mandelbrot set on the serial port, and times itself with the timer.
; The SCI is fed by interrupts from a queue, so the CPU computes while it sends.
;
;   mcu68 run demo.asm --chip mc6803-1 --xtal 4.9152MHz --until done

        processor 6803
        include "mcu68.inc"

TICK    equ 12288       ; 10 ms of E
ONE     equ $1000       ; numbers have 12 bits after the point
QUEUE   equ $A0         ; 32 bytes

        seg.u variables
        org $80
head    ds 1
tail    ds 1
ticks   ds 2
cx      ds 2
cy      ds 2
zx      ds 2
zy      ds 2
zx2     ds 2
zy2     ds 2
step    ds 1
factor  ds 2
partial ds 2

        seg code
        org $F800
reset   lds #$FF
        ldd #0
        std head
        std ticks
        ldaa #$05       ; NRZ, E/128: 9600 baud
        staa RMCR
        ldd FRC
        addd #TICK
        std OCR
        ldaa #EOCI
        staa TCSR
        cli
        ldx #title
        jsr print

        ldd #-ONE*11/10
        std cy
row     ldd #-ONE*21/10
        std cx
column  bsr point
        jsr put
        ldd cx
        addd #ONE/24
        std cx
        ldx cx
        cpx #ONE*6/10
        blt column
        ldx #newline
        jsr print
        ldd cy
        addd #ONE/10+1
        std cy
        ldx cy
        cpx #ONE*23/20
        blt row

        ldx #took
        jsr print
        jsr seconds
        ldx #ending
        jsr print
drain   ldaa head
        cmpa tail
        bne drain
done    bra done

; Returns in A the shade of the point (cx, cy): how long z = z*z + c stays small.
point   subroutine
        clr step
        ldd #0
        std zx
.next   std zy
        bsr square
        std zy2
        ldd zx
        bsr square
        std zx2
        addd zy2
        bcs .out
        cmpa #4*ONE/256
        bcc .out
        inc step
        ldaa step
        cmpa #darkest-shades
        beq .out
        ldd zx          ; 2xy = (x + y)^2 - x^2 - y^2
        addd zy
        bsr square
        subd zx2
        subd zy2
        addd cy
        std zy
        ldd zx2
        subd zy2
        addd cx
        std zx
        ldd zy
        bra .next
.out    ldx #shades
        ldab step
        abx
        ldaa 0,x
        rts

; D = D * D, or $FFFF if that is 16 or more.
square  subroutine
        tsta
        bpl .plus
        coma
        comb
        addd #1
.plus   cmpa #4*ONE/256
        bcc .large
        std factor
        mul             ; high * low counts twice
        lsrd
        lsrd
        lsrd
        std partial
        ldaa factor
        tab
        mul
        asld
        asld
        asld
        asld
        addd partial
        rts
.large  ldd #$FFFF
        rts

; Prints the ticks so far as seconds, up to 9.99.
seconds subroutine
        ldd ticks
        ldx #100
        bsr .digit
        psha
        ldaa #'.
        bsr put
        pula
        ldx #10
        bsr .digit
        ldx #1
.digit  stx factor
        clr step
.count  inc step
        subd factor
        bcc .count
        addd factor
        psha
        ldaa step
        adda #'0-1      ; the loop counts one too many
        bsr put
        pula
        rts

; Prints the text at X, up to a zero.
print   subroutine
        ldaa 0,x
        beq .end
        bsr put
        inx
        bra print
.end    rts

; Queues the character in A. Keeps B and X.
put     subroutine
        pshx
        pshb
        ldab head
        ldx #QUEUE
        abx
        staa 0,x
        incb
        andb #31
.full   cmpb tail
        beq .full
        stab head
        ldab #TE|TIE
        stab TRCSR
        pulb
        pulx
        rts

send    subroutine
        ldab tail
        cmpb head
        beq .empty
        ldx #QUEUE
        abx
        incb
        andb #31
        stab tail
        ldaa 0,x
        ldab TRCSR      ; TDRE clears only after a read of TRCSR
        staa TDR
        rti
.empty  ldaa #TE
        staa TRCSR
        rti

tick    ldaa TCSR       ; OCF clears only after a read of TCSR
        ldd OCR
        addd #TICK
        std OCR
        ldx ticks
        inx
        stx ticks
        rti

shades  dc.b "  ..,,::;;==++**#"
darkest dc.b "@"
title   dc.b "MC6803 at 1.2288 MHz, 9600 baud"
newline dc.b 13,10,0
took    dc.b "That took ",0
ending  dc.b " s by the chip's own timer.",13,10,0

        org VECTORS
        dc.w send,reset,tick,reset,reset,reset,reset,reset
