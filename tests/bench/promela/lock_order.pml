#include "semaphore.pml"

byte lock[2] = 1;

active [2] proctype mover() {
    byte first = (MENDED -> 0 : _pid), i;
    for (i : 1 .. 3) {
        wait(lock[first]); wait(lock[1 - first]);
        signal(lock[1 - first]); signal(lock[first])
    }
}
