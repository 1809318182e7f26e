* Assignment, and the heap.

* COPYBYTE: address byte ->
OP_COPYBYTE     DROP    2
                LDA     1,BR
                RMO     A,E
                TO_REAL
                RMO     A,X
                LDA     0,BR
                RMO     X,B
                SEV     E
                BRU     .left
                AND     =>FF
                RMO     A,E
                LDA     0,BR
                AND     [>FF00]
                BRU     .merge
.left           LLA     8
                RMO     A,E
                LDA     0,BR
                AND     =>FF
.merge          ROR     E,A
                STA     0,BR
                NEXT

* COPYWORD: address word ->
OP_COPYWORD     DROP    2
                DLD     0,BR
                REX     A,E
                TO_REAL
                RMO     A,B
                STE     0,BR
                NEXT

* Pops a value of so many words, and the address below it to which they go.
POP_WORDS       MACRO   COUNT
                DROP    \COUNT+1
                LDA     \COUNT,BR
                TO_REAL
                RMO     A,X
                REPT    \COUNT/2,PAIR
                DLD     2*PAIR,BR
                @DST    2*PAIR,X
                ENDR
                ENDM

* COPYREAL: address real ->
OP_COPYREAL     POP_WORDS REAL_WORDS
                NEXT

* COPYSET: address set ->
OP_COPYSET      POP_WORDS SET_WORDS
                NEXT

                POOL

* COPYSTRUC words: destination source ->
OP_COPYSTRUC    LDX     1,BR
                PASS    1
                DROP    2
                LDA     1,BR
                TO_REAL
                RMO     A,E
                LDA     0,BR
                TO_REAL
                RMO     A,B
                COUNT_UP
                SNZ     X
                NEXT
.copy           LDA     0,X,BR
                REX     B,E
                STA     0,X,BR
                REX     B,E
                BIX     .copy
                NEXT

* COPYTAG words: address tag -> . The variant that follows the tag is cleared.
OP_COPYTAG      LDX     1,BR
                PASS    1
                DROP    2
                LDE     0,BR
                LDA     1,BR
                TO_REAL
                RMO     A,B
                STE     0,BR
                RIN     B,B
                BRU     CLEAR_WORDS

* INITVAR words: clears the variables of the routine that has just been entered.
OP_INITVAR      LDX     1,BR
                PASS    1
                RMO     S,B

* Clears X words from B on, and ends the instruction.
CLEAR_WORDS     COUNT_UP
                SNZ     X
                NEXT
                LDA     =0
.clear          STA     0,X,BR
                BIX     .clear
                NEXT

* Takes a variable from the heap and points the pointer at it. Out: E = its virtual address, X = its
* length in bytes.
ALLOCATE        MACRO
                @LDA    LOCAL_BASE
                OWN_TO_VIRTUAL
                @SUB    HEAPTOP
                CPL     1,BR
                SGE
                BRU     =HEAP_LIMIT
                LDX     2,BR
                @LDE    HEAPTOP
                RMO     E,A
                RAD     X,A
                @STA    HEAPTOP
                DROP    1
                LDA     0,BR
                TO_REAL
                RMO     A,B
                STE     0,BR
                PASS    2
                ENDM

                POOL

* NEW space needed, length: address of a pointer ->
OP_NEW          ALLOCATE
                NEXT

* NEWINIT space needed, length: the same, and the new variable is cleared.
OP_NEWINIT      ALLOCATE
                RMO     E,A
                OWN_TO_REAL
                RMO     A,B
                RMO     X,A
                LRA     1
                RMO     A,X
                BRU     CLEAR_WORDS

* SETHEAP: address ->
OP_SETHEAP      DROP    1
                LDA     0,BR
                @STA    HEAPTOP
                NEXT

                POOL
