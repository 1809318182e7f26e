// The wording of a verdict, and of all that it rests on.
#pragma once

#include "explore/findings.h"

// For a search or runs that are over. Sets the verdict, with its assumptions; and its summary, but
// for a fault or an obstacle, which has an `extent` instead.
void verdict_give(const struct findings *findings);
