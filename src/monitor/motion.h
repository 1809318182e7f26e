// Moving the machine: forwards in motion.c, and to any moment of its history in reverse.c.
#pragma once

#include "monitor/state.h"

static inline struct position at_clock(uint64_t clock)
{
    return (struct position){clock, NEVER};
}

static inline struct position after_instructions(uint64_t count)
{
    return (struct position){NEVER, count};
}

// Runs until the limit, the goal, a breakpoint, the awaited text or the end of the run. A patient
// run goes on when the guest waits for input that is not there.
enum session_stop motion_run(struct monitor *monitor, struct position limit, bool is_patient);

// Says why the run stopped, and where. False if the command has failed.
bool motion_report(struct monitor *monitor, enum session_stop end);

void motion_return_to_frontier(struct monitor *monitor);

// Replays a span of the history for an observer and a listener, and comes back. `start` and
// `finish` are called at its ends, with the observer's context; `start` plans the marks. The span
// is changed to what could be had.
struct survey {
    uint64_t from;
    uint64_t until;
    void (*start)(void *context);
    void (*finish)(void *context);
    struct cpu_observer observer;
    struct traffic_listener listener;
};

bool motion_survey(struct monitor *monitor, struct survey *survey);

// Reads an optional `last SECONDS` into the start of a span that ends at `until`.
bool motion_take_last(struct monitor *monitor, const char **text, uint64_t until, uint64_t *from);

// The lines that say where the machine is, at every level.
void where_show(struct monitor *monitor);
void where_show_frame(struct monitor *monitor, const struct frame *frame);

// Appends a frame's virtual instruction, or any at a real address, and returns its length in words.
size_t where_decode(struct monitor *monitor, const struct code *code, uint16_t address,
                    struct buffer *text);
void where_append_source(const struct debug_info *info, unsigned line, struct buffer *text);
