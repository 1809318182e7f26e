#include "semaphore.pml"

#define SEATS 5

byte fork[SEATS] = 1;

active [SEATS] proctype philosopher() {
    bool contrary = MENDED && _pid == SEATS - 1;
    byte first = (contrary -> 0 : _pid), second = (contrary -> _pid : (_pid + 1) % SEATS);
    do
    :: wait(fork[first]); wait(fork[second]);
       signal(fork[second]); signal(fork[first])
    od
}
