// Where emulated time has gone, to the clock: the history is replayed with every instruction
// marked.
//
// The kernel's time for a call goes to the process, line and virtual instruction that called it.
#pragma once

#include "debugger/motion.h"

enum { PROFILE_PROGRAM_LIMIT = 64 };

// Time that is no process's, line's or virtual instruction's.
enum overhead { OVERHEAD_IDLE, OVERHEAD_INTERRUPTS, OVERHEAD_OTHER, OVERHEADS };

struct profiled_program {
    struct code code; // without its words
    uint64_t *by_line;
};

struct profile {
    uint64_t from, until;
    uint64_t overheads[OVERHEADS];
    uint64_t by_address[MEMORY_WORDS];
    uint64_t by_opcode[VM_WAIT + 1];
    uint64_t opcode_counts[VM_WAIT + 1];
    uint64_t by_process[KERNEL_PROCESS_LIMIT + 1];
    struct profiled_program programs[PROFILE_PROGRAM_LIMIT];
    unsigned program_count;
    uint64_t in_unknown_code;
    struct profiler *profiler;
};

// Begins a motion. The profile is whole when that has arrived.
struct profile *profile_begin(struct debugger *debugger, uint64_t from, uint64_t until);
void profile_free(struct profile *profile); // or NULL
