// Keys that have been typed and not yet given to the guest. LF stands for Return.
#pragma once

#include "base/buffer.h"

struct keys {
    struct buffer typed;
    size_t given;
};

static inline size_t keys_waiting(const struct keys *keys)
{
    return keys->typed.length - keys->given;
}

static inline void keys_clear(struct keys *keys)
{
    buffer_truncate(&keys->typed, 0);
    keys->given = 0;
}

static inline void keys_append_waiting(const struct keys *keys, struct buffer *to)
{
    buffer_append(to, buffer_string(&keys->typed) + keys->given, keys_waiting(keys));
}

// Only if one is waiting.
static inline uint8_t keys_take(struct keys *keys)
{
    uint8_t key = keys->typed.data[keys->given++];
    if (!keys_waiting(keys)) {
        keys_clear(keys);
    }
    return key;
}
