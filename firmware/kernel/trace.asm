* Test output, which the settings in page zero turn on.

* The queue trace types a line for each process that joins or leaves a queue, and for each exit
* from the kernel. The PDP-11 named a process by the address of its record; we give its index.

* From QUEUE_PUT, with process A.
TRACE_ARRIVAL   SRF     TRACE_REGISTERS
                @LDX    =.text
                BRL     TRACE_PROCESS
                LRF     TRACE_REGISTERS
                @BRU    QUEUE_PUT.TRACED
.text           TEXT    CR,LF,'ARRIVAL',0

* From QUEUE_GET, with process A.
TRACE_DEPARTURE SRF     TRACE_REGISTERS
                @LDX    =.text
                BRL     TRACE_PROCESS
                LRF     TRACE_REGISTERS
                RMO     L,P
.text           TEXT    CR,LF,'DEPARTURE',0

* Index 0 means that no process is running.
TRACE_SERVICE   @LDA    USER_SPACE+USER99
                SZE     A
                LDA     *[USER_SPACE+PROCESS_INDEX]
                @LDX    =.text
                BRU     TRACE_EVENT
.text           TEXT    CR,LF,'SERVICE',0

TRACE_PROCESS   REX     A,X
                LDX     SAVED+PROCESS_INDEX,X,BR
                REX     A,X

* Types the text at X and the number in A.
TRACE_EVENT     SUBROUTINE
                RMO     A,M
                RMO     X,A
                @BRL    TYPE_TEXT
                RMO     M,A
                @BRL    TYPE_NUMBER
                RETURN

TRACE_REGISTERS BSS     7

                POOL

* The instruction trace (thesis 3.3.3.5) shows each virtual instruction as it is about to be done:
*
*      process opcode Q offset G address B address H address S before now W word X word Y word
*      : the top of the stack, downwards
*
* Q counts bytes from the first instruction of the concurrent code, as `ti980 decode` does. The
* other addresses are virtual. S is given as it was before the process's last instruction, and as
* that has left it. The trace takes the place of the first word of FETCH, so it costs nothing if off.

TRACE_ON_PRINTER        EQU     1               ; the bits of INSTRUCTION_TRACE
TRACE_ON_CONSOLE        EQU     2
MOST_TRACED_WORDS       EQU     20              ; of the stack, so that a line holds them

SET_UP_TRACE    LDA     .plain
                LDE     INSTRUCTION_TRACE
                SZE     E
                LDA     .traced
                @STA    USER_SPACE+FETCH
                @LDA    =STACK_BOTTOMS
                @LDE    =STACK_BOTTOMS+MOST_PROCESSES
                @BRU    CLEAR_MEMORY
.plain          RMO     M,B
.traced         SVC     SVC_TRACE

* For each process: S at its first instruction, or 0 before that; and S at its latest.
STACK_BOTTOMS   BSS     MOST_PROCESSES
STACK_TOPS      BSS     MOST_PROCESSES

* Shows a letter, and the word or the real address at PLACE.
SHOW            MACRO   LETTER,ROUTINE,PLACE
                @LDA    \PLACE
                LDX     =\LETTER
                BRL     \ROUTINE
                ENDM

TRACE_INSTRUCTION
                LDA     SAVED_M
                STA     SAVED_B                 ; what the word it replaces would have done
                @LDX    USER_SPACE+PROCESS_INDEX
                LDA     SAVED_S
                @LDE    STACK_BOTTOMS-1,X
                SZE     E
                BRU     .seen
                RMO     A,E
                @STA    STACK_BOTTOMS-1,X
                @STA    STACK_TOPS-1,X
.seen           STE     .bottom
                @LDE    STACK_TOPS-1,X
                STE     .place
                @STA    STACK_TOPS-1,X
                RMO     X,A
                BRL     SHOW_NUMBER
                LDX     SAVED_M
                @LDA    USER_SPACE,X
                BRL     SHOW_NUMBER
                LDA     SAVED_M
                @SUB    =INTERPRETER_END+CODE_HEADER_WORDS
                LLA     1
                LDX     ='Q'
                BRL     SHOW_WORD
                SHOW    'G',SHOW_ADDRESS,SAVED_L
                SHOW    'B',SHOW_ADDRESS,USER_SPACE+LOCAL_BASE
                SHOW    'H',SHOW_WORD,USER_SPACE+HEAPTOP
                SHOW    'S',SHOW_ADDRESS,.place
                SHOW    0,SHOW_ADDRESS,SAVED_S
                SHOW    'W',SHOW_WORD,SAVED_A
                SHOW    'X',SHOW_WORD,SAVED_X
                SHOW    'Y',SHOW_WORD,SAVED_E
                BRL     SHOW_LINE_END

                LDA     SAVED_S
                STA     .place
                CPL     .bottom
                SLT
                BRU     *[RESUME]
                ADD     =MOST_TRACED_WORDS
                CPL     .bottom
                SGE
                STA     .bottom
                LDX     =':'
.word           LDA     .place
                @ADD    =USER_SPACE
                REX     A,X
                LDX     0,X,BR
                REX     A,X
                BRL     SHOW_WORD
                IMO     .place
                LDX     =0
                LDA     .place
                CPL     .bottom
                SEQ
                BRU     .word
                BRL     SHOW_LINE_END
                @BRU    RESUME
.place          DATA    0
.bottom         DATA    0

                POOL

SHOW_NUMBER     LDX     =0
                BRU     SHOW_WORD

SHOW_ADDRESS    @CPL    USER_SPACE+COMLIM
                SLT
                SUB     *[USER_SPACE+DELTA]
                LLA     1

* Shows the letter in X, unless that is 0, and the number in A; each after a blank.
SHOW_WORD       SUBROUTINE
                RMO     A,M
                STX     .letter
                @LDA    =.label
                SZE     X
                BRL     SHOW_TEXT
                RMO     M,A
                @BRL    FORMAT_NUMBER
                BRL     SHOW_TEXT
                RETURN
.label          DATA    ' '
.letter         DATA    0,0

* The printer's interrupt at the end of a line is taken here, unless a process waits for one.
SHOW_LINE_END   SUBROUTINE
                @LDA    =NEW_LINE_TEXT
                BRL     SHOW_TEXT
                LDA     PRINTER_DEVICE+DEVICE_USER
                SZE     A
                BRU     *.link
.wait           RDS     PRINTER,A,SKIP
                BRU     .wait
                RETURN

* Shows the text at A, on the printer without its returns. Keeps M.
SHOW_TEXT       SUBROUTINE
                RMO     A,X
                LDA     INSTRUCTION_TRACE
                RMO     A,S
.next           LDA     0,X,BR
                SNZ     A
                BRU     *.link
                RIN     X,X
                LDE     =TRACE_ON_CONSOLE
                RAN     S,E
                SZE     E
                BRL     *[TYPE_CHARACTER]
                CPA     =CR
                SNE
                BRU     .next
                SOD     S                       ; TRACE_ON_PRINTER
                BRU     .next
.send           WDS     PRINTER,A,SKIP
                BRU     .send
                BRU     .next
.link           DATA    0

                POOL
