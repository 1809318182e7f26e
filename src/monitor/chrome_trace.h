// The JSON trace format of Chrome and Perfetto. Times are clock readings.
#pragma once

#include "base/buffer.h"

#define CHROME_TRACE_BEGINNING "{\"traceEvents\":["

struct chrome_trace {
    struct buffer json;
    size_t event_count;
};

// A row of the picture, which shows one state at a time.
struct chrome_track {
    unsigned group;
    unsigned row;
    struct buffer state; // empty for none
    uint64_t since;
};

void chrome_trace_name_group(struct chrome_trace *trace, unsigned group, const char *name);
void chrome_trace_name_track(struct chrome_trace *trace, const struct chrome_track *track,
                             const char *name);
void chrome_trace_set_state(struct chrome_trace *trace, struct chrome_track *track,
                            const char *state, uint64_t now);
void chrome_trace_slice(struct chrome_trace *trace, const struct chrome_track *track,
                        const char *text, uint64_t from, uint64_t until);
void chrome_trace_finish(struct chrome_trace *trace);
