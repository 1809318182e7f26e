* Reals. The arithmetic is in the kernel, behind supervisor calls (thesis 4.2.5.2); see reals/.

* Has the kernel work on the top of the stack, where the result takes the lowest place.
CALCULATE       MACRO   OPERATION,POPPED
                SVC     \OPERATION
                SZE     A
                BRU     =OVERFLOW_ERROR
                DROP    \POPPED
                ENDM

* ADDREAL: x y -> x+y
OP_ADDREAL      CALCULATE SVC_REAL_ADD,REAL_WORDS
                NEXT

* SUBREAL: x y -> x-y
OP_SUBREAL      CALCULATE SVC_REAL_SUBTRACT,REAL_WORDS
                NEXT

* MULREAL: x y -> x*y
OP_MULREAL      CALCULATE SVC_REAL_MULTIPLY,REAL_WORDS
                NEXT

* DIVREAL: x y -> x/y
OP_DIVREAL      CALCULATE SVC_REAL_DIVIDE,REAL_WORDS
                NEXT

* TRUNCREAL: real -> integer
OP_TRUNCREAL    CALCULATE SVC_REAL_TRUNCATE,REAL_WORDS-1
                NEXT

* CONVWORD: integer -> real
OP_CONVWORD     LDA     =1-REAL_WORDS
                RAD     A,S
                SVC     SVC_REAL_CONVERT
                NEXT

* NEGREAL: x -> -x
OP_NEGREAL      RMO     S,B
                LDA     0,BR
                ADD     [>8000]
                BRU     SET_SIGN

* ABSREAL: x -> abs(x)
OP_ABSREAL      RMO     S,B
                LDA     0,BR
                SABZ    0

* Gives the real at B the first word in A. Whatever has exponent 0 becomes a clean zero.
SET_SIGN        STA     0,BR
                AND     [>7F80]
                SZE     A
                NEXT
                LDX     =REAL_WORDS
                @BRU    CLEAR_WORDS

                POOL
