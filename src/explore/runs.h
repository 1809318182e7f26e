// Whole runs, one after another, each from the start and with no memory of states.
//
// Brute force takes every schedule in turn. Random runs follow PCT (Burckhardt, Kothari, Musuvathi
// and Nagarakatte, ASPLOS 2010): processes get random priorities, the highest that can run does,
// and at a few random steps the running one drops below all others.
#pragma once

#include "explore/findings.h"

enum { LONGEST_RUN = 100000 }; // in steps

struct runs;

// It starts from where the stepper's step in progress ends.
struct runs *runs_create(struct findings *findings);
void runs_destroy(struct runs *runs); // or NULL

// These two take turns. The first gives false when there is no step left to take.
bool runs_begin_step(struct runs *runs);
void runs_end_step(struct runs *runs, enum step_end end);
