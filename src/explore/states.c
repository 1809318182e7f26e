#include "explore/states.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { STATUS_WORD = 8, ARGUMENTS = 4 };

struct root {
    uint32_t branches[BRANCHES];
    uint32_t rest; // a node with a world_mark, and the layout above its `keys_given`
};

enum { RECORD_LEAVES_SHIFT = 15, LEAF_COUNT_SHIFT = 20 };

_Static_assert(sizeof(struct world_mark) == BRANCHES * sizeof(uint32_t), "a mark is one node");

static const uint16_t zeros[LEAF_WORDS];

struct states *states_create(struct stepper *stepper, bool keeps_clock)
{
    struct states *states = allocate(sizeof *states);
    states->stepper = stepper;
    states->keeps_clock = keeps_clock;
    states->roots.keys.width = sizeof(struct root);
    states->data_start = stepper_data_start(stepper) / LEAF_WORDS * LEAF_WORDS;
    return states;
}

void states_destroy(struct states *states)
{
    table_free(&states->roots);
    free(states);
}

static void clear(struct stepper *stepper, unsigned first, unsigned end)
{
    for (; first < end; first += LEAF_WORDS) {
        stepper_write(stepper, first, zeros, (unsigned)earlier(LEAF_WORDS, end - first));
    }
}

// Clears what a process that rests in a kernel call will never use: the scratch registers and
// condition codes, what sets its priority, the arguments of older calls, and at its end its
// variables.
static void clear_dead_words(struct stepper *stepper, unsigned process)
{
    static const uint8_t live_arguments[KERNEL_CALLS] = {
        [CALL_INIT_PROCESS] = 4, [CALL_STOP_JOB] = 2, [CALL_ENTER_GATE] = 1, [CALL_LEAVE_GATE] = 1,
        [CALL_DELAY] = 2,        [CALL_CONTINUE] = 2, [CALL_IO] = 3};
    const struct guest *guest = stepper->guest;
    uint16_t record = stepper_record(stepper, process);
    uint16_t *reg = &stepper->cpu->memory[record + guest->PROCESS_STATE];
    unsigned head = (uint16_t)(record + stepper->kernel->SAVED);
    unsigned call = stepper_head(stepper, record, stepper->kernel->OPCODE);
    uint16_t *memory = stepper->cpu->memory;
    reg[REG_A] = reg[REG_E] = reg[REG_X] = reg[REG_B] = 0;
    reg[STATUS_WORD] &= (uint16_t) ~(STATUS_COMPARE | STATUS_OVERFLOW | STATUS_CARRY);
    memory[(uint16_t)(head + guest->PRIORITY)] = memory[(uint16_t)(head + stepper->NESTING)] = 0;
    for (unsigned i = call < KERNEL_CALLS ? live_arguments[call] : 0; i < ARGUMENTS; i++) {
        memory[(uint16_t)(head + guest->ARGUMENT1 + i)] = 0;
    }
    if (call == CALL_END_PROCESS && process > 1) {
        clear(stepper, guest_physical(guest, reg[REG_S]), guest_physical(guest, reg[REG_L]));
    }
}

// Leaf 0 is the kernel's variables from READY_QUEUES to COMMON_PAGES, and then RUNNABLE.
static unsigned kernel_words(const struct stepper *stepper)
{
    return stepper->COMMON_PAGES + 1U - stepper->kernel->READY_QUEUES;
}

static void gather_kernel_leaf(const struct states *states, uint16_t leaf[LEAF_WORDS])
{
    const struct stepper *stepper = states->stepper;
    unsigned first = stepper->kernel->READY_QUEUES;
    memcpy(leaf, &stepper->cpu->memory[first], kernel_words(stepper) * sizeof *leaf);
    leaf[LEAF_WORDS - 1] = stepper_peek(stepper, stepper->RUNNABLE);
    if (!states->keeps_clock) {
        leaf[stepper->CLOCK_SECONDS - first] = 0;
    }
}

static unsigned leaf_address(const struct states *states, unsigned index)
{
    return index <= states->record_leaves
               ? states->stepper->guest->RECORD_SPACE + (index - 1) * LEAF_WORDS
               : states->data_start + (index - 1 - states->record_leaves) * LEAF_WORDS;
}

static void load_leaf(struct states *states, unsigned index, const uint16_t *leaf)
{
    struct stepper *stepper = states->stepper;
    if (index == 0) {
        stepper_write(stepper, stepper->kernel->READY_QUEUES, leaf, kernel_words(stepper));
        stepper_write(stepper, stepper->RUNNABLE, &leaf[LEAF_WORDS - 1], 1);
        return;
    }
    unsigned address = leaf_address(states, index);
    unsigned room = index <= states->record_leaves ? stepper->VARIABLES_END - address : LEAF_WORDS;
    stepper_write(stepper, address, leaf, (unsigned)earlier(room, LEAF_WORDS));
}

// The layout changes only while processes and monitors are being made.
static void set_layout(struct states *states, unsigned record_leaves, unsigned leaf_count)
{
    if (states->is_loaded && record_leaves == states->record_leaves &&
        leaf_count == states->leaf_count) {
        return;
    }
    states->is_loaded = false;
    states->record_leaves = record_leaves;
    states->leaf_count = leaf_count;
    states->top_level = 0;
    for (unsigned count = leaf_count;; count = (count + BRANCHES - 1) / BRANCHES) {
        memset(states->tree[states->top_level], 0, (count + BRANCHES) * sizeof(uint32_t));
        if (count <= BRANCHES) {
            return;
        }
        states->top_level++;
    }
}

void states_abandon(struct states *states)
{
    states->is_loaded = false;
}

// Interns the leaves that have changed, and lists them.
static unsigned save_leaves(struct states *states, uint16_t *changed)
{
    struct stepper *stepper = states->stepper;
    struct table *leaves = &stepper->world.leaves;
    uint16_t kernel_leaf[LEAF_WORDS] = {0};
    unsigned count = 0;
    gather_kernel_leaf(states, kernel_leaf);
    for (unsigned i = 0; i < states->leaf_count; i++) {
        const uint16_t *words =
            i == 0 ? kernel_leaf : &stepper->cpu->memory[leaf_address(states, i)];
        if (!states->is_loaded ||
            memcmp(words, column_at(&leaves->keys, states->tree[0][i]), sizeof zeros) != 0) {
            states->tree[0][i] = table_intern(leaves, words);
            changed[count++] = (uint16_t)i;
        }
    }
    return count;
}

uint32_t states_save(struct states *states)
{
    struct stepper *stepper = states->stepper;
    struct table *nodes = &stepper->world.nodes;
    for (unsigned process = 1; process <= stepper_processes(stepper); process++) {
        clear_dead_words(stepper, process);
    }
    unsigned record_words = stepper_peek(stepper, stepper->guest->RECORD_WORDS_USED);
    unsigned record_leaves = (record_words + LEAF_WORDS - 1) / LEAF_WORDS;
    unsigned data_leaves = (stepper_data_end(stepper) - states->data_start) / LEAF_WORDS;
    set_layout(states, record_leaves, 1 + record_leaves + data_leaves);

    uint16_t changed[LEAF_LIMIT];
    unsigned count = save_leaves(states, changed);
    for (unsigned level = 1; level <= states->top_level; level++) {
        unsigned parents = 0;
        for (unsigned i = 0; i < count; i++) {
            uint16_t parent = changed[i] / BRANCHES;
            if (parents == 0 || changed[parents - 1] != parent) {
                changed[parents++] = parent;
                states->tree[level][parent] =
                    table_intern(nodes, &states->tree[level - 1][parent * BRANCHES]);
            }
        }
        count = parents;
    }
    states->is_loaded = true;

    struct world_mark rest = stepper->world.now;
    rest.keys_given |= record_leaves << RECORD_LEAVES_SHIFT | states->leaf_count
                                                                  << LEAF_COUNT_SHIFT;
    struct root root = {.rest = table_intern(nodes, &rest)};
    memcpy(root.branches, states->tree[states->top_level], sizeof root.branches);
    return table_intern(&states->roots, &root);
}

static void load_branches(struct states *states, unsigned level, unsigned first,
                          const uint32_t branches[BRANCHES])
{
    const struct world *world = &states->stepper->world;
    for (unsigned i = first; i < first + BRANCHES && i << 2 * level < states->leaf_count; i++) {
        uint32_t id = branches[i - first];
        if (states->is_loaded && states->tree[level][i] == id) {
            continue;
        }
        states->tree[level][i] = id;
        if (level == 0) {
            load_leaf(states, i, column_at(&world->leaves.keys, id));
        } else {
            load_branches(states, level - 1, i * BRANCHES, column_at(&world->nodes.keys, id));
        }
    }
}

void states_load(struct states *states, uint32_t state)
{
    struct stepper *stepper = states->stepper;
    const struct root *root = column_at(&states->roots.keys, state);
    struct world_mark *now = &stepper->world.now;
    memcpy(now, column_at(&stepper->world.nodes.keys, root->rest), sizeof *now);
    set_layout(states, now->keys_given % (1U << LEAF_COUNT_SHIFT) >> RECORD_LEAVES_SHIFT,
               now->keys_given >> LEAF_COUNT_SHIFT);
    now->keys_given %= 1U << RECORD_LEAVES_SHIFT;
    if (!states->is_loaded) { // records and segments that are yet to be made must start as zeros
        clear(stepper, stepper->guest->RECORD_SPACE, stepper->VARIABLES_END);
        clear(stepper, stepper_data_start(stepper), stepper->highest_end);
    }
    load_branches(states, states->top_level, 0, root->branches);
    states->is_loaded = true;
}
