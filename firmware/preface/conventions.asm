* What the boot loader and PREFACE share. Each has its own copy of variables, devices, console,
* names and files, and defines PROMPT, where it goes on after a failure.
*
* Both run privileged and do one thing at a time. Interrupts are on only while they idle.
* B points at the variables. Routines keep no other register, unless they say so.

SYSTEM_ORIGIN   EQU     >E000
BOOT_ORIGIN     EQU     >F000

DRIVE_SECTORS   EQU     9792

* What a channel's status word may say, besides 0 for success.
NOT_READY       EQU     1
REFUSED         EQU     3                       ; no such sector, or too long a record
TAPE_MARK       EQU     4

BACKSPACE       EQU     8
RUBOUT          EQU     127
ANSWER_LIMIT    EQU     72

* Branches if A, taken as unsigned, is or is not the operand.
IF_EQUAL        MACRO   OPERAND,TARGET
                CPL     \OPERAND
                SNE
                BRU     \TARGET
                ENDM

UNLESS_EQUAL    MACRO   OPERAND,TARGET
                CPL     \OPERAND
                SEQ
                BRU     \TARGET
                ENDM

* A text has a character a word, and ends with 0. These keep M and S.
SAY             MACRO   WORDS
                @BRL    TYPE_WHAT_FOLLOWS
                TEXT    \WORDS,0
                ENDM

SAY_LINE        MACRO   WORDS
                @BRL    TYPE_WHAT_FOLLOWS
                TEXT    \WORDS,CR,LF,0
                ENDM

* Types a question and reads the answer.
ASK             MACRO   QUESTION
                @BRL    TYPE_WHAT_FOLLOWS
                TEXT    \QUESTION,' ',0
                @BRL    READ_ANSWER
                ENDM

* Gives up the command in hand, and says why.
FAIL            MACRO   CAUSE
                @BRL    GIVE_UP
                TEXT    \CAUSE,0
                ENDM

* Has a channel obey the command in A, at DMAC_ADDRESS and DMAC_SECTOR. Out: A = the result.
TRANSFER        MACRO   CHANNEL
                STA     DMAC_COMMAND
                LDX     =0
                @STX    DMAC_STATUS+\CHANNEL
                ATI     \CHANNEL,DMAC_LIST
                LDX     =\CHANNEL
                @BRL    AWAIT_CHANNEL
                ENDM
