// TI programs as tool_translate turns them into C, when ti980 is built.
#pragma once

#include <stddef.h>

#include "cpu980b/core.h"

// Nothing is packed that a block would have to unpack, and the flags are worked out only if wanted.
struct compiled_registers {
    wide reg[REG_P];
    int32_t difference; // of the last comparison
    wide sum;           // with `addends`, as note_sum takes them
    wide addends;
};

// A budget is the clocks left << COUNT_BITS, plus the instructions that have run.
enum { COUNT_BITS = 20 };

// User mode gets two translations. One serves any window of at least so many words, and tests
// addresses against this constant, which is a tenth faster. The other serves smaller windows.
enum { WIDE_SPAN = 0xF000, LEAST_SPAN = 0x100 };

// What must happen once compiled code has stopped.
enum handover {
    TO_NEXT_BLOCK,  // if there is one, which may have a breakpoint
    TO_INTERPRETER, // for one instruction at least
    TO_NEW_STATUS,  // the mode may have changed, and an interrupt be due
    TO_MACHINE,     // a device has new work
};

struct compiled_state;

// What names a block; 0 names none. loop.h and chain.h tell why it differs.
#ifdef __wasm__
typedef uint16_t compiled_entry;
#else
typedef enum handover (*compiled_entry)(struct compiled_state *state, uint16_t *memory,
                                        int64_t budget, wide m, wide s);
#endif

struct compiled_state {
    struct compiled_registers registers; // as one block leaves them for the next
    struct cpu *cpu;
    const struct cpu_bus *bus;
    uint64_t last_clock;        // when the budget is used up
    uint64_t first_instruction; // the CPU's count when it was whole
    enum handover handover;     // if an instruction has ended the run
    wide span;                  // of the window
    const uint8_t *marks;       // from the program's address 0
    // For each P in the section, the block that may start there unasked. Then, for each word of a
    // jump table, the same for the address that it holds; there is room for any index.
    compiled_entry next[];
};

// Runs a block and those that follow it. `memory` begins at the program's address 0.
typedef enum handover compiled_code(struct compiled_state *state, uint16_t *memory, uint64_t clocks,
                                    compiled_entry entry);

struct compiled_block {
    compiled_entry entry;
    uint16_t start;
};

// The code that a program has for one bias, by the addresses that the code itself sees.
struct compiled_section {
    compiled_code *code;
    uint32_t size;
    uint32_t least_span;
    const uint16_t *words;
    const bool *is_in_table;
    size_t block_count;
    const struct compiled_block *blocks;
    // The blocks made from word N are users[first_user[N]] and on, up to those of word N + 1.
    const uint32_t *first_user;
    const uint16_t *users;
};

// With a bias the section is for user mode, with protection and pre-indexing on. Without, it is for
// privileged mode.
struct compiled_placement {
    const struct compiled_section *section; // NULL ends a program's list
    uint16_t bias;
};

// Lists of programs end with NULL.
extern const struct compiled_placement *const compiled_firmware[];
