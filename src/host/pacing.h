// Holds emulated time to the wall clock.
#pragma once

#include <stdint.h>

struct pacing {
    double wall; // seconds, at the moment when the machine's clock read...
    uint64_t clock;
};

double wall_seconds(void);
void sleep_milliseconds(int milliseconds);

void pacing_restart(struct pacing *pacing, uint64_t clock);

// How many milliseconds the machine is ahead, at `speed` times its real speed. A machine that has
// fallen far behind, as after Ctrl-Z, does not race to catch up.
int pacing_lead(struct pacing *pacing, uint64_t clock, double speed);
