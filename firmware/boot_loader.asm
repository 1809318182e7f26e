* The boot loader: it asks for a system file, loads it from D0 into upper memory, and starts it
* (thesis, Appendix 1). TI's own is lost; all but the question is reconstruction.

                INCLUDE 'common/hardware.asm'
                INCLUDE 'common/subroutines.asm'
                INCLUDE 'preface/conventions.asm'

* A system file lies below the loader, at the addresses that it was assembled for.
LOAD_FIRST      EQU     SYSTEM_ORIGIN
LOAD_WORDS      EQU     BOOT_ORIGIN-SYSTEM_ORIGIN
LOAD_BIAS       EQU     0

                ORG     BOOT_ORIGIN
                INCLUDE 'preface/variables.asm'

BOOTSTRAP       @BRL    TAKE_DEVICES
PROMPT          ASK     'SFN = ?'
                @BRL    FIND_FILE
                SNZ     A
                BRU     PROMPT
                @BRL    LOAD_OBJECT
                BRU     *ENTRY_POINT

WRONG_ADDRESS   FAIL    'NOT A SYSTEM FILE'

                INCLUDE 'preface/devices.asm'
                INCLUDE 'preface/console.asm'
                INCLUDE 'preface/names.asm'
                INCLUDE 'preface/files.asm'
                END     BOOTSTRAP
