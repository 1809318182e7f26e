// The running kernel as the host sees it: from outside, through the assembler's symbols.
// Nothing here changes the machine, and nothing trusts what it finds in memory.
#pragma once

#include "asm/object.h"

// Values of the firmware's symbols of the same names.
// clang-format off
#define KERNEL_SYMBOLS(X)                                                                 \
    X(USER_SPACE) X(USER99) X(SAVED) X(OPCODE) X(OPLINE) X(KERNEL_EXIT) X(ERROR_TEXT)     \
    X(PROCESS_COUNT) X(PROCESS_TABLE) X(READY_QUEUES) X(QUEUE_WORDS) X(CLOCK_WAITERS)     \
    X(BELL_WAITERS) X(BELL_RELOADS) X(HAND_CLOCK) X(DO_END_PROCESS) X(DO_DELAY)           \
    X(DEVICES) X(DEVICE_WORDS) X(DEVICE_COUNT) X(DEVICE_WAITERS)
// clang-format on

#define AS_FIELD(name) uint16_t name;

struct kernel_view {
    const struct object *firmware; // NULL if the object is no kernel
    KERNEL_SYMBOLS(AS_FIELD)
};

enum { KERNEL_PROCESS_LIMIT = 11 };

enum process_state {
    PROCESS_RUNNING,
    PROCESS_READY,
    PROCESS_AWAITS_CLOCK,
    PROCESS_AWAITS_BELL,
    PROCESS_AWAITS_DEVICE,
    PROCESS_AT_GATE,
    PROCESS_DELAYED,
    PROCESS_ENDED,
};

struct process_view {
    unsigned index;
    enum process_state state;
    unsigned device; // as Pascal's IODEVICE, if it is a device's user; else DEVICE_COUNT
    uint16_t record;
    uint16_t line; // of its last kernel call
};

// False, with `firmware` NULL, if the object lacks the kernel's symbols.
bool kernel_view_init(struct kernel_view *view, const struct object *firmware);

bool kernel_symbol(const struct object *firmware, const char *name, uint16_t *value);

// Whether this kernel is in memory. The functions below mean nothing unless it is.
bool kernel_is_resident(const struct kernel_view *view, const struct cpu *cpu);

// The records in the queue at a physical address, first to last; returns how many.
unsigned kernel_queue(const struct cpu *cpu, uint16_t queue,
                      uint16_t records[KERNEL_PROCESS_LIMIT]);

bool kernel_is_queued(const struct cpu *cpu, unsigned queue, uint16_t record);

// A field of a process's head, wherever that is just now. `field` is the firmware's symbol.
uint16_t kernel_head_field(const struct kernel_view *view, const struct cpu *cpu, uint16_t record,
                           uint16_t field);

// Exact while the CPU is in user mode or idle; in the kernel a process may be between two places.
unsigned kernel_processes(const struct kernel_view *view, const struct cpu *cpu,
                          struct process_view processes[KERNEL_PROCESS_LIMIT]);

// If the kernel has stopped with an error, appends its cause ("RANGE ERROR") and gives its line.
bool kernel_error(const struct kernel_view *view, const struct cpu *cpu, struct buffer *cause,
                  uint16_t *line);

// Changes one of the settings of firmware/kernel/page_zero.asm in an object, before it is loaded.
bool kernel_set(struct object *firmware, const char *setting, uint16_t value);
