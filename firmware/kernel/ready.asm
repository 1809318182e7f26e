* The three ready queues (thesis 3.3.4.1): processes in monitors, after input or output, computing.

* Process A becomes ready.
READY_ENTER     RMO     A,X
                LDE     SAVED+PRIORITY,X,BR
                LDX     =READY_QUEUES
                RAD     E,X
                RAD     E,X
                @BRU    QUEUE_PUT

* Serves the first ready process. If there is none, the CPU idles, and the interrupt that ends that
* comes back here by way of KERNEL_EXIT.
READY_SELECT    SUBROUTINE
                LDA     IDLING
                AND     QUEUE_TRACE
                SZE     A
                BRL     *[TRACE_SERVICE]        ; an interrupt has ended with no process running
                LDX     =-3*QUEUE_WORDS
.look           LDA     READY_QUEUES+3*QUEUE_WORDS+QUEUE_FIRST,X,BR
                SZE     A
                BRU     .found
                RIN     X,X
                BIX     .look
                LDA     =-1
                STA     IDLING
                LSB     .idle_status
.idle           IDL
.idle_status    DATA    .idle,INTERRUPTS_ON
.found          LDA     =READY_QUEUES+3*QUEUE_WORDS
                RAD     A,X
                @BRL    QUEUE_GET
                @BRL    RUNNING_SERVE
                LDA     =0
                STA     IDLING
                RETURN

* Preempts the running process if another deserves the CPU more, but never inside a monitor.
READY_RESCHEDULE
                @LDA    USER_SPACE+USER99
                SNZ     A
                RMO     L,P
                SUBROUTINE
                @BRL    RUNNING_UPDATE
                @LDA    USER_SPACE+PRIORITY
                CPA     =AFTER_IO
                SGE
                BRU     *.link
                @LDA    USER_SPACE+OVERTIME
                IOR     READY_QUEUES+IN_MONITOR*QUEUE_WORDS
                SEQ
                IOR     READY_QUEUES+AFTER_IO*QUEUE_WORDS
                SNZ     A
                BRU     *.link
                @BRL    RUNNING_PREEMPT
                BRL     READY_ENTER
                RETURN

                POOL
