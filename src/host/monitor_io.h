// The monitor on a POSIX host: its output, its files, and its commands from a stream.
#pragma once

#include "host/frontend.h"
#include "monitor/monitor.h"

struct monitor_io host_monitor_io(struct frontend *frontend);

// Carries out commands up to the first that fails, the last, or `quit`.
void monitor_run_standard_input(struct monitor *monitor);

// Writes a line of the monitor's text, and its end.
void write_styled(FILE *file, bool has_colour, const char *line);
