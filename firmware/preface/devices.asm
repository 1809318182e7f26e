* Waiting for devices.

DMAC_VECTOR     EQU     4                       ; the data bus's follows

* Sets B, quiets the devices and takes their interrupts.
TAKE_DEVICES    @LDA    =VARIABLES
                RMO     A,B
                LDA     =0
                RMO     A,ST
                WDS     BUS,A
                LDX     =-4
.word           LDA     .vectors+4,X
                @STA    DMAC_VECTOR+4,X
                BIX     .word
                RMO     L,P
.vectors        SSB     INTERRUPT
                SSB     INTERRUPT

* Idles until some device interrupts; the caller then looks whether it was the one it waits for.
* The interrupt returns straight to the caller, with interrupts off again, so it does no harm if it
* comes before the IDL. Keeps all but A.
AWAIT_INTERRUPT @LDA    =INTERRUPTS_ON
                RMO     A,ST
.idle           IDL
                BRU     .idle

INTERRUPT       DATA    0,0
                RDS     CONSOLE,A,SKIP
                RMO     L,P
                STA     KEY
                RMO     L,P

* Waits for the end of channel X's transfer. Out: A = its result.
AWAIT_CHANNEL   SUBROUTINE
.wait           BRL     AWAIT_INTERRUPT
                @LDA    DMAC_STATUS,X
                SMI     A
                BRU     .wait
                SABZ    0
                RETURN
