// `ti980 run` with --schedule, --seed or --may-wait.
#pragma once

#include "cli/running.h"
#include "cli/scheduling.h"
#include "session/outcome.h"

extern const struct option run_schedule_options[];

struct run_schedule {
    struct schedule schedule;
    struct explorer *rehearsal; // has followed the schedule, and knows its fault; or NULL
    bool has_seed;
    uint64_t seed;
    struct buffer may_wait;
};

// Reads the options and the schedule. Free `plan` either way.
bool run_schedule_read(struct run_schedule *plan, const struct arguments *arguments,
                       const struct loaded_program *program, struct error *error);

// After `running->system` has been set.
void run_schedule_install(const struct run_schedule *plan, struct running *running);

// If the plan tells better than the outcome how the run has ended, appends that and sets the exit
// status.
bool run_schedule_explain(const struct run_schedule *plan, struct outcome *outcome,
                          enum session_stop stop, struct buffer *text, int *status);

void run_schedule_free(struct run_schedule *plan);
