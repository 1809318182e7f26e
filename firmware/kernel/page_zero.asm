* Page zero: the interrupt vectors, the settings and the kernel's variables.

                ORG     0
                @BRU    COLD_START
                SSB     INTERNAL_INTERRUPT
                SSB     DMAC_INTERRUPT
                SSB     BUS_INTERRUPT

* Settings, which an operator may change before the start. Times are in 0.1 ms.
SYSTEM_SECTOR   DATA    HOME_SECTOR             ; of D1, where the first system is
CORE_BLOCKS     DATA    2047                    ; all but the last, which ULR must lie in
TICK_LENGTH     DATA    167
SMALL_INCREMENT DATA    10*(SCHEDULED=0)        ; charged for each look at the timer
HAND_CLOCK      DATA    0                       ; not 0: the bell key is the clock
QUEUE_TRACE     DATA    0                       ; not 0: type what happens to the queues
INSTRUCTION_TRACE       DATA    0               ; show each virtual instruction: see trace.asm
QUIET           DATA    0                       ; not 0: type no messages
                IF      SCHEDULED               ; see scheduled_machine.asm
CHOOSER         DATA    AT_RANDOM
SCHEDULE_SECTOR DATA    0                       ; of D1
RANDOM_OLDER    DATA    1                       ; not both 0
RANDOM_NEWER    DATA    1
OUTPUT_BURST    DATA    0                       ; how many outputs a step may make without a stop
EVERY_CALL      DATA    0                       ; not 0: every kernel call is a scheduling point
                ENDIF

* All from here on is cleared whenever a system is loaded.
VARIABLES

* The state of the running process while the kernel has the registers.
SAVED_STATE
SAVED_A         BSS     1
SAVED_E         BSS     1
SAVED_X         BSS     1
SAVED_M         BSS     1
SAVED_S         BSS     1
SAVED_L         BSS     1
SAVED_B         BSS     1
SAVED_P         BSS     1
SAVED_STATUS    BSS     2                       ; and a spare word, to be moved in pairs

READY_QUEUES    BSS     3*QUEUE_WORDS           ; by priority
IDLING          BSS     1
PROCESS_COUNT   BSS     1
PROCESS_TABLE   BSS     MOST_PROCESSES          ; their records, by index from 1

PERIOD          BSS     1                       ; how long since the timer was looked at
CLOCK_SECONDS   BSS     1
CLOCK_FRACTION  BSS     1
CLOCK_WAITERS   BSS     QUEUE_WORDS

RECORD_WORDS_USED       BSS     1
CORE_BLOCKS_USED        BSS     1               ; of user space
COMMON_PAGES    BSS     1

GATE            BSS     1                       ; of the operation in hand

DEVICES                                         ; in the order of Pascal's IODEVICE
CONSOLE_DEVICE  BSS     DEVICE_WORDS
DISK_DEVICE     BSS     DEVICE_WORDS
TAPE_DEVICE     BSS     DEVICE_WORDS
PRINTER_DEVICE  BSS     DEVICE_WORDS
CARD_DEVICE     BSS     DEVICE_WORDS
DEVICE_COUNT    EQU     ($-DEVICES)/DEVICE_WORDS
DEVICE_WAITERS  BSS     QUEUE_WORDS             ; those who found their device in use

REQUEST_DEVICE  BSS     1                       ; the IO call in hand
REQUEST_BUFFER  BSS     1
REQUEST_PARAMETERS      BSS     1
REQUEST_OPERATION       BSS     1
REQUEST_ARGUMENT        BSS     1

DMAC_LIST
DMAC_COMMAND    BSS     1
DMAC_ADDRESS    BSS     1
DMAC_SECTOR     BSS     1

CONSOLE_STATE   BSS     1
LINE_FEED_DUE   BSS     1
BELL_WAITERS    BSS     QUEUE_WORDS
BELL_RELOADS    BSS     1                       ; not 0: see console.asm

TAPE_AS_ASKED   BSS     1                       ; see disk_and_tape.asm
CARDS_AHEAD     BSS     1                       ; see card_reader.asm

ERROR_TEXT      BSS     1                       ; why the system has stopped, or 0

                IF      SCHEDULED
RUNNABLE        BSS     1                       ; bit n, from the right: process n can take a step
SERVED          BSS     1                       ; likewise: it has run in this step
CHOICE          BSS     1                       ; who takes the next step
TURN_STEPS      BSS     1                       ; how many more the schedule gives that process
TURN_OFFSET     BSS     1                       ; of the next turn, in SCHEDULE_PAGE
OUTPUTS_LEFT    BSS     1                       ; of OUTPUT_BURST
RANDOM_STEPS    BSS     1
                ENDIF

                ASSERT  $<=DMAC_STATUS,'the variables run into the status words of the DMAC'
                ORG     DMAC_STATUS
                BSS     3

* The real arithmetic's registers.
LEFT            BSS     UNPACKED_WORDS
RIGHT           BSS     UNPACKED_WORDS
SUM             BSS     1+DIGITS
SUM_SIGN        BSS     1
SUM_EXPONENT    BSS     1
QUOTIENT        BSS     1+DIGITS
OPERANDS        BSS     1                       ; the top of the caller's stack
                ASSERT  $<=256,'page zero is full'

RECORD_SPACE    BSS     RECORD_SPACE_WORDS
VARIABLES_END
