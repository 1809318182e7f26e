// Where a medium's writes are kept beside its bytes in memory: a file, or a browser's database.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

// A zeroed store is closed.
struct store {
    void *context;
    // Called before the bytes in memory change. A disk writes one whole sector. On a tape, whatever
    // followed `offset` is gone. Paper is only added to, and gives no offset.
    bool (*write)(void *context, size_t offset, const uint8_t *data, size_t length,
                  struct error *error);
    void (*close)(void *context); // or NULL
    int64_t writes_ahead;         // that it holds, and that have been undone in memory
};

static inline bool store_is_open(const struct store *store)
{
    return store->write != NULL;
}

static inline bool store_write(const struct store *store, size_t offset, const uint8_t *data,
                               size_t length, struct error *error)
{
    return !store_is_open(store) || store->write(store->context, offset, data, length, error);
}

static inline void store_close(struct store *store)
{
    if (store->close) {
        store->close(store->context);
    }
    *store = (struct store){0};
}
