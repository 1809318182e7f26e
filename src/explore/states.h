// The states that a search has seen: the words of a stepper that matter between steps.
//
// They are the kernel's queues, tables and records, and every segment's data. Each is cut into
// leaves, under a tree whose leaves and nodes are all interned (tree compression). So a state costs
// only the few nodes in which it differs from all others, and loading one copies only what differs
// from the machine's.
#pragma once

#include "explore/stepper.h"

enum { LEAF_LIMIT = MEMORY_WORDS / LEAF_WORDS, TREE_LEVELS = 6 };

struct states {
    struct stepper *stepper;
    bool keeps_clock;
    struct table roots;

    // The tree of what is in the machine, if `is_loaded`. Level 0 has the leaves.
    bool is_loaded;
    unsigned record_leaves;
    unsigned leaf_count;
    unsigned top_level;
    unsigned data_start; // of the first leaf of data
    uint32_t tree[TREE_LEVELS][LEAF_LIMIT + BRANCHES];
};

// Unless it keeps the clock, states that differ only in their second are one.
struct states *states_create(struct stepper *stepper, bool keeps_clock);
void states_destroy(struct states *states);

// The number of the machine's state. States are numbered from 0 as they are first seen.
uint32_t states_save(struct states *states);
void states_load(struct states *states, uint32_t state);

// Says that a step has changed the machine, and that its state has not been saved.
void states_abandon(struct states *states);
