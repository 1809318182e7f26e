// What `explore` and `run` share for schedules: options, files, and running an explorer.
#pragma once

#include "cli/command.h"
#include "cli/program.h"
#include "explore/explore.h"

#define MAY_WAIT_OPTION                                                                            \
    {                                                                                              \
        "may-wait", 0, "NAME...", "Let processes of this type or variable stay delayed for ever"   \
    }

// Leaves `number` alone if the option was not given.
bool scheduling_read_number(const struct arguments *arguments, const char *name, uint64_t least,
                            uint64_t most, uint64_t *number, struct error *error);

// Appends each name that --may-wait gives, as a line.
void scheduling_read_may_wait(const struct arguments *arguments, struct buffer *names);

bool scheduling_read_file(const char *path, struct schedule *schedule, struct error *error);

struct explore_program scheduling_program(const struct loaded_program *program);

// Runs an explorer to its verdict, for at most so many seconds or until Ctrl-C. At a terminal it
// shows its progress.
void scheduling_explore(struct explorer *explorer, double seconds);

int scheduling_status(const struct explore_result *result); // the exit status
