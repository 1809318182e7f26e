// The virtual machine's reals, which are the PDP-11's D format, modelled exactly.
//
// Four words, the most significant first: a sign bit, an exponent of 8 bits in excess 128, and a
// fraction of 56 bits in [1/2, 1) whose leading one is not stored. Exponent 0 is zero, whatever
// the other bits hold; a result of zero is four zero words. Each result is the exact one rounded
// to nearest, ties away from zero. A function that returns false has met what the guest reports
// as an overflow error: overflow, underflow, division by zero, or a TRUNC out of range.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/buffer.h"

enum { REAL_WORDS = 4 };

struct real {
    uint16_t words[REAL_WORDS];
};

bool real_add(struct real a, struct real b, struct real *result);
bool real_subtract(struct real a, struct real b, struct real *result);
bool real_multiply(struct real a, struct real b, struct real *result);
bool real_divide(struct real a, struct real b, struct real *result);
bool real_truncate(struct real a, int16_t *result); // towards zero
struct real real_from_integer(int16_t value);
struct real real_negate(struct real a);
struct real real_absolute(struct real a);
int real_compare(struct real a, struct real b); // -1, 0 or 1

// Appends the value to 16 significant digits, as Pascal writes it: 0.1, -2.0, 1.5E+20.
void real_to_text(struct real a, struct buffer *text);
