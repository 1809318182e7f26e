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

* The instruction trace (thesis 3.3.3.5) takes the place of the first word of FETCH.
SET_UP_TRACE    LDA     .plain
                LDE     INSTRUCTION_TRACE
                SZE     E
                LDA     .traced
                @STA    USER_SPACE+FETCH
                RMO     L,P
.plain          RMO     M,B
.traced         SVC     SVC_TRACE

* Prints the process, the opcode, and Q as a byte offset in the concurrent code.
TRACE_INSTRUCTION
                LDA     SAVED_M
                STA     SAVED_B                 ; what the word it replaces would have done
                @LDA    USER_SPACE+PROCESS_INDEX
                BRL     PRINT_NUMBER
                LDX     SAVED_M
                @LDA    USER_SPACE,X
                BRL     PRINT_NUMBER
                LDA     SAVED_M
                @SUB    =INTERPRETER_END+CODE_HEADER_WORDS
                LLA     1
                BRL     PRINT_NUMBER
                LDA     =LF
                WDS     PRINTER,A
.wait           RDS     PRINTER,A,SKIP
                BRU     .wait
                @BRU    RESUME

PRINT_NUMBER    SUBROUTINE
                @BRL    FORMAT_NUMBER
                RMO     A,X
.next           LDA     0,X,BR
                SNZ     A
                BRU     *.link
.send           WDS     PRINTER,A,SKIP
                BRU     .send
                RIN     X,X
                BRU     .next
.link           DATA    0
