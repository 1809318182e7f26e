// A real constant is not always the nearest real to what was written. To get SOLO's bits we take
// SOLO's steps, each of them rounded: gather the digits, raise ten to a power, and scale.
#include <stdlib.h>

#include "base/ascii.h"
#include "pascal/scanner.h"

enum { POWER_LIMIT = 38, EXPONENT_CEILING = 30000 };

static const struct real largest = {{0x7fff, 0xffff, 0xffff, 0xffff}};

// Returns false, and changes nothing, when there is no room for another digit.
static bool append_digit(struct real *digits, char digit)
{
    struct real ten = real_from_integer(10);
    struct real room;
    struct real shifted;
    return real_divide(largest, ten, &room) && real_compare(*digits, room) <= 0 &&
           real_multiply(*digits, ten, &shifted) &&
           real_add(shifted, real_from_integer((int16_t)(digit - '0')), digits);
}

static bool scale(struct real digits, int power, bool concurrent, struct real *value)
{
    struct real factor = real_from_integer(1);
    for (int i = 0; i < abs(power); i++) {
        real_multiply(factor, real_from_integer(10), &factor);
    }
    if (power < 0) {
        return real_divide(digits, factor, value);
    }
    struct real room;
    // The two compilers differ at the very edge.
    if (real_divide(largest, digits, &room) && real_compare(factor, room) >= (concurrent ? 0 : 1)) {
        return false;
    }
    return real_multiply(digits, factor, value);
}

bool numeral_to_real(const struct numeral *numeral, bool concurrent, struct real *value)
{
    struct real digits = {{0}};
    for (const char *c = numeral->whole; ascii_is_digit((uint8_t)*c); c++) {
        if (!append_digit(&digits, *c)) {
            return false;
        }
    }
    int power = 0;
    for (const char *c = numeral->fraction;
         ascii_is_digit((uint8_t)*c) && append_digit(&digits, *c); c++) {
        power--;
    }
    int exponent = 0;
    for (const char *c = numeral->exponent; ascii_is_digit((uint8_t)*c); c++) {
        exponent = exponent < EXPONENT_CEILING ? 10 * exponent + *c - '0' : exponent;
    }
    power += numeral->negative_exponent ? -exponent : exponent;
    return abs(power) <= POWER_LIMIT && scale(digits, power, concurrent, value);
}
