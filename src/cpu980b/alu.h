// The arithmetic of the 980B: what sets overflow and carry, and numbers of double length.
#pragma once

#include "cpu980b/step.h"

enum { SIGN = 0x8000, DOUBLE_BITS = 31 };

ALWAYS_INLINE int32_t signed_word(wide word)
{
    return (int16_t)word;
}

ALWAYS_INLINE wide add(struct step *step, wide left, wide right)
{
    note_sum(step, left + right, left ^ right);
    return (uint16_t)(left + right);
}

// Only the top bit of the addends matters, and 1 has none.
ALWAYS_INLINE wide increment(struct step *step, wide value)
{
    note_sum(step, value + 1, value);
    return (uint16_t)(value + 1);
}

// It adds the complement and a carry, so its carry means "no borrow".
ALWAYS_INLINE wide subtract(struct step *step, wide left, wide right)
{
    note_sum(step, left + 0x10000 - right, left ^ ~right);
    return (uint16_t)(left - right);
}

// A double has 31 bits: the top bit of its second word is ignored, and set to the sign.
ALWAYS_INLINE int32_t double_of(wide high, wide low)
{
    return signed_word(high) * SIGN + (int32_t)(low & 0x7FFF);
}

// These take the first register of a pair.
ALWAYS_INLINE int32_t get_double(const struct step *step, unsigned pair)
{
    return double_of(REG(pair), REG(pair + 1));
}

ALWAYS_INLINE void set_double(struct step *step, unsigned pair, uint32_t bits)
{
    REG(pair) = (uint16_t)(bits >> 15);
    REG(pair + 1) = (uint16_t)((bits & 0x7FFF) | (bits >> 15 & SIGN));
}

ALWAYS_INLINE void add_double(struct step *step, uint32_t right, unsigned carry)
{
    uint32_t left = (uint32_t)get_double(step, REG_A) & INT32_MAX;
    uint32_t sum = left + (right & INT32_MAX) + carry;
    note_sum(step, sum >> 15, (left ^ right) >> 15);
    set_double(step, REG_A, sum);
}

ALWAYS_INLINE uint32_t get_long(const struct step *step, unsigned pair)
{
    return (uint32_t)REG(pair) << 16 | (uint32_t)REG(pair + 1);
}

ALWAYS_INLINE void set_long(struct step *step, unsigned pair, uint32_t bits)
{
    REG(pair) = (uint16_t)(bits >> 16);
    REG(pair + 1) = (uint16_t)bits;
}

// Without a call, on hosts that have no instruction for it.
ALWAYS_INLINE unsigned count_ones(uint16_t word)
{
#define ONES_2(n) n, (n) + 1, (n) + 1, (n) + 2
#define ONES_4(n) ONES_2(n), ONES_2((n) + 1), ONES_2((n) + 1), ONES_2((n) + 2)
#define ONES_6(n) ONES_4(n), ONES_4((n) + 1), ONES_4((n) + 1), ONES_4((n) + 2)
    static const uint8_t ones[256] = {ONES_6(0), ONES_6(1), ONES_6(1), ONES_6(2)};
    return (unsigned)ones[word & 0xFF] + ones[word >> 8];
}

// The sign stays; it is an overflow if a bit unlike it is lost.
ALWAYS_INLINE uint32_t shift_left_signed(struct step *step, unsigned width, int32_t value,
                                         unsigned places)
{
    int64_t limit = (int64_t)1 << (width - 1);
    int64_t shifted = value * ((int64_t)1 << places);
    bool overflows = shifted < -limit || shifted >= limit;
    set_overflow(step, overflows);
    if (!UNLIKELY(overflows)) {
        return (uint32_t)shifted;
    }
    return (uint32_t)((shifted & (limit - 1)) | (value < 0 ? limit : 0));
}

ALWAYS_INLINE uint16_t rotate_word(unsigned word, unsigned places)
{
    return (uint16_t)((word << 16 | word) >> places % 16);
}

ALWAYS_INLINE uint32_t rotate_long(uint32_t bits, unsigned places)
{
    return (uint32_t)(((uint64_t)bits << 32 | bits) >> places % 32);
}
