// The Pascal machine inside a running TI 980B: its processes' registers, their address spaces and
// the gates. Like kernel_view.h, it changes nothing and trusts nothing that it finds in memory.
//
// A physical address counts words of memory, a real one words of user space, and a virtual one
// bytes as a Pascal process sees them.
#pragma once

#include "kernel/kernel_view.h"
#include "vm/debug_info.h"
#include "vm/instructions.h"

// clang-format off
#define GUEST_SYMBOLS(X)                                                                    \
    X(FETCH) X(TABLE) X(INTERPRETER_END) X(COMLIM) X(DELTA) X(LOCAL_BASE) X(PRIORITY)       \
    X(RUN_SECONDS) X(RUN_FRACTION) X(SLICE) X(ARGUMENT1) X(ARGUMENT2) X(ARGUMENT3)          \
    X(FRAME_B) X(FRAME_G) X(FRAME_Q) X(SAVED_STATE) X(PROCESS_STATE) X(PROCESS_WORDS)       \
    X(GATE_WORDS) X(GATE_OPEN) X(GATE_WAITING) X(RECORD_SPACE) X(RECORD_WORDS_USED)         \
    X(KERNEL_CALL) X(RESUME) X(RUNNING_SERVE) X(RUNNING_PREEMPT) X(SET_REGISTERS)
// clang-format on

struct guest {
    const struct kernel_view *kernel;
    const struct cpu *cpu;
    bool has_symbols;
    GUEST_SYMBOLS(AS_FIELD)
    uint16_t IDLE; // READY_SELECT.IDLE
};

// The values of OPCODE in a process head.
enum kernel_call {
    CALL_WAIT,
    CALL_REAL_TIME,
    CALL_SYSTEM_ERROR,
    CALL_INIT_PROCESS,
    CALL_END_PROCESS,
    CALL_STOP_JOB,
    CALL_ENTER_GATE,
    CALL_LEAVE_GATE,
    CALL_DELAY,
    CALL_CONTINUE,
    CALL_INIT_GATE,
    CALL_IO,
    KERNEL_CALLS
};

enum { GATE_LIMIT = 200, GUEST_DEVICES = 5, GUEST_PRIORITIES = 3, GUEST_FETCH_WORDS = 4 };

extern const char *const guest_call_names[KERNEL_CALLS];
extern const char *const guest_device_names[GUEST_DEVICES];

struct guest_process {
    const struct guest *guest;
    unsigned index;
    uint16_t record;
    uint16_t reg[8]; // as in user mode, wherever they are kept just now
    uint16_t delta;
    uint16_t local_base;
};

void guest_init(struct guest *guest, const struct kernel_view *kernel, const struct cpu *cpu);

unsigned guest_process_count(const struct guest *guest);             // 0 unless a system is running
unsigned guest_running(const struct guest *guest);                   // the process's index, or 0
unsigned guest_index_of(const struct guest *guest, uint16_t record); // or 0
bool guest_process(const struct guest *guest, unsigned index, struct guest_process *process);
uint16_t guest_head(const struct guest_process *process, uint16_t field);

uint16_t guest_real(const struct guest_process *process, uint16_t virtual);
uint16_t guest_virtual(const struct guest_process *process, uint16_t real);
struct debug_memory guest_memory(const struct guest_process *process);

// The gates' records, in the order in which they were made; returns how many.
unsigned guest_gates(const struct guest *guest, uint16_t gates[GATE_LIMIT]);

// Where the interpreter's routine for an opcode begins, as assembled: a real address.
uint16_t guest_routine(const struct guest *guest, unsigned opcode);

static inline uint16_t guest_physical(const struct guest *guest, unsigned real)
{
    return (uint16_t)(guest->kernel->USER_SPACE + real);
}

static inline uint16_t guest_word(const struct guest *guest, unsigned real)
{
    return guest->cpu->memory[guest_physical(guest, real)];
}

// The opcode, if these registers have just been dispatched to its routine; else 0. Some routines
// also run into others, but then X and B no longer agree.
static inline unsigned guest_dispatched(const struct guest *guest, const uint16_t reg[8])
{
    unsigned opcode = reg[REG_X];
    bool agree = opcode <= VM_WAIT && guest_word(guest, reg[REG_B]) == opcode &&
                 reg[REG_M] == reg[REG_B] + 1 &&
                 guest_word(guest, guest->TABLE + opcode) == reg[REG_P];
    return agree && opcode % 2 == 0 ? opcode : 0;
}

static inline bool guest_in_user_mode(const struct cpu *cpu)
{
    return cpu->status & STATUS_BIAS;
}

// The first instruction of an interrupt's handler.
static inline uint16_t guest_handler(const struct guest *guest, unsigned vector)
{
    return (uint16_t)(guest->kernel->firmware->words[vector + 1] + 2);
}
