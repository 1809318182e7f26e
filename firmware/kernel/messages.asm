* The kernel's own messages, which it types without interrupts. A text has a character a word, and
* ends with 0.

READY_TEXT      TEXT    'SYSTEM READY',0

* Types the character in A, and waits until it is out. Keeps all but E. If a process is writing,
* the last wait is left to its interrupt.
TYPE_CHARACTER  WDS     CONSOLE,A,SKIP
                BRU     TYPE_CHARACTER
                LDE     CONSOLE_STATE
                CRE     1
                SEV     E                       ; only CONSOLE_WRITING has that bit
                RMO     L,P
.wait           RDS     CONSOLE_CONTROL,E,SKIP
                BRU     .wait
                RMO     L,P

TYPE_NEW_LINE   @LDA    =NEW_LINE_TEXT

* Types the text at A, unless the kernel is to be quiet. Keeps M and S.
TYPE_TEXT       SUBROUTINE
                RMO     A,X
                LDA     QUIET
                SZE     A
                BRU     *.link
.next           LDA     0,X,BR
                SNZ     A
                BRU     *.link
                BRL     TYPE_CHARACTER
                RIN     X,X
                BRU     .next
.link           DATA    0

NEW_LINE_TEXT   TEXT    CR,LF,0

* Makes a text of a blank and the unsigned number in A. Out: A = its address. Keeps M and S.
FORMAT_NUMBER   @LDX    =.end
.digit          LRD     16
                LLD     1                       ; to a double, whose second word has 15 bits
                CRE     1
                DIV     =10
                REX     A,E
                ADD     ='0'
                RDE     X,X
                STA     0,X,BR
                RMO     E,A
                SZE     A
                BRU     .digit
                RDE     X,X
                LDA     =' '
                STA     0,X,BR
                RMO     X,A
                RMO     L,P
                BSS     6
.end            DATA    0

* Types a blank and the number in A. Keeps M and S.
TYPE_NUMBER     SUBROUTINE
                BRL     FORMAT_NUMBER
                BRL     TYPE_TEXT
                RETURN

* A run-time error outside a sequential program.
SYSTEM_ERROR    @LDX    USER_SPACE+RESULT
                DISPATCH .causes
.causes         DATA    .terminated,.overflow,.pointer,.range,.variant,.heap,.stack

* Stops the system; the text follows the call.
STOP_WITH       MACRO   MESSAGE
                BRL     *[KERNEL_ERROR]
                TEXT    \MESSAGE,0
                ENDM

.terminated     STOP_WITH 'TERMINATED'
.overflow       STOP_WITH 'OVERFLOW ERROR'
.pointer        STOP_WITH 'POINTER ERROR'
.range          STOP_WITH 'RANGE ERROR'
.variant        STOP_WITH 'VARIANT ERROR'
.heap           STOP_WITH 'HEAP LIMIT'
.stack          STOP_WITH 'STACK LIMIT'
                POOL

SPACE_LIMIT     STOP_WITH 'SPACE LIMIT'
CORE_LIMIT      STOP_WITH 'CORE LIMIT'
VIRTUAL_LIMIT   STOP_WITH 'VIRTUAL LIMIT'
PARAMETER_LIMIT STOP_WITH 'PARAMETER LIMIT'
LOAD_FAILED     STOP_WITH 'SYSTEM LOAD ERROR'
                POOL

* These four are ours. The PDP-11's kernel did not look, or just halted.
NOT_INITIALIZED STOP_WITH 'NOT INITIALIZED'
NO_SUCH_PROCESS STOP_WITH 'NO SUCH PROCESS'
ADDRESS_FAULT   BRL     NOTE_LINE
                STOP_WITH 'ADDRESS ERROR'
ILLEGAL_INSTRUCTION
                BRL     NOTE_LINE
                STOP_WITH 'ILLEGAL INSTRUCTION'

* A fault is no kernel call, so the interpreter has not given the line.
NOTE_LINE       @LDX    USER_SPACE+LOCAL_BASE
                @LDA    USER_SPACE+FRAME_LINE,X
                @STA    USER_SPACE+OPLINE
                RMO     L,P

                POOL

* Types SYSTEM LINE, the line, and the text at L, and halts.
KERNEL_ERROR    RMO     L,A
                STA     ERROR_TEXT
                @BRL    TYPE_NEW_LINE
                @LDA    =.system_line
                @BRL    TYPE_TEXT
                @LDA    USER_SPACE+OPLINE
                @BRL    TYPE_NUMBER
                @LDA    =.blank
                @BRL    TYPE_TEXT
                LDA     ERROR_TEXT
                @BRL    TYPE_TEXT
                @BRL    TYPE_NEW_LINE
.halt           IDL
                BRU     .halt
.system_line    TEXT    'SYSTEM LINE',0
.blank          TEXT    ' ',0
