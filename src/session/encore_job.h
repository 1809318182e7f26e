// One sequential program as Encore's only job, on a fresh disk that lives in memory.
//
// The host leaves a job card on a spare page. Encore then shows no banner and no prompt, runs the
// job, writes the outcome on the card, and ends. disks/encore/system/jobcard.pas is the other side.
#pragma once

#include "session/drive.h"

// Mounts the disk. Each argument is a name, a number, TRUE or FALSE, as in a command.
bool encore_job_mount(struct drive *drive, const char *name, const struct buffer *code,
                      char *const *arguments, int argument_count, struct error *error);

struct encore_outcome {
    bool ended;
    bool succeeded;    // it reached its end, and its first parameter is still true
    const char *cause; // why it did not reach its end; or NULL
    unsigned line;     // where; 0 if it never began
};

struct encore_outcome encore_job_outcome(const struct drive *drive);
