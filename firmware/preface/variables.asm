* The variables that both programs have. B reaches the 256 words from VARIABLES.

BUFFER          BSS     SECTOR_WORDS
                DATA    0,0,0,0,0,0,0,0         ; ends the directory, whatever the sector holds

VARIABLES
                BRS     VARIABLES

DMAC_LIST
DMAC_COMMAND    DATA    0
DMAC_ADDRESS    DATA    0
DMAC_SECTOR     DATA    0

KEY             DATA    0                       ; pressed and not yet taken, or 0
TYPED_LINE      BSS     ANSWER_LIMIT+1
ANSWER          DATA    0                       ; the address of that line's text, without the blanks around it

ENTRY_POINT     DATA    0                       ; of what was loaded last
LOAD_END        DATA    0                       ; the address after its highest word
