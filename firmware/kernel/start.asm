* Loading a concurrent program from the disk, and starting it (thesis 3.5 and 4.3).

COLD_START      LDA     SYSTEM_SECTOR
                LDM     =0
                BRU     START_SYSTEM

* Gives up the running system for the one at sector A. A disk CONTROL operation comes here.
RESTART         LDM     CARDS_AHEAD
                WDS     CARD_READER,M           ; back into the hopper
                LDM     =1

* In: A = the sector, M = whether another system has run before.
START_SYSTEM    RMO     A,S
                REO     B,B
                RMO     B,ST
                WDS     BUS,B
                @LDA    =VARIABLES
                @LDE    =VARIABLES_END
                BRL     CLEAR_MEMORY
                ATI     D1,DMAC_LIST            ; the cleared list says: cancel
                ATI     TAPE,DMAC_LIST
                @LDA    =USER_SPACE+HEAD
                @LDE    =USER_SPACE+HEAD+HEAD_WORDS
                BRL     CLEAR_MEMORY
                RMO     M,A
                STA     BELL_RELOADS
                RMO     S,A
                BRL     LOAD_SYSTEM
                LDE     =0                      ; up to the top of memory
                BRL     CLEAR_MEMORY            ; so that every QUEUE variable starts empty
                SZE     M
                BRL     *[TYPE_NEW_LINE]
                @BRL    INIT_PARENT
                @LDA    =READY_TEXT
                @BRL    TYPE_TEXT
                @BRL    TYPE_NEW_LINE
                @BRL    SET_UP_TRACE

                @LDA    =USER_SPACE-1
                WDS     LLR,A
                LDA     CORE_BLOCKS
                LLA     5
                WDS     ULR,A
                LDA     =SCHEDULED=0
                LDE     HAND_CLOCK
                SZE     E
                LDA     =0
                WDS     TIMER,A
                @BRU    KERNEL_EXIT

* Clears from address A up to, but not including, address E. Keeps M and S.
CLEAR_MEMORY    RMO     A,X
                RSU     E,X
                RMO     E,B
                LDA     =0
.word           STA     0,X,BR
                BIX     .word
                RMO     A,B
                RMO     L,P

* Reads the code file that begins at sector A of D1; its first word is its length in bytes.
* Out: A = the address after it. Keeps M.
LOAD_SYSTEM     SUBROUTINE
                STA     DMAC_SECTOR
                LDA     =DMAC_READ
                STA     DMAC_COMMAND
                @LDA    =SYSTEM_CODE
.sector         STA     DMAC_ADDRESS
                LDA     =0
                STA     DMAC_STATUS+D1
                ATI     D1,DMAC_LIST
.wait           LDA     DMAC_STATUS+D1
                SMI     A
                BRU     .wait
                SABZ    0
                CPA     =0
                FAIL_UNLESS SEQ,LOAD_FAILED
                STA     DMAC_STATUS+D1
                IMO     DMAC_SECTOR
                @LDA    SYSTEM_CODE
                LRA     1
                CPL     =CODE_HEADER_WORDS
                FAIL_UNLESS SGT,LOAD_FAILED
                @ADD    =SYSTEM_CODE
                RMO     A,E
                LDA     DMAC_ADDRESS
                @ADD    =SECTOR_WORDS
                RCL     A,E
                SGE
                BRU     .sector
                RMO     E,A
                RETURN

                POOL
