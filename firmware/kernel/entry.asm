* The ways into the kernel, and the way out.

USER_STATUS     EQU     PROTECTION_ON|BIAS_ON|PREINDEXING_ON|INTERRUPTS_ON

* The block that an interrupt's SSB fills, and the saving of all registers (thesis 4.2.5.1).
INTERRUPT_ENTRY MACRO
%block          DATA    0,0
                SRF     SAVED_STATE
                REO     B,B
                DLD     %block
                DST     SAVED_P
                ENDM

* Goes to the address that word X of a table holds.
DISPATCH        MACRO   TABLE
                @LDA    \TABLE,X
                RMO     A,P
                ENDM

* A supervisor call, or a fault. P has been stored pointing at the instruction itself.
INTERNAL_INTERRUPT
                INTERRUPT_ENTRY
                RMO     A,X
                RMO     E,A
                AND     [ADDRESS_VIOLATED]
                SZE     A
                BRU     *[ADDRESS_FAULT]
                @LDA    USER_SPACE,X
                @SUB    =SVC_OPCODE
                CPL     =SUPERVISOR_CALLS
                FAIL_UNLESS SLT,ILLEGAL_INSTRUCTION
                IMO     SAVED_P
                RMO     A,X
                DISPATCH .calls
.calls          DATA    CALL_HANDLER,TRACE_INSTRUCTION
                DATA    REAL_ADD,REAL_SUBTRACT,REAL_MULTIPLY,REAL_DIVIDE
                DATA    REAL_COMPARE,REAL_CONVERT,REAL_TRUNCATE

* Each operation, like each interrupt handler, is called with L at KERNEL_EXIT.
KERNEL_CALL     @LDA    USER_SPACE+OPCODE
                CPL     =KERNEL_OPERATIONS
                FAIL_UNLESS SLT,ILLEGAL_INSTRUCTION
                RMO     A,X
                @LDA    .operations,X
                BRU     CALL_AND_EXIT
.operations     DATA    CLOCK_WAIT,CLOCK_REAL_TIME,SYSTEM_ERROR
                DATA    INIT_PROCESS,END_PROCESS,STOP_JOB
                DATA    GATE_ENTER,GATE_LEAVE,GATE_DELAY,GATE_CONTINUE,GATE_INIT
                DATA    IO_START

* Loading a system leaves an interrupt behind that is nobody's, and must not show in the trace.
DMAC_INTERRUPT  INTERRUPT_ENTRY
                LDA     DMAC_STATUS+D1
                IOR     DMAC_STATUS+TAPE
                IOR     IDLING
                SNZ     A
                BRU     RESUME
                @LDA    =CHANNEL_INTERRUPT
                BRU     CALL_AND_EXIT

* Serves the first device in the status word. Any other will interrupt again at once.
BUS_INTERRUPT   INTERRUPT_ENTRY
                RDS     BUS,A
                LTO     5
                @LDA    .handlers,X
                BRU     CALL_AND_EXIT
.handlers       DATA    CARD_INTERRUPT,CLOCK_INTERRUPT,KEY_INTERRUPT,TYPED_INTERRUPT
                DATA    PRINTER_INTERRUPT,KERNEL_EXIT

CALL_AND_EXIT   RMO     A,L
                REX     L,P

* Goes back to the running process, or to another if it has been preempted.
KERNEL_EXIT     @LDA    USER_SPACE+USER99
                SNZ     A
                BRL     *[READY_SELECT]
                LDA     QUEUE_TRACE
                SZE     A
                BRL     *[TRACE_SERVICE]
RESUME          LRF     SAVED_STATE
                LSB     SAVED_P

                IF      SCHEDULED
CALL_HANDLER    EQU     SCHEDULED_CALL
                ELSE
CALL_HANDLER    EQU     KERNEL_CALL
                ENDIF

                POOL
