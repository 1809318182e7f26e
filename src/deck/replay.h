// Runs a rig, and acts as its operator.
//
// A step of the deck is taken when the console has typed the lines that are expected above it, and
// the step before is done. All times are emulated, so a replay is the same on every host.
#pragma once

#include "deck/rig.h"

struct deck_replay {
    struct deck_rig *rig;
    const struct deck_line *step; // the next one, or NULL
    size_t lines_above;           // expected of the console
    uint64_t due_since;           // or NEVER
    uint64_t slice_end;
    enum session_stop end;
    bool stopped;
};

void deck_replay_begin(struct deck_replay *replay, struct deck_rig *rig);

// Runs for at most a hundredth of an emulated second; false when the run is over. At a set speed,
// the caller then waits for so many milliseconds.
bool deck_replay_advance(struct deck_replay *replay, int *milliseconds);

// Whether output and ending are as the deck expects. If not, `report` gets indented lines on why.
bool deck_replay_judge(const struct deck_replay *replay, struct buffer *report);

// All three, at full speed.
bool deck_replay(struct deck_rig *rig, struct buffer *report);
