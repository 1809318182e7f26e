* Kernel calls under the test facility.
*
* A call whose effect may depend on what other processes do is a scheduling point: the caller is
* parked before it, and makes it when it is chosen. All else goes ahead at once, because no other
* process can tell when it happened. Two mistakes that the ordinary kernel lets pass stop this one.

PARKED          EQU     READY_QUEUES+COMPUTING*QUEUE_WORDS

* GATE_OPEN after a CONTINUE in a private routine, which returns into the monitor without its gate.
OPEN_WITH_ONE_INSIDE    EQU     -1

CONSOLE_NUMBER  EQU     0                       ; in Pascal's IODEVICE
PRINTER_NUMBER  EQU     3

SCHEDULED_CALL  @LDA    USER_SPACE+OPCODE
                CPL     =KERNEL_OPERATIONS
                FAIL_UNLESS SLT,ILLEGAL_INSTRUCTION
                RMO     A,X
                LDA     EVERY_CALL
                SZE     A
                BRU     PARK
                DISPATCH .operations
.operations     DATA    MAKE_CALL,PARK,MAKE_CALL
                DATA    MAKE_CALL,MAKE_CALL,PARK
                DATA    .enter,.release,.release,.release,PARK
                DATA    .io

* A monitor parameter that was never given is address 0, where USER99 passes for a gate.
.enter          FIND_GATE
                @CPL    USER_SPACE+USER99
                FAIL_UNLESS SNE,NOT_INITIALIZED
                BRU     PARK

* One who is inside without the gate gives the others a last chance to come in too.
.release        FIND_GATE
                LDA     GATE_OPEN,X,BR
                SPL     A
                BRU     PARK
                BRU     MAKE_CALL

* No process can see what was typed or printed, so its order matters only to the reader.
.io             @LDA    USER_SPACE+ARGUMENT3
                CPA     =CONSOLE_NUMBER
                SEQ
                CPA     =PRINTER_NUMBER
                SEQ
                BRU     PARK
                @LDA    USER_SPACE+ARGUMENT2
                @BRL    TO_PHYSICAL
                RMO     A,X
                LDA     IO_OPERATION,X,BR
                CPA     =IO_OUTPUT
                SEQ
                BRU     PARK
                LDA     OUTPUTS_LEFT
                SNZ     A
                BRU     PARK
                RDE     A,A
                STA     OUTPUTS_LEFT
                BRU     MAKE_CALL

PARK            BRL     CLEAR_DEAD_STACK
                @BRL    RUNNING_PREEMPT
                LDX     =PARKED
                @BRL    QUEUE_PUT
                @BRU    KERNEL_EXIT

* Clears the words between the running process's heap and its stack. A search leaves them out of its
* states, and so a variable that is read before it is set must find the same in a replay.
CLEAR_DEAD_STACK
                @LDA    USER_SPACE+HEAPTOP
                LRA     1
                @ADD    USER_SPACE+DELTA
                CPL     SAVED_S
                SLT
                RMO     L,P
                @LDX    =USER_SPACE
                LDE     SAVED_S
                RAD     X,A
                RAD     X,E
                @BRU    CLEAR_MEMORY

                POOL

* The running process makes its call.
MAKE_CALL       @LDX    USER_SPACE+OPCODE
                DISPATCH .operations
.operations     DATA    .rest,KERNEL_CALL,KERNEL_CALL
                DATA    KERNEL_CALL,.rest,KERNEL_CALL
                DATA    .enter,KERNEL_CALL,.delay,.continue,KERNEL_CALL
                DATA    KERNEL_CALL

.enter          FIND_GATE
                LDA     GATE_OPEN,X,BR
                SPL     A
                BRU     TWO_IN_MONITOR
                @BRU    KERNEL_CALL

.delay          FIND_QUEUE
                LDA     0,X,BR
                SZE     A
                BRU     PROCESS_LOST
.rest           BRL     CLEAR_DEAD_STACK
                @BRU    KERNEL_CALL

* Only a private routine has the same G as its caller.
.continue       LDA     SAVED_L
                @CPL    USER_SPACE+COMLIM
                SLT
                SUB     *[USER_SPACE+DELTA]
                LLA     1
                @LDX    USER_SPACE+LOCAL_BASE
                @CPL    USER_SPACE+FRAME_G,X
                SEQ
                BRU     *[KERNEL_CALL]
                @BRL    GATE_CONTINUE
                LDX     GATE
                LDA     GATE_OPEN,X,BR
                CPA     =1
                SEQ
                BRU     TWO_IN_MONITOR          ; it has let another in
                LDA     =OPEN_WITH_ONE_INSIDE
                STA     GATE_OPEN,X,BR
                @BRU    KERNEL_EXIT

PROCESS_LOST    BRL     *[KERNEL_ERROR]
                TEXT    'SECOND DELAY IN ONE QUEUE',0
TWO_IN_MONITOR  BRL     *[KERNEL_ERROR]
                TEXT    'TWO PROCESSES IN ONE MONITOR',0

                POOL
