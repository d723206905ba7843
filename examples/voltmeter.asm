; A voltmeter on the HD68P05W0. It measures AN0, shows the result as the duty of a PWM signal on
; C6, and prints it ten times a second at 2400 baud on A0, which it times by counting cycles.
;
;   mcu68 run voltmeter.asm --chip hd68p05w0 --pin-console PA0,,2400 --stimulus voltmeter.stim

        processor 68705
        include "mcu68.inc"

        seg.u variables
        org $28
reading ds 1
high    ds 1
low     ds 1
byte    ds 1
bits    ds 1
periods ds 1

        seg code
        org $180        ; clear of $117-$11C, where a branch could clear the timer's flags
reset   lda #1
        sta PORTA
        sta DDRA
        lda #$40
        sta DDRC
        lda #$06        ; timer 2 at E/64: a PWM period is 16384 cycles
        sta PCR2
        clr TDR2
        lda #$14        ; only a compare match interrupts
        sta TCR2
        clr reading
        clr periods
        cli

measure clr ADCSR       ; AN0
busy    brclr CEND_BIT,ADCSR,busy
        lda ADRR
        sta reading
pause   lda periods
        cmp #6
        bcs pause
        clr periods

        lda reading     ; a fraction of 5 V
        sta low
        ldx #5
        bsr digit
        lda #'.
        bsr put
        ldx #10
        bsr digit
        ldx #10
        bsr digit
        lda #'V
        bsr put
        lda #10
        bsr put
        bra measure

; Multiplies the fraction in low by X, and prints the whole part.
digit   subroutine
        clr high
        clra
.add    add low
        bcc .next
        inc high
.next   decx
        bne .add
        sta low
        lda high
        add #'0

; Sends A at 417 cycles a bit.
put     subroutine
        sta byte
        lda #10
        sta bits
        clc             ; the start bit
.bit    bcs .one
        bclr 0,PORTA
        bra .hold
.one    bset 0,PORTA
        bra .hold
.hold   ldx #47
.delay  decx
        bne .delay
        nop
        nop
        nop
        sec             ; the stop bit follows the byte in
        ror byte
        dec bits
        bne .bit
        rts

; C6 rises when the counter is 0 and falls when it equals the reading.
match   subroutine
        lda TSR2        ; OCF clears with a read of TSR2, then a write of OCR
        brset OLVL_BIT,TCR2,.risen
        inc periods
        bset OLVL_BIT,TCR2
        clr OCR
        rti
.risen  bclr OLVL_BIT,TCR2
        lda reading
        sta OCR
        rti

        org VECTORS
        dc.w reset,match,reset,reset,reset,reset,reset
