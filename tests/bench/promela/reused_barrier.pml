#include "semaphore.pml"

#define WORKERS 3
#define ROUNDS 2

byte arrivals, turnstile[2];

active [WORKERS] proctype worker() {
    byte round, i;
    bool is_last;
    for (round : 1 .. ROUNDS) {
        atomic { arrivals++; is_last = arrivals % WORKERS == 0 };
        if
        :: is_last -> for (i : 1 .. WORKERS) { signal(turnstile[MENDED * round % 2]) }
        :: else
        fi;
        wait(turnstile[MENDED * round % 2]);
        assert(arrivals >= round * WORKERS)
    }
}
