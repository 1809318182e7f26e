* The TI 980B and its devices, as docs/machine.md describes them.

* Status register.
PROTECTION_ON   EQU     >0800
ADDRESS_VIOLATED        EQU     >0400
BUS_INTERRUPTS_ON       EQU     >0100
BIAS_ON         EQU     >0040
PREINDEXING_ON  EQU     >0020
DMAC_INTERRUPTS_ON      EQU     >0008
INTERRUPTS_ON   EQU     BUS_INTERRUPTS_ON|DMAC_INTERRUPTS_ON

SVC_OPCODE      EQU     >C380

* Data bus ports.
LLR             EQU     0
ULR             EQU     1
BUS             EQU     2                       ; read: who is interrupting; write: reset
CONSOLE         EQU     4
CONSOLE_CONTROL EQU     5                       ; read: acknowledge typing; write: the lamp
PRINTER         EQU     8
CARD_READER     EQU     10                      ; read: a column; write: take cards back
CARD_READER_CONTROL     EQU     11              ; read: status; write: feed a card
TIMER           EQU     12

HOPPER_EMPTY    EQU     1
CARD_COLUMNS    EQU     80
PRINTER_COLUMNS EQU     132

* DMAC channels, status words and commands. A list is: command, address, sector.
D0              EQU     0
D1              EQU     1
TAPE            EQU     2
DMAC_STATUS     EQU     >96                     ; a word a channel: the sign bit and the result

DMAC_CANCEL     EQU     0
DMAC_READ       EQU     1
DMAC_WRITE      EQU     2
DMAC_WRITE_MARK EQU     3
DMAC_REWIND     EQU     4
DMAC_FORWARD    EQU     5
DMAC_BACK       EQU     6

BLANK_TAPE      EQU     7                       ; the one result that Pascal has no name for

SECTOR_WORDS    EQU     256

* Characters.
BEL             EQU     7
LF              EQU     10
FF              EQU     12
CR              EQU     13
SUBSTITUTE      EQU     26
