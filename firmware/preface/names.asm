* Tables of names: PREFACE's commands, and the directory of D0. An entry is a text of up to six
* characters, in seven words, and a value that is not 0. An empty name ends the table.

NAME_VALUE      EQU     7
NAME_WORDS      EQU     8

* Looks for ANSWER in the table at A. Out: A = its value, or 0.
LOOK_UP         RMO     A,S
.entry          RMO     S,X
                @LDA    0,X
                SNZ     A
                RMO     L,P
                LDA     ANSWER
                STA     .wanted
.character      @LDA    0,X
                UNLESS_EQUAL *.wanted,.other
                IMO     .wanted
                RIN     X,X
                SZE     A
                BRU     .character
                RMO     S,X
                @LDA    NAME_VALUE,X
                RMO     L,P
.other          LDA     =NAME_WORDS
                RAD     A,S
                BRU     .entry
.wanted         DATA    0

* Ends a line with the names in the table at A.
TYPE_NAMES      SUBROUTINE
                RMO     A,S
.entry          RMO     S,X
                @LDA    0,X
                SNZ     A
                BRU     .end
                LDA     =' '
                @BRL    TYPE_CHARACTER
                @BRL    TYPE_TEXT
                LDA     =NAME_WORDS
                RAD     A,S
                BRU     .entry
.end            @BRL    TYPE_NEW_LINE
                RETURN
