// Cuts a section of TI code into blocks, for tool_translate.
//
// A block has one way in, and no loop. It goes on through skips and short forward branches, and
// takes in a copy of a short routine that it jumps to.
#pragma once

#include <stddef.h>

#include "cpu980b/cpu.h"

enum { BLOCK_INSTRUCTIONS = 64, MOST_SUCCESSORS = 2 };

enum source_kind { SOURCE_ABSENT, SOURCE_DATA, SOURCE_INSTRUCTION, SOURCE_OPERAND };

// By the addresses that the code itself sees.
struct source {
    bool user_mode;
    uint32_t size;
    uint16_t words[MEMORY_WORDS];
    uint8_t kinds[MEMORY_WORDS];
    bool has_label[MEMORY_WORDS];
};

struct planned_block {
    unsigned count;
    uint16_t addresses[BLOCK_INSTRUCTIONS]; // it only ever goes on to later ones
};

struct plan {
    struct planned_block *blocks;
    size_t count;
};

struct plan plan_section(const struct source *source);

bool plan_can_compile(const struct source *source, uint16_t at);

// Where the instruction may lead, as far as its words tell.
unsigned plan_successors(const struct source *source, uint16_t at,
                         uint16_t successors[MOST_SUCCESSORS]);

// Whether the next word holds the instruction's address, and whether that is taken as a constant.
bool plan_has_address_word(const struct source *source, uint16_t at);
bool plan_fixes_address_word(const struct source *source, uint16_t at);

// Whether it is a BRU through a pre-indexed table, and where that begins.
bool plan_find_table(const struct source *source, uint16_t at, uint16_t *table);

// Marks the words of such tables: the data from their start on, as long as it holds labels.
void plan_mark_tables(const struct source *source, bool is_in_table[MEMORY_WORDS]);

// Whether it may give up: for a fault, a store into a marked word or an address that wraps round.
bool plan_may_fail(const struct source *source, uint16_t at);

// What an instruction may change: a bit for each register from A to B, and these.
enum {
    CHANGES_ORDER = 1 << REG_P,
    CHANGES_SUM = 2 << REG_P,
    CHANGES_OVERFLOW = 4 << REG_P,
    CHANGES_MEMORY = 8 << REG_P, // or a device: either way there is no going back
    MAY_END_RUN = 16 << REG_P,
};
unsigned plan_changes(uint16_t word);

unsigned plan_longest_clocks(const struct source *source, const struct planned_block *block);
unsigned plan_index_of(const struct planned_block *block, uint16_t address); // `count` if absent
