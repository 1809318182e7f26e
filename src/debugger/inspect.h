// Processes, gates and variables, as data. Their names come from kernel/naming.h.
#pragma once

#include "debugger/target.h"
#include "debugger/value.h"

struct process_list {
    unsigned count;
    unsigned indices[KERNEL_PROCESS_LIMIT];
};

struct process_info {
    struct frame frame; // the innermost
    double seconds;     // of the CPU's time
    struct process_view view;
    unsigned priority; // 0 is the highest; below GUEST_PRIORITIES in a sound kernel
    uint16_t gate;     // that it waits at, or is delayed behind; else 0
    bool is_lost;      // delayed, but a second DELAY has put it out of its queue
};

struct gate_info {
    uint16_t address;
    bool is_open;
    unsigned holder; // the process that is inside, or 0
    struct process_list waiting;
    struct process_list delayed; // and not lost
};

struct variable {
    const struct debug_item *item;
    const struct debug_block *block; // the frame's routine, or the type or program that owns that
    struct value value;
};

// Both return how many there are.
unsigned inspect_processes(struct target *target, struct process_info all[KERNEL_PROCESS_LIMIT]);
unsigned inspect_gates(struct target *target, struct gate_info all[GATE_LIMIT]);

// One of the kernel's queues, by its physical address.
struct process_list inspect_queue(const struct guest *guest, unsigned address);

// A frame's variables, from 0 up: its routine's own, and then its owner's. False after the last,
// and if the frame has no debug information or has not been made yet.
bool inspect_variable(const struct frame *frame, int number, struct variable *variable);
