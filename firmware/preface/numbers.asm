* Decimal numbers.

* Out: A = the sector that ANSWER gives; or -1, and the operator has been told.
ANSWERED_SECTOR SUBROUTINE
                LDM     =0
.digit          LDA     *ANSWER
                SUB     ='0'
                CPL     =9
                SLE
                BRU     .wrong
                REX     A,M
                @CPL    =DRIVE_SECTORS/10
                SLE
                BRU     .wrong
                MPY     =10
                RAD     E,M
                IMO     ANSWER
                LDA     *ANSWER
                SZE     A
                BRU     .digit
                RMO     M,A
                @CPL    =DRIVE_SECTORS
                SGE
                BRU     *.link
.wrong          SAY     'A SECTOR IS A NUMBER FROM 0 TO '
                @LDA    =DRIVE_SECTORS-1
                BRL     TYPE_NUMBER
                @BRL    TYPE_NEW_LINE
                LDA     =-1
                RETURN

* Out: X = a text of the number in A, which is not negative. Keeps M and S.
DECIMAL_TEXT    @LDX    =.end
.digit          RMO     A,E
                LDA     =0
                DIV     =10
                REX     A,E
                ADD     ='0'
                RDE     X,X
                @STA    0,X
                RMO     E,A
                SZE     A
                BRU     .digit
                RMO     L,P
                BSS     5
.end            DATA    0

TYPE_NUMBER     SUBROUTINE
                BRL     DECIMAL_TEXT
                @BRL    TYPE_TEXT
                RETURN
