* Arithmetic on SUM: a signed whole part, and five digits of fraction that are never negative.

* Adds A times the digits of the unpacked real at X to SUM. A may be as large as one digit's
* range, either way. Keeps X.
ACCUMULATE      STA     .factor
                @LDA    =DIGIT_MASK
                RMO     A,S
                LDA     =0                      ; the carry
                REPT    DIGITS,PLACE
                ADD     SUM+DIGITS-PLACE
                ARD     15
                DST     .partial
                LDA     REAL_DIGITS+DIGITS-1-PLACE,X,BR
                MPY     .factor
                DAD     .partial
                RMO     E,M
                ALD     15-DIGIT_BITS
                RMO     M,E
                RAN     S,E
                STE     SUM+DIGITS-PLACE
                ENDR
                ADD     SUM
                STA     SUM
                RMO     L,P
.factor         DATA    0
.partial        DATA    0,0

* Negates SUM, which lies between -1 and 0: -1+f becomes 1-f.
NEGATE_SUM      LDA     =1
                STA     SUM
                LDA     SUM_SIGN
                RIV     A,A
                STA     SUM_SIGN
                LDA     =-2
                @LDX    =SUM+1-REAL_DIGITS
                BRU     ACCUMULATE

* Shifts SUM right by a digit. What falls off is lost, which always rounds downwards. Keeps M.
DROP_DIGIT      DLD     SUM+3
                DST     SUM+4
                DLD     SUM+1
                DST     SUM+2
                LDA     SUM
                @AND    =DIGIT_MASK
                RMO     A,E
                LDA     SUM
                ARA     DIGIT_BITS
                DST     SUM
                RMO     L,P

* Shifts SUM, whose whole part must be 0, left by a digit. Keeps M.
RAISE_DIGIT     DLD     SUM+1
                DST     SUM
                DLD     SUM+3
                DST     SUM+2
                LDA     SUM+5
                LDE     =0
                DST     SUM+4
                RMO     L,P
