* The interpreter's parts, which begin user space.

* USER99 must sit on a block boundary, which in 1981 was worked out by hand after each change.
                ALIGN   BLOCK_WORDS
USER_SPACE
                PHASE   0
                INCLUDE 'conventions.asm'
                INCLUDE 'fetch.asm'
                INCLUDE 'addresses.asm'
                INCLUDE 'push.asm'
                INCLUDE 'copy.asm'
                INCLUDE 'integers.asm'
                INCLUDE 'reals.asm'
                INCLUDE 'sets.asm'
                INCLUDE 'comparisons.asm'
                INCLUDE 'jumps.asm'
                INCLUDE 'routines.asm'
                INCLUDE 'programs.asm'
                INCLUDE 'concurrency.asm'
INTERPRETER_END
                ASSERT  $<=3400,'the common segments of JOBSTREAM and Encore must fit three pages'
                DEPHASE
