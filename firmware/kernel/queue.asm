* Queues of processes, and signals: queues that are emptied all at once.

* Puts process A last in queue X.
QUEUE_PUT       LDE     QUEUE_TRACE
                SZE     E
                BRU     *[TRACE_ARRIVAL]
.traced
                IF      SCHEDULED
                @BRU    QUEUE_INSERT
                ENDIF
                RMO     X,B                     ; B is the queue, for once
                RMO     A,X
                LDE     =0
                @STE    PROCESS_NEXT,X
                LDE     QUEUE_FIRST,BR
                LDX     QUEUE_LAST,BR
                SNZ     E
                RMO     B,X                     ; QUEUE_FIRST serves as the link before the first
                @STA    PROCESS_NEXT,X
                STA     QUEUE_LAST,BR
                REO     B,B
                RMO     L,P

* Takes the first process from queue X, which must have one. Out: A = the process.
QUEUE_GET       LDA     QUEUE_FIRST,X,BR
                REX     A,X
                LDE     PROCESS_NEXT,X,BR
                REX     A,X
                STE     QUEUE_FIRST,X,BR
                LDE     QUEUE_TRACE
                SZE     E
                BRU     *[TRACE_DEPARTURE]
                RMO     L,P

* The running process waits in queue X.
SIGNAL_AWAIT    SUBROUTINE
                STX     .queue
                @BRL    RUNNING_PREEMPT
                LDX     .queue
                BRL     QUEUE_PUT
                RETURN
.queue          DATA    0

* All who wait in queue X become ready.
SIGNAL_SEND     SUBROUTINE
                STX     .queue
                LDA     QUEUE_FIRST,X,BR
                SNZ     A
                BRU     *.link
.wake           BRL     QUEUE_GET
                @BRL    READY_ENTER
                LDX     .queue
                LDA     QUEUE_FIRST,X,BR
                SZE     A
                BRU     .wake
                @BRL    READY_RESCHEDULE
                RETURN
.queue          DATA    0

                POOL
