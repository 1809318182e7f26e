* CRTOD1: a deck of binary cards goes to D1. The whole deck is read and checked before a sector is
* written. src/vm/binary_cards.c punches the cards.

BINARY_MARK     EQU     >005                    ; rows 7 and 9
LAST_CARD_BIT   EQU     4                       ; row 12
CARD_WORDS      EQU     57
CRC_12          EQU     >180F

CARD            BSS     CARD_COLUMNS
CARD_END        EQU     CARD+CARD_COLUMNS
CARD_MARK       EQU     CARD
CARD_NUMBER     EQU     CARD+1
CARD_COUNT      EQU     CARD+2
CARD_DATA       EQU     CARD+3
CARD_CHECK      EQU     CARD_END-1

CRTOD1          @BRL    ASK_FOR_SECTOR
                @LDA    =WORK
                STA     .next
                @LDX    =WORK_WORDS
                @BRL    CLEAR_WORDS
                LDA     =0
                @STA    CHECK_CARD.CHECK
                @BRL    READ_FIRST_CARD
.card           @BRL    CHECK_CARD
                LDA     .next
                BRL     UNPACK_CARD
                LDA     .next
                @ADD    CARD_COUNT
                STA     .next
                @CPL    =WORK+WORK_WORDS
                SLE
                BRU     .too_long
                @LDA    CARD_MARK
                TABZ    LAST_CARD_BIT
                BRU     .store
                IMO     CARDS_READ
                @BRL    READ_CARD
                BRU     .card
.store          LDA     =0
                STA     CARDS_READ
                LDA     .next
                @SUB    =WORK
                @LDX    =WORK
                @BRL    STORE_WORDS
                @BRU    PROMPT
.next           DATA    0
.too_long       FAIL    'DECK TOO LONG'

* Takes the word that ends BITS from the right of the column after COLUMN, in the group at X.
UNPACK_WORD     MACRO   COLUMN,BITS
                @LDA    CARD_CHECK+\COLUMN+1,X
                LLA     4
                RMO     A,E
                @LDA    CARD_CHECK+\COLUMN,X
                LRD     4+\BITS
                STE     *.to
                IMO     .to
                ENDM

* Stores the card's words from address A on. Each group of four columns holds three.
UNPACK_CARD     STA     .to
                LDX     =CARD_DATA-CARD_CHECK
.group          UNPACK_WORD 0,8
                UNPACK_WORD 1,4
                UNPACK_WORD 2,0
                LDA     =3
                RAD     A,X
                BIX     .group
                RMO     L,P
.to             DATA    0

* Reads the first card of a deck. After a bad deck, what is left of that one is passed over; if it
* had no end, the card that showed this is the one wanted.
READ_FIRST_CARD SUBROUTINE
                LDA     CARDS_READ
                RMO     A,M
                LDE     =1
                STE     CARDS_READ
                CPL     =1
                SLE
                BRU     .look
.card           BRL     READ_CARD
                SNZ     M
                BRU     *.link
.look           @LDA    CARD_NUMBER
                UNLESS_EQUAL =1,.card
                RETURN

* Reads a card into CARD. After the first column there is no time to idle. Keeps M.
READ_CARD       SUBROUTINE
                @BRL    HEED_BELL
                WDS     CARD_READER_CONTROL,A
.wait           @BRL    AWAIT_INTERRUPT
                RDS     BUS,A
                SMI     A                       ; the reader's bit
                BRU     .wait
                RDS     CARD_READER_CONTROL,A
                AND     =HOPPER_EMPTY
                SZE     A
                BRU     .empty
                LDX     =-CARD_COLUMNS
.column         RDS     CARD_READER,A,SKIP
                BRU     .column
                @STA    CARD_END,X
                BIX     .column
                RETURN
.empty          LDM     CARDS_READ
                LDA     =0
                STA     CARDS_READ
                RMO     M,A
                IF_EQUAL =1,.no_cards
                @BRL    NAME_CARD
                FAIL    ' IS MISSING'
.no_cards       FAIL    'NO CARDS IN THE READER'

* Gives up unless CARD is the sound card that is due.
CHECK_CARD      SUBROUTINE
                @LDA    CARD_MARK
                SABZ    LAST_CARD_BIT
                UNLESS_EQUAL =BINARY_MARK,.not_binary
                @LDA    CARD_NUMBER
                UNLESS_EQUAL CARDS_READ,.out_of_order
                @LDM    =CRC_12
                LDA     .check
                LDX     =CARD-CARD_CHECK
.column         @LDE    CARD_CHECK,X
                REO     E,A
                LDE     =12
.bit            LLA     1
                TABZ    3
                REO     M,A
                RDE     E,E
                SZE     E
                BRU     .bit
                BIX     .column
                STA     .check
                @CPL    CARD_CHECK
                SEQ
                BRU     .damaged
                @LDA    CARD_COUNT
                SUB     =1
                CPL     =CARD_WORDS
                SLT
                BRU     .damaged
                RETURN
.check          DATA    0                       ; the check column of the card before

BAD_CARD        MACRO   CAUSE
                LDA     CARDS_READ
                @BRL    NAME_CARD
                FAIL    \CAUSE
                ENDM

.not_binary     BAD_CARD ' IS NOT A BINARY CARD'
.out_of_order   BAD_CARD ' IS OUT OF ORDER'
.damaged        BAD_CARD ' IS DAMAGED'

* Begins a line about card A.
NAME_CARD       SUBROUTINE
                RMO     A,M
                SAY     'CARD '
                RMO     M,A
                @BRL    TYPE_NUMBER
                RETURN
