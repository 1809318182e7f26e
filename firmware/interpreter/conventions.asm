* The interpreter runs in user mode. Its registers are those of thesis 4.2.4.1:
*
*     A E X   scratch                    M   Q, the virtual program counter
*     B       points at what is in hand  S   the top of the stack, which grows downwards
*     L       G, the global base         LOCAL_BASE and HEAPTOP are in the process head
*
* Since L is taken, there are no subroutines; what is shared is a macro or a common ending.
*
* M, S, L and LOCAL_BASE hold real addresses, which count words in user space. Every address that
* a Pascal program can see, and so all on the stack, is virtual, and counts PDP-11 bytes.
*
* A routine begins with B at its opcode and M at the word after it, so its operands are 1,BR and
* on. Its header gives the operands and then the stack, before -> after, with the top at the right.

* Ends a routine.
NEXT            MACRO
                BRU     =FETCH
                ENDM

* Steps Q over the operands. May use A.
PASS            MACRO   COUNT
                IF      \COUNT=1
                RIN     M,M
                ELSE
                LDA     =\COUNT
                RAD     A,M
                ENDIF
                ENDM

* Pushes A, and leaves B at it.
PUSH            MACRO
                RDE     S,S
                RMO     S,B
                STA     0,BR
                ENDM

* Pops words, and leaves B at the first of them. May use A.
DROP            MACRO   COUNT
                RMO     S,B
                IF      \COUNT=1
                RIN     S,S
                ELSE
                LDA     =\COUNT
                RAD     A,S
                ENDIF
                ENDM

* Address translation in A (thesis 4.2.3.1). The common segment lies where its virtual addresses
* say; the running process's private segment lies DELTA words further on.
TO_REAL         MACRO
                LRA     1
                @CPL    COMLIM
                SLT
                ADD     *[DELTA]
                ENDM

TO_VIRTUAL      MACRO
                @CPL    COMLIM
                SLT
                SUB     *[DELTA]
                LLA     1
                ENDM

* The same for the process's own stack and heap, which need no test. Those of the initial process
* are in the common segment, and its DELTA is 0.
OWN_TO_REAL     MACRO
                LRA     1
                @ADD    DELTA
                ENDM

OWN_TO_VIRTUAL  MACRO
                @SUB    DELTA
                LLA     1
                ENDM

* Prepares a loop over as many words as X says. Two addresses, in B and E, move past their ends,
* and X counts up to 0 from below.
COUNT_UP        MACRO
                RAD     X,B
                RAD     X,E
                RCO     X,X
                ENDM

* Calls the kernel, and tells it the current line for its messages.
KERNEL          MACRO   OPERATION
                LDA     =\OPERATION
                @STA    OPCODE
                @LDX    LOCAL_BASE
                @LDA    0,X
                @STA    OPLINE
                SVC     SVC_KERNEL
                ENDM

                BRS     NONE
