* Storage: the kernel's records, core and virtual space (thesis 4.2.3.2). None is ever given back.

* Takes A words for a record. Out: A = its address.
NEW_RECORD      LDE     RECORD_WORDS_USED
                RAD     E,A
                @CPL    =RECORD_SPACE_WORDS
                FAIL_UNLESS SLE,SPACE_LIMIT
                STA     RECORD_WORDS_USED
                @LDA    =RECORD_SPACE
                RAD     E,A
                RMO     L,P

* Fails unless A could be a record that has been given out. A program's variables refer to
* records, and one that was never initialized must not lead the kernel astray. Keeps A and X.
CHECK_RECORD    RMO     A,E
                @SUB    =RECORD_SPACE
                CPL     RECORD_WORDS_USED
                FAIL_UNLESS SLT,NOT_INITIALIZED
                RMO     E,A
                RMO     L,P

* Adds a length of A bytes to the words in M. Keeps X and S.
ADD_LENGTH      LRA     1
                RAD     A,M
                SPL     M
                BRU     *[VIRTUAL_LIMIT]
                RMO     L,P

* Takes core for a segment of M words, in whole blocks. Out: S = its real address, A = how many
* pages of virtual space it covers. Keeps M.
NEW_SEGMENT     LDA     CORE_BLOCKS_USED
                LLA     5
                RMO     A,S
                RMO     M,A
                ADD     =BLOCK_WORDS-1
                LRA     5
                ADD     CORE_BLOCKS_USED
                STA     CORE_BLOCKS_USED
                @ADD    =USER_SPACE/BLOCK_WORDS
                CPL     CORE_BLOCKS
                FAIL_UNLESS SLE,CORE_LIMIT
                RMO     M,A
                @ADD    =PAGE_WORDS-1
                LRA     12
                RMO     L,P

* Makes the real address in A physical, and fails unless it is in some segment. Keeps X, M and S.
TO_PHYSICAL     RMO     A,E
                LRA     5
                CPL     CORE_BLOCKS_USED
                FAIL_UNLESS SLT,ADDRESS_FAULT
                @LDA    =USER_SPACE
                RAD     E,A
                RMO     L,P

                POOL
