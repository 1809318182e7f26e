// The functions of step.h, on a copy of the registers that the host's compiler keeps in its own.
// Where the interpreter would fault, or tell of a store into a marked word, these give up.
#pragma once

#include <string.h>

#include "cpu980b/compiled/program.h"
#include "cpu980b/step.h"

struct step {
    STEP_FIELDS;
    struct compiled_registers now;
    int64_t budget;
    int64_t cost;        // to be taken from the budget
    int64_t cost_before; // when this instruction began
    wide address_word;
    wide span; // what lies beyond is left to the interpreter
    uint16_t *memory;
    struct compiled_state *state;
};

#define REG(number) (step->now.reg[number])

#include "cpu980b/actions.h"

ALWAYS_INLINE bool give_up(struct step *step)
{
    step->faulted = true;
    return false;
}

// An address that would wrap round is refused too, so no other function need mask one.
ALWAYS_INLINE bool may_use(struct step *step, wide address, unsigned count)
{
    return !UNLIKELY(address > step->span - count) || give_up(step);
}

ALWAYS_INLINE bool may_store(struct step *step, wide address, unsigned count)
{
    if (!may_use(step, address, count)) {
        return false;
    }
    const uint8_t *marks = step->state->marks + address;
    unsigned found = count % 2 ? marks[count - 1] : 0U;
#pragma GCC unroll 3
    for (unsigned i = 0; i + 1 < count; i += 2) {
        uint16_t pair;
        memcpy(&pair, marks + i, sizeof pair);
        found |= pair;
    }
    return !UNLIKELY(found & (MARKS_ON_WRITE << 8 | MARKS_ON_WRITE)) || give_up(step);
}

ALWAYS_INLINE bool is_privileged(struct step *step)
{
    return !USER_MODE || give_up(step);
}

ALWAYS_INLINE wide load(const struct step *step, wide address)
{
    return step->memory[address];
}

ALWAYS_INLINE void store(struct step *step, wide address, wide value)
{
    step->memory[address] = (uint16_t)value;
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

ALWAYS_INLINE void unpack_flags(struct compiled_registers *registers, wide status)
{
    registers->difference = (int32_t)(status & STATUS_COMPARE) / STATUS_EQUAL - 1;
    registers->sum = status & STATUS_CARRY ? 1 << 16 : 0;
    registers->addends = registers->sum >> 1 ^ (status & STATUS_OVERFLOW ? 1U << 15 : 0);
}

// A status with both bits of the comparison set has no `difference`.
ALWAYS_INLINE void set_status(struct step *step, wide value)
{
    if (UNLIKELY((value & STATUS_COMPARE) == STATUS_COMPARE)) {
        give_up(step);
        return;
    }
    unpack_flags(&step->now, value);
    step->state->cpu->status = (uint16_t)value;
    step->state->handover = TO_NEW_STATUS;
}

ALWAYS_INLINE void update_clock(const struct compiled_state *state, int64_t budget)
{
    state->cpu->clock = state->last_clock - ((uint64_t)budget >> COUNT_BITS);
    state->cpu->instructions =
        state->first_instruction + ((uint64_t)budget & ((1 << COUNT_BITS) - 1));
}

ALWAYS_INLINE bool transfer(struct step *step, bool write, unsigned port, uint16_t *value)
{
    update_clock(step->state, step->budget - step->cost_before);
    enum cpu_transfer result = bus_transfer(step->state->bus, write, port, value);
    if (result == TRANSFER_ENDS_RUN) {
        step->state->handover = TO_MACHINE;
    }
    return result != TRANSFER_REFUSED;
}

ALWAYS_INLINE bool preindexes(const struct step *step)
{
    return USER_MODE || (step->state->cpu->status & STATUS_PREINDEX);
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
