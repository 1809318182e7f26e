* A routine that calls others begins with SUBROUTINE, which uses E, and has one RETURN; elsewhere it
* may leave by BRU *.link. One that calls none returns by RMO L,P.

SUBROUTINE      MACRO
                RMO     L,E
                STE     .link
                ENDM

RETURN          MACRO
                BRU     *.link
.link           DATA    0
                ENDM
