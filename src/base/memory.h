// Allocation that cannot fail: without memory the program says so and exits.
#pragma once

#include <stddef.h>

#define NEVER_NULL __attribute__((returns_nonnull))

void *allocate(size_t size) NEVER_NULL; // zeroed
void *reallocate(void *block, size_t size) NEVER_NULL;
char *copy_string(const char *text) NEVER_NULL;
char *copy_span(const char *text, size_t length) NEVER_NULL;

// Makes room for item number `count`, zeroed, in an array that only this function has sized.
void *grow_array(void *items, size_t count, size_t item_size) NEVER_NULL;

// Appends a zeroed item and gives its address: `*APPEND(list->items, list->count) = item;`
#define APPEND(items, count)                                                                       \
    ((items) = grow_array(items, count, sizeof(__typeof__(*(items)))), &(items)[(count)++])
