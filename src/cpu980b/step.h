// One instruction in progress. operands.h and actions.h say what it does, in terms of the functions
// declared here. The interpreter defines those on the CPU itself, and compiled code on local
// variables.
//
// A core defines `struct step` with STEP_FIELDS, and REG(number) for registers A to B.
#pragma once

#include "cpu980b/core.h"

#define STEP_FIELDS                                                                                \
    unsigned word;                                                                                 \
    wide p;       /* the address of the next word */                                               \
    wide address; /* of the operand, as the program sees it */                                     \
    wide value;                                                                                    \
    wide low_value; /* the second word of a pair */                                                \
    bool faulted

struct step;

// These set `faulted` when they return false. An address may have run past 65535, and compiled code
// may refuse it for that.
ALWAYS_INLINE bool may_use(struct step *step, wide address, unsigned count);
ALWAYS_INLINE bool may_store(struct step *step, wide address, unsigned count);
ALWAYS_INLINE bool is_privileged(struct step *step);

ALWAYS_INLINE wide load(const struct step *step, wide address);
ALWAYS_INLINE void store(struct step *step, wide address, wide value);
ALWAYS_INLINE wide address_word(const struct step *step); // the word at `p`
ALWAYS_INLINE void spend(struct step *step, unsigned clocks);

ALWAYS_INLINE uint16_t get_status(struct step *step);
ALWAYS_INLINE void set_status(struct step *step, wide value);
ALWAYS_INLINE bool preindexes(const struct step *step);

// Returns whether it took place. A device sees the clock as it was when the instruction began.
ALWAYS_INLINE bool transfer(struct step *step, bool write, unsigned port, uint16_t *value);

ALWAYS_INLINE void compare(struct step *step, int32_t left, int32_t right);
ALWAYS_INLINE bool was_less(const struct step *step);
ALWAYS_INLINE bool was_equal(const struct step *step);
ALWAYS_INLINE bool was_greater(const struct step *step);

// Sets overflow and carry from a sum of 17 bits, and the exclusive or of the words that were added.
ALWAYS_INLINE void note_sum(struct step *step, wide sum, wide addends);
ALWAYS_INLINE void set_overflow(struct step *step, bool on);
ALWAYS_INLINE bool has_overflow(const struct step *step);
ALWAYS_INLINE bool has_carry(const struct step *step);
