// Traces: a line for each event of the chosen kinds, while the machine runs forwards.
#pragma once

#include "monitor/state.h"

void trace_instruction(void *context, const struct site *site);
void trace_traffic(struct monitor *monitor, const struct traffic *traffic);

// Turns them all off, and closes the file; refuses if that could not be written.
void trace_flush(struct monitor *monitor);
bool trace_stop(struct monitor *monitor);
