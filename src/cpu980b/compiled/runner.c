#include "cpu980b/compiled/runner.h"

#include <stdlib.h>

#include "base/memory.h"

enum {
    LONGEST_RUN = 1 << 17, // clocks; it bounds the stack, should a compiler chain blocks by calls
    FEW_CHANGES = 64,      // words; with no more changed, it is still the same program
};

enum { WORD_DIFFERS = 1, WORD_BREAKS = 2 };

// A section in its place in memory. The arrays are by the section's own addresses.
struct resident {
    const struct compiled_section *section;
    uint16_t bias;
    uint8_t *word_states;
    uint16_t *obstacles;   // for the block that starts here: how many of its words forbid it
    compiled_code **ready; // the block that starts here, if it has no obstacle
    struct compiled_state *state;
};

struct compiled {
    struct cpu_core *core;
    const struct compiled_placement *const *programs;
    const struct compiled_placement *program;
    struct resident *residents;
    size_t resident_count;
    unsigned differing_words;
};

static bool is_code(const struct compiled_section *section, unsigned at)
{
    return at < section->size && section->first_user[at] != section->first_user[at + 1];
}

// NOLINTNEXTLINE(readability-non-const-parameter): it stands in for a block
static uint64_t end_chain(struct compiled_state *state, uint16_t *memory, int64_t budget, wide p)
{
    (void)state;
    (void)memory;
    return compiled_result(budget, p);
}

static void update_entry(struct compiled *compiled, struct resident *resident,
                         const struct compiled_block *block)
{
    uint8_t *marks = &compiled->core->marks[resident->bias + block->start];
    compiled_code *code = resident->obstacles[block->start] == 0 ? block->code : NULL;
    resident->ready[block->start] = code;
    resident->state->next[block->start] =
        code && !resident->word_states[block->start] ? code : end_chain;
    *marks = (uint8_t)(code ? *marks | MARK_ENTRY : *marks & ~MARK_ENTRY);
}

static void set_word_state(struct compiled *compiled, struct resident *resident, unsigned at,
                           unsigned bit, bool on)
{
    const struct compiled_section *section = resident->section;
    unsigned before = resident->word_states[at];
    unsigned after = on ? before | bit : before & ~bit;
    if (after == before) {
        return;
    }
    resident->word_states[at] = (uint8_t)after;
    compiled->differing_words += (after & WORD_DIFFERS) - (before & WORD_DIFFERS);
    for (uint32_t i = section->first_user[at]; i < section->first_user[at + 1]; i++) {
        const struct compiled_block *block = &section->blocks[section->users[i]];
        if (bit == WORD_DIFFERS || at != block->start) {
            uint16_t *obstacles = &resident->obstacles[block->start];
            *obstacles = (uint16_t)(*obstacles + (on ? 1 : -1));
        }
        update_entry(compiled, resident, block);
    }
}

static void check_range(struct compiled *compiled, const struct cpu *cpu, unsigned first,
                        unsigned end)
{
    for (size_t i = 0; i < compiled->resident_count; i++) {
        struct resident *resident = &compiled->residents[i];
        const struct compiled_section *section = resident->section;
        for (unsigned at = first > resident->bias ? first - resident->bias : 0;
             at < section->size && resident->bias + at < end; at++) {
            if (is_code(section, at)) {
                set_word_state(compiled, resident, at, WORD_DIFFERS,
                               cpu->memory[resident->bias + at] != section->words[at]);
            }
        }
    }
}

void compiled_check_word(struct compiled *compiled, const struct cpu *cpu, uint16_t address)
{
    check_range(compiled, cpu, address, address + 1U);
}

void compiled_note_break(struct compiled *compiled, uint16_t address, bool on)
{
    for (size_t i = 0; i < compiled->resident_count; i++) {
        struct resident *resident = &compiled->residents[i];
        unsigned at = (unsigned)address - resident->bias;
        if (is_code(resident->section, at)) {
            set_word_state(compiled, resident, at, WORD_BREAKS, on);
        }
    }
}

static void evict(struct compiled *compiled)
{
    for (size_t i = 0; i < compiled->resident_count; i++) {
        struct resident *resident = &compiled->residents[i];
        for (unsigned at = 0; at < resident->section->size; at++) {
            compiled->core->marks[resident->bias + at] &= (uint8_t) ~(MARK_TRANSLATED | MARK_ENTRY);
        }
        free(resident->word_states);
        free(resident->obstacles);
        free(resident->ready);
        free(resident->state);
    }
    free(compiled->residents);
    compiled->residents = NULL;
    compiled->resident_count = compiled->differing_words = 0;
}

// As if memory held the section; check_range must follow.
static void settle(struct compiled *compiled, const struct compiled_placement *placement)
{
    const struct compiled_section *section = placement->section;
    struct resident *resident = APPEND(compiled->residents, compiled->resident_count);
    *resident = (struct resident){
        section,
        placement->bias,
        allocate(section->size),
        allocate(section->size * sizeof *resident->obstacles),
        allocate(section->size * sizeof *resident->ready),
        allocate(sizeof *resident->state + section->size * sizeof *resident->ready)};
    for (unsigned at = 0; at < section->size; at++) {
        resident->state->next[at] = end_chain;
    }
    for (size_t i = 0; i < section->block_count; i++) {
        update_entry(compiled, resident, &section->blocks[i]);
    }
    uint8_t *marks = compiled->core->marks + placement->bias;
    for (unsigned at = 0; at < section->size; at++) {
        if (is_code(section, at)) {
            marks[at] |= MARK_TRANSLATED;
            set_word_state(compiled, resident, at, WORD_BREAKS, marks[at] & MARK_BREAK);
        }
    }
}

static unsigned count_matches(const struct compiled_placement *program, const struct cpu *cpu)
{
    unsigned count = 0;
    for (; program->section; program++) {
        const struct compiled_section *section = program->section;
        for (unsigned at = 0; at < section->size; at++) {
            count += is_code(section, at) && cpu->memory[program->bias + at] == section->words[at];
        }
    }
    return count;
}

// Memory may be about to get a program by DMA, or from a loader. So unless another is there
// already, the first is expected.
static const struct compiled_placement *best_program(const struct compiled *compiled,
                                                     const struct cpu *cpu)
{
    const struct compiled_placement *best = compiled->programs[0];
    unsigned most = count_matches(best, cpu) + FEW_CHANGES;
    for (size_t i = 1; compiled->programs[i]; i++) {
        unsigned count = count_matches(compiled->programs[i], cpu);
        if (count > most) {
            most = count;
            best = compiled->programs[i];
        }
    }
    return best;
}

void compiled_check_words(struct compiled *compiled, const struct cpu *cpu, unsigned first,
                          unsigned end)
{
    check_range(compiled, cpu, first, end);
    if (compiled->program && compiled->differing_words <= FEW_CHANGES) {
        return;
    }
    const struct compiled_placement *best = best_program(compiled, cpu);
    if (best != compiled->program) {
        evict(compiled);
        compiled->program = best;
        for (; best->section; best++) {
            settle(compiled, best);
        }
        check_range(compiled, cpu, 0, MEMORY_WORDS);
    }
}

struct compiled *compiled_create(struct cpu_core *core,
                                 const struct compiled_placement *const *programs)
{
    struct compiled *compiled = allocate(sizeof *compiled);
    compiled->core = core;
    compiled->programs = programs;
    core->suspects_first = 0;
    core->suspects_end = MEMORY_WORDS;
    return compiled;
}

void compiled_destroy(struct compiled *compiled)
{
    evict(compiled);
    free(compiled);
}

// The section that was compiled for the CPU's present mode, or NULL.
static const struct resident *resident_for(const struct compiled *compiled, const struct cpu *cpu,
                                           struct window window)
{
    unsigned mode = cpu->status & (STATUS_PROTECT | STATUS_BIAS);
    if (mode != (window.bias ? STATUS_PROTECT | STATUS_BIAS : 0U) ||
        (cpu->status & STATUS_COMPARE) == STATUS_COMPARE) {
        return NULL;
    }
    for (size_t i = 0; i < compiled->resident_count; i++) {
        const struct resident *resident = &compiled->residents[i];
        if (resident->bias == window.bias) {
            return resident->section->size <= window.span ? resident : NULL;
        }
    }
    return NULL;
}

static void load_state(struct compiled_state *state, const struct cpu *cpu)
{
    struct compiled_registers *registers = &state->registers;
#pragma GCC unroll 7
    for (unsigned number = 0; number < REG_P; number++) {
        registers->reg[number] = cpu->reg[number];
    }
    registers->difference = (cpu->status & STATUS_COMPARE) / STATUS_EQUAL - 1;
    registers->sum = cpu->status & STATUS_CARRY ? 1 << 16 : 0;
    registers->addends = registers->sum >> 1 ^ (cpu->status & STATUS_OVERFLOW ? 1U << 15 : 0);
    state->preindexes = cpu->status & STATUS_PREINDEX;
}

static void store_registers(struct cpu *cpu, const struct compiled_registers *registers)
{
#pragma GCC unroll 7
    for (unsigned number = 0; number < REG_P; number++) {
        cpu->reg[number] = (uint16_t)registers->reg[number];
    }
    cpu->status = with_sum(with_order(cpu->status, registers->difference), registers->sum,
                           registers->addends);
}

// Runs the block at P and those that follow it. Returns P as a block does.
static wide run_chain(const struct resident *resident, struct cpu *cpu, wide p, uint64_t clocks)
{
    struct compiled_state *state = resident->state;
    compiled_code *code = resident->ready[p];
    uint16_t *memory = cpu->memory + resident->bias;
    wide size = resident->section->size;
    uint64_t budget = clocks << COUNT_BITS;
    do {
        uint64_t result = code(state, memory, (int64_t)budget, p);
        p = result & ((1 << PLACE_BITS) - 1);
        budget = result >> PLACE_BITS;
    } while (p < size && (code = state->next[p]) != end_chain);
    cpu->clock += clocks - (budget >> COUNT_BITS);
    cpu->instructions += budget & ((1 << COUNT_BITS) - 1);
    cpu->reg[REG_P] = (uint16_t)p;
    store_registers(cpu, &state->registers);
    return p;
}

// WebAssembly's optimiser would inline the loop into its callers, and a browser is slow to optimise
// a large function, or one that does not return.
static wide (*const volatile run_chain_apart)(const struct resident *, struct cpu *, wide,
                                              uint64_t) = run_chain;

void compiled_run(struct compiled *compiled, struct cpu *cpu, uint64_t deadline)
{
    struct cpu_core *core = compiled->core;
    struct window window = window_of(cpu);
    const struct resident *resident = resident_for(compiled, cpu, window);
    wide p = cpu->reg[REG_P];
    if (!resident || p >= resident->section->size || !resident->ready[p]) {
        return;
    }
    resident->state->span = window.span;
    resident->state->marks = core->marks + window.bias;
    load_state(resident->state, cpu);
    do {
        uint64_t began = cpu->clock;
        if (resident->word_states[p] & WORD_BREAKS) {
            core->answer = core_ask_observer(core, cpu, (uint16_t)(window.bias + p)) ? STOP : GO_ON;
            // The observer may have changed marks.
            if (core->answer == STOP || !resident->ready[p]) {
                return;
            }
        }
        p = run_chain_apart(resident, cpu, p, earlier(deadline - began, LONGEST_RUN));
        if (cpu->clock != began) {
            core->answer = NOT_ASKED;
        }
    } while (p < resident->section->size && resident->ready[p] && cpu->clock < deadline);
}
