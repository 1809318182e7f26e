* The beginning and end of processes.
*
* A segment, from low addresses to high:
*
*     heap ->   <- stack   line  variables  name  parameters
*                          S, B             G
*
* The name is ours: the address of the variable that INIT named, which only reports use.

MOST_PARAMETER_WORDS    EQU     20

* The words of a code file's header, which are lengths in bytes.
FILE_TOTAL      EQU     SYSTEM_CODE
FILE_CODE       EQU     SYSTEM_CODE+1
FILE_STACK      EQU     SYSTEM_CODE+2
FILE_VARIABLES  EQU     SYSTEM_CODE+3

* Makes a record and a head for a process, which becomes the running one.
NEW_PROCESS     SUBROUTINE
                LDA     =PROCESS_WORDS
                @BRL    NEW_RECORD
                @STA    USER_SPACE+USER99
                IMO     PROCESS_COUNT
                LDX     PROCESS_COUNT
                STA     PROCESS_TABLE-1,X,BR
                @STX    USER_SPACE+PROCESS_INDEX
                DLD     =0
                @DST    USER_SPACE+RUN_SECONDS
                @DST    USER_SPACE+SLICE        ; and NESTING
                @DST    USER_SPACE+OVERTIME     ; and JOB
                LDA     =COMPUTING
                @STA    USER_SPACE+PRIORITY
                LDA     =MAY_CONTINUE
                @STA    USER_SPACE+CONTINUING
                @DLD    =FETCH,USER_STATUS
                DST     SAVED_P
                RETURN

* Sets the registers of a new process. In: S = where its parameters begin, A = bytes of variables,
* X = the real address of its code.
SET_REGISTERS   STX     SAVED_M
                RDE     S,E
                STE     SAVED_L
                LRA     1
                RSU     A,E
                RDE     E,E
                STE     SAVED_S
                @STE    USER_SPACE+LOCAL_BASE
                RMO     L,P

* Makes the initial process, whose segment is the common one: interpreter, code and its own data.
INIT_PARENT     SUBROUTINE
                BRL     NEW_PROCESS
                @LDM    =INTERPRETER_END
                @LDA    FILE_TOTAL
                @BRL    ADD_LENGTH
                RMO     M,A
                LLA     1
                @STA    USER_SPACE+HEAPTOP
                RIN     M,M
                @LDA    FILE_STACK
                @BRL    ADD_LENGTH
                @LDA    FILE_VARIABLES
                @BRL    ADD_LENGTH
                @BRL    NEW_SEGMENT
                STA     COMMON_PAGES
                LDA     CORE_BLOCKS_USED
                LLA     5
                @STA    USER_SPACE+COMLIM
                @LDA    =2*(INTERPRETER_END+CODE_HEADER_WORDS)
                @ADD    FILE_CODE
                @STA    USER_SPACE+SYSTEM_CONSTANTS
                RMO     M,S
                @LDA    FILE_VARIABLES
                @LDX    =INTERPRETER_END+CODE_HEADER_WORDS
                BRL     SET_REGISTERS
                RETURN

* INIT of a process: the parent becomes ready, and the child runs. The arguments stay in the head.
INIT_PROCESS    SUBROUTINE
                @LDA    USER_SPACE+ARGUMENT1
                LRA     1
                CPL     =MOST_PARAMETER_WORDS
                FAIL_UNLESS SLE,PARAMETER_LIMIT
                STA     .count
                ADD     SAVED_S
                STA     SAVED_S
                STA     .source
                RMO     A,X
                @LDA    USER_SPACE,X
                STA     .name
                @BRL    RUNNING_PREEMPT
                @BRL    READY_ENTER
                @BRL    NEW_PROCESS

                LDM     .count
                RIN     M,M
                @LDA    USER_SPACE+ARGUMENT2
                @BRL    ADD_LENGTH
                @LDA    USER_SPACE+ARGUMENT3
                @BRL    ADD_LENGTH
                @BRL    NEW_SEGMENT
                ADD     COMMON_PAGES
                CPL     =VIRTUAL_PAGES
                FAIL_UNLESS SLE,VIRTUAL_LIMIT
                LDA     COMMON_PAGES            ; a private segment seems to follow the common one
                LLA     12
                RMO     S,E
                RSU     A,E
                @STE    USER_SPACE+DELTA
                LLA     1
                @STA    USER_SPACE+HEAPTOP

                RAD     M,S
                LDM     .count
.parameter      SNZ     M
                BRU     .start
                LDX     .source
                RDE     X,X
                STX     .source
                @LDA    USER_SPACE,X
                RDE     S,S
                RMO     S,X
                @STA    USER_SPACE,X
                RDE     M,M
                BRU     .parameter
.start          @LDA    USER_SPACE+ARGUMENT2
                @LDX    USER_SPACE+ARGUMENT4
                @BRL    SET_REGISTERS
                LDX     SAVED_L
                LDA     .name
                @STA    USER_SPACE,X
                @BRL    READY_RESCHEDULE
                RETURN
.count          DATA    0                       ; words of parameters
.source         DATA    0
.name           DATA    0

* The process is put in no queue, so it is never heard of again.
END_PROCESS     @BRU    RUNNING_PREEMPT

* STOP: the process's program will end at its next FALSEJUMP, with the given result.
STOP_JOB        @LDA    USER_SPACE+ARGUMENT1
                RDE     A,A
                CPL     PROCESS_COUNT
                FAIL_UNLESS SLT,NO_SUCH_PROCESS
                RMO     A,X
                LDA     PROCESS_TABLE,X,BR
                @CPL    USER_SPACE+USER99
                ADD     =SAVED
                SNE
                LDA     [USER_SPACE]            ; it is the running one
                RMO     A,X
                @LDA    USER_SPACE+ARGUMENT2
                STA     RESULT,X,BR
                LDA     =0
                STA     CONTINUING,X,BR
                RMO     L,P

                POOL
