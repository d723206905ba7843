; A voltmeter on the HD68P05W0. It measures AN0, shows the result as the duty of a PWM signal on
; C6, and prints it ten times a second at 2400 baud on A0, which it times by counting cycles.
;
;   mcu68 run voltmeter.asm --chip hd68p05w0 --pin-console PA0,,2400 --stimulus voltmeter.stim

        processor 68705

PORTA   equ $00
DDRA    equ $04
DDRC    equ $06
ADCSR   equ $0E
ADRR    equ $0F
PCR2    equ $19
TSR2    equ $1A
TCR2    equ $1B
TDR2    equ $1C
OCR     equ $1D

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
busy    brclr 7,ADCSR,busy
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
        lda #$2E        ; the point
        bsr put
        ldx #10
        bsr digit
        ldx #10
        bsr digit
        lda #$56        ; "V"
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
        add #$30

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
        brset 0,TCR2,.risen
        inc periods
        bset 0,TCR2
        clr OCR
        rti
.risen  bclr 0,TCR2
        lda reading
        sta OCR
        rti

        org $FF2
        dc.w reset,match,reset,reset,reset,reset,reset
