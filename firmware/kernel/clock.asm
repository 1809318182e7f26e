* Time, counted in seconds and in fractions of 0.1 ms.

ONE_SECOND      EQU     10000

* What a tick costs the running process. As on the PDP-11, a test's TICK_LENGTH does not change it.
LARGE_INCREMENT EQU     167

* Adds A to the time at X. Out: A = 0, unless a new second has begun. The seconds wrap round.
TIME_ADD        ADD     1,X,BR
                STA     1,X,BR
                @SUB    =ONE_SECOND
                SPL     A
                BRU     .same_second
                STA     1,X,BR
                IMO     0,X,BR
                LDA     =1
                RMO     L,P
.same_second    LDA     =0
                RMO     L,P

* The timer counts its ticks, so those that passed while a card was read are made up here.
CLOCK_INTERRUPT SUBROUTINE
                RDS     TIMER,A
                STA     .ticks
.tick           BRL     CLOCK_TICK
                DMT     .ticks
                BRU     .tick
                RETURN
.ticks          DATA    0

CLOCK_TICK      SUBROUTINE
                @LDA    =LARGE_INCREMENT
                ADD     PERIOD
                STA     PERIOD
                LDA     TICK_LENGTH
                LDX     =CLOCK_SECONDS
                BRL     TIME_ADD
                LDX     =CLOCK_WAITERS
                SZE     A
                BRL     SIGNAL_SEND
                @BRL    READY_RESCHEDULE
                RETURN

* WAIT.
CLOCK_WAIT      LDX     =CLOCK_WAITERS
                BRU     SIGNAL_AWAIT

* REALTIME.
CLOCK_REAL_TIME LDA     CLOCK_SECONDS
                @STA    USER_SPACE+ARGUMENT1
                RMO     L,P
