* The console: a character at a time, in a word of its own. Keys are echoed, and a key that nobody
* waits for is dropped. CONTROL waits for the bell key.
*
* A system that never asks for that key, such as PIPELINE, was left by the switches on the
* PDP-11's panel. Here, if another system has started it, the bell key brings back the disk's own.

CONSOLE_PASSIVE EQU     0
CONSOLE_READING EQU     1
CONSOLE_WRITING EQU     2

CONSOLE_START   LDA     REQUEST_OPERATION
                CPL     =IO_CONTROL
                SNE
                BRU     AWAIT_BELL
                CPL     =IO_OUTPUT
                SLE
                RMO     L,P
                SUBROUTINE
                @BRL    IO_BEGIN
                LDA     REQUEST_OPERATION
                SNZ     A
                BRU     .read
                LDA     *REQUEST_BUFFER
                BRL     CONSOLE_WRITE
                BRU     *.link
.read           LDA     =CONSOLE_READING
                STA     CONSOLE_STATE
                WDS     CONSOLE_CONTROL,A
                RETURN

AWAIT_BELL      LDA     =0
                STA     BELL_RELOADS
                LDX     =BELL_WAITERS
                @BRU    SIGNAL_AWAIT

* Starts typing the character in A. A line feed is typed as a return and a line feed.
CONSOLE_WRITE   LDE     =CONSOLE_WRITING
                STE     CONSOLE_STATE
                AND     =>7F
                CPA     =LF
                SEQ
                BRU     .send
                STA     LINE_FEED_DUE
                LDA     =CR
.send           WDS     CONSOLE,A,SKIP
                BRU     .send
                RMO     L,P

TYPED_INTERRUPT RDS     CONSOLE_CONTROL,A
                LDA     CONSOLE_STATE
                CPA     =CONSOLE_WRITING
                SEQ
                RMO     L,P
                LDA     LINE_FEED_DUE
                LDE     =0
                STE     LINE_FEED_DUE
                SZE     A
                BRU     CONSOLE_WRITE.SEND
                STE     CONSOLE_STATE
                LDX     =CONSOLE_DEVICE
                LDA     =IO_COMPLETE
                @BRU    IO_END

KEY_INTERRUPT   RDS     CONSOLE,A
                LDE     CONSOLE_STATE
                LDX     =CONSOLE_READING
                RCA     E,X
                SEQ
                LDX     =0                      ; X: whether somebody reads
                CPA     =BEL
                SNE
                BRU     .bell
                SNZ     X
                RMO     L,P
                CPA     =CR
                SNE
                LDA     =LF
                STA     *CONSOLE_DEVICE+DEVICE_BUFFER
                BRU     CONSOLE_WRITE
.bell           WDS     CONSOLE_CONTROL,X       ; a reader still wants its key
                LDA     HAND_CLOCK
                SZE     A
                BRU     *[CLOCK_TICK]
                LDA     =HOME_SECTOR
                LDE     BELL_RELOADS
                SZE     E
                BRU     *[RESTART]
                LDX     =BELL_WAITERS
                @BRU    SIGNAL_SEND

                POOL
