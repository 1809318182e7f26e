#include "explore/table.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { FIRST_SLOTS = 1 << 10 };

static size_t page_count(const struct column *column)
{
    return (column->count + PAGE_ENTRIES - 1) / PAGE_ENTRIES;
}

void *column_add(struct column *column)
{
    if (column->count % PAGE_ENTRIES == 0) {
        size_t pages = page_count(column);
        *APPEND(column->pages, pages) = allocate(PAGE_ENTRIES * column->width);
    }
    return column_at(column, column->count++);
}

uint64_t column_bytes(const struct column *column)
{
    return (uint64_t)page_count(column) * PAGE_ENTRIES * column->width;
}

void column_free(struct column *column)
{
    for (size_t i = 0; i < page_count(column); i++) {
        free(column->pages[i]);
    }
    free(column->pages);
    *column = (struct column){.width = column->width};
}

static uint64_t hash_of(const uint8_t *key, size_t width)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < width; i += sizeof hash) {
        uint64_t part = 0;
        if (i + sizeof part <= width) {
            memcpy(&part, key + i, sizeof part);
        } else {
            memcpy(&part, key + i, sizeof(uint32_t));
        }
        hash = (hash ^ part) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 29;
    }
    hash *= 0xBF58476D1CE4E5B9U;
    return hash ^ hash >> 32;
}

static uint32_t tag_of(const struct table *table, uint64_t hash)
{
    return (uint32_t)(hash >> 32) & ~table->mask;
}

static bool is_crowded(const struct table *table, uint32_t keys)
{
    return keys >= table->mask / 4 * 3;
}

// The slots are made anew from the keys, so the old ones can go first.
static void grow(struct table *table)
{
    table->mask = table->slots ? 2 * table->mask + 1 : FIRST_SLOTS - 1;
    free(table->slots);
    table->slots = allocate(((size_t)table->mask + 1) * sizeof *table->slots);
    for (uint32_t number = 0; number < table->keys.count; number++) {
        uint64_t hash = hash_of(column_at(&table->keys, number), table->keys.width);
        uint32_t at = (uint32_t)hash & table->mask;
        while (table->slots[at]) {
            at = (at + 1) & table->mask;
        }
        table->slots[at] = tag_of(table, hash) | (number + 1);
    }
}

uint32_t table_intern(struct table *table, const void *key)
{
    if (is_crowded(table, table->keys.count)) {
        grow(table);
    }
    size_t width = table->keys.width;
    uint64_t hash = hash_of(key, width);
    uint32_t tag = tag_of(table, hash);
    uint32_t at = (uint32_t)hash & table->mask;
    for (; table->slots[at]; at = (at + 1) & table->mask) {
        uint32_t number = (table->slots[at] ^ tag) - 1;
        if (number < table->mask && memcmp(column_at(&table->keys, number), key, width) == 0) {
            return number;
        }
    }
    memcpy(column_add(&table->keys), key, width);
    table->slots[at] = tag | table->keys.count;
    return table->keys.count - 1;
}

uint64_t table_bytes(const struct table *table)
{
    uint64_t slots = (uint64_t)table->mask + 1;
    slots *= is_crowded(table, table->keys.count + PAGE_ENTRIES) ? 2 : 1;
    return column_bytes(&table->keys) + slots * sizeof *table->slots;
}

void table_free(struct table *table)
{
    column_free(&table->keys);
    free(table->slots);
    *table = (struct table){.keys = table->keys};
}
