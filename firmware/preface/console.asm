* The dialogue at the console.

* Types the character in A, and waits until it is out. Keeps X, M and S.
TYPE_CHARACTER  SUBROUTINE
                WDS     CONSOLE,A
.wait           @BRL    AWAIT_INTERRUPT
                RDS     CONSOLE_CONTROL,A,SKIP
                BRU     .wait
                RETURN

* Types the text at X. Out: X = the address after it. Keeps M and S.
TYPE_TEXT       SUBROUTINE
.next           @LDA    0,X
                RIN     X,X
                SNZ     A
                BRU     *.link
                BRL     TYPE_CHARACTER
                BRU     .next
.link           DATA    0

* Types the text that follows the call, and returns to the word after it.
TYPE_WHAT_FOLLOWS
                RMO     L,X
                BRL     TYPE_TEXT
                RMO     X,P

TYPE_NEW_LINE   @LDX    =.text
                BRU     TYPE_TEXT
.text           TEXT    CR,LF,0

* Types the text that follows the call as the end of a line, and prompts again.
GIVE_UP         RMO     L,X
                BRL     TYPE_TEXT
                BRL     TYPE_NEW_LINE
                @BRU    PROMPT

* Gives up the command if the bell key has been pressed. Keeps all but A.
HEED_BELL       LDA     KEY
                CPL     =BEL
                SEQ
                RMO     L,P
                LDA     =0
                STA     KEY
                BRL     TYPE_NEW_LINE
                FAIL    'CANCELLED'

* Out: A = the next key, in upper case. Keeps X, M and S.
READ_KEY        SUBROUTINE
.look           BRL     HEED_BELL
                SZE     A
                BRU     .take
                LDA     =1
                WDS     CONSOLE_CONTROL,A       ; the PROCEED lamp
                @BRL    AWAIT_INTERRUPT
                BRU     .look
.take           LDE     =0
                STE     KEY
                CPL     ='a'
                SGE
                BRU     *.link
                CPL     ='z'
                SGT
                SUB     ='a'-'A'
                RETURN

* Reads and echoes a line, and points ANSWER at it. S counts its characters.
READ_ANSWER     SUBROUTINE
                REO     S,S
.key            BRL     READ_KEY
                IF_EQUAL =CR,.end
                IF_EQUAL =BACKSPACE,.erase
                IF_EQUAL =RUBOUT,.erase
                CPL     =' '
                SGE
                BRU     .key
                RMO     A,M
                BRL     TYPE_CHARACTER
                RMO     S,A
                UNLESS_EQUAL =ANSWER_LIMIT,.store
                RDE     S,S
                LDM     ='?'                    ; so that no part of too long a line passes for the whole
.store          RMO     S,X
                RMO     M,A
                STA     TYPED_LINE,X
                RIN     S,S
                BRU     .key

.erase          SNZ     S
                BRU     .key
                RDE     S,S
                @BRL    TYPE_WHAT_FOLLOWS
                TEXT    BACKSPACE,' ',BACKSPACE,0
                BRU     .key

.end            @BRL    TYPE_NEW_LINE
                RMO     S,X
.trailing       LDA     =0
                STA     TYPED_LINE,X
                RDE     X,X
                SPL     X
                BRU     .first
                LDA     TYPED_LINE,X
                IF_EQUAL =' ',.trailing
.first          @LDA    =TYPED_LINE-1
                STA     ANSWER
.leading        IMO     ANSWER
                LDA     *ANSWER
                IF_EQUAL =' ',.leading
                RETURN
