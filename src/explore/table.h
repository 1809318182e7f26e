// The two containers of a search. Both know their size in bytes, and never move an entry.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { PAGE_ENTRIES = 1 << 12 };

// A growing array, in pages, so that growing never needs twice the memory. Set `width` and zero the
// rest to begin.
struct column {
    size_t width; // of an entry, in bytes
    uint32_t count;
    uint8_t **pages;
};

static inline void *column_at(const struct column *column, uint32_t index)
{
    return column->pages[index / PAGE_ENTRIES] + index % PAGE_ENTRIES * column->width;
}

void *column_add(struct column *column); // a zeroed entry
uint64_t column_bytes(const struct column *column);
void column_free(struct column *column);

// A set of keys of one width, a multiple of 4 bytes, numbered in the order in which they came.
// Whole keys are compared, so no two are ever taken for one. Set `keys.width` to begin.
struct table {
    struct column keys;
    uint32_t *slots; // a key's number + 1, under the high bits of its hash
    uint32_t mask;
};

// The key's number, which is the old `keys.count` if it is new.
uint32_t table_intern(struct table *table, const void *key);

// With the room that it will take for its next page of keys, so that a limit can be kept.
uint64_t table_bytes(const struct table *table);
void table_free(struct table *table);
