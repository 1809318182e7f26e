// Words for what is in a stepper's machine. Each function appends to its text.
#pragma once

#include "explore/judge.h"
#include "kernel/naming.h"

// "T[2]", "initial", or "process 3".
void describe_process(struct code_map *map, unsigned process, struct buffer *text);

// "bank.pas:41": the innermost line outside the library, or the call of the monitor that the
// process is entering. Returns that program line.
unsigned describe_place(struct code_map *map, unsigned process, struct buffer *text);

// "ACC.PUT(1)": the innermost monitor routine that the process is in, or is entering.
void describe_monitor_call(struct code_map *map, unsigned process, bool with_arguments,
                           struct buffer *text);

// Fills in all of a schedule but its turns and `stops`.
void describe_schedule(struct stepper *stepper, const struct rules *rules,
                       struct schedule *schedule);

// Fills in the summary and the details, for a fault or an obstacle.
void describe_trouble(const struct judge *judge, const struct situation *situation,
                      struct explore_result *result);
