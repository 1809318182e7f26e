// Whoever is at the console: a person at a terminal, a pipe, or a test.
#pragma once

#include "base/buffer.h"

// Keys that have been typed and not yet given to the guest.
struct keys {
    struct buffer typed;
    size_t given;
};

static inline bool keys_waiting(const struct keys *keys)
{
    return keys->given < keys->typed.length;
}

static inline void keys_clear(struct keys *keys)
{
    buffer_truncate(&keys->typed, 0);
    keys->given = 0;
}

enum wish {
    WISH_NONE,
    WISH_TO_LEAVE,
    WISH_FOR_MONITOR,
    WISH_FAILED, // the input cannot be used; see the error
};

struct operator_desk {
    void *context;
    // A person: idle time passes as on the wall, and the run does not end for want of input.
    bool is_live;
    void (*show)(void *context, uint8_t character);   // from the guest
    void (*tell)(void *context, const char *message); // from the emulator
    // Adds what has been typed to `keys`. A live operator is waited for at most `milliseconds`.
    // Any other is asked only when a key is needed, and adds none only when there will be no more.
    enum wish (*listen)(void *context, struct keys *keys, bool guest_wants_key, int milliseconds,
                        struct error *error);
};

// A transcript has LF line ends, and none of the characters that only work the typewriter.
static inline bool belongs_in_transcript(uint8_t character)
{
    return character != '\a' && character != '\0' && character != '\r';
}
