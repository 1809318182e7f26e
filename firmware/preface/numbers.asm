* Numbers: sectors are decimal, and addresses hexadecimal.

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

* Out: A = the address that ANSWER gives, with or without TI's > before it; the return then skips a
* word. If it gives none, the operator has been told.
ANSWERED_ADDRESS
                SUBROUTINE
                LDM     =0
                LDA     *ANSWER
                CPL     ='>'
                SNE
                IMO     ANSWER
.digit          LDA     *ANSWER
                SUB     ='0'
                CPL     =9
                SGT
                BRU     .add
                SUB     ='A'-'0'
                CPL     =5
                SLE
                BRU     .wrong
                ADD     =10
.add            REX     A,M
                @CPL    =>1000
                SLT
                BRU     .wrong
                LLA     4
                RAD     A,M
                IMO     ANSWER
                LDA     *ANSWER
                SZE     A
                BRU     .digit
                RMO     M,A
                IMO     .link
                BRU     *.link
.wrong          SAY_LINE 'AN ADDRESS IS A HEXADECIMAL NUMBER FROM 0 TO FFFF'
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
