* D1TOLP and CMTOLP: sectors of D1, or central memory, go to the line printer. A line has the place
* of its first word, sixteen words in hexadecimal, and their characters in SOLO's order, the
* right-hand byte first.

LINE_WORDS      EQU     16

D1TOLP          ASK     'FROM SECTOR =?'
                @BRL    ANSWERED_SECTOR
                SPL     A
                BRU     D1TOLP
                STA     DMAC_SECTOR
.ask            ASK     'TO SECTOR =?'
                @BRL    ANSWERED_SECTOR
                SPL     A
                BRU     .ask
                STA     .last
                CPL     DMAC_SECTOR
                SLT
                BRU     .sector
                SAY_LINE 'THAT IS BEFORE THE FIRST SECTOR'
                BRU     .ask
.sector         @BRL    PRINT_SECTOR
                LDA     DMAC_SECTOR
                CPL     .last
                SGT
                BRU     .sector
                @BRU    PROMPT
.last           DATA    0

* Prints the whole lines that hold two addresses and those between (thesis 4.4). S is the address
* of the line.
CMTOLP          ASK     'FROM ADDRESS =?'
                @BRL    ANSWERED_ADDRESS
                BRU     CMTOLP
                STA     .first
.ask            ASK     'TO ADDRESS =?'
                @BRL    ANSWERED_ADDRESS
                BRU     .ask
                CPL     .first
                SLT
                BRU     .print
                SAY_LINE 'THAT IS BEFORE THE FIRST ADDRESS'
                BRU     .ask
.first          DATA    0
.last           DATA    0
.print          @AND    =-LINE_WORDS
                STA     .last
                @LDX    =.heading
                @BRL    PRINT_TEXT
                @BRL    END_LINE
                LDA     .first
                @AND    =-LINE_WORDS
.line           RMO     A,S
                RMO     A,X
                @BRL    PRINT_WORDS
                RMO     S,A
                CPL     .last                   ; before the step, which may wrap round to 0
                ADD     =LINE_WORDS
                SEQ
                BRU     .line
                @BRL    END_LINE
                @BRU    PROMPT
.heading        TEXT    'CENTRAL MEMORY',0

* Prints sector DMAC_SECTOR, and steps to the next. S is the place of the line.
PRINT_SECTOR    SUBROUTINE
                @LDA    =BUFFER
                STA     DMAC_ADDRESS
                LDA     =DMAC_READ
                @BRL    USE_D1
                @LDX    =.heading
                @BRL    PRINT_TEXT
                LDA     DMAC_SECTOR
                SUB     =1
                @BRL    DECIMAL_TEXT
                @BRL    PRINT_TEXT
                @BRL    END_LINE
                REO     S,S
.line           @LDX    =BUFFER
                RAD     S,X
                BRL     PRINT_WORDS
                LDA     =LINE_WORDS
                RAD     A,S
                RMO     S,A
                @CPL    =SECTOR_WORDS
                SEQ
                BRU     .line
                @BRL    END_LINE
                RETURN
.heading        TEXT    'D1 SECTOR ',0

* Prints the line that begins at address X, and gives S as its place. Keeps S.
PRINT_WORDS     SUBROUTINE
                RMO     S,A
                BRL     PRINT_HEXADECIMAL
                LDA     =LINE_WORDS
                RAD     X,A
                STA     .end
                LDA     =' '
                WDS     PRINTER,A
                LDX     =-LINE_WORDS
.number         LDA     *.end,X
                BRL     PRINT_HEXADECIMAL
                BIX     .number
                LDA     =' '
                WDS     PRINTER,A
                LDX     =-LINE_WORDS
.characters     LDA     *.end,X
                BRL     PRINT_BYTE
                LDA     *.end,X
                LRA     8
                BRL     PRINT_BYTE
                BIX     .characters
                BRL     END_LINE
                RETURN
.end            DATA    0

* Prints A as four digits and a blank. Keeps A, X and S.
PRINT_HEXADECIMAL
                LDM     =4
.digit          CRA     12
                RMO     A,E
                AND     =15
                CPL     =9
                SLE
                ADD     ='A'-'0'-10
                ADD     ='0'
                WDS     PRINTER,A
                RMO     E,A
                RDE     M,M
                SZE     M
                BRU     .digit
                LDE     =' '
                WDS     PRINTER,E
                RMO     L,P

* Prints the right-hand byte of A, or a point if it has no shape. Keeps X and S.
PRINT_BYTE      AND     =>FF
                CPL     =' '
                SGE
                LDA     ='.'
                CPL     =RUBOUT
                SLT
                LDA     ='.'
                WDS     PRINTER,A
                RMO     L,P

* Prints the text at X.
PRINT_TEXT      @LDA    0,X
                SNZ     A
                RMO     L,P
                WDS     PRINTER,A
                RIN     X,X
                BRU     PRINT_TEXT

* Has the line printed, and waits for it, so that the printer is always ready. Keeps S.
END_LINE        SUBROUTINE
                LDA     =LF
                WDS     PRINTER,A
.wait           @BRL    AWAIT_INTERRUPT
                RDS     PRINTER,A,SKIP
                BRU     .wait
                SZE     A
                BRU     .error
                @BRL    HEED_BELL
                RETURN
.error          FAIL    'PRINTER ERROR'
