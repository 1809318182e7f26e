* Integers and booleans.

* Pops the right operand, which stays at 0,BR, and loads the left one, whose place is 1,BR.
TWO_WORDS       MACRO
                DROP    1
                LDA     1,BR
                ENDM

CHECK_OVERFLOW  MACRO
                SNV
                BRU     =OVERFLOW_ERROR
                ENDM

* ADDWORD: x y -> x+y
OP_ADDWORD      TWO_WORDS
                ADD     0,BR
                CHECK_OVERFLOW
                STA     1,BR
                NEXT

* SUBWORD: x y -> x-y
OP_SUBWORD      TWO_WORDS
                SUB     0,BR
                CHECK_OVERFLOW
                STA     1,BR
                NEXT

* MULWORD: x y -> x*y
OP_MULWORD      TWO_WORDS
                MPY     0,BR
                ALD     15                      ; to one word, overflowing if it does not fit
                CHECK_OVERFLOW
                STA     1,BR
                NEXT

* The 980B divides as the PDP-11 does: towards zero, and with an overflow for a divisor of zero.
DIVIDE_WORDS    MACRO
                TWO_WORDS
                ARD     15
                DIV     0,BR
                CHECK_OVERFLOW
                ENDM

* DIVWORD: x y -> x div y
OP_DIVWORD      DIVIDE_WORDS
                STA     1,BR
                NEXT

* MODWORD: x y -> x mod y
OP_MODWORD      DIVIDE_WORDS
                STE     1,BR
                NEXT

* ABSWORD: x -> abs(x)
OP_ABSWORD      RMO     S,B
                LDA     0,BR
                SMI     A
                NEXT

* NEGWORD: x -> -x
OP_NEGWORD      RMO     S,B
                LDA     =0
                SUB     0,BR
                CHECK_OVERFLOW
                STA     0,BR
                NEXT

* SUCCWORD: x -> x+1. This and the next three wrap round unchecked, as on the PDP-11.
OP_SUCCWORD     RMO     S,B
                IMO     0,BR
                NEXT

* PREDWORD: x -> x-1
OP_PREDWORD     RMO     S,B
                LDA     =-1
                ADD     0,BR
                STA     0,BR
                NEXT

* INCRWORD: address -> . Steps the control variable of a FOR statement up.
OP_INCRWORD     DROP    1
                LDA     0,BR
                TO_REAL
                RMO     A,B
                IMO     0,BR
                NEXT

* DECRWORD: address -> . Steps it down.
OP_DECRWORD     DROP    1
                LDA     0,BR
                TO_REAL
                RMO     A,B
                LDA     =-1
                ADD     0,BR
                STA     0,BR
                NEXT

* NOT: p -> 1-p
OP_NOT          RMO     S,B
                LDA     =1
                SUB     0,BR
                STA     0,BR
                NEXT

* ANDWORD: p q -> p and q
OP_ANDWORD      TWO_WORDS
                AND     0,BR
                STA     1,BR
                NEXT

* ORWORD: p q -> p or q
OP_ORWORD       TWO_WORDS
                IOR     0,BR
                STA     1,BR
                NEXT

                POOL
