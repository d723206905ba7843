; Toggles P10, 256 times a pass. RESULT = $FF00, the last level and the count.
        include "head01.inc"
        ldaa #$FF
        staa $00
        staa $02
pass    clrb
again   eora #1
        staa $02
        decb
        bne again
        std RESULT
        bump PASS
        bra pass
ocirq   rti
        include "tail01.inc"
