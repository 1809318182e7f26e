// How the run of one Pascal program went, as `ti980 run` reports it.
#pragma once

#include "kernel/report.h"
#include "session/session.h"

struct outcome {
    struct session *session;
    const char *path;
    bool is_job; // see encore_job.h
    struct guest guest;
    struct code_map map;
    struct buffer job_error;
};

// Once for a session, before it runs; the outcome must not move until that run is over. `info` is
// copied, and may be NULL.
void outcome_begin(struct outcome *outcome, struct session *session, const char *path,
                   const struct debug_info *info, bool is_job);
void outcome_free(struct outcome *outcome);

// Appends lines on what went wrong, if anything did, and says whether the program failed. For a
// deadlock they are the processes' lines, with no heading.
bool outcome_report(struct outcome *outcome, enum session_stop stop, struct buffer *text);
