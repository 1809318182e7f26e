* Sequential programs, which a process runs as if they were procedures (thesis 3.4). Before the
* parameters it pushes the addresses of the routines that the program's prefix names.

* PUSHLABEL distance: -> address of an interface routine
OP_PUSHLABEL    RMO     M,A
                TO_VIRTUAL
                ADD     1,BR
                PUSH
                PASS    1
                NEXT

* CALLPROG: address of a code file -> address of its constants, return address
CODE_LENGTH     EQU     1
CODE_HEADER_WORDS       EQU     4

OP_CALLPROG     RMO     S,B
                LDA     0,BR
                RMO     A,E
                TO_REAL
                RMO     A,X
                @LDA    CODE_LENGTH,X
                RAD     E,A
                ADD     =2*CODE_HEADER_WORDS
                STA     0,BR
                RMO     X,A
                ADD     =CODE_HEADER_WORDS
                RDE     M,M                     ; it has no operand to return after
                @BRU    CALL_ADDRESS

* ENTERPROG bytes to pop, line, space needed, bytes of variables. The frame comes before the check,
* so that STACK LIMIT is the program's failure and not the system's.
OP_ENTERPROG    @IMO    JOB
                RMO     S,A
                OWN_TO_VIRTUAL
                RMO     A,X
                PUSH_FRAME 1
                RMO     S,L
                RDE     M,B
                CHECK_STACK 3
                PUSH_VARIABLES
                NEXT

                POOL

* CALLSYS entry: -> return address. The interface list lies where the program's frame ends.
OP_CALLSYS      LDA     1,BR
                RMO     L,B
                ADD     FRAME_S,BR
                OWN_TO_REAL
                RMO     A,B
                LDA     0,BR
                TO_REAL
                @BRU    CALL_ADDRESS

* ENTERPROC, with the operands of ENTER: from a program into an interface routine of its process.
OP_ENTERPROC    CHECK_STACK 1
                PUSH_FRAME 2
                RMO     L,B
                LDA     FRAME_G,BR
                TO_REAL
                RMO     A,L
                PUSH_VARIABLES
                LDA     =0
                @STA    JOB
                NEXT

* EXITPROC: back to the program.
OP_EXITPROC     @IMO    JOB
                @BRU    LEAVE_COMPONENT

* EXITPROG: the program's END. If it was stopped, the result that STOP gave it stands.
OP_EXITPROG     @LDA    CONTINUING
                SZE     A
                BRU     =TERMINATED

* Ends the running program, with RESULT already set. In the system itself, that is fatal.
EXCEPTION       @LDX    LOCAL_BASE
                @LDA    FRAME_LINE,X
                @STA    LINE
                @LDA    JOB
                SNZ     A
                BRU     .in_system
                LDA     =0
                @STA    JOB
                RMO     L,A                     ; the program's own frame
                @STA    LOCAL_BASE
                @BRU    LEAVE_COMPONENT
.in_system      KERNEL  DO_SYSTEM_ERROR

                POOL

* START: lets programs run again after a STOP.
OP_START        LDA     =MAY_CONTINUE
                @STA    CONTINUING
                NEXT

* STOP: process result ->
OP_STOP         DROP    2
                DLD     0,BR
                REX     A,E
                @DST    ARGUMENT1
                KERNEL  DO_STOP_JOB
                NEXT

* ATTRIBUTE: index -> that word of the process head
OP_ATTRIBUTE    RMO     S,B
                LDX     0,BR
                @LDA    HEAD,X
                STA     0,BR
                NEXT
