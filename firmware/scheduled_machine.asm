* The virtual machine with the kernel's test facility: the next process is chosen from outside, and
* not by priorities and the timer. `ti980 explore` and `ti980 run --schedule` use it. It is ours; the
* thesis has nothing like it.
*
* The facility is assembled in, so that the ordinary kernel pays no word and no clock for it. The
* two files of the folder `scheduled` take the place of kernel/ready.asm.

SCHEDULED       EQU     1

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
                INCLUDE 'kernel/gate.asm'
                INCLUDE 'scheduled/calls.asm'
                INCLUDE 'scheduled/ready.asm'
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
