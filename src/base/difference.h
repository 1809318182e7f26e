// Comparing large arrays that are mostly alike.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

// The offset of the first byte from `start` on in which they differ, or `length`.
static inline size_t next_difference(const void *one, const void *other, size_t start,
                                     size_t length)
{
    enum { STRIDE = 256 };
    const uint8_t *left = one;
    const uint8_t *right = other;
    while (start < length && left[start] == right[start]) {
        bool leaps = start % STRIDE == 0 && start + STRIDE <= length &&
                     memcmp(left + start, right + start, STRIDE) == 0;
        start += leaps ? STRIDE : 1;
    }
    return start;
}
