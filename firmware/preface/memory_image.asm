* GENCOR, STORVM and LOADVM: the virtual machine as a memory image.
*
* The image is gathered at WORK and moved to address 0 last of all, since PREFACE needs the vectors
* and the DMAC's status words down there for as long as anything can fail.

* The kernel file follows SOLO's virtual disk on D1: a sector that describes the image, and the image.
KERNEL_FILE     EQU     4800
KERNEL_LABEL    EQU     'V'<<8|'M'

HEADER          EQU     WORK-SECTOR_WORDS
HEADER_LABEL    EQU     HEADER
HEADER_LENGTH   EQU     HEADER+1
HEADER_ENTRY    EQU     HEADER+2
HEADER_SUM      EQU     HEADER+3

GENCOR          ASK     'VFN = ?'
                @BRL    FIND_FILE
                SNZ     A
                BRU     GENCOR
                BRL     MAKE_IMAGE

* Moves the image to address 0, and gives it control.
START_IMAGE     LDA     LOAD_END
                STA     .to
                RCO     A,X
                @ADD    =WORK
                STA     .from
.word           LDA     *.from,X
                STA     *.to,X
                BIX     .word
                LDA     ENTRY_POINT
                REO     B,B
                RMO     A,P
.from           DATA    0
.to             DATA    0

* Makes the image of the object file that begins at sector A of D0.
MAKE_IMAGE      SUBROUTINE
                RMO     A,S
                @LDA    =HEADER
                @LDX    =SECTOR_WORDS+WORK_WORDS
                @BRL    CLEAR_WORDS
                RMO     S,A
                @BRL    LOAD_OBJECT
                RETURN

WRONG_ADDRESS   FAIL    'NOT A PROGRAM FOR LOWER MEMORY'

* A virtual machine that has run has cleared PREFACE away, so the image is made afresh from SMEFIL.
STORVM          @LDA    =.name
                STA     ANSWER
                @BRL    FIND_FILE
                SNZ     A
                BRU     *[PROMPT]
                BRL     MAKE_IMAGE
                BRL     SUM_IMAGE
                @STA    HEADER_SUM
                @LDA    =KERNEL_LABEL
                @STA    HEADER_LABEL
                LDA     ENTRY_POINT
                @STA    HEADER_ENTRY
                @LDA    =KERNEL_FILE
                STA     FIRST_SECTOR
                STA     DMAC_SECTOR
                LDA     LOAD_END
                @STA    HEADER_LENGTH
                @ADD    =SECTOR_WORDS
                @LDX    =HEADER
                @BRL    STORE_WORDS
                @BRU    PROMPT
.name           TEXT    'SMEFIL',0
                POOL

* Out: A = a checksum of the image and its entry point.
SUM_IMAGE       LDA     LOAD_END
                RCO     A,X
                @ADD    =WORK
                STA     .end
                LDA     ENTRY_POINT
.word           CRA     1
                ADD     *.end,X
                BIX     .word
                RMO     L,P
.end            DATA    0

LOADVM          @LDA    =KERNEL_FILE
                STA     DMAC_SECTOR
                @LDA    =HEADER
                STA     DMAC_ADDRESS
                LDA     =DMAC_READ
                @BRL    USE_D1
                @LDA    HEADER_LABEL
                UNLESS_EQUAL [KERNEL_LABEL],.missing
                @LDA    HEADER_ENTRY
                STA     ENTRY_POINT
                @LDA    HEADER_LENGTH
                STA     LOAD_END
                SUB     =1
                @CPL    =WORK_WORDS
                SLT
                BRU     .damaged
.sector         LDA     =DMAC_READ
                @BRL    USE_D1
                LDA     DMAC_ADDRESS
                @SUB    =WORK
                CPL     LOAD_END
                SGE
                BRU     .sector
                BRL     SUM_IMAGE
                @CPL    HEADER_SUM
                SNE
                BRU     *[START_IMAGE]
.damaged        FAIL    'KERNEL FILE DAMAGED; USE STORVM'
                POOL
.missing        FAIL    'NO KERNEL FILE ON D1; USE STORVM'
