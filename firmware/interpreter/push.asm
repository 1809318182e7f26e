* Pushing values.

* PUSHCONST value: -> value
OP_PUSHCONST    LDA     1,BR
                PUSH
                PASS    1
                NEXT

* PUSHLOCAL displacement: -> word
OP_PUSHLOCAL    LDA     1,BR
                ARA     1
                @ADD    LOCAL_BASE
                RMO     A,B
                LDA     0,BR
                PUSH
                PASS    1
                NEXT

* PUSHGLOBAL displacement: -> word
OP_PUSHGLOBAL   LDA     1,BR
                ARA     1
                RAD     L,A
                RMO     A,B
                LDA     0,BR
                PUSH
                PASS    1
                NEXT

* PUSHIND: address -> word
OP_PUSHIND      RMO     S,B
                LDA     0,BR
                TO_REAL
                RMO     A,X
                @LDA    0,X
                STA     0,BR
                NEXT

* PUSHBYTE: address -> byte, sign-extended. On the PDP-11 the even byte is the right-hand one.
OP_PUSHBYTE     RMO     S,B
                LDA     0,BR
                RMO     A,E
                TO_REAL
                RMO     A,X
                @LDA    0,X
                SOD     E
                LLA     8
                ARA     8
                STA     0,BR
                NEXT

* Replaces the address on the stack with the words that it points at.
PUSH_WORDS      MACRO   COUNT
                RMO     S,B
                LDA     0,BR
                TO_REAL
                RMO     A,X
                LDA     =1-\COUNT
                RAD     A,S
                RMO     S,B
                REPT    \COUNT/2,PAIR
                @DLD    2*PAIR,X
                DST     2*PAIR,BR
                ENDR
                ENDM

* PUSHREAL: address -> real
OP_PUSHREAL     PUSH_WORDS REAL_WORDS
                NEXT

* PUSHSET: address -> set
OP_PUSHSET      PUSH_WORDS SET_WORDS
                NEXT

* POP length: anything of that length ->
OP_POP          LDA     1,BR
                LRA     1
                RAD     A,S
                PASS    1
                NEXT

                POOL
