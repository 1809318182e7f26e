* The Concurrent Pascal virtual machine for the TI 980B, after chapter 4 of T. M. Pham's thesis.
* The 1981 code is lost. This is a reconstruction; docs/firmware.md says what rests on what.
*
*     0            kernel and real arithmetic      privileged, interrupts off
*     USER_SPACE   interpreter                \
*                  concurrent code             |   the common segment
*                  the initial process's data /
*                  a private segment for each further process

SCHEDULED       EQU     0                       ; see scheduled_machine.asm

                INCLUDE 'common/hardware.asm'
                INCLUDE 'common/subroutines.asm'
                INCLUDE 'common/interface.asm'

                INCLUDE 'kernel/conventions.asm'
                INCLUDE 'kernel/page_zero.asm'
                INCLUDE 'kernel/start.asm'
                INCLUDE 'kernel/entry.asm'
                INCLUDE 'kernel/queue.asm'
                INCLUDE 'kernel/clock.asm'
                INCLUDE 'kernel/core.asm'
                INCLUDE 'kernel/running.asm'
                INCLUDE 'kernel/process.asm'
                INCLUDE 'kernel/ready.asm'
                INCLUDE 'kernel/gate.asm'
                INCLUDE 'kernel/io.asm'
                INCLUDE 'kernel/console.asm'
                INCLUDE 'kernel/disk_and_tape.asm'
                INCLUDE 'kernel/printer.asm'
                INCLUDE 'kernel/card_reader.asm'
                INCLUDE 'kernel/messages.asm'
                INCLUDE 'kernel/trace.asm'
                INCLUDE 'reals/operations.asm'
                INCLUDE 'reals/format.asm'
                INCLUDE 'reals/digits.asm'
KERNEL_END

                INCLUDE 'interpreter/interpreter.asm'

SYSTEM_CODE                                     ; the concurrent program is loaded here
                END     0
