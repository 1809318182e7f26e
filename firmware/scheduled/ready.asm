* The ready processes under the test facility.
*
* A step begins when a parked process is chosen. It ends when that process, and all that it has
* started or woken, are parked again, waiting or ended. Nobody is preempted, nobody runs during a
* transfer, and a second passes only when the clock is chosen.

UNDER_WAY       EQU     READY_QUEUES            ; the processes that have yet to finish this step

* Who makes the choices: the values of CHOOSER.
FROM_OUTSIDE    EQU     0                       ; the CPU halts, for the operator to set CHOICE
FROM_DISK       EQU     1
AT_RANDOM       EQU     2

THE_CLOCK       EQU     0                       ; a CHOICE; any other is a process's index

* A schedule on the disk is a list of turns, each a choice and a number of steps. The last has no
* steps, and its choice says what follows.
THEN_AT_RANDOM  EQU     0
THEN_STOP       EQU     1

* At random, a second passes after so many steps even if some process never rests.
BUSY_SECOND_STEPS       EQU     8192

* Puts process A into queue X in the order of the records, so that a queue has no memory of who
* came first.
QUEUE_INSERT    RMO     X,B
                LDX     PROCESS_NEXT,BR         ; QUEUE_FIRST serves as the link before the first
                SNZ     X
                BRU     .here
                RCL     X,A
                SGE
                BRU     QUEUE_INSERT
.here           STA     PROCESS_NEXT,BR
                RMO     A,B
                STX     PROCESS_NEXT,BR
                REO     B,B
                RMO     L,P

* Process A becomes ready.
READY_ENTER     LDX     =UNDER_WAY
                @BRU    QUEUE_PUT

READY_RESCHEDULE
                RMO     L,P

* Serves a process whose step is under way, or else begins the next step.
READY_SELECT    SUBROUTINE
                LDA     IDLING
                SNZ     A
                BRU     .look
                LDA     =0
                STA     IDLING
                WDS     TIMER,A
.look           LDA     CHOOSER                 ; at random, a reader does not hold up the others
                CPA     =AT_RANDOM
                LDA     CONSOLE_STATE
                SNE
                AND     =CONSOLE_WRITING
                IOR     DISK_DEVICE+DEVICE_USER
                IOR     TAPE_DEVICE+DEVICE_USER
                IOR     PRINTER_DEVICE+DEVICE_USER
                IOR     CARD_DEVICE+DEVICE_USER
                SZE     A
                BRU     .rest
                LDA     UNDER_WAY+QUEUE_FIRST
                SNZ     A
                BRU     END_STEP
                LDX     =UNDER_WAY
                BRL     SERVE_FIRST
                RETURN
.rest           LDA     =-1
                STA     IDLING
                LSB     .idle_status
.idle           IDL
.idle_status    DATA    .idle,INTERRUPTS_ON

* Takes the first process from queue X, or the one after process X, and serves it.
SERVE_FIRST     SUBROUTINE
                @BRL    QUEUE_GET
                RMO     A,X
                LDE     =0
                STE     PROCESS_NEXT,X,BR       ; so that no old link tells equal states apart
                @BRL    RUNNING_SERVE
                @LDX    USER_SPACE+PROCESS_INDEX
                @LDA    USER_SPACE+POWERS_OF_TWO,X
                IOR     SERVED
                STA     SERVED
                RETURN

* Every parked process can take a step, unless it would only come to a closed gate.
END_STEP        LDM     =0
                LDX     PARKED+QUEUE_FIRST
.process        SNZ     X
                BRU     .done
                RMO     X,B
                LDA     SAVED+OPCODE,BR
                CPA     =DO_ENTER_GATE
                SEQ
                BRU     .runnable
                LDX     SAVED+ARGUMENT1,BR
                @LDA    GATE_OPEN,X
                SNZ     A
                BRU     .next
.runnable       LDX     SAVED+PROCESS_INDEX,BR
                @LDA    USER_SPACE+POWERS_OF_TWO,X
                ROR     A,M
.next           LDX     PROCESS_NEXT,BR
                BRU     .process
.done           REO     B,B
                RMO     M,A
                STA     RUNNABLE

CHOOSE          LDA     CHOOSER
                CPA     =FROM_DISK
                SNE
                BRU     *[CHOOSE_FROM_DISK]
                SLT
                BRU     *[CHOOSE_AT_RANDOM]
                IDL

* Carries out CHOICE.
BEGIN_STEP      LDA     OUTPUT_BURST
                STA     OUTPUTS_LEFT
                LDA     =0
                STA     SERVED
                LDX     CHOICE
                SNZ     X
                BRU     .second
                @LDA    USER_SPACE+POWERS_OF_TWO,X
                AND     RUNNABLE
                SNZ     A
                BRU     *[SCHEDULE_MISFIT]
                LDA     PROCESS_TABLE-1,X,BR
                LDX     =PARKED
.find           CPL     PROCESS_NEXT,X,BR
                SNE
                BRU     .found
                LDX     PROCESS_NEXT,X,BR
                BRU     .find
.found          BRL     SERVE_FIRST
                @BRU    MAKE_CALL
.second         IMO     CLOCK_SECONDS
                LDX     =CLOCK_WAITERS
                @BRL    SIGNAL_SEND
                @BRU    READY_SELECT.LOOK

                POOL

CHOOSE_FROM_DISK
                LDA     TURN_STEPS
                SZE     A
                BRU     .step
                LDA     TURN_OFFSET
                SNZ     A
                BRL     READ_SCHEDULE
                LDX     TURN_OFFSET
                RMO     X,A
                ADD     =2
                AND     =SECTOR_WORDS-1
                STA     TURN_OFFSET
                @DLD    SCHEDULE_PAGE,X
                DST     CHOICE                  ; and TURN_STEPS
                SNZ     E
                BRU     .last
                RMO     E,A
.step           RDE     A,A
                STA     TURN_STEPS
                @BRU    BEGIN_STEP
.last           CPA     =THEN_AT_RANDOM
                FAIL_UNLESS SEQ,SCHEDULE_END
                LDA     =AT_RANDOM
                STA     CHOOSER

* Draws indices, by Marsaglia's xorshift on two words, until one is that of a runnable process.
CHOOSE_AT_RANDOM
                LDA     RUNNABLE
                SNZ     A
                BRU     .nobody
                IMO     RANDOM_STEPS
                LDA     RANDOM_STEPS
                @AND    =BUSY_SECOND_STEPS-1
                LDX     =THE_CLOCK
                SNZ     A
                BRU     .chosen
.draw           LDA     RANDOM_OLDER
                LLA     5
                LDE     RANDOM_OLDER
                REO     A,E
                RMO     E,A
                LRA     3
                REO     A,E
                LDA     RANDOM_NEWER
                STA     RANDOM_OLDER
                REO     A,E
                LRA     1
                REO     E,A
                STA     RANDOM_NEWER
                LRA     12
                RMO     A,X
                @LDA    USER_SPACE+POWERS_OF_TWO,X
                AND     RUNNABLE
                SNZ     A
                BRU     .draw
.chosen         STX     CHOICE
                @BRU    BEGIN_STEP

* The timer runs while there is nothing to do but wait for it. Otherwise those before closed gates
* make their calls, so that a deadlock looks as it does in the ordinary kernel.
.nobody         LDA     CLOCK_WAITERS+QUEUE_FIRST
                WDS     TIMER,A
                LDE     PARKED+QUEUE_FIRST
                SZE     A
                LDE     =0
                SNZ     E
                BRU     *[READY_SELECT.REST]
                LDX     =PARKED
                @BRU    BEGIN_STEP.FOUND

* Reads the schedule's next sector. No other transfer is under way between steps.
READ_SCHEDULE   LDA     =DMAC_READ
                @LDE    =SCHEDULE_PAGE
                DST     DMAC_COMMAND            ; and DMAC_ADDRESS
                LDA     SCHEDULE_SECTOR
                STA     DMAC_SECTOR
                IMO     SCHEDULE_SECTOR
                ATI     D1,DMAC_LIST
.wait           LDA     DMAC_STATUS+D1
                SMI     A
                BRU     .wait
                SABZ    0
                CPA     =0
                FAIL_UNLESS SEQ,SCHEDULE_MISFIT
                STA     DMAC_STATUS+D1
                RMO     L,P

SCHEDULE_MISFIT BRL     *[KERNEL_ERROR]
                TEXT    'SCHEDULE DOES NOT FIT',0
SCHEDULE_END    BRL     *[KERNEL_ERROR]
                TEXT    'END OF SCHEDULE',0

                POOL

SCHEDULE_PAGE   BSS     SECTOR_WORDS
