// What the parts of the CPU share among themselves.
#pragma once

#include <stddef.h>

#include "cpu980b/cpu.h"

#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

// A word, or a little more, as wide as the host's registers: what is narrower it keeps masking.
typedef size_t wide;

enum {
    MARK_TRANSLATED = 4, // host code was made from this word
    MARK_ENTRY = 8,      // a block of compiled code can start here
    MARKS_ON_WRITE = MARK_WATCH | MARK_TRANSLATED,
};

struct compiled;

struct cpu_core {
    uint8_t marks[MEMORY_WORDS];
    uint8_t operations[1 << 16]; // every instruction word, decoded beforehand
    struct cpu_observer observer;
    struct cpu_probe probe;
    bool probe_is_marked;           // by the observer too
    struct compiled *compiled;      // or NULL
    uint16_t watched[MEMORY_WORDS]; // written by this instruction, and not yet reported
    unsigned watched_count;
    unsigned suspects_first; // translated words in this range may have changed since the last run
    unsigned suspects_end;
    uint64_t interpreted;
    // What the observer has said of the next instruction, if compiled code has asked already.
    enum { NOT_ASKED, GO_ON, STOP } answer;
};

// The memory that the running program may use: `span` words from physical address `first`.
struct window {
    uint16_t bias;
    uint16_t first;
    uint32_t span;
};

static inline struct window window_of(const struct cpu *cpu)
{
    struct window window = {cpu_physical(cpu, 0), 0, MEMORY_WORDS};
    if (cpu->status & STATUS_PROTECT) {
        int span = cpu->upper_limit - cpu->lower_limit - 1;
        window.first = (uint16_t)(cpu->lower_limit + 1);
        window.span = span > 0 ? (uint32_t)span : 0;
    }
    return window;
}

static inline bool window_allows(struct window window, uint16_t physical)
{
    return (uint16_t)(physical - window.first) < window.span;
}

// `difference` is the left operand of a comparison less the right one.
ALWAYS_INLINE uint16_t with_order(unsigned status, int32_t difference)
{
    unsigned order = (unsigned)((difference >= 0) + (difference > 0)) * STATUS_EQUAL;
    return (uint16_t)((status & ~(unsigned)STATUS_COMPARE) | order);
}

ALWAYS_INLINE uint16_t with_flag(unsigned status, unsigned flag, bool on)
{
    return (uint16_t)((status & ~flag) | on * flag);
}

// `addends` is the exclusive or of the two words that made the sum.
ALWAYS_INLINE bool sum_overflows(wide sum, wide addends)
{
    return (addends ^ sum ^ sum >> 1) >> 15 & 1;
}

ALWAYS_INLINE uint16_t with_sum(unsigned status, wide sum, wide addends)
{
    return with_flag(with_flag(status, STATUS_OVERFLOW, sum_overflows(sum, addends)), STATUS_CARRY,
                     sum >> 16);
}

ALWAYS_INLINE enum cpu_transfer bus_transfer(const struct cpu_bus *bus, bool write, unsigned port,
                                             uint16_t *value)
{
    return write ? bus->write(bus->context, port, *value) : bus->read(bus->context, port, value);
}

// Whether the observer wants to stop before the instruction at a MARK_BREAK word.
static inline bool core_ask_observer(const struct cpu_core *core, const struct cpu *cpu,
                                     uint16_t address)
{
    if (core->probe.reached && address == core->probe.address) {
        core->probe.reached(core->probe.context);
        if (!core->probe_is_marked) {
            return false;
        }
    }
    return core->observer.reached && core->observer.reached(core->observer.context, cpu, address);
}

void core_marked_word_written(struct cpu_core *core, const struct cpu *cpu, uint16_t address);

ALWAYS_INLINE void core_store(struct cpu *cpu, struct cpu_core *core, uint16_t address,
                              uint16_t value)
{
    cpu->memory[address] = value;
    if (UNLIKELY(core->marks[address] & MARKS_ON_WRITE)) {
        core_marked_word_written(core, cpu, address);
    }
}

// The instruction at P cannot run. `violation` is recorded in the stored status, and may be 0.
void core_fault(struct cpu *cpu, struct cpu_core *core, uint16_t violation);

// Stops at the deadline, at a MARK_ENTRY word, or if something happens that cpu_run must
// look at.
enum cpu_stop core_interpret(struct cpu *cpu, struct cpu_core *core, const struct cpu_bus *bus,
                             uint64_t deadline);
