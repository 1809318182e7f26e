* Real arithmetic, to the last bit as the PDP-11/45 did it. The thesis converted to TI's format and
* called TI's package; both are lost, and the compilers need exact results, so this one is ours.
*
* Each routine is a supervisor call on the top of the caller's stack. The result replaces the
* deepest operand, and the caller's A becomes 0, or 1 if the result cannot be held.
*
* Every operation finds its exact result cut off below the 57th bit or further down. That is all
* that rounding needs, since a tie goes away from zero.

* x y -> x-y
REAL_SUBTRACT   @BRL    UNPACK_BOTH
                LDA     RIGHT+REAL_SIGN
                RIV     A,A
                STA     RIGHT+REAL_SIGN
                BRU     REAL_ADD.UNPACKED

* x y -> x+y. The operand with the smaller exponent is scaled down, and the other added to it.
REAL_ADD        @BRL    UNPACK_BOTH
.unpacked       @LDA    =LEFT
                @LDE    =RIGHT
                DST     .larger
                LDA     LEFT+REAL_EXPONENT
                SUB     RIGHT+REAL_EXPONENT
                SMI     A
                BRU     .ordered
                RCO     A,A
                LDX     .larger
                STX     .smaller
                STE     .larger
.ordered        ARD     15
                DIV     =DIGIT_BITS
                RIN     A,A
                STA     .drops
                LDX     =DIGIT_BITS
                RSU     E,X
                @LDM    USER_SPACE+POWERS_OF_TWO,X ; up by part of a digit, then down by whole ones
                LDX     .larger
                DLD     REAL_SIGN,X,BR
                DST     SUM_SIGN                ; and the exponent
                LDX     .smaller
                CPA     REAL_SIGN,X,BR
                RMO     M,A
                SEQ
                RCO     A,A
                @BRL    ACCUMULATE
.drop           @BRL    DROP_DIGIT
                DMT     .drops
                BRU     .drop
                LDA     =1
                LDX     .larger
                @BRL    ACCUMULATE
                LDA     SUM
                SPL     A                       ; only if the exponents were equal
                BRL     *[NEGATE_SUM]
                @BRU    PACK_RESULT
.larger         DATA    0
.smaller        DATA    0
.drops          DATA    0

* x y -> x*y, a digit of y at a time from the least.
REAL_MULTIPLY   @BRL    UNPACK_BOTH
                LDA     LEFT+REAL_EXPONENT
                ADD     RIGHT+REAL_EXPONENT
                ADD     =-EXCESS
                BRL     SET_PRODUCT_SIGN
                REPT    DIGITS-1,PLACE
                LDA     RIGHT+REAL_DIGITS+DIGITS-2-PLACE
                @LDX    =LEFT
                @BRL    ACCUMULATE
                @BRL    DROP_DIGIT
                ENDR
                @BRU    PACK_RESULT

* Gives the result exponent A, and the sign of a product or quotient.
SET_PRODUCT_SIGN
                STA     SUM_EXPONENT
                LDA     LEFT+REAL_SIGN
                LDE     RIGHT+REAL_SIGN
                REO     E,A
                STA     SUM_SIGN
                RMO     L,P

                POOL

* x y -> x/y, by long division with SUM as the remainder. Each digit is guessed from the leading
* ones, never too low, and lowered until the remainder is no longer negative.
REAL_DIVIDE     @BRL    UNPACK_BOTH
                LDA     RIGHT+REAL_EXPONENT
                SNZ     A
                BRU     *[REAL_FAILED]
                RCO     A,A
                ADD     LEFT+REAL_EXPONENT
                SUB     =-EXCESS
                BRL     SET_PRODUCT_SIGN
                LDA     =1
                @LDX    =LEFT
                @BRL    ACCUMULATE
                @LDA    =QUOTIENT
                STA     .digit
.guess          LDA     SUM+1
                LLA     1
                RMO     A,E
                LDA     SUM
                ARD     1
                DIV     RIGHT+REAL_DIGITS
                STA     *.digit
                RCO     A,A
.subtract       @LDX    =RIGHT
                @BRL    ACCUMULATE
                LDA     SUM
                SMI     A
                BRU     .settled
                LDA     *.digit
                RDE     A,A
                STA     *.digit
                LDA     =1
                BRU     .subtract
.settled        @BRL    RAISE_DIGIT
                IMO     .digit
                LDA     .digit
                CPL     =QUOTIENT+DIGITS
                SGT
                BRU     .guess
                REPT    (1+DIGITS)/2,PAIR
                DLD     QUOTIENT+2*PAIR
                DST     SUM+2*PAIR
                ENDR
                @BRU    PACK_RESULT
.digit          DATA    0

* x y: the caller's A becomes -1, 0 or 1 as x is less than, equal to or greater than y.
REAL_COMPARE    @BRL    UNPACK_BOTH
                LDX     =-UNPACKED_WORDS
.word           LDA     LEFT+UNPACKED_WORDS,X,BR
                CPA     RIGHT+UNPACKED_WORDS,X,BR
                SNE
                BIX     .word
                LDA     =1
                SGT
                LDA     =-1
                SNE
                LDA     =0
                LDE     LEFT+REAL_SIGN
                LDX     RIGHT+REAL_SIGN
                RAN     X,E
                SZE     E                       ; of two negative numbers the larger is the less
                RCO     A,A
                @BRU    REAL_RETURN

                POOL

* An integer and three spare words -> real.
REAL_CONVERT    @BRL    FIND_OPERANDS
                LDA     REAL_WORDS-1,X,BR
                RMO     A,M
                ARA     15
                STA     SUM_SIGN
                @LDA    =EXCESS+DIGIT_BITS
                STA     SUM_EXPONENT
                RMO     M,A
                SPL     A
                RCO     A,A
                LRD     DIGIT_BITS
                STA     SUM
                RMO     E,A
                LRA     16-DIGIT_BITS
                STA     SUM+1
                @BRU    PACK_AT_OPERANDS

* A real -> an integer and three spare words; towards zero.
REAL_TRUNCATE   @BRL    FIND_OPERANDS
                LDA     0,X,BR
                LRA     7
                AND     =>FF
                @SUB    =EXCESS+16
                CPA     =0
                SLE
                BRU     *[REAL_FAILED]
                RMO     A,M                     ; minus the places between the point and bit 16
                DLD     0,X,BR
                SABO    8                       ; the hidden bit
                LLD     8
.shift          SZE     A
                SNZ     M
                BRU     .shifted
                LRA     1
                RIN     M,M
                BRU     .shift
.shifted        LDE     0,X,BR
                SPL     E
                RCO     A,A
                STA     REAL_WORDS-1,X,BR
                REO     A,E
                SZE     A
                SMI     E                       ; it fits if it has kept its sign
                BRU     *[REAL_SUCCEEDED]
                @BRU    REAL_FAILED

                POOL
