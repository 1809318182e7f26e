// What the C from tool_translate is made of. Its files define USER_MODE as 0 or 1 first, and SIZE,
// SPAN, SPAN_AT_LEAST and BLOCKS before each section.
//
// Where an instruction gives up, its block goes back to its last COMMIT, or its start, and leaves
// the rest to the interpreter. No store or transfer lies between the two.
#pragma once

#include "cpu980b/compiled/local_step.h"

// Whether any displacement from B stays in the window. That holds between blocks, so that one test
// of B serves all the instructions that use it, those of the next block too.
ALWAYS_INLINE bool base_is_safe(wide base, wide span)
{
    return !UNLIKELY(base >= span - 0xFF);
}

#define AS_ADDRESSES(name, opcode, format, ...) name##_ADDRESSES = FORMAT_##format < FORMAT_BRANCH,
enum { TI_INSTRUCTIONS(AS_ADDRESSES) }; // whether it has an operand in memory, found by its mode

// One function for each instruction word, so that the compiler decodes it only once.
#define WORD(hex, name)                                                                            \
    ALWAYS_INLINE bool word_##hex(struct step *step)                                               \
    {                                                                                              \
        step->word = 0x##hex;                                                                      \
        step->faulted = false;                                                                     \
        step->cost_before = step->cost--;                                                          \
        bool is_based = name##_ADDRESSES && mode_of(0x##hex) == MODE_BASE;                         \
        if ((is_based && !base_is_safe(REG(REG_B), step->span)) || !prepare_##name(step)) {        \
            return false;                                                                          \
        }                                                                                          \
        do_##name(step);                                                                           \
        return !step->faulted;                                                                     \
    }

ALWAYS_INLINE void take_cpu(struct compiled_state *state, struct compiled_registers *registers,
                            uint64_t clocks)
{
    const struct cpu *cpu = state->cpu;
#pragma GCC unroll 7
    for (unsigned number = 0; number < REG_P; number++) {
        registers->reg[number] = cpu->reg[number];
    }
    unpack_flags(registers, cpu->status);
    state->last_clock = cpu->clock + clocks;
    state->first_instruction = cpu->instructions;
    state->handover = TO_NEXT_BLOCK;
}

// `cost` is 0 unless a block has gone back, and so has paid for more than it ran.
ALWAYS_INLINE enum handover return_cpu(const struct compiled_state *state,
                                       const struct compiled_registers *registers, wide p,
                                       int64_t budget, int64_t cost)
{
    struct cpu *cpu = state->cpu;
#pragma GCC unroll 7
    for (unsigned number = 0; number < REG_P; number++) {
        cpu->reg[number] = (uint16_t)registers->reg[number];
    }
    cpu->reg[REG_P] = (uint16_t)p;
    cpu->status = with_sum(with_order(cpu->status, registers->difference), registers->sum,
                           registers->addends);
    update_clock(state, budget - cost);
    return cost == 0 ? state->handover : TO_INTERPRETER;
}

ALWAYS_INLINE int64_t cost_of(unsigned clocks, unsigned count)
{
    return ((int64_t)clocks << COUNT_BITS) - count;
}

// These define SECTION, END_SECTION, BLOCK, END_BLOCK and ENTRY; where the registers are kept
// (HOME and REGISTER_HOME); and how a block passes control (JUMP, JUMP_TO and STOP).
#ifdef __wasm__
#include "cpu980b/compiled/loop.h"
#else
#include "cpu980b/compiled/chain.h"
#endif

// A block pays for all its instructions at once, and gets back what it has not used. So it runs
// only if its longest path ends by the deadline.
#define BEGIN(start, count, clocks)                                                                \
    struct step step;                                                                              \
    step.cost = -cost_of(clocks, count);                                                           \
    budget += step.cost;                                                                           \
    COMMIT(start)                                                                                  \
    if (UNLIKELY(budget < 0)) {                                                                    \
        goto back;                                                                                 \
    }                                                                                              \
    step.budget = budget;                                                                          \
    step.span = SPAN;                                                                              \
    step.memory = memory;                                                                          \
    step.state = state;                                                                            \
    GET_REGISTER(0), GET_REGISTER(1), GET_REGISTER(2), GET_REGISTER(3), GET_REGISTER(4);           \
    GET_REGISTER(5), GET_REGISTER(6), GET(difference), GET(sum), GET(addends);                     \
    if (SPAN < SPAN_AT_LEAST || !base_is_safe(step.now.reg[REG_B], SPAN)) {                        \
        __builtin_unreachable();                                                                   \
    }

// Field by field, so that the compiler drops those that a block leaves alone.
#define GET(field) step.now.field = HOME.field
#define PUT(field) HOME.field = step.now.field;
#define GET_REGISTER(number) step.now.reg[number] = REGISTER_HOME(number)
#define PUT_REGISTER(number) REGISTER_HOME(number) = step.now.reg[number];
#define COMMIT(address) committed_cost = step.cost, committed_p = address;

#define TRY(address, hex)                                                                          \
    step.p = (uint16_t)((address) + 1);                                                            \
    if (!word_##hex(&step)) {                                                                      \
        goto back;                                                                                 \
    }

// For an instruction that cannot fail.
#define RUN(address, hex)                                                                          \
    step.p = (uint16_t)((address) + 1);                                                            \
    if (!word_##hex(&step)) {                                                                      \
        __builtin_trap();                                                                          \
    }

#define MAY_ENTER(entry) (!UNLIKELY(!(entry)) && base_is_safe(step.now.reg[REG_B], step.span))

// A short cut for a BRU through a jump table, which spares it the load of the address.
#define JUMP_THROUGH(address, table, clocks)                                                       \
    entry = state->next[SIZE + (table) + step.now.reg[REG_X]];                                     \
    if (MAY_ENTER(entry)) {                                                                        \
        budget -= step.cost + cost_of(clocks, 1);                                                  \
        JUMP(entry)                                                                                \
    }                                                                                              \
    step.p = address;                                                                              \
    LEAVE

// After an instruction that may have changed the status, or given a device work.
#define ENDS_RUN UNLIKELY(state->handover != TO_NEXT_BLOCK)
#define END_RUN                                                                                    \
    budget -= step.cost;                                                                           \
    STOP(step.p)

#define GO_TO(block, start)                                                                        \
    if (step.p == (start) && MAY_ENTER(state->next[start])) {                                      \
        budget -= step.cost;                                                                       \
        JUMP_TO(block)                                                                             \
    }

#define LEAVE                                                                                      \
    budget -= step.cost;                                                                           \
    entry = UNLIKELY(step.p >= SIZE) ? 0 : state->next[step.p];                                    \
    if (MAY_ENTER(entry)) {                                                                        \
        JUMP(entry)                                                                                \
    }                                                                                              \
    STOP(step.p)

#define AS_BLOCK(block, number, start) {ENTRY(block, number), start},
#define DESCRIBE_SECTION(name)                                                                     \
    static const struct compiled_block name##_blocks[] = {BLOCKS(AS_BLOCK)};                       \
    const struct compiled_section name = {.code = name##_code,                                     \
                                          .size = SIZE,                                            \
                                          .least_span = SPAN_AT_LEAST,                             \
                                          .words = name##_words,                                   \
                                          .is_in_table = name##_is_in_table,                       \
                                          .block_count =                                           \
                                              sizeof name##_blocks / sizeof *name##_blocks,        \
                                          .blocks = name##_blocks,                                 \
                                          .first_user = name##_first_user,                         \
                                          .users = name##_users};
