#ifndef TELLERS
#define TELLERS 2
#define ROUNDS 3
#endif

short balance, done;

active [TELLERS] proctype teller() {
    short i, seen;
    do
#if MENDED
    :: atomic { i < ROUNDS -> balance++; i++ }
#else
    :: atomic { i < ROUNDS -> seen = balance }; atomic { balance = seen + 1; i++ }
#endif
    :: atomic { i == ROUNDS -> done++; assert(done < TELLERS || balance == TELLERS * ROUNDS); break }
    od
}
