// The timeline as a file, in the JSON trace format of Chrome and Perfetto.
#pragma once

#include "monitor/state.h"

// Brings the file of the last `timeline` up to date, for the last time.
bool timeline_finish(struct monitor *monitor);
