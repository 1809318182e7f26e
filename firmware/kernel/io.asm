* The IO operation (thesis 3.3.4.3): what all five drivers have in common.
*
* A driver's START routine finds the call in REQUEST_DEVICE and the variables after it. If it has
* nothing to do, it just returns, and the status stays COMPLETE. Otherwise it calls IO_BEGIN before
* it touches the device, and its interrupt handler ends with IO_END.

IO_START        RMO     L,S
                LDA     =AFTER_IO
                @LDE    USER_SPACE+NESTING
                SNZ     E
                STA     *[USER_SPACE+PRIORITY]
                @LDA    USER_SPACE+ARGUMENT1
                @BRL    TO_PHYSICAL
                STA     REQUEST_BUFFER
                @LDA    USER_SPACE+ARGUMENT2
                @BRL    TO_PHYSICAL
                STA     REQUEST_PARAMETERS
                RMO     S,L
                RMO     A,X
                LDA     IO_ARGUMENT,X,BR
                STA     REQUEST_ARGUMENT
                LDA     IO_OPERATION,X,BR
                STA     REQUEST_OPERATION
                LDA     =IO_COMPLETE
                STA     IO_STATUS,X,BR
                @LDA    USER_SPACE+ARGUMENT3
                CPL     =DEVICE_COUNT
                SLT
                BRU     IO_REFUSE
                RMO     A,X
                MPY     =DEVICE_WORDS
                LDA     =DEVICES
                RAD     E,A
                STA     REQUEST_DEVICE
                DISPATCH .drivers
.drivers        DATA    CONSOLE_START,DISK_START,TAPE_START,PRINTER_START,CARD_START

* Ends the call in hand with FAILURE.
IO_REFUSE       LDX     REQUEST_PARAMETERS
                LDA     =IO_FAILURE
                STA     IO_STATUS,X,BR
                RMO     L,P

* The running process becomes the device's user, and waits for it.
*
* Systems must see to it that only one process at a time uses a device; on the PDP-11 the first
* was lost if they did not. Here the second waits, and then makes its call again.
IO_BEGIN        SUBROUTINE
                LDX     REQUEST_DEVICE
                LDA     DEVICE_USER,X,BR
                SZE     A
                BRU     .in_use
                DLD     REQUEST_BUFFER
                DST     DEVICE_BUFFER,X,BR
                @BRL    RUNNING_PREEMPT
                LDX     REQUEST_DEVICE
                STA     DEVICE_USER,X,BR
                RETURN
.in_use         LDA     SAVED_P
                RDE     A,A
                STA     SAVED_P
                LDX     =DEVICE_WAITERS
                @BRL    SIGNAL_AWAIT
                @BRU    KERNEL_EXIT

* The user of device X gets status A, and becomes ready.
IO_END          SUBROUTINE
                RMO     A,M
                LDA     DEVICE_USER,X,BR
                SNZ     A
                BRU     *.link
                LDE     =0
                STE     DEVICE_USER,X,BR
                LDX     DEVICE_PARAMETERS,X,BR
                RMO     M,E
                STE     IO_STATUS,X,BR
                @BRL    READY_ENTER
                LDX     =DEVICE_WAITERS
                @BRL    SIGNAL_SEND
                @BRL    READY_RESCHEDULE
                RETURN

                POOL
