* The disk and the tape, which move 512 bytes at a time over the DMAC. Its results are numbered as
* Pascal's IORESULT, so all but three of the tape's are handed on as they come.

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

* Loads a channel's status word, and clears it only if the transfer is over: one that is not may
* end at any moment, even between these instructions.
TAKE_STATUS     MACRO   CHANNEL
                LDE     =0
                LDA     DMAC_STATUS+\CHANNEL
                SPL     A
                STE     DMAC_STATUS+\CHANNEL
                ENDM

* One interrupt may stand for both channels.
CHANNEL_INTERRUPT
                SUBROUTINE
                TAKE_STATUS D1
                LDX     =DISK_DEVICE
                BRL     CHANNEL_END
                TAKE_STATUS TAPE
                @CPA    =>8000+BLANK_TAPE
                SNE
                LDA     [>8000+IO_TRANSMISSION] ; as on the PDP-11
                SUB     TAPE_AS_ASKED
                @CPA    =>8000                  ; over, and COMPLETE
                SEQ
                ADD     TAPE_AS_ASKED
                LDX     =TAPE_DEVICE
                BRL     CHANNEL_END
                RETURN

* Ends the transfer of device X, if its status word A says that it is over.
CHANNEL_END     SMI     A
                RMO     L,P
                SABZ    0
                @BRU    IO_END

                POOL
