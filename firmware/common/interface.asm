* What the kernel, the interpreter and Pascal programs agree on.

* The PDP-11's memory management shows through: core is given out in blocks, and virtual space
* in pages, of which there are eight.
BLOCK_WORDS     EQU     32
PAGE_WORDS      EQU     4096
VIRTUAL_PAGES   EQU     8

* Supervisor calls. Kernel operations share one, and are told apart by OPCODE in the process head.
SVC_KERNEL      EQU     0
SVC_TRACE       EQU     1
SVC_REAL_ADD    EQU     2
SVC_REAL_SUBTRACT       EQU     3
SVC_REAL_MULTIPLY       EQU     4
SVC_REAL_DIVIDE EQU     5
SVC_REAL_COMPARE        EQU     6
SVC_REAL_CONVERT        EQU     7
SVC_REAL_TRUNCATE       EQU     8
SUPERVISOR_CALLS        EQU     9

* Kernel operations, with what they find in ARGUMENT1 and on. Addresses are real, not virtual.
DO_WAIT         EQU     0
DO_REAL_TIME    EQU     1                       ; gives the seconds in ARGUMENT1
DO_SYSTEM_ERROR EQU     2
DO_INIT_PROCESS EQU     3                       ; bytes of parameters, variables, stack; code
DO_END_PROCESS  EQU     4
DO_STOP_JOB     EQU     5                       ; process index, result
DO_ENTER_GATE   EQU     6                       ; gate
DO_LEAVE_GATE   EQU     7                       ; gate
DO_DELAY        EQU     8                       ; gate, address of the queue variable
DO_CONTINUE     EQU     9                       ; gate, address of the queue variable
DO_INIT_GATE    EQU     10                      ; gives the gate in ARGUMENT1
DO_IO           EQU     11                      ; buffer address, parameter address, device
KERNEL_OPERATIONS       EQU     12

* How a sequential program ended: RESULT in the process head.
RESULT_TERMINATED       EQU     0
RESULT_OVERFLOW EQU     1
RESULT_POINTER  EQU     2
RESULT_RANGE    EQU     3
RESULT_VARIANT  EQU     4
RESULT_HEAP_LIMIT       EQU     5
RESULT_STACK_LIMIT      EQU     6

* CONTINUING in the process head is this, or 0 after STOP. ATTRIBUTE shows the value to programs.
MAY_CONTINUE    EQU     10

REAL_WORDS      EQU     4
SET_WORDS       EQU     8
