#include "semaphore.pml"

byte office = 1, visits;
chan box = [2] of { byte };

#if MENDED
#define visit(action) wait(office); visits++; signal(office); action
#else
#define visit(action) wait(office); visits++; action; signal(office)
#endif

active proctype sender() {
    visit(box ! 1);
    visit(box ! 2)
}

active proctype receiver() {
    byte letter;
    visit(box ? letter);
    visit(box ? letter)
}
