* Gates, which let one process at a time into a monitor (thesis 3.3.4.2).

* Sets GATE and X to the gate that the running process names.
FIND_GATE       MACRO
                @LDA    USER_SPACE+ARGUMENT1
                @BRL    CHECK_RECORD
                STA     GATE
                RMO     A,X
                ENDM

* Sets A and X to the physical address of the QUEUE variable that it names.
FIND_QUEUE      MACRO
                @LDA    USER_SPACE+ARGUMENT2
                @BRL    TO_PHYSICAL
                RMO     A,X
                ENDM

* A new gate is closed, with the process that initializes the monitor inside.
GATE_INIT       SUBROUTINE
                LDA     =GATE_WORDS
                @BRL    NEW_RECORD
                @STA    USER_SPACE+ARGUMENT1
                @BRL    RUNNING_ENTER
                RETURN

GATE_ENTER      SUBROUTINE
                FIND_GATE
                @BRL    RUNNING_ENTER
                LDA     GATE_OPEN,X,BR
                LDE     =0
                STE     GATE_OPEN,X,BR
                RIN     X,X                     ; to GATE_WAITING
                SNZ     A
                BRL     *[SIGNAL_AWAIT]
                RETURN

* Lets the next process through GATE, or leaves it open.
GATE_RELEASE    SUBROUTINE
                LDX     GATE
                LDA     GATE_WAITING+QUEUE_FIRST,X,BR
                SZE     A
                BRU     .admit
                LDA     =1
                STA     GATE_OPEN,X,BR
                BRU     *.link
.admit          RIN     X,X
                @BRL    QUEUE_GET
                @BRL    READY_ENTER
                RETURN

GATE_LEAVE      SUBROUTINE
                FIND_GATE
                BRL     GATE_RELEASE
                @BRL    RUNNING_LEAVE
                RETURN

* DELAY: the process waits in a QUEUE variable, and another may enter.
GATE_DELAY      SUBROUTINE
                FIND_GATE
                FIND_QUEUE
                STX     .queue
                @BRL    RUNNING_PREEMPT
                STA     *.queue
                BRL     GATE_RELEASE
                RETURN
.queue          DATA    0

* CONTINUE: the process leaves. If one waits in the QUEUE variable, it takes over the closed gate.
GATE_CONTINUE   SUBROUTINE
                FIND_GATE
                FIND_QUEUE
                LDA     0,X,BR
                SZE     A
                BRU     .resume
                BRL     GATE_RELEASE
                BRU     .leave
.resume         @BRL    CHECK_RECORD
                LDE     =0
                STE     0,X,BR
                @BRL    READY_ENTER
.leave          @BRL    RUNNING_LEAVE
                RETURN

                POOL
