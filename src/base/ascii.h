// Character classes and case, as in ASCII. Unlike <ctype.h> and strcasecmp, these ignore the
// locale.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline int ascii_upper(int c)
{
    return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c;
}

static inline int ascii_lower(int c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static inline bool ascii_is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static inline bool ascii_is_hex(int c)
{
    return ascii_is_digit(c) || (ascii_upper(c) >= 'A' && ascii_upper(c) <= 'F');
}

static inline bool ascii_is_alpha(int c)
{
    return ascii_upper(c) >= 'A' && ascii_upper(c) <= 'Z';
}

static inline bool ascii_is_alnum(int c)
{
    return ascii_is_alpha(c) || ascii_is_digit(c);
}

static inline bool ascii_is_space(int c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline bool ascii_is_print(int c)
{
    return c >= ' ' && c <= '~';
}

// Like strncmp and strcmp, but upper and lower case are the same.
static inline int ascii_ncasecmp(const char *one, const char *other, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        int difference = ascii_lower((uint8_t)one[i]) - ascii_lower((uint8_t)other[i]);
        if (difference != 0 || one[i] == '\0') {
            return difference;
        }
    }
    return 0;
}

static inline int ascii_casecmp(const char *one, const char *other)
{
    return ascii_ncasecmp(one, other, SIZE_MAX);
}
