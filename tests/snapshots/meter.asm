* Counts the rising edges on TIMER down from $FF, in TDR.
        CPU     mc68705r3
        ORG     $100
reset   BRA     reset
        ORG     $F38
        FCB     $30             the option register: the timer counts its pin
        ORG     $FFE
        FDB     reset
