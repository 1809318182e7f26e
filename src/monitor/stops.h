// What is said when a motion has stopped.
#pragma once

#include "monitor/state.h"

// Says why, and where. False if the command has failed.
command_end stop_report;

// Appends what a breakpoint is at, or what a watch is on.
void describe_breakpoint(const struct target *target, const struct breakpoint *breakpoint,
                         struct buffer *text);
const char *kind_of_breakpoint(const struct breakpoint *breakpoint);
