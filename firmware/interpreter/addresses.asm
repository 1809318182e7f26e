* Forming addresses, and checking them.

* CONSTADDR offset: -> address. A sequential program keeps its constants' address in its frame.
OP_CONSTADDR    LDE     1,BR
                @LDX    JOB
                @LDA    SYSTEM_CONSTANTS
                RMO     L,B
                SZE     X
                LDA     FRAME_CONSTANTS,BR
                RAD     E,A
                PUSH
                PASS    1
                NEXT

* LOCALADDR displacement: -> address
OP_LOCALADDR    @LDA    LOCAL_BASE
                OWN_TO_VIRTUAL
                ADD     1,BR
                PUSH
                PASS    1
                NEXT

* GLOBALADDR displacement: -> address
OP_GLOBALADDR   RMO     L,A
                TO_VIRTUAL
                ADD     1,BR
                PUSH
                PASS    1
                NEXT

* FIELD displacement: record -> field
OP_FIELD        LDA     1,BR
                RMO     S,B
                ADD     0,BR
                STA     0,BR
                PASS    1
                NEXT

* INDEX min, span, length: array index -> element
OP_INDEX        RMO     S,X
                @LDA    0,X
                SUB     1,BR
                CPL     2,BR                    ; unsigned, so too low looks too high
                SLE
                BRU     =RANGE_ERROR
                MPY     3,BR                    ; no array reaches 32K bytes, so E has it all
                RIN     S,S
                RMO     S,B
                RMO     E,A
                ADD     0,BR
                STA     0,BR
                PASS    3
                NEXT

* POINTER: pointer -> pointer, which must not be nil
OP_POINTER      RMO     S,B
                LDA     0,BR
                SNZ     A
                BRU     =POINTER_ERROR
                NEXT

* VARIANT displacement, tags: record -> record, whose tag must be one of the tags
OP_VARIANT      RMO     S,X
                @LDA    0,X
                ADD     1,BR
                TO_REAL
                RMO     A,X
                @LDA    0,X
                CPL     =15
                SLE
                BRU     =VARIANT_ERROR
                RMO     A,X
                @LDA    POWERS_OF_TWO,X
                AND     2,BR
                SNZ     A
                BRU     =VARIANT_ERROR
                PASS    2
                NEXT

* RANGE min, max: value -> value, which must lie between them
OP_RANGE        RMO     S,X
                @LDA    0,X
                CPA     1,BR
                SGE
                BRU     =RANGE_ERROR
                CPA     2,BR
                SLE
                BRU     =RANGE_ERROR
                PASS    2
                NEXT

                POOL
