// Follows one schedule just as a session would, and puts what happens into rows.
#pragma once

#include "explore/judge.h"

struct trace;

// The judge's stepper must have been made with this schedule, and not yet have run.
struct trace *trace_create(struct judge *judge, const struct schedule *schedule,
                           struct explore_result *result);
void trace_destroy(struct trace *trace); // or NULL

// These two take turns. The first gives false at the schedule's end, at a fault or an obstacle, and
// at a choice that cannot be made.
bool trace_begin_step(struct trace *trace);
void trace_end_step(struct trace *trace, enum step_end end);

const struct situation *trace_situation(const struct trace *trace);
uint64_t trace_steps_left(const struct trace *trace);

void rows_free(struct explore_result *result);
