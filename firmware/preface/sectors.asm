* The sectors of D1, and the memory that they come from.

* Asks until it has an address. Out: FIRST_SECTOR and DMAC_SECTOR.
ASK_FOR_SECTOR  SUBROUTINE
.ask            ASK     'SECTOR ADDRESS IN DECIMAL = ?'
                @BRL    ANSWERED_SECTOR
                SPL     A
                BRU     .ask
                STA     FIRST_SECTOR
                STA     DMAC_SECTOR
                RETURN

* Obeys the command in A for one sector, and steps DMAC_ADDRESS and DMAC_SECTOR. Keeps M and S.
USE_D1          SUBROUTINE
                TRANSFER D1
                IF_EQUAL =NOT_READY,.not_ready
                IF_EQUAL =REFUSED,PAST_THE_END
                SZE     A
                BRU     .error
                IMO     DMAC_SECTOR
                LDA     DMAC_ADDRESS
                @ADD    =SECTOR_WORDS
                STA     DMAC_ADDRESS
                RETURN
.not_ready      FAIL    'D1 NOT READY'
.error          FAIL    'D1 ERROR'
PAST_THE_END    FAIL    'PAST THE END OF D1'

* Stores A words, from address X, in whole sectors from DMAC_SECTOR on; none if they do not all fit.
STORE_WORDS     SUBROUTINE
                STX     DMAC_ADDRESS
                @ADD    =SECTOR_WORDS-1
                LRA     8
                RMO     A,S
                ADD     DMAC_SECTOR
                @CPL    =DRIVE_SECTORS
                SLE
                BRU     PAST_THE_END
.sector         LDA     =DMAC_WRITE
                BRL     USE_D1
                IMO     SECTORS_STORED
                RDE     S,S
                SZE     S
                BRU     .sector
                RETURN

* Says which sectors the last command has changed, if any.
REPORT_STORED   SUBROUTINE
                LDA     SECTORS_STORED
                SNZ     A
                BRU     *.link
                SAY     'STORED IN SECTORS '
                LDA     FIRST_SECTOR
                @BRL    TYPE_NUMBER
                SAY     ' TO '
                LDA     FIRST_SECTOR
                ADD     SECTORS_STORED
                SUB     =1
                @BRL    TYPE_NUMBER
                @BRL    TYPE_NEW_LINE
                LDA     =0
                STA     SECTORS_STORED
                RETURN

* Clears X words from address A.
CLEAR_WORDS     RAD     X,A
                STA     .end
                RCO     X,X
                LDA     =0
.word           STA     *.end,X
                BIX     .word
                RMO     L,P
.end            DATA    0
