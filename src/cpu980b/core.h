// What the parts of the CPU share among themselves.
#pragma once

#include "cpu980b/cpu.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

enum { MARK_TRANSLATED = 4, MARKS_ON_WRITE = MARK_WATCH | MARK_TRANSLATED };

struct translator;

struct cpu_core {
    uint8_t marks[MEMORY_WORDS];
    uint8_t operations[1 << 16]; // every instruction word, decoded beforehand
    struct cpu_observer observer;
    struct cpu_probe probe;
    bool probe_is_marked;           // by the observer too
    struct translator *translator;  // or NULL
    uint16_t watched[MEMORY_WORDS]; // written by this instruction, and not yet reported
    unsigned watched_count;
    unsigned suspects_first; // translated words in this range may have changed since the last run
    unsigned suspects_end;
    uint64_t interpreted;
    // What the observer has said of the next instruction, if translated code has asked already.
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

// `cause` is the violation to record in the stored status, or 0.
void core_interrupt(struct cpu *cpu, struct cpu_core *core, uint16_t vector, uint16_t cause);

enum reach { ONE_INSTRUCTION, TO_NEXT_BRANCH, TO_DEADLINE };

// Stops sooner at the deadline, or if something happens that cpu_run must look at.
enum cpu_stop core_interpret(struct cpu *cpu, struct cpu_core *core, const struct cpu_bus *bus,
                             uint64_t deadline, enum reach reach);
