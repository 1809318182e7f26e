* MT1.D1 and MT2.D1: a file of the tape goes to D1, a record to a sector.
*
* The test programs were separate files of one tape, so MT1.D1 takes the next file. SOLO's virtual
* disk is the first file of its own tape, so MT2.D1 rewinds.

MT2_TO_D1       @BRL    ASK_FOR_SECTOR
                LDA     =DMAC_REWIND
                BRL     USE_TAPE
                BRU     COPY_TAPE_FILE

MT1_TO_D1       @BRL    ASK_FOR_SECTOR

COPY_TAPE_FILE  LDA     =1
                STA     IN_TAPE_FILE
.record         @LDA    =BUFFER
                STA     DMAC_ADDRESS
                @LDX    =SECTOR_WORDS
                @BRL    CLEAR_WORDS             ; a record may be short
                LDA     =DMAC_READ
                BRL     USE_TAPE
                SZE     A
                BRU     .stopped
                @LDA    =SECTOR_WORDS
                @LDX    =BUFFER
                @BRL    STORE_WORDS
                @BRL    HEED_BELL
                BRU     .record

.stopped        IF_EQUAL =NOT_READY,*[TAPE_NOT_READY]
                IF_EQUAL =REFUSED,*[RECORD_TOO_LONG]
                CPL     =TAPE_MARK
                SGE
                BRU     *[TAPE_ERROR]
                LDE     SECTORS_STORED
                SNZ     E
                BRU     .no_file
                IF_EQUAL =BLANK_TAPE,*[NO_TAPE_MARK]
                @BRU    PROMPT
.no_file        LDA     =DMAC_REWIND
                BRL     USE_TAPE
                @BRU    NO_TAPE_FILE
                POOL

* Gives the drive the command in A, and notes the end of a file. Out: A = the result. Keeps M.
USE_TAPE        SUBROUTINE
                TRANSFER TAPE
                IF_EQUAL =NOT_READY,.outside
                CPL     =TAPE_MARK
                SGE
                BRU     *.link
.outside        LDE     =0
                STE     IN_TAPE_FILE
                RETURN

* Passes what a failure has left of a file, lest MT1.D1 take it for the next.
LEAVE_TAPE_FILE SUBROUTINE
.record         LDA     IN_TAPE_FILE
                SNZ     A
                BRU     *.link
                LDA     =DMAC_FORWARD
                BRL     USE_TAPE
                BRU     .record
.link           DATA    0

TAPE_NOT_READY  FAIL    'TAPE NOT READY'
TAPE_ERROR      FAIL    'TAPE ERROR'
RECORD_TOO_LONG FAIL    'TAPE RECORD LONGER THAN A SECTOR'
NO_TAPE_MARK    FAIL    'TAPE ENDS WITHOUT A MARK'
NO_TAPE_FILE    FAIL    'NO MORE FILES; TAPE REWOUND'
