// The run as a picture: a track for each process, monitor and device. States are read whenever
// the kernel lets a process run or goes idle, in a replay of the history.
#pragma once

#include "monitor/state.h"

// Brings the file of the last `timeline` up to date, for the last time.
bool timeline_finish(struct monitor *monitor);
