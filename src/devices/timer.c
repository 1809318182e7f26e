#include "devices/timer.h"

void timer_reset(struct timer *timer)
{
    timer_run(timer, false, 0);
}

void timer_run(struct timer *timer, bool on, uint64_t now)
{
    timer->due = on ? now + TIMER_TICK_CLOCKS : NEVER;
    timer->ticks = 0;
}

uint16_t timer_read_ticks(struct timer *timer)
{
    uint16_t ticks = timer->ticks;
    timer->ticks = 0;
    return ticks;
}

void timer_finish(struct timer *timer)
{
    timer->due += TIMER_TICK_CLOCKS;
    if (timer->ticks < INT16_MAX) {
        timer->ticks++;
    }
}
