// Moving the machine. A motion is begun, and then advanced a slice at a time until it stops:
//
//     motion_begin(debugger, &(struct motion){MOTION_STEP, LEVEL_LINE, .count = 1}, &error);
//     while ((stop = motion_advance(debugger)).reason == STOP_NOT_YET) {
//         <serve stop.session, as session/session.h says; motion_interrupt, if the user asks>
//     }
//
// A slice is at most an emulated second. Nothing sleeps or blocks.
#pragma once

#include "debugger/debugger.h"

struct motion {
    enum motion_kind {
        MOTION_CONTINUE, // up to `limit`
        MOTION_STEP,     // by lines it stays with one process; otherwise it follows the CPU
        MOTION_NEXT,     // over calls
        MOTION_FINISH,
        MOTION_UNTIL, // to `place`, or else to a later line, or until the routine has returned
        // Into the past. Only the third stops at breakpoints.
        MOTION_BACK,
        MOTION_REVERSE_NEXT,
        MOTION_REVERSE_CONTINUE,
        MOTION_GO_TO, // `limit`, which is any moment of the history
    } kind;
    enum level level;
    uint64_t count;        // of steps; 0 is taken as 1
    bool in_users_lines;   // by lines, pass over the library and Encore, unless it starts there
    struct position limit; // zeroed for none
    struct place place;
    bool waits_for_input;  // go on when the guest wants input that is not there
    uint64_t slice_clocks; // forwards, if slices are to be shorter
};

// Only when no motion is under way. A refusal changes nothing.
bool motion_begin(struct debugger *debugger, const struct motion *motion, struct error *error);

// After the stop it does nothing, and gives the same again.
struct stop motion_advance(struct debugger *debugger);

// The motion then stops within a few slices, as STOP_INTERRUPTED.
void motion_interrupt(struct debugger *debugger);

// A run forwards is to arrive at the end of its present slice. A listener may call this.
static inline void motion_end_with_slice(struct debugger *debugger)
{
    debugger->leg.limit.clock = earlier(debugger->leg.limit.clock, debugger->run.slice_end);
}

// Replays to the furthest point reached, all at once.
void motion_return_to_frontier(struct debugger *debugger);

// Begins a motion that comes back to where it began.
void motion_begin_survey(struct debugger *debugger, const struct survey *survey);

static inline bool motion_is_under_way(const struct debugger *debugger)
{
    return debugger->stop.reason == STOP_NOT_YET;
}
