// The scripts that are being carried out, one inside another.
#pragma once

#include "monitor/state.h"

// Its lines come next, numbered from `line` + 1 on.
bool script_push(struct monitor *monitor, const char *name, const void *data, size_t length,
                 unsigned line);
void script_pop(struct monitor *monitor);

// Leaves the scripts that have ended. NULL when none is left.
const char *script_next_line(struct monitor *monitor);
