* Jumps. A distance is in bytes, from the word that holds it.

* CASEJUMP min, span, distances: selector ->
OP_CASEJUMP     RMO     S,X
                RIN     S,S
                @LDA    0,X
                SUB     1,BR
                CPL     2,BR
                SLE
                BRU     =RANGE_ERROR
                ADD     =2
                RAD     A,M
                RDE     M,B

* JUMP distance
OP_JUMP         LDA     1,BR
                ARA     1
                RAD     A,M
                NEXT

* FALSEJUMP distance: boolean -> . Every loop has one, so this is where STOP catches a job.
OP_FALSEJUMP    TMBO    14,CONTINUING           ; a bit of MAY_CONTINUE
                BRU     .stopped
.test           LDA     1,BR
                DROP    1
                LDE     0,BR
                SZE     E
                LDA     =2                      ; true: just over the operand
                ARA     1
                RAD     A,M
                NEXT
.stopped        @LDA    JOB
                SNZ     A
                BRU     .test
                @BRU    EXCEPTION

* NEWLINE line, and BEGINPROC line: notes the line in the frame, for error messages.
OP_BEGINPROC
OP_NEWLINE      LDA     1,BR
                @LDX    LOCAL_BASE
                @STA    FRAME_LINE,X
                PASS    1
                NEXT
