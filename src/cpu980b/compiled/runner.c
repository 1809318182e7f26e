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
    compiled_entry *ready; // the block that starts here, if it has no obstacle
    bool has_changed;      // since its jump tables were noted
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
    return at < section->size &&
           (section->first_user[at] != section->first_user[at + 1] || section->is_in_table[at]);
}

static void update_entry(struct compiled *compiled, struct resident *resident,
                         const struct compiled_block *block)
{
    uint8_t *marks = &compiled->core->marks[resident->bias + block->start];
    compiled_entry entry = resident->obstacles[block->start] == 0 ? block->entry : 0;
    resident->ready[block->start] = entry;
    resident->state->next[block->start] = resident->word_states[block->start] ? 0 : entry;
    *marks = (uint8_t)(entry ? *marks | MARK_ENTRY : *marks & ~MARK_ENTRY);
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
    resident->has_changed = true;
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

static void note_tables(struct resident *resident)
{
    const struct compiled_section *section = resident->section;
    compiled_entry *next = resident->state->next;
    for (unsigned at = 0; resident->has_changed && at < section->size; at++) {
        if (section->is_in_table[at]) {
            next[section->size + at] = resident->word_states[at] ? 0 : next[section->words[at]];
        }
    }
    resident->has_changed = false;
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
        note_tables(resident);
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
            note_tables(resident);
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
    // Only user mode has jump tables.
    size_t entries = section->size + (placement->bias ? section->size + MEMORY_WORDS : 0);
    *resident = (struct resident){
        .section = section,
        .bias = placement->bias,
        .word_states = allocate(section->size),
        .obstacles = allocate(section->size * sizeof *resident->obstacles),
        .ready = allocate(section->size * sizeof *resident->ready),
        .has_changed = true,
        .state = allocate(sizeof *resident->state + entries * sizeof(compiled_entry))};
    resident->state->marks = compiled->core->marks + placement->bias;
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

// The first section that was compiled for the CPU's present mode and window, or NULL.
static const struct resident *resident_for(const struct compiled *compiled, const struct cpu *cpu)
{
    enum { MAPPED = STATUS_PROTECT | STATUS_BIAS, USER = MAPPED | STATUS_PREINDEX };
    unsigned bias = 0;
    int span = MEMORY_WORDS;
    if (cpu->status & MAPPED) {
        bias = cpu->lower_limit + 1U;
        span = (cpu->status & USER) == USER ? cpu->upper_limit - (int)bias : 0;
    }
    if (UNLIKELY((cpu->status & STATUS_COMPARE) == STATUS_COMPARE)) {
        return NULL;
    }
    for (size_t i = 0; i < compiled->resident_count; i++) {
        const struct resident *resident = &compiled->residents[i];
        if (resident->bias == bias && (int)resident->section->least_span <= span) {
            resident->state->span = (wide)span;
            return resident;
        }
    }
    return NULL;
}

ALWAYS_INLINE enum handover run_from(const struct resident *resident, struct cpu *cpu,
                                     uint64_t deadline, compiled_entry entry)
{
    return resident->section->code(resident->state, cpu->memory + resident->bias,
                                   earlier(deadline - cpu->clock, LONGEST_RUN), entry);
}

// If the block then makes no headway, the interpreter must not ask the observer again.
static enum handover run_from_breakpoint(struct cpu_core *core, const struct resident *resident,
                                         struct cpu *cpu, uint64_t deadline)
{
    uint16_t p = cpu->reg[REG_P];
    uint64_t began = cpu->clock;
    bool stops = core_ask_observer(core, cpu, (uint16_t)(resident->bias + p));
    // The observer may have changed marks.
    enum handover handover = stops || !resident->ready[p]
                                 ? TO_INTERPRETER
                                 : run_from(resident, cpu, deadline, resident->ready[p]);
    core->answer = stops ? STOP : cpu->clock == began ? GO_ON : NOT_ASKED;
    return handover;
}

// A supervisor call is an illegal instruction, and too common to start the interpreter for.
static enum handover fault_if_illegal(struct cpu_core *core, struct cpu *cpu, uint16_t address)
{
    if (core->operations[cpu->memory[address]] != OP_ILLEGAL ||
        (core->marks[address] & MARK_BREAK)) {
        return TO_INTERPRETER;
    }
    core_fault(cpu, core, 0);
    return TO_NEW_STATUS;
}

enum handover compiled_run(struct compiled *compiled, struct cpu *cpu, const struct cpu_bus *bus,
                           uint64_t deadline)
{
    const struct resident *resident = resident_for(compiled, cpu);
    if (!resident) {
        return TO_INTERPRETER;
    }
    resident->state->cpu = cpu;
    resident->state->bus = bus;
    enum handover handover = TO_NEXT_BLOCK;
    while (handover == TO_NEXT_BLOCK) {
        uint16_t p = cpu->reg[REG_P];
        if (p >= resident->section->size || cpu->clock >= deadline) {
            return TO_INTERPRETER;
        }
        if (!resident->ready[p]) {
            return fault_if_illegal(compiled->core, cpu, (uint16_t)(resident->bias + p));
        }
        compiled_entry entry = resident->state->next[p];
        handover = UNLIKELY(!entry) ? run_from_breakpoint(compiled->core, resident, cpu, deadline)
                                    : run_from(resident, cpu, deadline, entry);
    }
    return handover;
}
