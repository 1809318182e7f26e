* The line printer. A line ends at its first LF, FF or CR, or after 132 characters.

PRINTER_START   LDA     REQUEST_OPERATION
                CPA     =IO_OUTPUT
                SEQ
                RMO     L,P
                SUBROUTINE
                @BRL    IO_BEGIN
                LDX     REQUEST_BUFFER
                LDM     =PRINTER_COLUMNS/2
.word           LDA     0,X,BR                  ; the right-hand byte comes first
                BRL     .send
                LDA     0,X,BR
                LRA     8
                BRL     .send
                RIN     X,X
                RDE     M,M
                SZE     M
                BRU     .word
                LDA     =LF
.send           AND     =>7F
.retry          WDS     PRINTER,A,SKIP
                BRU     .retry
                CPA     =LF
                SEQ
                CPA     =FF
                SEQ
                CPA     =CR
                SEQ
                RMO     L,P
                RETURN

* The printer's status is 1, as INTERVENTION is, if the line was not printed.
PRINTER_INTERRUPT
                RDS     PRINTER,A
                LDX     =PRINTER_DEVICE
                @BRU    IO_END
