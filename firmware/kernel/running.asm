* The running process (thesis 3.3.4.1). USER99 refers to its record, which is out of date while it
* runs: its head is in user space, and its registers are in the CPU or at SAVED_STATE.

LONGEST_SLICE   EQU     167

* Process A becomes the running one.
RUNNING_SERVE   @STA    USER_SPACE+USER99
                RMO     A,X
                REPT    STATE_WORDS/2,PAIR
                DLD     PROCESS_STATE+2*PAIR,X,BR
                DST     SAVED_STATE+2*PAIR
                ENDR
                REPT    10,PAIR
                DLD     PROCESS_HEAD+2*PAIR,X,BR
                @DST    USER_SPACE+HEAD+2*PAIR
                ENDR
                ASSERT  HEAD_WORDS=20,'the head is moved as ten pairs of words'
                LDA     =0
                STA     PERIOD
                LDE     SAVED+NESTING,X,BR
                SNZ     E
                STA     *[USER_SPACE+OVERTIME]
                RMO     L,P

* The running process stops running. Out: A = the process.
RUNNING_PREEMPT SUBROUTINE
                BRL     RUNNING_UPDATE
                @LDX    USER_SPACE+USER99
                REPT    STATE_WORDS/2,PAIR
                DLD     SAVED_STATE+2*PAIR
                DST     PROCESS_STATE+2*PAIR,X,BR
                ENDR
                REPT    10,PAIR
                @DLD    USER_SPACE+HEAD+2*PAIR
                DST     PROCESS_HEAD+2*PAIR,X,BR
                ENDR
                LDA     =0
                @STA    USER_SPACE+USER99
                RMO     X,A
                RETURN

                POOL

* Charges the running process for its time. Whole slices go to its run time, and put it in
* overtime; outside monitors, that also makes it a computing process.
RUNNING_UPDATE  LDA     PERIOD
                ADD     SMALL_INCREMENT
                @ADD    USER_SPACE+SLICE
                @STA    USER_SPACE+SLICE
                LDE     =0
                STE     PERIOD
                CPL     =LONGEST_SLICE
                SGE
                RMO     L,P
                RMO     A,M
                REX     A,E
                @DIV    =LONGEST_SLICE
                @STE    USER_SPACE+SLICE
                RSU     E,M
                @IMO    USER_SPACE+OVERTIME     ; ATTRIBUTE shows the count, as on the PDP-11
                LDA     =COMPUTING
                @LDE    USER_SPACE+NESTING
                SNZ     E
                STA     *[USER_SPACE+PRIORITY]
                RMO     M,A
                @LDX    =USER_SPACE+RUN_SECONDS
                @BRU    TIME_ADD

* The running process enters a monitor, and has the highest priority until it has left them all.
RUNNING_ENTER   @IMO    USER_SPACE+NESTING
                LDA     =IN_MONITOR
                @STA    USER_SPACE+PRIORITY
                RMO     L,P

RUNNING_LEAVE   @DMT    USER_SPACE+NESTING
                RMO     L,P
                LDA     =COMPUTING
                @STA    USER_SPACE+PRIORITY
                @BRU    READY_RESCHEDULE

                POOL
