// The TI 980B processor and its memory.
//
// `struct cpu` is the whole architectural state, a plain value. `struct cpu_core` is what runs it:
// decoding tables, compiled code and the observer. No result depends on the core.
//
// Known inaccuracies: most actions and all times but one are recalled, not sourced; there is no
// parity, power failure, vectored interrupt or auxiliary processor. See docs/machine.md.
#pragma once

#include "base/error.h"
#include "cpu980b/instructions.h"

enum { MEMORY_WORDS = 1 << 16 };

// Not in an enum, because they are also mixed with floating point.
#define CLOCKS_PER_SECOND 4000000
#define CLOCKS_PER_MILLISECOND 4000

#define NEVER UINT64_MAX

static inline uint64_t earlier(uint64_t one, uint64_t other)
{
    return one < other ? one : other;
}

enum {
    STATUS_LESS = 0x0000,
    STATUS_EQUAL = 0x4000,
    STATUS_GREATER = 0x8000,
    STATUS_COMPARE = 0xC000,
    STATUS_OVERFLOW = 0x2000,
    STATUS_CARRY = 0x1000,
    STATUS_PROTECT = 0x0800,
    STATUS_ADDRESS_VIOLATION = 0x0400,
    STATUS_PRIVILEGE_VIOLATION = 0x0200,
    STATUS_BUS_INTERRUPT = 0x0100,
    STATUS_BIAS = 0x0040,
    STATUS_PREINDEX = 0x0020,
    STATUS_DMAC_INTERRUPT = 0x0008,
};

enum { VECTOR_INTERNAL = 2, VECTOR_DMAC = 4, VECTOR_BUS = 6 };
enum { PORT_LOWER_LIMIT, PORT_UPPER_LIMIT };

struct cpu {
    uint16_t reg[8];
    uint16_t status;
    uint16_t lower_limit;
    uint16_t upper_limit;
    uint16_t switches; // the four sense switches
    uint16_t requests; // STATUS_BUS_INTERRUPT and STATUS_DMAC_INTERRUPT, while asked for
    uint16_t idle;     // in an IDL
    uint32_t unused;
    uint64_t clock;
    uint64_t instructions;
    uint16_t memory[MEMORY_WORDS];
};

enum cpu_transfer {
    TRANSFER_REFUSED,
    TRANSFER_DONE,
    TRANSFER_ENDS_RUN, // done, and now an interrupt is due, or an event before the deadline
};

// RDS, WDS and ATI. Of the CPU, these may rely on its memory, clock, count and interrupt masks.
struct cpu_bus {
    void *context;
    enum cpu_transfer (*read)(void *context, unsigned port, uint16_t *value);
    enum cpu_transfer (*write)(void *context, unsigned port, uint16_t value);
    void (*start)(void *context, unsigned channel, uint16_t list);
};

// Told about marked words, by physical address; returning true stops the run. It sees the exact
// state of the CPU, and must change nothing but marks.
struct cpu_observer {
    void *context;
    // Before the instruction at a MARK_BREAK word; again for the same one when a stop is resumed.
    bool (*reached)(void *context, const struct cpu *cpu, uint16_t address);
    // After an instruction, interrupt or DMA transfer stored into a MARK_WATCH word.
    bool (*written)(void *context, const struct cpu *cpu, uint16_t address);
};

enum { MARK_BREAK = 1, MARK_WATCH = 2 };

enum cpu_stop {
    CPU_RUNNING,  // never returned by cpu_run
    CPU_TIME_UP,  // at the first instruction boundary on or after the deadline
    CPU_IDLE,     // in an IDL, with no interrupt to take
    CPU_DID_IO,   // devices may have new work
    CPU_OBSERVED, // the observer asked for it
};

enum cpu_core_kind {
    CORE_COMPILED, // runs the firmware as it was translated to C when ti980 was built
    CORE_PORTABLE, // the plain interpreter alone
};

#define CPU_CORE_NAMES "native, compiled or portable"

// "native" names the fastest.
bool cpu_core_named(const char *name, enum cpu_core_kind *kind, struct error *error);

struct cpu_core;

struct cpu_core *cpu_core_create(enum cpu_core_kind kind);
void cpu_core_destroy(struct cpu_core *core);
uint64_t cpu_core_interpreted(const struct cpu_core *core); // instructions that ran the slow way
void cpu_core_observe(struct cpu_core *core, struct cpu_observer observer);
void cpu_core_mark(struct cpu_core *core, uint16_t address, unsigned mark, bool on);

// Calls `reached` before the instruction at one physical address, whatever the observer and its
// marks are. Like the observer it must change nothing, and may be called twice. Set it only once.
struct cpu_probe {
    void *context;
    void (*reached)(void *context);
    uint16_t address;
};

void cpu_core_probe(struct cpu_core *core, struct cpu_probe probe);

// Whoever changes `memory` between runs must say so, or code compiled from the old words would run.
// It costs one test for a word of data.
void cpu_core_forget(struct cpu_core *core, uint16_t address, unsigned count);

// The same for a DMA transfer, which the observer hears of too; true if it asked to stop.
bool cpu_core_note_transfer(struct cpu_core *core, const struct cpu *cpu, uint16_t address,
                            unsigned count);

enum cpu_stop cpu_run(struct cpu *cpu, struct cpu_core *core, const struct cpu_bus *bus,
                      uint64_t deadline);

// The physical address that the running program means by `address`.
static inline uint16_t cpu_physical(const struct cpu *cpu, uint16_t address)
{
    return (uint16_t)(cpu->status & STATUS_BIAS ? address + cpu->lower_limit + 1 : address);
}
