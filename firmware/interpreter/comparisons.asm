* Comparing words, reals and strings: x y -> boolean.
* LS is <, EQ is =, GR is >, NL is >=, NE is <> and NG is <=.

COMPARE_WORDS   MACRO   SKIP_IF_TRUE
                TWO_WORDS
                CPA     0,BR
                LDA     =1
                \SKIP_IF_TRUE
                LDA     =0
                STA     1,BR
                NEXT
                ENDM

OP_LSWORD       COMPARE_WORDS SLT
OP_EQWORD       COMPARE_WORDS SEQ
OP_GRWORD       COMPARE_WORDS SGT
OP_NLWORD       COMPARE_WORDS SGE
OP_NEWORD       COMPARE_WORDS SNE
OP_NGWORD       COMPARE_WORDS SLE

* The longer comparisons share their code, and say in ARGUMENT4 which outcomes count as true.
IF_LESS         EQU     1
IF_EQUAL        EQU     2
IF_GREATER      EQU     4

COMPARE_BY      MACRO   ROUTINE,OUTCOMES
                LDA     =\OUTCOMES
                BRU     \ROUTINE
                ENDM

OP_LSREAL       COMPARE_BY COMPARE_REALS,IF_LESS
OP_EQREAL       COMPARE_BY COMPARE_REALS,IF_EQUAL
OP_GRREAL       COMPARE_BY COMPARE_REALS,IF_GREATER
OP_NLREAL       COMPARE_BY COMPARE_REALS,IF_EQUAL|IF_GREATER
OP_NEREAL       COMPARE_BY COMPARE_REALS,IF_LESS|IF_GREATER
OP_NGREAL       COMPARE_BY COMPARE_REALS,IF_LESS|IF_EQUAL

* These have the length in words as their operand, and the addresses of x and y on the stack.
OP_LSSTRUCT     COMPARE_BY COMPARE_STRINGS,IF_LESS
OP_EQSTRUCT     COMPARE_BY COMPARE_STRINGS,IF_EQUAL
OP_GRSTRUCT     COMPARE_BY COMPARE_STRINGS,IF_GREATER
OP_NLSTRUCT     COMPARE_BY COMPARE_STRINGS,IF_EQUAL|IF_GREATER
OP_NESTRUCT     COMPARE_BY COMPARE_STRINGS,IF_LESS|IF_GREATER
OP_NGSTRUCT     COMPARE_BY COMPARE_STRINGS,IF_LESS|IF_EQUAL

COMPARE_REALS   @STA    ARGUMENT4
                SVC     SVC_REAL_COMPARE
                CPA     =0
                DROP    2*REAL_WORDS-1
                BRU     GIVE_VERDICT

* The first unequal byte decides, as a signed number; in each word the right-hand byte comes first.
COMPARE_STRINGS @STA    ARGUMENT4
                LDX     1,BR
                PASS    1
                DROP    1
                LDA     0,BR
                TO_REAL
                RMO     A,E
                LDA     1,BR
                TO_REAL
                RMO     A,B
                COUNT_UP
.word           LDA     0,X,BR
                REX     B,E
                CPA     0,X,BR
                SEQ
                BRU     .unequal
                REX     B,E
                BIX     .word
                BRU     GIVE_VERDICT
.unequal        RMO     A,E
                LDA     0,X,BR
                RMO     A,B                     ; E has the word of x, B that of y
                LLA     8
                RMO     A,X
                RMO     E,A
                LLA     8
                RCA     A,X
                SNE
                RCA     E,B                     ; the first bytes are equal

* Turns the outcome of the last compare into the boolean on top of the stack.
GIVE_VERDICT    @LDA    ARGUMENT4
                SLT
                LRA     1
                SLE
                LRA     1
                AND     =1
                RMO     S,B
                STA     0,BR
                NEXT

                POOL
