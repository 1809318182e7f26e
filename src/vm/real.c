#include "vm/real.h"

#include <stdlib.h>

enum { PRECISION = 56, EXCESS = 128, EXPONENT_MAX = 255, SIGN = 0x8000, GUARD_BITS = 6 };

// The number magnitude * 2^scale. A result that does not fit is cut towards zero, below its guard
// bits, which never changes how it is rounded.
struct number {
    bool negative;
    uint64_t magnitude;
    int scale;
};

static struct number unpack(struct real a)
{
    int exponent = (a.words[0] >> 7) & EXPONENT_MAX;
    if (exponent == 0) {
        return (struct number){.scale = -EXCESS - PRECISION};
    }
    uint64_t magnitude = 0x80 | (a.words[0] & 0x7f);
    for (int i = 1; i < REAL_WORDS; i++) {
        magnitude = magnitude << 16 | a.words[i];
    }
    return (struct number){(a.words[0] & SIGN) != 0, magnitude, exponent - EXCESS - PRECISION};
}

// With ties away from zero, the first bit that is lost decides the rounding by itself.
static bool round_and_pack(struct number x, struct real *result)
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

static struct number sum(struct number a, struct number b)
{
    struct number high = a.scale >= b.scale ? a : b;
    struct number low = a.scale >= b.scale ? b : a;
    int distance = high.scale - low.scale;
    if (distance >= PRECISION + GUARD_BITS) {
        return high; // the other is far below half of the last place
    }
    uint64_t large = high.magnitude << GUARD_BITS;
    uint64_t small = low.magnitude << GUARD_BITS >> distance;
    bool is_cut = small << distance != low.magnitude << GUARD_BITS;
    int scale = high.scale - GUARD_BITS;
    if (high.negative == low.negative) {
        return (struct number){high.negative, large + small, scale};
    }
    if (large >= small) {
        return (struct number){high.negative, large - small - is_cut, scale};
    }
    return (struct number){low.negative, small - large, scale};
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
    struct number x = unpack(a);
    struct number y = unpack(b);
    struct number product = {x.negative != y.negative, 0,
                             x.scale + y.scale + PRECISION - GUARD_BITS};
    for (int bit = 0; bit < PRECISION; bit++) {
        product.magnitude += y.magnitude >> bit & 1 ? x.magnitude << GUARD_BITS : 0;
        product.magnitude >>= 1;
    }
    return round_and_pack(product, result);
}

bool real_divide(struct real a, struct real b, struct real *result)
{
    struct number x = unpack(a);
    struct number y = unpack(b);
    if (y.magnitude == 0) {
        return false;
    }
    struct number quotient = {x.negative != y.negative, 0, x.scale - y.scale + 1};
    for (int bit = 0; bit < PRECISION + GUARD_BITS; bit++, quotient.scale--) {
        quotient.magnitude = quotient.magnitude << 1 | x.magnitude / y.magnitude;
        x.magnitude = x.magnitude % y.magnitude << 1;
    }
    return round_and_pack(quotient, result);
}

bool real_truncate(struct real a, int16_t *result)
{
    struct number x = unpack(a);
    if (x.scale >= 0) {
        return false;
    }
    uint64_t whole = -x.scale < PRECISION ? x.magnitude >> -x.scale : 0;
    if (whole > (x.negative ? 32768U : 32767U)) {
        return false;
    }
    *result = (int16_t)(x.negative ? -(int)whole : (int)whole);
    return true;
}

struct real real_from_integer(int16_t value)
{
    struct real result = {{0}};
    round_and_pack((struct number){value < 0, (uint64_t)(value < 0 ? -value : value), 0}, &result);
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
    struct number difference = sum(unpack(a), unpack(real_negate(b)));
    if (difference.magnitude == 0) {
        return 0;
    }
    return difference.negative ? -1 : 1;
}

// Decimal digits, the least significant first. 2^56 * 5^183 has 145.
struct decimal {
    uint8_t digits[146];
    int count;
};

static void multiply_and_add(struct decimal *number, int from, unsigned factor, uint64_t carry)
{
    for (int i = from; i < number->count || carry; i++, carry /= 10) {
        carry += number->digits[i] * factor;
        number->digits[i] = (uint8_t)(carry % 10);
        number->count += i == number->count;
    }
}

// Printing a long double would do, but on some hosts it has fewer bits than a real.
void real_to_text(struct real a, struct buffer *text)
{
    enum { SHOWN = 16 };
    struct number x = unpack(a);
    if (x.magnitude == 0) {
        buffer_append_string(text, "0.0");
        return;
    }
    struct decimal number = {0};
    multiply_and_add(&number, 0, 1, x.magnitude);
    for (int i = 0; i < abs(x.scale); i++) {
        multiply_and_add(&number, 0, x.scale > 0 ? 2 : 5, 0);
    }
    int last = number.count - SHOWN;           // at least 1, as the magnitude has 17 digits
    bool breaks_tie = number.digits[last] % 2; // ties go to even, as in printf
    for (int i = 0; i < last - 1; i++) {
        breaks_tie |= number.digits[i] != 0;
    }
    multiply_and_add(&number, last, 1, number.digits[last - 1] + breaks_tie > 5);
    while (number.digits[last] == 0) {
        last++;
    }

    int first = number.count - 1;
    int units = x.scale < 0 ? -x.scale : 0;
    int exponent = first - units;
    bool is_plain = exponent >= -4 && exponent < SHOWN;
    units = is_plain ? units : first;
    int end = is_plain && last >= units ? units - 1 : last;
    buffer_append_string(text, x.negative ? "-" : "");
    for (int i = first > units ? first : units; i >= end; i--) {
        buffer_printf(text, "%s%d", i == units - 1 ? "." : "", i < last ? 0 : number.digits[i]);
    }
    if (!is_plain) {
        buffer_printf(text, "E%+03d", exponent);
    }
}
