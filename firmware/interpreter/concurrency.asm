* Monitors, processes, time and devices: the instructions that need the kernel.
* The word at a monitor's base, which is G inside it, refers to its gate.

GATE_OPERATION  MACRO   OPERATION
                RMO     L,B
                LDA     0,BR
                @STA    ARGUMENT1
                KERNEL  \OPERATION
                ENDM

* Pops an address, for the kernel.
POP_ADDRESS     MACRO   ARGUMENT
                DROP    1
                LDA     0,BR
                TO_REAL
                @STA    \ARGUMENT
                ENDM

* BEGINMON, with the operands of ENTER: a monitor's initial statement, behind its new gate.
OP_BEGINMON     ENTER_COMPONENT
                KERNEL  DO_INIT_GATE
                @LDA    ARGUMENT1
                RMO     L,B
                STA     0,BR
                NEXT

                POOL

* ENTERMON, with the operands of ENTER
OP_ENTERMON     ENTER_COMPONENT
                GATE_OPERATION DO_ENTER_GATE
                NEXT

* ENDMON and EXITMON
OP_ENDMON
OP_EXITMON      GATE_OPERATION DO_LEAVE_GATE
                @BRU    LEAVE_COMPONENT

                POOL

* DELAY: address of a queue ->
OP_DELAY        POP_ADDRESS ARGUMENT2
                GATE_OPERATION DO_DELAY
                NEXT

* CONTINUE: address of a queue -> . It also returns from the monitor.
OP_CONTINUE     POP_ADDRESS ARGUMENT2
                GATE_OPERATION DO_CONTINUE
                @BRU    LEAVE_COMPONENT

* EMPTY: queue -> boolean
OP_EMPTY        RMO     S,B
                LDE     0,BR
                LDA     =1
                SZE     E
                LDA     =0
                STA     0,BR
                NEXT

* IO: buffer parameters device ->
OP_IO           DROP    1
                LDA     0,BR
                @STA    ARGUMENT3
                POP_ADDRESS ARGUMENT2
                POP_ADDRESS ARGUMENT1
                KERNEL  DO_IO
                NEXT

                POOL

* INITPROC bytes of parameters, of variables, of stack, distance: process parameters -> .
* The kernel pops the parameters.
OP_INITPROC     DLD     1,BR
                @DST    ARGUMENT1
                LDE     3,BR
                PASS    3
                LDA     4,BR
                ARA     1
                RAD     M,A
                REX     A,E
                @DST    ARGUMENT3
                PASS    1
                KERNEL  DO_INIT_PROCESS
                RIN     S,S
                NEXT

* ENDPROC: the process never runs again.
OP_ENDPROC      KERNEL  DO_END_PROCESS

* REALTIME: -> seconds since the system was loaded
OP_REALTIME     KERNEL  DO_REAL_TIME
                @LDA    ARGUMENT1
                PUSH
                NEXT

* WAIT: until the clock's next full second.
OP_WAIT         KERNEL  DO_WAIT
                NEXT
