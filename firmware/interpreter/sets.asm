* Sets of 0..127: eight words, with member n in word n/16 at the n mod 16th bit from the right.

* Combines two sets word by word, and pops the right one.
COMBINE_SETS    MACRO   OPERATION,COMPLEMENT
                DROP    SET_WORDS
                RMO     S,B
                LDX     =-SET_WORDS
%word           LDA     0,X,BR
                IF      \COMPLEMENT
                RIV     A,A
                ENDIF
                \OPERATION SET_WORDS,X,BR
                STA     SET_WORDS,X,BR
                BIX     %word
                ENDM

* ANDSET: x y -> intersection
OP_ANDSET       COMBINE_SETS AND,0
                NEXT

* ORSET: x y -> union
OP_ORSET        COMBINE_SETS IOR,0
                NEXT

* SUBSET: x y -> difference
OP_SUBSET       COMBINE_SETS AND,1
                NEXT

* Finds the member in A in the set at S. Out: B at its word, A = its bit.
FIND_MEMBER     MACRO
                CPL     =127
                SLE
                BRU     =RANGE_ERROR
                RMO     A,X
                LRA     4
                RAD     S,A
                RMO     A,B
                LDA     =15
                RAN     A,X
                @LDA    POWERS_OF_TWO,X
                ENDM

* BUILDSET: set member -> set with that member
OP_BUILDSET     DROP    1
                LDA     0,BR
                FIND_MEMBER
                IOR     0,BR
                STA     0,BR
                NEXT

* INSET: member set -> boolean
OP_INSET        RMO     S,B
                LDA     SET_WORDS,BR
                FIND_MEMBER
                AND     0,BR
                LDE     =0
                SZE     A
                LDE     =1
                DROP    SET_WORDS
                STE     SET_WORDS,BR
                NEXT

* Replaces two sets with VERDICT if the macro TEST leaves A zero for every pair of words, and
* with the opposite if not.
JUDGE_SETS      MACRO   TEST,VERDICT
                DROP    SET_WORDS
                RMO     S,B
                LDX     =-SET_WORDS
%word           LDA     0,X,BR                  ; of the right set
                LDE     SET_WORDS,X,BR          ; of the left set
                \TEST
                SNZ     A
                BIX     %word
                LDE     =\VERDICT
                SZE     X
                LDE     =1-\VERDICT
                DROP    SET_WORDS-1
                STE     SET_WORDS-1,BR
                ENDM

IN_ONE_ONLY     MACRO
                REO     E,A
                ENDM

IN_RIGHT_ONLY   MACRO
                RIV     E,E
                RAN     E,A
                ENDM

IN_LEFT_ONLY    MACRO
                RIV     A,A
                RAN     E,A
                ENDM

* EQSET: x y -> x = y
OP_EQSET        JUDGE_SETS IN_ONE_ONLY,1
                NEXT

* NESET: x y -> x <> y
OP_NESET        JUDGE_SETS IN_ONE_ONLY,0
                NEXT

* NLSET: x y -> x includes y
OP_NLSET        JUDGE_SETS IN_RIGHT_ONLY,1
                NEXT

* NGSET: x y -> y includes x
OP_NGSET        JUDGE_SETS IN_LEFT_ONLY,1
                NEXT
