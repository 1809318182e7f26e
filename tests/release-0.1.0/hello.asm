CONSOLE EQU     4
        ORG     >100
START   LDX     =-LENGTH
NEXT    LDA     TEXT_END,X
TYPE    WDS     CONSOLE,A,SKIP  skips once the console has taken it
        BRU     TYPE
        BIX     NEXT
        IDL                     with interrupts off, this halts
MESSAGE TEXT    'HELLO, 1981',13,10
TEXT_END
LENGTH  EQU     TEXT_END-MESSAGE
        END     START
