// The store of translated blocks: when they are made, run and thrown away.
#include "cpu980b/x86_64/translator.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "cpu980b/x86_64/block.h"
#include "cpu980b/x86_64/pages.h"

enum {
    CODE_BYTES = 5 << 20,
    BLOCK_ALIGNMENT = 32,
    LAST_STRETCH = 100, // clocks
    WARM = 16,          // visits before an address is worth translating
    BATCH_VISITS = 400, // to such addresses, before it is worth a change of the code's protection
    BATCH_BLOCKS = 32,
    REFUSED = UINT8_MAX,           // in place of visits: rewritten, or outside the window
    LONGEST_RUN = 2 << COUNT_BITS, // in clocks; no instruction takes under 3, so the count fits
    PATIENCE = 1 << 17, // turns of the interpreter before rewritten words are translated again
    COUNT_MASK = (1 << COUNT_BITS) - 1,
};

_Static_assert(sizeof(struct workspace) <= WORKSPACE_BYTES, "the workspace must fit its place");

struct translator {
    struct workspace *workspace;
    uint8_t *code; // never writable and executable at once
    size_t first_block;
    size_t used;
    bool broken; // the host has refused to change the code's protection
    uint32_t (*enter)(struct workspace *workspace, const void *block);
    struct window windows[CONTEXT_KINDS];
    bool context_is_used[CONTEXT_KINDS];
    uint8_t visits[CONTEXT_KINDS][MEMORY_WORDS]; // by P
    uint8_t rewrites[MEMORY_WORDS];
    uint16_t sources[MEMORY_WORDS];
    unsigned patience; // 0 unless some word is left to the interpreter for changing too often
    struct {
        uint16_t p;
        uint8_t kind;
    } batch[BATCH_BLOCKS]; // waiting to be translated
    unsigned batch_count;
    unsigned batch_visits;
    struct block block;

    // Of the run of translated code that is under way.
    struct cpu *cpu;
    uint64_t last_clock;
    uint64_t first_instruction;
    uint64_t asked_at;
};

// The code must be writable.
static void install(struct translator *translator)
{
    const struct x86 *code = &translator->block.code;
    memcpy(translator->code + code->origin, code->bytes, code->length);
    translator->used = (x86_here(code) + BLOCK_ALIGNMENT - 1) / BLOCK_ALIGNMENT * BLOCK_ALIGNMENT;
}

static void update_cpu(const struct translator *translator, uint32_t p)
{
    const struct workspace *workspace = translator->workspace;
    struct cpu *cpu = translator->cpu;
    cpu->reg[REG_P] = (uint16_t)p;
    cpu->clock = translator->last_clock - (uint64_t)(workspace->budget >> COUNT_BITS);
    cpu->instructions =
        translator->first_instruction + (uint64_t)(COUNT_MASK - (workspace->budget & COUNT_MASK));
    cpu->status = with_order(cpu->status, workspace->compare);
    cpu->status = with_flag(cpu->status, STATUS_OVERFLOW, workspace->overflow);
    cpu->status = with_flag(cpu->status, STATUS_CARRY, workspace->carry);
}

// The observer may change marks, and so throw away the very block that has called it.
static uint32_t reached(struct translator *translator, uint32_t p)
{
    struct cpu_core *core = translator->block.core;
    const struct cpu *cpu = translator->cpu;
    update_cpu(translator, p);
    translator->asked_at = cpu->clock;
    core->answer = core_ask_observer(core, cpu, cpu_physical(cpu, (uint16_t)p)) ? STOP : GO_ON;
    return core->answer == STOP || translator->used == translator->first_block;
}

const char *translator_unavailable(void)
{
    return pages_unavailable();
}

struct translator *translator_create(struct cpu_core *core)
{
    uint8_t *pages = pages_map(WORKSPACE_BYTES + CODE_BYTES);
    if (!pages) {
        return NULL;
    }
    struct translator *translator = allocate(sizeof *translator);
    struct block *block = &translator->block;
    translator->workspace = (void *)pages;
    translator->workspace->marks = core->marks;
    translator->workspace->translator = translator;
    translator->workspace->reached = reached;
    translator->code = pages + WORKSPACE_BYTES;
    block->core = core;
    block->workspace = translator->workspace;
    block->rewrites = translator->rewrites;
    block->sources = translator->sources;

    block_write_exit(&block->code);
    const uint8_t *entry = translator->code + block->code.length;
    memcpy(&translator->enter, &entry, sizeof entry);
    block_write_entry(&block->code);
    block->reached_routine = x86_here(&block->code);
    block_write_reached_routine(&block->code);
    install(translator);
    if (!pages_protect(translator->code, translator->used, true)) {
        translator_destroy(translator);
        return NULL;
    }
    translator->first_block = translator->used;
    return translator;
}

void translator_destroy(struct translator *translator)
{
    pages_unmap(translator->workspace, WORKSPACE_BYTES + CODE_BYTES);
    free(translator);
}

void translator_forget(struct translator *translator)
{
    uint8_t *marks = translator->block.core->marks;
    for (unsigned address = 0; address < MEMORY_WORDS; address++) {
        marks[address] &= (uint8_t)~MARK_TRANSLATED;
    }
    for (unsigned kind = 0; kind < CONTEXT_KINDS; kind++) {
        if (translator->context_is_used[kind]) {
            memset(translator->workspace->entries[kind], 0, sizeof(uint32_t[MEMORY_WORDS]));
            memset(translator->visits[kind], 0, MEMORY_WORDS);
        }
        translator->context_is_used[kind] = false;
    }
    translator->batch_count = translator->batch_visits = 0;
    translator->used = translator->first_block;
}

// A word that keeps changing is left to the interpreter for a while.
void translator_check_word(struct translator *translator, const struct cpu *cpu, uint16_t address)
{
    if (cpu->memory[address] != translator->sources[address]) {
        if (++translator->rewrites[address] == MOST_REWRITES) {
            translator->patience = PATIENCE;
        }
        translator_forget(translator);
    }
}

static void lose_patience(struct translator *translator)
{
    if (translator->patience > 0 && --translator->patience == 0) {
        memset(translator->rewrites, 0, sizeof translator->rewrites);
        translator_forget(translator);
    }
}

// The kind of the CPU's context, or CONTEXT_KINDS if it is left to the interpreter.
static unsigned enter_context(struct translator *translator, const struct cpu *cpu)
{
    unsigned mode = cpu->status & (STATUS_PROTECT | STATUS_BIAS);
    if (mode == STATUS_PROTECT || mode == STATUS_BIAS ||
        (cpu->status & STATUS_COMPARE) == STATUS_COMPARE) {
        return CONTEXT_KINDS;
    }
    unsigned kind =
        (mode ? CONTEXT_USER : 0U) | (cpu->status & STATUS_PREINDEX ? CONTEXT_PREINDEX : 0U);
    struct window *known = &translator->windows[kind];
    struct window window = window_of(cpu);
    if (window.bias != known->bias || window.span != known->span) {
        if (translator->context_is_used[kind]) {
            translator_forget(translator);
        }
        *known = window;
    }
    return kind;
}

static bool is_for_translation(const struct block *block, uint16_t address)
{
    uint16_t word = block->cpu->memory[address];
    return block_can_translate(block->core->operations[word], word);
}

static void translate_batch(struct translator *translator)
{
    enum { MOST_BYTES = BATCH_BLOCKS * X86_CODE_BYTES };
    struct block *block = &translator->block;
    size_t first = translator->used;
    if (first + MOST_BYTES > CODE_BYTES) {
        translator_forget(translator);
        return;
    }
    translator->broken = !pages_protect(translator->code + first, MOST_BYTES, false);
    for (unsigned i = 0; i < translator->batch_count && !translator->broken; i++) {
        block->kind = translator->batch[i].kind;
        block->window = translator->windows[block->kind];
        block->start = translator->batch[i].p;
        block->code.origin = translator->used;
        bool is_translated = block_translate(block);
        if (is_translated) {
            install(translator);
            translator->workspace->entries[block->kind][block->start] =
                (uint32_t)block->code.origin;
        }
        translator->visits[block->kind][block->start] =
            is_translated ||
                    !is_for_translation(block, (uint16_t)(block->start + block->window.bias))
                ? 0
                : REFUSED;
    }
    translator->broken = translator->broken ||
                         !pages_protect(translator->code + first, translator->used - first, true);
    translator->batch_count = translator->batch_visits = 0;
}

// Notes a visit to an address that has no block. Returns false if it can have none.
static bool visit(struct translator *translator, const struct cpu *cpu, unsigned kind)
{
    uint16_t p = cpu->reg[REG_P];
    uint8_t *visits = &translator->visits[kind][p];
    translator->context_is_used[kind] = true;
    translator->block.cpu = cpu;
    if (*visits == REFUSED || !is_for_translation(&translator->block, cpu_physical(cpu, p))) {
        return false;
    }
    if (*visits == WARM) {
        translator->batch_visits++;
    } else if (++*visits == WARM) {
        translator->batch[translator->batch_count].p = p;
        translator->batch[translator->batch_count++].kind = (uint8_t)kind;
    }
    if (translator->batch_count == BATCH_BLOCKS || translator->batch_visits == BATCH_VISITS) {
        translate_batch(translator);
    }
    return true;
}

// Returns false if the next instruction is for the interpreter.
static bool run_blocks(struct translator *translator, struct cpu *cpu, uint32_t entry,
                       uint64_t clocks)
{
    struct workspace *workspace = translator->workspace;
    workspace->memory = cpu->memory;
    workspace->budget = (int64_t)(clocks << COUNT_BITS | COUNT_MASK);
    workspace->compare = (cpu->status & STATUS_COMPARE) / STATUS_EQUAL - 1;
    workspace->overflow = (cpu->status & STATUS_OVERFLOW) != 0;
    workspace->carry = (cpu->status & STATUS_CARRY) != 0;
    translator->cpu = cpu;
    translator->last_clock = cpu->clock + clocks;
    translator->first_instruction = cpu->instructions;

    uint32_t result = translator->enter(workspace, translator->code + entry);

    update_cpu(translator, result);
    if (translator->asked_at != cpu->clock) {
        translator->block.core->answer = NOT_ASKED;
    }
    return !(result & NEEDS_INTERPRETER);
}

enum reach translator_run(struct translator *translator, struct cpu *cpu, uint64_t deadline)
{
    unsigned kind = enter_context(translator, cpu);
    if (kind == CONTEXT_KINDS || translator->broken) {
        return TO_DEADLINE;
    }
    // The last stretch is too short for most blocks.
    while (cpu->clock + LAST_STRETCH < deadline) {
        uint32_t entry = translator->workspace->entries[kind][cpu->reg[REG_P]];
        if (!entry && visit(translator, cpu, kind)) {
            return TO_NEXT_BRANCH;
        }
        if (!entry ||
            !run_blocks(translator, cpu, entry, earlier(deadline - cpu->clock, LONGEST_RUN))) {
            lose_patience(translator);
            return cpu->clock + BLOCK_CLOCKS < deadline ? ONE_INSTRUCTION : TO_NEXT_BRANCH;
        }
    }
    return TO_DEADLINE;
}
