// The arithmetic of the 980B: what sets overflow and carry, and numbers of double length.
#pragma once

#include "cpu980b/core.h"

enum { SIGN = 0x8000, DOUBLE_BITS = 31 };

ALWAYS_INLINE int32_t signed_word(unsigned word)
{
    return (int32_t)(word ^ SIGN) - SIGN;
}

ALWAYS_INLINE void set_flag(struct cpu *cpu, unsigned flag, bool on)
{
    cpu->status = (uint16_t)((cpu->status & ~flag) | (on ? flag : 0));
}

// Subtraction adds the complement and a carry, so its carry means "no borrow".
ALWAYS_INLINE uint32_t add_bits(struct cpu *cpu, unsigned width, uint32_t left, uint32_t right,
                                unsigned carry)
{
    uint32_t mask = (1U << width) - 1;
    uint32_t sum = (left & mask) + (right & mask) + carry;
    uint32_t overflow = ((left ^ sum) & (right ^ sum)) >> (width - 1) & 1;
    cpu->status = (uint16_t)((cpu->status & (uint16_t) ~(STATUS_OVERFLOW | STATUS_CARRY)) |
                             overflow * STATUS_OVERFLOW | (sum >> width) * STATUS_CARRY);
    return sum & mask;
}

ALWAYS_INLINE uint16_t add(struct cpu *cpu, unsigned left, unsigned right)
{
    return (uint16_t)add_bits(cpu, 16, left, right, 0);
}

ALWAYS_INLINE uint16_t subtract(struct cpu *cpu, unsigned left, unsigned right)
{
    return (uint16_t)add_bits(cpu, 16, left, ~right, 1);
}

ALWAYS_INLINE void compare(struct cpu *cpu, int32_t left, int32_t right)
{
    unsigned order = (unsigned)((left >= right) + (left > right)) * STATUS_EQUAL;
    cpu->status = (uint16_t)((cpu->status & (uint16_t)~STATUS_COMPARE) | order);
}

// A double has 31 bits: the top bit of its second word is ignored, and set to the sign.
ALWAYS_INLINE int32_t double_of(unsigned high, unsigned low)
{
    return signed_word(high) * SIGN + (int32_t)(low & 0x7FFF);
}

ALWAYS_INLINE int32_t get_double(const uint16_t *pair)
{
    return double_of(pair[0], pair[1]);
}

ALWAYS_INLINE void set_double(uint16_t *pair, uint32_t bits)
{
    pair[0] = (uint16_t)(bits >> 15);
    pair[1] = (uint16_t)((bits & 0x7FFF) | (pair[0] & SIGN));
}

ALWAYS_INLINE uint32_t get_long(const uint16_t *pair)
{
    return (uint32_t)pair[0] << 16 | pair[1];
}

ALWAYS_INLINE void set_long(uint16_t *pair, uint32_t bits)
{
    pair[0] = (uint16_t)(bits >> 16);
    pair[1] = (uint16_t)bits;
}

// The sign stays; it is an overflow if a bit unlike it is lost.
ALWAYS_INLINE uint32_t shift_left_signed(struct cpu *cpu, unsigned width, int32_t value,
                                         unsigned places)
{
    int64_t limit = (int64_t)1 << (width - 1);
    int64_t shifted = value * ((int64_t)1 << places);
    set_flag(cpu, STATUS_OVERFLOW, shifted < -limit || shifted >= limit);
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
