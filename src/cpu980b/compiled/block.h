// What the C from tool_translate is made of. Its files define USER_MODE as 0 or 1 first.
//
// A block works on a copy of the registers, and the host's compiler keeps that copy in its own.
// Where an instruction would fault, or store into a marked word, the block goes back to its last
// COMMIT, or its start, and leaves the rest to the interpreter. No store lies between the two.
#pragma once

#include "cpu980b/compiled/program.h"
#include "cpu980b/step.h"

struct step {
    STEP_FIELDS;
    struct compiled_registers now;
    int64_t cost; // to be taken from the budget
    wide address_word;
    wide span;
    uint16_t *memory;
    const struct compiled_state *state;
};

#define REG(number) (step->now.reg[number])

#include "cpu980b/actions.h"

ALWAYS_INLINE bool give_up(struct step *step)
{
    step->faulted = true;
    return false;
}

ALWAYS_INLINE bool may_use(struct step *step, wide address, unsigned count)
{
    return !USER_MODE || !UNLIKELY(address + count - 1 >= step->span) || give_up(step);
}

// In user mode an address has passed may_use, so it cannot wrap round.
ALWAYS_INLINE size_t place_of(wide address)
{
    return USER_MODE ? address : (uint16_t)address;
}

ALWAYS_INLINE bool may_store(struct step *step, wide address, unsigned count)
{
    if (!may_use(step, address, count)) {
        return false;
    }
    const uint8_t *marks = step->state->marks;
    wide found = marks[place_of(address)] | (count > 1 ? marks[place_of(address + 1U)] : 0U);
    for (unsigned i = 2; i < count; i++) {
        found |= marks[place_of(address + i)];
    }
    return !UNLIKELY(found & MARKS_ON_WRITE) || give_up(step);
}

ALWAYS_INLINE bool is_privileged(struct step *step)
{
    return !USER_MODE || give_up(step);
}

ALWAYS_INLINE wide load(const struct step *step, wide address)
{
    return step->memory[place_of(address)];
}

ALWAYS_INLINE void store(struct step *step, wide address, wide value)
{
    step->memory[place_of(address)] = (uint16_t)value;
}

ALWAYS_INLINE wide address_word(const struct step *step)
{
    return step->address_word;
}

ALWAYS_INLINE void spend(struct step *step, unsigned clocks)
{
    step->cost += (int64_t)clocks << COUNT_BITS;
}

ALWAYS_INLINE uint16_t get_status(struct step *step)
{
    return give_up(step);
}

ALWAYS_INLINE void set_status(struct step *step, wide value)
{
    (void)value;
    give_up(step);
}

ALWAYS_INLINE bool preindexes(const struct step *step)
{
    return __builtin_expect(step->state->preindexes, 1);
}

ALWAYS_INLINE void compare(struct step *step, int32_t left, int32_t right)
{
    step->now.difference = left - right;
}

ALWAYS_INLINE bool was_less(const struct step *step)
{
    return step->now.difference < 0;
}

ALWAYS_INLINE bool was_equal(const struct step *step)
{
    return step->now.difference == 0;
}

ALWAYS_INLINE bool was_greater(const struct step *step)
{
    return step->now.difference > 0;
}

ALWAYS_INLINE void note_sum(struct step *step, wide sum, wide addends)
{
    step->now.sum = sum;
    step->now.addends = addends;
}

ALWAYS_INLINE void set_overflow(struct step *step, bool on)
{
    step->now.addends = step->now.sum ^ step->now.sum >> 1 ^ (uint32_t)on << 15;
}

ALWAYS_INLINE bool has_overflow(const struct step *step)
{
    return sum_overflows(step->now.sum, step->now.addends);
}

ALWAYS_INLINE bool has_carry(const struct step *step)
{
    return step->now.sum >> 16;
}

// One function for each instruction word, so that the compiler decodes it only once.
#define WORD(hex, name)                                                                            \
    ALWAYS_INLINE bool word_##hex(struct step *step)                                               \
    {                                                                                              \
        step->word = 0x##hex;                                                                      \
        step->faulted = false;                                                                     \
        step->cost--;                                                                              \
        if (!prepare_##name(step)) {                                                               \
            return false;                                                                          \
        }                                                                                          \
        do_##name(step);                                                                           \
        return !step->faulted;                                                                     \
    }

// An optimiser makes the call of the next block a jump. WebAssembly has none, so there each
// returns.
#if defined(__OPTIMIZE__) && !defined(__wasm__)
#define CHAINS true
#else
#define CHAINS false
#endif

ALWAYS_INLINE uint64_t go_on(struct compiled_state *state, uint16_t *memory, int64_t budget, wide p,
                             wide section_size)
{
    if (!CHAINS || UNLIKELY(p >= section_size)) {
        return compiled_result(budget, p);
    }
    return state->next[p](state, memory, budget, p);
}

#define BLOCK(name)                                                                                \
    uint64_t name(struct compiled_state *state, uint16_t *memory, int64_t budget, wide committed_p)

// A block pays for all its instructions at once, and gets back what it has not used. So it runs
// only if its longest path ends by the deadline. The window holds all of its section.
#define BEGIN(start, count, clocks, section_size)                                                  \
    const wide size = section_size;                                                                \
    const int64_t paid = ((int64_t)(clocks) << COUNT_BITS) - (count);                              \
    int64_t committed_cost = -paid;                                                                \
    struct step step;                                                                              \
    committed_p = start;                                                                           \
    budget -= paid;                                                                                \
    if (UNLIKELY(budget < 0)) {                                                                    \
        goto back;                                                                                 \
    }                                                                                              \
    step.cost = -paid;                                                                             \
    step.span = state->span;                                                                       \
    step.memory = memory;                                                                          \
    step.state = state;                                                                            \
    GET(reg[0]), GET(reg[1]), GET(reg[2]), GET(reg[3]), GET(reg[4]), GET(reg[5]), GET(reg[6]);     \
    GET(difference), GET(sum), GET(addends);                                                       \
    if (step.span < size) {                                                                        \
        __builtin_unreachable();                                                                   \
    }

// Field by field, so that the compiler drops those that a block leaves alone.
#define GET(field) step.now.field = state->registers.field
#define PUT(field) state->registers.field = step.now.field;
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

#define LEAVE return go_on(state, memory, budget - step.cost, step.p, size);
#define GO_BACK return compiled_result(budget - committed_cost, committed_p | NEEDS_INTERPRETER);
