* PDP-11 reals, unpacked and packed.
*
* A real is four words: a sign bit, 8 bits of exponent in excess 128, and 55 bits of a fraction
* between 1/2 and 1 whose first bit is not stored. Whatever has exponent 0 is zero.
*
* Unpacked, it is a sign (0 or -1), the exponent, and five digits of 14 bits: four hold the
* fraction exactly and the fifth is 0. A product of two digits then fits the 980B's double length.

EXCESS          EQU     128
DIGIT_BITS      EQU     14
DIGIT_MASK      EQU     (1<<DIGIT_BITS)-1
HALF_DIGIT      EQU     1<<(DIGIT_BITS-1)

* Sets OPERANDS and X to the top of the caller's stack, and clears SUM.
FIND_OPERANDS   RMO     L,S
                LDA     SAVED_S
                @BRL    TO_PHYSICAL
                STA     OPERANDS
                RMO     A,X
                DLD     =0
                REPT    (1+DIGITS)/2,PAIR
                DST     SUM+2*PAIR
                ENDR
                RMO     S,P

* Unpacks the real at OFFSET from X.
UNPACK          MACRO   OFFSET,INTO
                LDA     \OFFSET,X,BR
                LRA     7
                AND     =>FF
                STA     \INTO+REAL_EXPONENT
                LDM     [DIGIT_MASK]
                SNZ     A
                LDM     =0                      ; a zero keeps no digits, and no sign
                LDA     \OFFSET,X,BR
                ARA     15
                SNZ     M
                LDA     =0
                STA     \INTO+REAL_SIGN
                REPT    DIGITS-1,PLACE
                DLD     \OFFSET+PLACE,X,BR
                IF      PLACE=0
                SABO    8                       ; the hidden bit
                ENDIF
                LLD     6-2*PLACE
                RAN     M,A
                STA     \INTO+REAL_DIGITS+PLACE
                ENDR
                ENDM

* Unpacks x to LEFT and y to RIGHT, and clears SUM.
UNPACK_BOTH     SUBROUTINE
                BRL     FIND_OPERANDS
                UNPACK  REAL_WORDS,LEFT
                UNPACK  0,RIGHT
                RETURN

                POOL

* Normalizes and rounds SUM, packs it in the place of x, and ends the call.
PACK_RESULT     LDA     OPERANDS
                ADD     =REAL_WORDS
                STA     OPERANDS
PACK_AT_OPERANDS
                LDA     SUM
                SNZ     A
                BRU     .fraction
                @BRL    DROP_DIGIT
                LDA     SUM_EXPONENT
                ADD     =DIGIT_BITS
                STA     SUM_EXPONENT
.fraction       LDM     =DIGITS
.digit          LDA     SUM+1
                SZE     A
                BRU     .bits
                @BRL    RAISE_DIGIT
                LDA     SUM_EXPONENT
                SUB     =DIGIT_BITS
                STA     SUM_EXPONENT
                RDE     M,M
                SZE     M
                BRU     .digit
                DLD     =0
                DST     SUM_SIGN                ; and the exponent
                BRU     .pack

.bits           LLA     16-DIGIT_BITS
                LTO     DIGIT_BITS
                LDA     SUM_EXPONENT
                RSU     X,A
                STA     SUM_EXPONENT
                @LDA    USER_SPACE+POWERS_OF_TWO,X
                RDE     A,A                     ; SUM, and as many times again, is SUM shifted left
                @LDX    =SUM+1-REAL_DIGITS
                SZE     A
                BRL     *[ACCUMULATE]

                LDA     SUM+DIGITS
                LRA     DIGIT_BITS-1
                @LDX    =LAST_PLACE-REAL_DIGITS
                SZE     A
                BRL     *[ACCUMULATE]
                LDA     SUM
                SZE     A
                IMO     SUM_EXPONENT            ; rounded up to 1, which packs as 1/2 does
                LDA     SUM_EXPONENT
                RDE     A,A
                CPL     =255
                SLT
                BRU     REAL_FAILED

.pack           LDX     OPERANDS
                REPT    DIGITS-2,PLACE
                LDA     SUM+4-PLACE
                LLA     16-DIGIT_BITS
                RMO     A,E
                LDA     SUM+3-PLACE
                LRD     2+2*PLACE
                STE     3-PLACE,X,BR
                ENDR
                AND     =>7F
                RMO     A,E
                LDA     SUM_EXPONENT
                LLA     7
                ROR     E,A
                LDE     SUM_SIGN
                SZE     E
                SABO    0
                STA     0,X,BR
REAL_SUCCEEDED  LDA     =0
                BRU     REAL_RETURN
REAL_FAILED     LDA     =1
REAL_RETURN     STA     SAVED_A
                @BRU    RESUME

LAST_PLACE      DATA    0,0,0,1,0

                POOL
