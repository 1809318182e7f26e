// The expressions that must be true whenever no process is inside a monitor.
//
// They may read monitors' variables only. A search does not stop between a process's own
// statements, so it would not see every value of any other variable.
#pragma once

#include "explore/stepper.h"

struct invariants;

// The checks are lines that end in LF. NULL if one is no such expression.
struct invariants *invariants_create(struct stepper *stepper, const struct buffer *checks,
                                     struct error *error);
void invariants_destroy(struct invariants *invariants); // or NULL

// Between steps. One that reads a monitor is not tested until that has been initialized.
bool invariants_hold(struct invariants *invariants);

// After invariants_hold has failed: appends a sentence, and a line for each monitor that it names.
void invariants_explain(struct invariants *invariants, struct buffer *summary,
                        struct buffer *details);

// The text of one that there has never been a chance to test, or NULL.
const char *invariants_never_tested(const struct invariants *invariants);
