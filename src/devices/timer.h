// The interval timer: once started, it interrupts every 16.7 ms (the thesis's "17 ms"). It counts
// the ticks that have not been read, so that none is lost while the kernel reads a card.
//
// Known inaccuracies: all but the period is our design.
#pragma once

#include "cpu980b/cpu.h"

enum { TIMER_TICK_CLOCKS = 167 * CLOCKS_PER_MILLISECOND / 10 };

struct timer {
    uint64_t due;
    uint16_t ticks;
};

void timer_reset(struct timer *timer);
void timer_run(struct timer *timer, bool on, uint64_t now);
uint16_t timer_read_ticks(struct timer *timer);
void timer_finish(struct timer *timer);
