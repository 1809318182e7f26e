// What may happen next in a state, and whether it is a fault.
#pragma once

#include "explore/invariants.h"

// Sets of choices have bit n for process n, and bit 0 for the clock.
enum { CLOCK_BIT = 1 << THE_CLOCK, ALL_PROCESSES = (1 << CHOICES) - 1 - CLOCK_BIT };

struct situation {
    unsigned choices;
    unsigned delayed;
    unsigned at_gates;
    bool awaits_clock; // some process is in WAIT, or is about to ask for REALTIME
    bool awaits_keys;  // some process wants a key that will never be typed

    enum fault fault;
    const char *obstacle; // why the search cannot go on from here, as "calls STOP, ..."; or NULL
    bool is_too_long;     // the obstacle is a step that does not end
    unsigned culprits;    // of the fault or the obstacle
};

struct judge {
    struct stepper *stepper;
    const struct rules *rules;
    struct invariants *invariants;
    bool clock_is_read; // some process has come to REALTIME
    bool keys_ran_out;  // some process has awaited keys
    struct {
        uint16_t variable; // that the process had when it was last looked up, which is slow
        bool may_wait;
    } patience[CHOICES];
};

// After any step.
void judge_step(struct judge *judge, enum step_end end, struct situation *situation);

// Those of the given processes that the rules do not allow to wait for ever.
unsigned judge_impatient(struct judge *judge, unsigned processes);

static inline bool situation_is_trouble(const struct situation *situation)
{
    return situation->fault != FAULT_NONE || situation->obstacle;
}

static inline unsigned first_choice(unsigned choices)
{
    return (unsigned)__builtin_ctz(choices);
}
