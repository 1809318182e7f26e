#include "vm/real.h"

#include <stdio.h>
#include <string.h>

enum { PRECISION = 56, EXCESS = 128, EXPONENT_MAX = 255, SIGN = 0x8000, HEADROOM = 64 };

__extension__ typedef unsigned __int128 wide;

// The number magnitude * 2^scale.
struct exact {
    bool negative;
    wide magnitude;
    int scale;
};

static struct exact unpack(struct real a)
{
    int exponent = (a.words[0] >> 7) & EXPONENT_MAX;
    if (exponent == 0) {
        return (struct exact){.scale = -EXCESS - PRECISION};
    }
    wide magnitude = 0x80 | (a.words[0] & 0x7f);
    for (int i = 1; i < REAL_WORDS; i++) {
        magnitude = magnitude << 16 | a.words[i];
    }
    return (struct exact){(a.words[0] & SIGN) != 0, magnitude, exponent - EXCESS - PRECISION};
}

// With ties away from zero, the first bit that is lost decides the rounding by itself.
static bool round_and_pack(struct exact x, struct real *result)
{
    if (x.magnitude == 0) {
        *result = (struct real){{0}};
        return true;
    }
    for (; x.magnitude >> PRECISION == 0; x.scale--) {
        x.magnitude <<= 1;
    }
    for (; x.magnitude >> PRECISION > 1; x.scale++) {
        x.magnitude >>= 1;
    }
    for (x.magnitude++; x.magnitude >> PRECISION != 0; x.scale++) {
        x.magnitude >>= 1;
    }
    int exponent = x.scale + EXCESS + PRECISION;
    if (exponent < 1 || exponent > EXPONENT_MAX) {
        return false;
    }
    for (int i = REAL_WORDS - 1; i > 0; i--, x.magnitude >>= 16) {
        result->words[i] = (uint16_t)x.magnitude;
    }
    result->words[0] =
        (uint16_t)((x.negative ? SIGN : 0) | exponent << 7 | (int)(x.magnitude & 0x7f));
    return true;
}

static struct exact sum(struct exact a, struct exact b)
{
    struct exact high = a.scale >= b.scale ? a : b;
    struct exact low = a.scale >= b.scale ? b : a;
    if (high.scale - low.scale > HEADROOM) {
        return high; // the other is far below half of the last place
    }
    high.magnitude <<= high.scale - low.scale;
    if (high.negative == low.negative) {
        return (struct exact){high.negative, high.magnitude + low.magnitude, low.scale};
    }
    if (high.magnitude >= low.magnitude) {
        return (struct exact){high.negative, high.magnitude - low.magnitude, low.scale};
    }
    return (struct exact){low.negative, low.magnitude - high.magnitude, low.scale};
}

bool real_add(struct real a, struct real b, struct real *result)
{
    return round_and_pack(sum(unpack(a), unpack(b)), result);
}

bool real_subtract(struct real a, struct real b, struct real *result)
{
    return real_add(a, real_negate(b), result);
}

bool real_multiply(struct real a, struct real b, struct real *result)
{
    struct exact x = unpack(a);
    struct exact y = unpack(b);
    struct exact product = {x.negative != y.negative, x.magnitude * y.magnitude, x.scale + y.scale};
    return round_and_pack(product, result);
}

bool real_divide(struct real a, struct real b, struct real *result)
{
    struct exact x = unpack(a);
    struct exact y = unpack(b);
    if (y.magnitude == 0) {
        return false;
    }
    struct exact quotient = {x.negative != y.negative, (x.magnitude << HEADROOM) / y.magnitude,
                             x.scale - HEADROOM - y.scale};
    return round_and_pack(quotient, result);
}

bool real_truncate(struct real a, int16_t *result)
{
    struct exact x = unpack(a);
    if (x.scale >= 0) {
        return false;
    }
    wide whole = -x.scale < PRECISION ? x.magnitude >> -x.scale : 0;
    if (whole > (x.negative ? 32768U : 32767U)) {
        return false;
    }
    *result = (int16_t)(x.negative ? -(int)whole : (int)whole);
    return true;
}

struct real real_from_integer(int16_t value)
{
    struct real result = {{0}};
    round_and_pack((struct exact){value < 0, (wide)(value < 0 ? -value : value), 0}, &result);
    return result;
}

struct real real_negate(struct real a)
{
    if (unpack(a).magnitude == 0) {
        return (struct real){{0}};
    }
    a.words[0] ^= SIGN;
    return a;
}

struct real real_absolute(struct real a)
{
    a.words[0] |= SIGN;
    return real_negate(a);
}

int real_compare(struct real a, struct real b)
{
    struct exact difference = sum(unpack(a), unpack(real_negate(b)));
    if (difference.magnitude == 0) {
        return 0;
    }
    return difference.negative ? -1 : 1;
}

void real_to_text(struct real a, struct buffer *text)
{
    struct exact x = unpack(a);
    long double value = (long double)(uint64_t)x.magnitude;
    for (; x.scale > 0; x.scale--) {
        value *= 2;
    }
    for (; x.scale < 0; x.scale++) {
        value /= 2;
    }
    char digits[32];
    snprintf(digits, sizeof digits, "%.16LG", x.negative ? -value : value);
    buffer_printf(text, "%s%s", digits, strpbrk(digits, ".E") ? "" : ".0");
}
