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

struct compiled_state;

// A budget is the clocks left << COUNT_BITS, plus the instructions that have run.
enum { COUNT_BITS = 20, NEEDS_INTERPRETER = 1 << 16, PLACE_BITS = 17 };

// `memory` begins at the program's address 0. The result is the rest of the budget << PLACE_BITS,
// plus P, plus NEEDS_INTERPRETER if a block could not go on from there.
typedef uint64_t compiled_code(struct compiled_state *state, uint16_t *memory, int64_t budget,
                               wide p);

ALWAYS_INLINE uint64_t compiled_result(int64_t budget, wide p)
{
    return (uint64_t)budget << PLACE_BITS | p;
}

// The CPU as one block leaves it for the next.
struct compiled_state {
    struct compiled_registers registers;
    wide span; // of the window
    bool preindexes;
    const uint8_t *marks; // from the program's address 0
    // For each P in the section: the block that may start there unasked, or one that only returns.
    compiled_code *next[];
};

struct compiled_block {
    compiled_code *code;
    uint16_t start;
};

// The code that a program has for one bias, by the addresses that the code itself sees.
struct compiled_section {
    uint32_t size;
    const uint16_t *words;
    size_t block_count;
    const struct compiled_block *blocks;
    // The blocks made from word N are users[first_user[N]] and on, up to those of word N + 1.
    const uint32_t *first_user;
    const uint16_t *users;
};

// With a bias the section is for user mode, with protection on. Without, it is for privileged mode.
struct compiled_placement {
    const struct compiled_section *section; // NULL ends a program's list
    uint16_t bias;
};

// Lists of programs end with NULL.
extern const struct compiled_placement *const compiled_firmware[];
