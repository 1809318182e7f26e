* The files of D0, as src/host/bench.c lays them out. Sector 0 is the directory: a label, and a
* table of names with their first sectors.
*
* A file is a run of object records: kind, address, count, that many words, and a word that makes
* the record's sum 0. The program that includes this says which addresses it takes (LOAD_FIRST,
* LOAD_WORDS), what to add to them (LOAD_BIAS), and where to go for any other (WRONG_ADDRESS).

DIRECTORY_LABEL EQU     'D'<<8|'0'
DIRECTORY_NAMES EQU     BUFFER+NAME_WORDS

RECORD_WORDS    EQU     1                       ; to be stored from the address on
RECORD_END      EQU     2                       ; the address is the entry point

* Reads sector DMAC_SECTOR of D0 into BUFFER, and steps to the next.
READ_D0         SUBROUTINE
                @LDA    =BUFFER
                STA     DMAC_ADDRESS
                LDA     =DMAC_READ
                TRANSFER D0
                IMO     DMAC_SECTOR
                IF_EQUAL =NOT_READY,.not_ready
                SZE     A
                BRU     .error
                RETURN
.not_ready      FAIL    'D0 NOT READY'
.error          FAIL    'D0 ERROR'

* Out: A = the first sector of the file named by ANSWER; or 0, and the operator has been told.
FIND_FILE       SUBROUTINE
                LDA     =0
                STA     DMAC_SECTOR
                BRL     READ_D0
                @LDA    BUFFER
                UNLESS_EQUAL [DIRECTORY_LABEL],.no_directory
                @LDA    =DIRECTORY_NAMES
                @BRL    LOOK_UP
                SZE     A
                BRU     *.link
                SAY     'NO SUCH FILE; D0 HAS'
                @LDA    =DIRECTORY_NAMES
                @BRL    TYPE_NAMES
                LDA     =0
                RETURN
.no_directory   FAIL    'NO DIRECTORY ON D0'
                POOL

* Loads the file that begins at sector A. Out: ENTRY_POINT and LOAD_END.
LOAD_OBJECT     SUBROUTINE
                STA     DMAC_SECTOR
                LDA     =0
                STA     NEXT_WORD.INDEX
                STA     LOAD_END
                REO     M,M
.record         BRL     NEXT_WORD
                STA     .kind
                BRL     NEXT_WORD
                STA     .address
                BRL     NEXT_WORD
                RMO     A,S
                LDA     .kind
                IF_EQUAL =RECORD_END,.check
                UNLESS_EQUAL =RECORD_WORDS,.bad

.word           SNZ     S
                BRU     .check
                RDE     S,S
                LDA     .address
                @SUB    =LOAD_FIRST
                @CPL    =LOAD_WORDS
                SLT
                BRU     *[WRONG_ADDRESS]
                BRL     NEXT_WORD
                LDX     .address
                @STA    LOAD_BIAS,X
                RIN     X,A
                STA     .address
                CPL     LOAD_END
                SLE
                STA     LOAD_END
                BRU     .word

.check          BRL     NEXT_WORD
                SZE     M
                BRU     .bad
                LDA     .kind
                UNLESS_EQUAL =RECORD_END,.record
                LDA     .address
                STA     ENTRY_POINT
                LDA     LOAD_END
                SNZ     A
                BRU     .bad
                RETURN
.kind           DATA    0
.address        DATA    0
.bad            FAIL    'BAD OBJECT FILE'
                POOL

* Out: A = the file's next word, which is also added to M. Keeps S.
NEXT_WORD       SUBROUTINE
                LDX     .index
                SZE     X
                BRU     .take
                @BRL    READ_D0
                @LDX    =-SECTOR_WORDS
.take           @LDA    BUFFER+SECTOR_WORDS,X
                RAD     A,M
                RIN     X,X
                STX     .index
                RETURN
.index          DATA    0                       ; from the end of BUFFER
