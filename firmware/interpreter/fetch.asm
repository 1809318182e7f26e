* The start of user space: the fetch sequence, the process head and the jump table.

USER99          DATA    0                       ; the running process's record, or 0

* Threaded code, as thesis 4.2.4.3 prints it. Pre-indexing is on, so X picks the table's word.
FETCH           RMO     M,B                     move M to B
                RIN     M,M                     increment M
                LDX     0,BR                    load X with op-code
                BRU     *TABLE,X                branch indirectly through table

* Run-time errors. They stand here so that a one-word branch, which a skip can pass, reaches them.
FAILURE         MACRO   CAUSE
                LDA     =\CAUSE
                BRU     END_WITH_RESULT
                ENDM

OVERFLOW_ERROR  FAILURE RESULT_OVERFLOW
POINTER_ERROR   FAILURE RESULT_POINTER
RANGE_ERROR     FAILURE RESULT_RANGE
VARIANT_ERROR   FAILURE RESULT_VARIANT
HEAP_LIMIT      FAILURE RESULT_HEAP_LIMIT
STACK_LIMIT     FAILURE RESULT_STACK_LIMIT
TERMINATED      LDA     =RESULT_TERMINATED
END_WITH_RESULT
                STA     RESULT
                @BRU    EXCEPTION

NO_SUCH_OPCODE  API     0                       ; illegal, so the kernel reports it

* The head of the running process; the kernel keeps those of the others. ATTRIBUTE indexes it, so
* its order as far as OPLINE is part of the instruction set.
HEAD
PROCESS_INDEX   DATA    0
HEAPTOP         DATA    0                       ; a virtual address
LINE            DATA    0                       ; where the last program ended
RESULT          DATA    0                       ; and how
RUN_SECONDS     DATA    0
RUN_FRACTION    DATA    0                       ; in 0.1 ms, as all short times
SLICE           DATA    0
NESTING         DATA    0                       ; how many monitors it is in
PRIORITY        DATA    0
OVERTIME        DATA    0
JOB             DATA    0                       ; not 0 while in a sequential program
CONTINUING      DATA    0
OPCODE          DATA    0
ARGUMENT1       DATA    0
ARGUMENT2       DATA    0
ARGUMENT3       DATA    0
ARGUMENT4       DATA    0
OPLINE          DATA    0
LOCAL_BASE      DATA    0                       ; the virtual machine's register B
DELTA           DATA    0
HEAD_WORDS      EQU     $-HEAD

COMLIM          DATA    0                       ; the end of the common segment
SYSTEM_CONSTANTS        DATA    0               ; the concurrent program's; a virtual address

* POWERS_OF_TWO[n] has bit n set, counting from the right as the PDP-11 does.
POWERS_OF_TWO
                REPT    16,EXPONENT
                DATA    1<<EXPONENT
                ENDR

* Opcodes were byte offsets on the PDP-11, so they are even, and every other word here is spare.
OPCODE_ROW      MACRO   P,Q,R,S
                DATA    \P,NO_SUCH_OPCODE,\Q,NO_SUCH_OPCODE,\R,NO_SUCH_OPCODE,\S,NO_SUCH_OPCODE
                ENDM

TABLE           DATA    NO_SUCH_OPCODE,NO_SUCH_OPCODE
                OPCODE_ROW OP_CONSTADDR,OP_LOCALADDR,OP_GLOBALADDR,OP_PUSHCONST
                OPCODE_ROW OP_PUSHLOCAL,OP_PUSHGLOBAL,OP_PUSHIND,OP_PUSHBYTE
                OPCODE_ROW OP_PUSHREAL,OP_PUSHSET,OP_FIELD,OP_INDEX
                OPCODE_ROW OP_POINTER,OP_VARIANT,OP_RANGE,OP_COPYBYTE
                OPCODE_ROW OP_COPYWORD,OP_COPYREAL,OP_COPYSET,OP_COPYTAG
                OPCODE_ROW OP_COPYSTRUC,OP_NEW,OP_NEWINIT,OP_NOT
                OPCODE_ROW OP_ANDWORD,OP_ANDSET,OP_ORWORD,OP_ORSET
                OPCODE_ROW OP_NEGWORD,OP_NEGREAL,OP_ADDWORD,OP_ADDREAL
                OPCODE_ROW OP_SUBWORD,OP_SUBREAL,OP_SUBSET,OP_MULWORD
                OPCODE_ROW OP_MULREAL,OP_DIVWORD,OP_DIVREAL,OP_MODWORD
                OPCODE_ROW OP_BUILDSET,OP_INSET,OP_LSWORD,OP_EQWORD
                OPCODE_ROW OP_GRWORD,OP_NLWORD,OP_NEWORD,OP_NGWORD
                OPCODE_ROW OP_LSREAL,OP_EQREAL,OP_GRREAL,OP_NLREAL
                OPCODE_ROW OP_NEREAL,OP_NGREAL,OP_EQSET,OP_NLSET
                OPCODE_ROW OP_NESET,OP_NGSET,OP_LSSTRUCT,OP_EQSTRUCT
                OPCODE_ROW OP_GRSTRUCT,OP_NLSTRUCT,OP_NESTRUCT,OP_NGSTRUCT
                OPCODE_ROW OP_FUNCVALUE,OP_JUMP,OP_FALSEJUMP,OP_CASEJUMP
                OPCODE_ROW OP_INITVAR,OP_CALL,OP_CALLSYS,OP_ENTER
                OPCODE_ROW OP_EXIT,OP_ENTERPROG,OP_EXITPROG,OP_BEGINCLASS
                OPCODE_ROW OP_ENDCLASS,OP_ENTERCLASS,OP_EXITCLASS,OP_BEGINMON
                OPCODE_ROW OP_ENDMON,OP_ENTERMON,OP_EXITMON,OP_BEGINPROC
                OPCODE_ROW OP_ENDPROC,OP_ENTERPROC,OP_EXITPROC,OP_POP
                OPCODE_ROW OP_NEWLINE,OP_INCRWORD,OP_DECRWORD,OP_INITCLASS
                OPCODE_ROW OP_INITMON,OP_INITPROC,OP_PUSHLABEL,OP_CALLPROG
                OPCODE_ROW OP_TRUNCREAL,OP_ABSWORD,OP_ABSREAL,OP_SUCCWORD
                OPCODE_ROW OP_PREDWORD,OP_CONVWORD,OP_EMPTY,OP_ATTRIBUTE
                OPCODE_ROW OP_REALTIME,OP_DELAY,OP_CONTINUE,OP_IO
                OPCODE_ROW OP_START,OP_STOP,OP_SETHEAP,OP_WAIT
