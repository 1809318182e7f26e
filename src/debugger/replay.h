// The legs of a motion that stay within the history.
#pragma once

#include "debugger/debugger.h"

// Goes to any moment of the history, unobserved.
void replay_go_to(struct debugger *debugger, struct position goal, leg_end *then);

// Goes on from here, until the clock reads `until` or the observer asks to stop.
void replay_observe(struct debugger *debugger, uint64_t until, struct cpu_observer observer,
                    struct traffic_listener listener, leg_end *then);

void replay_advance(struct debugger *debugger);

void replay_end(struct debugger *debugger, enum stop_reason reason);
leg_end replay_arrive;

// A subtraction that stops at 0, and leaves NEVER as it is.
static inline uint64_t less(uint64_t limit, uint64_t amount)
{
    return limit == NEVER ? NEVER : limit - earlier(limit, amount);
}
