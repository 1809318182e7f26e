* The kernel runs privileged, with interrupts off, and each entry runs to its end; so it needs no
* stack. It has a file for each class of Brinch Hansen's design, and follows his algorithms.
*
* B is always 0. That puts page zero, where the variables are, within one word's reach from
* everywhere, and makes FIELD,X,BR a field of the record at X. The process head lies in user space,
* and is reached as USER_SPACE+FIELD.
*
* Routines take their arguments in A and X, and keep no register but B, unless they say so.

                BRS     0

* Stops the system with a message, unless the skip instruction skips.
FAIL_UNLESS     MACRO   SKIP,MESSAGE
                \SKIP
                BRU     *[\MESSAGE]
                ENDM

* A queue is its first process and its last; the first is 0 if there is none.
QUEUE_FIRST     EQU     0
QUEUE_LAST      EQU     1
QUEUE_WORDS     EQU     2

* A process record: the link to the next in its queue, its registers, and its head. The records of
* processes and gates have the sizes that they had on the PDP-11, and share as much space, so that
* SPACE LIMIT comes exactly when it did there.
PROCESS_NEXT    EQU     0
PROCESS_STATE   EQU     1
STATE_WORDS     EQU     10
PROCESS_HEAD    EQU     PROCESS_STATE+STATE_WORDS
PROCESS_WORDS   EQU     46
SAVED           EQU     PROCESS_HEAD-HEAD       ; SAVED+FIELD,X,BR is a field of that head

GATE_OPEN       EQU     0
GATE_WAITING    EQU     1
GATE_WORDS      EQU     3

RECORD_SPACE_WORDS      EQU     10*PROCESS_WORDS+25*GATE_WORDS
MOST_PROCESSES  EQU     RECORD_SPACE_WORDS/PROCESS_WORDS

* Where a disk has its own system.
HOME_SECTOR     EQU     24

* Priorities.
IN_MONITOR      EQU     0
AFTER_IO        EQU     1
COMPUTING       EQU     2

* What programs know of input and output: the fields of IOPARAM, its operations and its results.
IO_OPERATION    EQU     0
IO_STATUS       EQU     1
IO_ARGUMENT     EQU     2

IO_INPUT        EQU     0
IO_OUTPUT       EQU     1
IO_MOVE         EQU     2
IO_CONTROL      EQU     3

IO_COMPLETE     EQU     0
IO_INTERVENTION EQU     1
IO_TRANSMISSION EQU     2
IO_FAILURE      EQU     3
IO_END_FILE     EQU     4
IO_START_MEDIUM EQU     6

* A device record: the process that waits for it, or 0, and where its buffer and IOPARAM are.
DEVICE_USER     EQU     0
DEVICE_BUFFER   EQU     1
DEVICE_PARAMETERS       EQU     2
DEVICE_WORDS    EQU     3

* An unpacked real; see reals/format.asm.
REAL_SIGN       EQU     0
REAL_EXPONENT   EQU     1
REAL_DIGITS     EQU     2
DIGITS          EQU     5
UNPACKED_WORDS  EQU     REAL_DIGITS+DIGITS
