#include "cpu980b/compiled/plan.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum {
    NEAR_WORDS = 32,       // a branch that goes further leaves its block
    TAIL_INSTRUCTIONS = 6, // a routine no longer than this is copied to where it is jumped to
    OWN_INSTRUCTIONS = BLOCK_INSTRUCTIONS - TAIL_INSTRUCTIONS,
    MOST_EXTRA_CLOCKS = 31, // that an instruction's operands can add to its time
};

struct planner {
    const struct source *source;
    bool starts_block[MEMORY_WORDS];
    // Code in user mode is the busiest, so its blocks run on through the other starts.
    bool is_way_in[MEMORY_WORDS];
    bool is_covered[MEMORY_WORDS];
    bool has_new_start;
};

static enum operation operation_at(const struct source *source, uint16_t at)
{
    return instruction_decode(source->words[at]);
}

static unsigned length_at(const struct source *source, uint16_t at)
{
    return instruction_length(operation_at(source, at), source->words[at]);
}

// The others are those whose actions only the interpreter has, register instructions on the status
// word, and transfers with a limit or with P.
bool plan_can_compile(const struct source *source, uint16_t at)
{
    enum operation operation = operation_at(source, at);
    const struct instruction *instruction = &instructions[operation];
    switch (operation) {
    case OP_ILLEGAL:
    case OP_API:
    case OP_SSB:
    case OP_SSE:
    case OP_SSN:
    case OP_MVC:
    case OP_CLC:
    case OP_IDL:
    case OP_ATI:
        return false;
    default:
        break;
    }
    if (source->kinds[at] != SOURCE_INSTRUCTION || at + length_at(source, at) > source->size ||
        (source->user_mode && (instruction->traits & PRIVILEGED))) {
        return false;
    }
    if (instruction->format == FORMAT_BUS) {
        return port_of(source->words[at]) > PORT_UPPER_LIMIT &&
               plan_fixes_address_word(source, at) && (source->words[at + 1] & 7) != REG_P;
    }
    return instruction->format != FORMAT_REGISTERS || (source->words[at] & 15) != REG_STATUS;
}

bool plan_has_address_word(const struct source *source, uint16_t at)
{
    enum format format = instructions[operation_at(source, at)].format;
    return length_at(source, at) > 1 &&
           (!format_has_mode(format) || mode_of(source->words[at]) != MODE_RELATIVE);
}

// A return address that a program keeps after its BRU is declared as data.
bool plan_fixes_address_word(const struct source *source, uint16_t at)
{
    return plan_has_address_word(source, at) && source->kinds[(uint16_t)(at + 1)] == SOURCE_OPERAND;
}

static bool loads_status(enum operation operation)
{
    return operation == OP_LSB || operation == OP_LSR;
}

static bool find_fixed_address(const struct source *source, uint16_t at, uint16_t *target)
{
    uint16_t word = source->words[at];
    switch (mode_of(word)) {
    case MODE_RELATIVE:
        *target = (uint16_t)(at + 1 + signed_byte(word));
        return true;
    case MODE_IMMEDIATE:
        *target = signed_byte(word);
        return true;
    default:
        *target = source->words[(uint16_t)(at + 1)];
        return mode_of(word) == MODE_INDIRECT && plan_fixes_address_word(source, at);
    }
}

bool plan_find_table(const struct source *source, uint16_t at, uint16_t *table)
{
    uint16_t word = source->words[at];
    *table = (uint16_t)(at + 1 + signed_byte(word));
    return source->user_mode && source->kinds[at] == SOURCE_INSTRUCTION &&
           operation_at(source, at) == OP_BRU && mode_of(word) == MODE_INDIRECT_INDEXED &&
           !is_extended(word) && *table < source->size;
}

void plan_mark_tables(const struct source *source, bool is_in_table[MEMORY_WORDS])
{
    for (uint32_t address = 0; address < source->size; address++) {
        uint16_t table = 0;
        if (!plan_find_table(source, (uint16_t)address, &table)) {
            continue;
        }
        for (uint32_t at = table; at < source->size && source->kinds[at] == SOURCE_DATA &&
                                  source->has_label[source->words[at]];
             at++) {
            is_in_table[at] = true;
        }
    }
}

bool plan_may_fail(const struct source *source, uint16_t at)
{
    uint16_t word = source->words[at];
    const struct instruction *instruction = &instructions[instruction_decode(word)];
    enum format format = instruction->format;
    if ((instruction->traits & STORES) || loads_status(instruction_decode(word))) {
        return true;
    }
    if (!format_has_mode(format)) {
        return format >= FORMAT_BIT_ADDRESS;
    }
    uint16_t address = 0;
    bool is_known = find_fixed_address(source, at, &address);
    if (format == FORMAT_BRANCH) {
        return !is_known && mode_of(word) >= MODE_INDIRECT;
    }
    return mode_of(word) != MODE_IMMEDIATE && !(is_known && address + 2U <= source->size);
}

static bool sets_p(enum operation operation, uint16_t word)
{
    return loads_status(operation) ||
           (instructions[operation].format == FORMAT_REGISTERS && operation != OP_RCA &&
            operation != OP_RCL &&
            ((word & 15) == REG_P || (operation == OP_REX && (word >> 4 & 7) == REG_P)));
}

unsigned plan_successors(const struct source *source, uint16_t at,
                         uint16_t successors[MOST_SUCCESSORS])
{
    enum operation operation = operation_at(source, at);
    uint16_t next = (uint16_t)(at + length_at(source, at));
    unsigned count = 0;
    if (instructions[operation].format == FORMAT_BRANCH) {
        if (operation == OP_BIX) {
            successors[count++] = next;
        }
        return count + find_fixed_address(source, at, &successors[count]);
    }
    if (sets_p(operation, source->words[at])) {
        return 0;
    }
    successors[0] = next;
    successors[1] = (uint16_t)(next + 1);
    bool skips = instructions[operation].format == FORMAT_BUS
                     ? source->words[next - 1] & BUS_SKIP
                     : instructions[operation].traits & SKIPS;
    return skips ? 2 : 1;
}

unsigned plan_changes(uint16_t word)
{
    enum { A = 1, E = 2, X = 4, M = 8, S = 16, L = 32, B = 64, ALL = 127 };
    enum { ORDER = CHANGES_ORDER, OVERFLOW = CHANGES_OVERFLOW, FLAGS = CHANGES_SUM | OVERFLOW };
    enum { DEVICE = CHANGES_MEMORY | MAY_END_RUN, TARGET = 1 << 14, SOURCE = 1 << 15 };
    // clang-format off
    static const uint16_t changes[OPERATION_COUNT] = {
        [OP_LDA] = A, [OP_LDE] = E, [OP_LDX] = X, [OP_LDM] = M, [OP_DLD] = A | E, [OP_LRF] = ALL,
        [OP_ADD] = A | FLAGS, [OP_SUB] = A | FLAGS, [OP_IOR] = A, [OP_AND] = A,
        [OP_DAD] = A | E | FLAGS, [OP_DSB] = A | E | FLAGS,
        [OP_MPY] = A | E | OVERFLOW, [OP_DIV] = A | E | OVERFLOW,
        [OP_CPL] = ORDER, [OP_CPA] = ORDER, [OP_RCL] = ORDER, [OP_RCA] = ORDER,
        [OP_BIX] = X, [OP_BRL] = L, [OP_SABZ] = A, [OP_SABO] = A,
        [OP_RAD] = TARGET | FLAGS, [OP_RSU] = TARGET | FLAGS, [OP_RIN] = TARGET | FLAGS,
        [OP_RDE] = TARGET | FLAGS, [OP_RCO] = TARGET, [OP_RIV] = TARGET, [OP_RMO] = TARGET,
        [OP_REO] = TARGET, [OP_ROR] = TARGET, [OP_RAN] = TARGET, [OP_REX] = TARGET | SOURCE,
        [OP_ARA] = A, [OP_LRA] = A, [OP_LLA] = A, [OP_ALA] = A | OVERFLOW,
        [OP_ARD] = A | E, [OP_LRD] = A | E, [OP_LLD] = A | E, [OP_ALD] = A | E | OVERFLOW,
        [OP_CRA] = A, [OP_CRE] = E, [OP_CRX] = X, [OP_CRM] = M, [OP_CRS] = S, [OP_CRL] = L,
        [OP_CRB] = B, [OP_CRD] = A | E, [OP_CLD] = A | E, [OP_NRM] = A | E | X,
        [OP_LSB] = ORDER | FLAGS | MAY_END_RUN, [OP_LSR] = ORDER | FLAGS | MAY_END_RUN,
        [OP_RDS] = ALL | DEVICE, [OP_WDS] = DEVICE,
        [OP_RTO] = A | X, [OP_RTZ] = A | X, [OP_LTO] = A | X, [OP_LTZ] = A | X,
    };
    // clang-format on
    enum operation operation = instruction_decode(word);
    unsigned fixed = changes[operation];
    unsigned named =
        (fixed & TARGET ? 1U << (word & 15) : 0) | (fixed & SOURCE ? 1U << (word >> 4 & 7) : 0);
    return (fixed & (ALL | ORDER | FLAGS | DEVICE)) | (named & ALL) |
           (instructions[operation].traits & STORES ? CHANGES_MEMORY : 0U);
}

unsigned plan_index_of(const struct planned_block *block, uint16_t address)
{
    unsigned index = 0;
    while (index < block->count && block->addresses[index] != address) {
        index++;
    }
    return index;
}

unsigned plan_longest_clocks(const struct source *source, const struct planned_block *block)
{
    unsigned clocks = 0;
    for (unsigned i = 0; i < block->count; i++) {
        uint16_t word = source->words[block->addresses[i]];
        enum operation operation = instruction_decode(word);
        const struct instruction *instruction = &instructions[operation];
        enum mode mode = format_has_mode(instruction->format) ? mode_of(word) : MODE_RELATIVE;
        clocks += mode == MODE_IMMEDIATE ? instruction->immediate_clocks
                                         : instruction->clocks + mode_clocks(mode);
        clocks += instruction->format == FORMAT_BUS ? BUS_TRANSFER_CLOCKS : 0;
        clocks += instruction->format == FORMAT_SHIFT ? word & 31U : 0;
        clocks += operation == OP_MPY || operation == OP_DIV || operation == OP_NRM
                      ? MOST_EXTRA_CLOCKS
                      : 0;
    }
    return clocks;
}

static void start_block_at(struct planner *planner, uint16_t at)
{
    if (!planner->starts_block[at] && plan_can_compile(planner->source, at)) {
        planner->starts_block[at] = planner->has_new_start = true;
    }
}

// Adds the routine at `at` if it is short and straight, and ends in a computed jump.
static void add_tail(const struct source *source, struct planned_block *block, uint16_t at)
{
    unsigned before = block->count;
    uint16_t successors[MOST_SUCCESSORS];
    while (block->count < before + TAIL_INSTRUCTIONS && block->count < BLOCK_INSTRUCTIONS &&
           plan_can_compile(source, at) && plan_index_of(block, at) == block->count) {
        block->addresses[block->count++] = at;
        unsigned count = plan_successors(source, at, successors);
        if (count == 0) {
            return;
        }
        if (count > 1 || successors[0] != at + length_at(source, at)) {
            break;
        }
        at = successors[0];
    }
    block->count = before;
}

static bool leads_to(const struct source *source, const struct planned_block *block, uint16_t at)
{
    for (unsigned i = 0; i < block->count; i++) {
        uint16_t successors[MOST_SUCCESSORS];
        for (unsigned n = plan_successors(source, block->addresses[i], successors); n > 0; n--) {
            if (successors[n - 1] == at) {
                return true;
            }
        }
    }
    return false;
}

static struct planned_block plan_block(struct planner *planner, uint16_t start)
{
    const struct source *source = planner->source;
    struct planned_block block = {1, {start}};
    for (unsigned at = start + 1U;
         at < source->size && at <= block.addresses[block.count - 1] + (unsigned)NEAR_WORDS &&
         block.count < OWN_INSTRUCTIONS;
         at++) {
        bool ends_block = source->user_mode ? planner->is_way_in[at] : planner->starts_block[at];
        if (!ends_block && plan_can_compile(source, (uint16_t)at) &&
            leads_to(source, &block, (uint16_t)at)) {
            block.addresses[block.count++] = (uint16_t)at;
        }
    }
    for (unsigned i = 0, own = block.count; i < own; i++) {
        uint16_t at = block.addresses[i];
        uint16_t successors[MOST_SUCCESSORS];
        planner->is_covered[at] = true;
        for (unsigned n = plan_successors(source, at, successors); n > 0; n--) {
            unsigned index = plan_index_of(&block, successors[n - 1]);
            if (index <= i || index >= own) {
                start_block_at(planner, successors[n - 1]);
            }
            if (index == block.count && operation_at(source, at) == OP_BRU) {
                add_tail(source, &block, successors[n - 1]);
            }
        }
    }
    return block;
}

// Where control may arrive by a computed jump, from the interpreter, or by a failed short cut.
static void find_ways_in(struct planner *planner)
{
    const struct source *source = planner->source;
    for (uint32_t address = 0; address < source->size; address++) {
        uint16_t at = (uint16_t)address;
        uint16_t word = source->words[at];
        uint16_t table = 0;
        enum operation operation = instruction_decode(word);
        if (source->kinds[at] != SOURCE_INSTRUCTION) {
            if (source->kinds[at] != SOURCE_ABSENT && source->has_label[word]) {
                start_block_at(planner, word);
            }
        } else if (plan_find_table(source, at, &table)) {
            start_block_at(planner, at);
        } else if (!plan_can_compile(source, at) || operation == OP_BRL ||
                   sets_p(operation, word)) {
            start_block_at(planner, (uint16_t)(at + length_at(source, at)));
        }
    }
}

struct plan plan_section(const struct source *source)
{
    struct planner *planner = allocate(sizeof *planner);
    struct plan plan = {0};
    planner->source = source;
    find_ways_in(planner);
    memcpy(planner->is_way_in, planner->starts_block, sizeof planner->is_way_in);
    // A new start may cut a block that was planned before it.
    do {
        free(plan.blocks);
        plan = (struct plan){0};
        planner->has_new_start = false;
        for (uint32_t at = 0; at < source->size; at++) {
            if (!planner->is_covered[at]) {
                start_block_at(planner, (uint16_t)at);
            }
            if (planner->starts_block[at]) {
                *APPEND(plan.blocks, plan.count) = plan_block(planner, (uint16_t)at);
            }
        }
    } while (planner->has_new_start);
    free(planner);
    return plan;
}
