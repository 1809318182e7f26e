#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *checked(void *block)
{
    if (!block) {
        fputs("ti980: out of memory\n", stderr);
        exit(2);
    }
    return block;
}

void *allocate(size_t size)
{
    return checked(calloc(1, size ? size : 1));
}

void *reallocate(void *block, size_t size)
{
    return checked(realloc(block, size ? size : 1));
}

char *copy_string(const char *text)
{
    return copy_span(text, strlen(text));
}

char *copy_span(const char *text, size_t length)
{
    return memcpy(allocate(length + 1), text, length);
}

void *grow_array(void *items, size_t count, size_t item_size)
{
    // The capacity is always a power of two, so it need not be stored.
    if ((count & (count - 1)) == 0) {
        items = reallocate(items, (count ? 2 * count : 1) * item_size);
    }
    memset((char *)items + count * item_size, 0, item_size);
    return items;
}
