// The search of all states, in the order of the switches that it takes to reach them.
//
// States are taken up in the order in which they were found. From each, every untried choice is
// followed for as long as that process can go on, up to `longest_turn` steps. So all that can be
// reached with n switches comes before anything that needs more, and no step is taken twice.
#pragma once

#include "explore/findings.h"

enum { LONGEST_SEARCH_TURN = (1 << 12) - 1 };

struct search;

// It starts from where the stepper's step in progress ends.
struct search *search_create(struct findings *findings, unsigned longest_turn);
void search_destroy(struct search *search); // or NULL

// These two take turns. The first gives false when there is no step left to take.
bool search_begin_step(struct search *search);
void search_end_step(struct search *search, enum step_end end);

// States leave out the clock until some process comes to REALTIME. Then the search must be made
// anew.
bool search_has_ignored_clock(const struct search *search);

// After a complete search: looks for a process that waits for ever while others go on, and for
// output that is final though the program never ends.
void search_look_ahead(struct search *search);
