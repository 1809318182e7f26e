* The card reader. It interrupts at a card's first column, and the kernel then holds the CPU for
* the other 79 (thesis 4.2.5.3), translating each while it waits for the next.
*
* This is ours: SOLO reads two cards before anybody asks for one, and an operator would put them
* back before starting JOBSTREAM. So RESTART has the reader take back the last CARDS_AHEAD cards.
* Those of a deck that has been read to its end stay where they are.

MOST_CARDS_AHEAD        EQU     2

CARD_START      LDA     REQUEST_OPERATION
                SZE     A
                RMO     L,P
                SUBROUTINE
                @BRL    IO_BEGIN
                WDS     CARD_READER_CONTROL,A
                RETURN

CARD_INTERRUPT  RMO     L,S
                RDS     CARD_READER_CONTROL,A
                AND     =HOPPER_EMPTY           ; 1, as INTERVENTION is
                SZE     A
                BRU     .empty
                LDA     CARDS_AHEAD
                CPA     =MOST_CARDS_AHEAD
                SEQ
                IMO     CARDS_AHEAD
                LDA     CARD_DEVICE+DEVICE_BUFFER
                STA     .next
                LDA     =CARD_COLUMNS/2
                STA     .words
.word           BRL     READ_COLUMN             ; the right-hand byte comes first
                RMO     A,M
                BRL     READ_COLUMN
                LLA     8
                ROR     M,A
                STA     *.next
                IMO     .next
                DMT     .words
                BRU     .word
                LDA     =IO_COMPLETE
.end            RMO     S,L
                LDX     =CARD_DEVICE
                @BRU    IO_END
.empty          LDE     CARDS_AHEAD
                RAN     A,E                     ; 2 becomes 0, and 1 stays
                STE     CARDS_AHEAD
                BRU     .end
.next           DATA    0
.words          DATA    0

* Waits for the next column. Out: A = its character, or SUB for other holes. Keeps M and S.
READ_COLUMN     RDS     CARD_READER,A,SKIP
                BRU     READ_COLUMN
                LDX     =-64
.search         CPL     HOLLERITH_END,X
                SEQ
                BIX     .search
                LDA     =' '+64
                RAD     X,A
                SEQ
                LDA     =SUBSTITUTE
                RMO     L,P

* The holes for the characters from blank to underscore, with row 12 as the leftmost of twelve
* bits. The PDP-11's driver had no brackets or backslash either.
NO_PUNCH        EQU     -1
HOLLERITH
                DATA    >000,>806,>006,>042,>442,>222,>800,>012 ; blank ! " # $ % & '
                DATA    >812,>412,>422,>80A,>242,>400,>842,>300 ; ( ) * + , - . /
                DATA    >200,>100,>080,>040,>020,>010,>008,>004 ; 0 1 2 3 4 5 6 7
                DATA    >002,>001,>082,>40A,>822,>00A,>20A,>206 ; 8 9 : ; < = > ?
                DATA    >022,>900,>880,>840,>820,>810,>808,>804 ; @ A B C D E F G
                DATA    >802,>801,>500,>480,>440,>420,>410,>408 ; H I J K L M N O
                DATA    >404,>402,>401,>280,>240,>220,>210,>208 ; P Q R S T U V W
                DATA    >204,>202,>201,NO_PUNCH,NO_PUNCH,NO_PUNCH,>406,>212 ; X Y Z [ \ ] ^ _
HOLLERITH_END
