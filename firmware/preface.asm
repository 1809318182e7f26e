* PREFACE, the utility with which the virtual machine was tested and installed (thesis 4.3, 4.4 and
* Appendix 1). The 1981 code is lost. The commands and prompts are the appendix's, but for CMTOLP;
* docs/preface.md says what is reconstruction.
*
*     4               the interrupt vectors, until the virtual machine brings its own
*     WORK            a memory image or a deck of cards, gathered before anything is overwritten
*     SYSTEM_ORIGIN   PREFACE
*     BOOT_ORIGIN     the boot loader

                INCLUDE 'common/hardware.asm'
                INCLUDE 'common/subroutines.asm'
                INCLUDE 'preface/conventions.asm'

WORK            EQU     >4000
WORK_WORDS      EQU     >8000                   ; the longest code file

* Object code for address 0 and up is relocated to WORK.
LOAD_FIRST      EQU     0
LOAD_WORDS      EQU     WORK_WORDS
LOAD_BIAS       EQU     WORK

                ORG     SYSTEM_ORIGIN
                INCLUDE 'preface/variables.asm'
FIRST_SECTOR    DATA    0                       ; of D1, for the command in hand
SECTORS_STORED  DATA    0
IN_TAPE_FILE    DATA    0                       ; not 0: the mark that ends the file is still to come
CARDS_READ      DATA    0                       ; of the deck in hand; not 0 at the prompt if it was bad
                ASSERT  $<=VARIABLES+256,'the variables are out of reach of B'

PREFACE         @BRL    TAKE_DEVICES

* Every command that does not give control away ends here, however it has fared.
PROMPT          @BRL    REPORT_STORED
                @BRL    LEAVE_TAPE_FILE
                SAY_LINE 'ENTER COMMAND'
                @BRL    READ_ANSWER
                @LDA    =COMMANDS
                @BRL    LOOK_UP
                SZE     A
                RMO     A,P
                SAY     'NO SUCH COMMAND; THERE ARE'
                @LDA    =COMMANDS
                @BRL    TYPE_NAMES
                BRU     PROMPT

COMMANDS        TEXT    'LOADVM',0,LOADVM
                TEXT    'GENCOR',0,GENCOR
                TEXT    'STORVM',0,STORVM
                TEXT    'MT1.D1',0,MT1_TO_D1
                TEXT    'MT2.D1',0,MT2_TO_D1
                TEXT    'CRTOD1',0,CRTOD1
                TEXT    'D1TOLP',0,D1TOLP
                TEXT    'CMTOLP',0,CMTOLP
                DATA    0

                INCLUDE 'preface/memory_image.asm'
                INCLUDE 'preface/tape.asm'
                INCLUDE 'preface/cards.asm'
                INCLUDE 'preface/dump.asm'
                INCLUDE 'preface/sectors.asm'
                INCLUDE 'preface/numbers.asm'
                INCLUDE 'preface/devices.asm'
                INCLUDE 'preface/console.asm'
                INCLUDE 'preface/names.asm'
                INCLUDE 'preface/files.asm'
                ASSERT  $<=BOOT_ORIGIN,'PREFACE runs into the boot loader'
                END     PREFACE
