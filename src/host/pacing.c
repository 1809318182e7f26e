#include "host/pacing.h"

#include <time.h>

#include "cpu980b/cpu.h"

enum { LONGEST_LAG_SECONDS = 1, LONGEST_LEAD_SECONDS = 3600 };

double wall_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void sleep_milliseconds(int milliseconds)
{
    nanosleep(&(struct timespec){milliseconds / 1000, milliseconds % 1000 * 1000000L}, NULL);
}

void pacing_restart(struct pacing *pacing, uint64_t clock)
{
    *pacing = (struct pacing){wall_seconds(), clock};
}

int pacing_lead(struct pacing *pacing, uint64_t clock, double speed)
{
    double emulated = ((double)clock - (double)pacing->clock) / CLOCKS_PER_SECOND;
    double lead = pacing->wall + emulated / speed - wall_seconds();
    if (lead < -LONGEST_LAG_SECONDS) {
        pacing_restart(pacing, clock);
    }
    return lead <= 0 ? 0
                     : (int)(1000 * (lead < LONGEST_LEAD_SECONDS ? lead : LONGEST_LEAD_SECONDS));
}
