// Runs a rig, and acts as its operator.
//
// A step of the deck is taken when the console has typed the lines that are expected above it, and
// the step before is done. All times are emulated, so a replay is the same on every host.
#pragma once

#include "deck/rig.h"

// Whether output and ending are as the deck expects. If not, `report` gets indented lines on why.
bool deck_replay(struct deck_rig *rig, struct buffer *report);
