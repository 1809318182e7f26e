// The run as a picture: a track for each process, monitor and device. States are read whenever
// the kernel lets a process run or goes idle, in a replay of the history.
#pragma once

#include "debugger/motion.h"

enum { TIMELINE_LIMIT = 400000 }; // of entries; it then ends early

// The name of a group of tracks, the name of a track, or a slice of one. Times are clock readings.
struct timeline_entry {
    enum { TIMELINE_GROUP, TIMELINE_TRACK, TIMELINE_SLICE } kind;
    unsigned group;
    unsigned row; // from 1
    char *text;
    uint64_t from, until;
};

struct timeline {
    uint64_t from, until;
    struct timeline_entry *entries;
    size_t count;
    struct recorder *recorder;
};

// Begins a motion. The timeline is whole when that has arrived.
struct timeline *timeline_begin(struct debugger *debugger, uint64_t from, uint64_t until);
void timeline_free(struct timeline *timeline);
