* The disk and the tape, which move 512 bytes at a time over the DMAC. Its results are numbered as
* Pascal's IORESULT, and are handed on as they come.

* SOLO's disk is the first 4800 sectors of D1, a drive that holds twice as many (thesis 4.3).
VIRTUAL_DISK_SECTORS    EQU     4800

* INPUT and OUTPUT take a sector as their argument; CONTROL starts the system that begins there.
DISK_START      LDA     REQUEST_OPERATION
                CPL     =IO_MOVE
                SNE
                RMO     L,P
                LDA     REQUEST_ARGUMENT
                SLT
                BRU     .control
                @CPL    =VIRTUAL_DISK_SECTORS
                SLT
                BRU     *[IO_REFUSE]
                STA     DMAC_SECTOR
                SUBROUTINE
                LDA     REQUEST_OPERATION
                ADD     =DMAC_READ
                BRL     PREPARE_TRANSFER
                ATI     D1,DMAC_LIST
                RETURN
.control        @BRU    RESTART

* MOVE takes WRITEEOF, REWIND, UPSPACE, BACKSPACE or UNLOAD as its argument; the last only rewinds.
* The drive reports the mark that it has written, and the start of the reel that it unloads. The
* PDP-11's did not, so that result is noted in TAPE_AS_ASKED, and becomes COMPLETE.
TAPE_START      LDA     REQUEST_OPERATION
                CPL     =IO_MOVE
                SLE
                RMO     L,P
                LDX     =0
                ADD     =DMAC_READ
                SEQ
                BRU     .start
                LDA     REQUEST_ARGUMENT
                CPL     =4
                SLE
                BRU     *[IO_REFUSE]
                RMO     A,X
                LDA     .moves,X
                LDX     .results,X
.start          STX     .result
                SUBROUTINE
                BRL     PREPARE_TRANSFER
                LDA     .result
                STA     TAPE_AS_ASKED
                ATI     TAPE,DMAC_LIST
                RETURN
.moves          DATA    DMAC_WRITE_MARK,DMAC_REWIND,DMAC_FORWARD,DMAC_BACK,DMAC_REWIND
.results        DATA    IO_END_FILE,0,0,0,IO_START_MEDIUM
.result         DATA    0

* Fills in the list for command A, and lets the caller wait.
PREPARE_TRANSFER
                SUBROUTINE
                STA     DMAC_COMMAND
                LDA     REQUEST_BUFFER
                STA     DMAC_ADDRESS
                @BRL    IO_BEGIN
                RETURN

* One interrupt may stand for both channels.
CHANNEL_INTERRUPT
                SUBROUTINE
                LDX     =DISK_DEVICE
                LDA     DMAC_STATUS+D1
                LDE     =0
                STE     DMAC_STATUS+D1
                BRL     CHANNEL_END
                LDX     =TAPE_DEVICE
                LDA     TAPE_AS_ASKED
                SABO    0
                CPA     DMAC_STATUS+TAPE
                LDA     DMAC_STATUS+TAPE
                SNE
                AND     [>8000]
                LDE     =0
                STE     DMAC_STATUS+TAPE
                BRL     CHANNEL_END
                RETURN

* Ends the transfer of device X, if its status word A says that it is over.
CHANNEL_END     SMI     A
                RMO     L,P
                SABZ    0
                @BRU    IO_END

                POOL
