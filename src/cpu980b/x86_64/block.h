// A block: one path through TI code, on its way to x86-64 code.
//
// A block goes straight on through skips and direct branches, and leaves by a side exit where the
// path forks. It is entered only if even its longest path ends before the deadline.
//
// While translated code runs, R8 to R14 hold A to B, zero-extended; RAX, RCX and RDX are scratch.
#pragma once

#include <stddef.h>

#include "cpu980b/core.h"
#include "cpu980b/x86_64/x86.h"

#define HOST_MEMORY RBX  // cpu->memory
#define HOST_MARKS RSI   // core->marks
#define HOST_CODE RBP    // the start of the translated code; the workspace lies just below
#define HOST_COMPARE RDI // the left operand of the last compare minus the right one
#define HOST_BUDGET R15  // clocks left << COUNT_BITS, less the instructions that have run

enum { MOST_REWRITES = 4 };
enum { COUNT_BITS = 20, BLOCK_CLOCKS = 600, BLOCK_INSTRUCTIONS = 64, WORKSPACE_BYTES = 17 << 16 };

// Code is translated apart for each setting of these. CONTEXT_USER is protection and the bias
// together; one without the other is left to the interpreter.
enum { CONTEXT_USER = 1, CONTEXT_PREINDEX = 2, CONTEXT_KINDS = 4 };

struct workspace {
    uint32_t entries[CONTEXT_KINDS][MEMORY_WORDS]; // by P, offsets in the code; 0 leads out
    uint16_t *memory;
    uint8_t *marks;
    struct translator *translator;
    uint32_t (*reached)(struct translator *translator, uint32_t p); // not 0: leave the block
    int64_t budget;
    int32_t compare;
    uint8_t overflow;
    uint8_t carry;
};

#define IN_WORKSPACE(field)                                                                        \
    in_memory(HOST_CODE, NO_REGISTER, 0,                                                           \
              (int32_t)offsetof(struct workspace, field) - WORKSPACE_BYTES)

// Translated code returns P, with this bit if the instruction there is for the interpreter.
enum { NEEDS_INTERPRETER = 1 << 16 };

struct side_exit {
    size_t jump;
    int32_t cost;
    uint16_t p;
    bool to_interpreter;
};

struct block {
    struct x86 code;
    const struct cpu *cpu;
    struct cpu_core *core;
    const struct workspace *workspace;
    const uint8_t *rewrites; // by physical address: how often translated code was overwritten
    uint16_t *sources;       // by physical address: the word that was translated
    size_t reached_routine;  // its offset in the code
    unsigned kind;
    struct window window;

    uint16_t start;
    uint16_t p; // of the instruction in hand
    uint16_t next;
    uint16_t words[3];
    enum operation operation;

    int32_t cost; // of the path so far, as HOST_BUDGET counts, and not yet taken from it
    unsigned longest_clocks;
    uint16_t visited[BLOCK_INSTRUCTIONS + 1];
    unsigned visited_count;
    struct side_exit exits[6 * BLOCK_INSTRUCTIONS];
    unsigned exit_count;
};

// How an instruction goes on.
struct outcome {
    enum { GOES_ON, SKIPS_IF, GOES_TO_TARGET, GOES_TO_EAX } kind;
    enum x86_condition condition;
    uint16_t target;
};

// block.c. Three pieces of code serve all blocks: the way out, which must have offset 0; the way
// in, `uint32_t enter(struct workspace *, const void *block)`; and the call of `reached`.
void block_write_exit(struct x86 *code);
void block_write_entry(struct x86 *code);
void block_write_reached_routine(struct x86 *code);
bool block_translate(struct block *block); // false if the first instruction is not for translation
void block_exit_if(struct block *block, enum x86_condition condition, uint16_t p,
                   bool to_interpreter);
void block_count(struct block *block, unsigned clocks);

// block_instructions.c
bool block_can_translate(enum operation operation, uint16_t word);
struct outcome block_translate_instruction(struct block *block);

// Programs keep return addresses in the word after a BRU, so it is read each time.
static inline bool address_word_is_data(enum operation operation, uint16_t word)
{
    return operation == OP_BRU && mode_of(word) == MODE_INDIRECT;
}

static inline enum x86_register host_register(unsigned number)
{
    return (enum x86_register)(R8 + number);
}
