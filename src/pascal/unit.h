// What all stages of one compilation share: its memory, its options and its diagnostics.
#pragma once

#include "base/buffer.h"
#include "base/memory.h"
#include "vm/debug_info.h"

enum {
    WORD_SIZE = 2,
    REAL_SIZE = 8,
    SET_SIZE = 16,
    SIZE_LIMIT = 32667, // of code, a type, a block's variables or its stack; as in 1975
    NESTING_LIMIT = 250,
    DIAGNOSTIC_LIMIT = 50,
};

struct position {
    int line; // in the joined text; 0 in the standard prefix
    int column;
    int width; // in columns
};

struct diagnostic {
    struct position position;
    bool is_error;
    char *message;
    const char *hint; // or NULL
};

struct unit {
    bool concurrent;
    bool checks;                      // unless the program starts with (CHECK)
    bool line_numbers;                // unless the program starts with (NUMBER)
    const struct debug_info *sources; // its files and spans
    struct buffer constants;
    struct name **names; // the scanner's hash table
    struct chunk *memory;
    struct diagnostic diagnostics[2 * DIAGNOSTIC_LIMIT]; // in the order of the text
    struct diagnostic *latest;                           // NULL if it was dropped
    unsigned errors;
    unsigned warnings;
};

void unit_init(struct unit *unit, bool concurrent);
void unit_free(struct unit *unit);

// Zeroed memory that lasts as long as the unit.
void *unit_allocate(struct unit *unit, size_t size) NEVER_NULL;
char *unit_format(struct unit *unit, const char *format, ...) PRINTF_LIKE(2, 3) NEVER_NULL;
#define NEW(unit, type) ((type *)unit_allocate(unit, sizeof(type)))

// Past DIAGNOSTIC_LIMIT of either kind, the rest are dropped. So is one at the place of an error.
void error_at(struct unit *unit, struct position position, const char *format, ...)
    PRINTF_LIKE(3, 4);
void warning_at(struct unit *unit, struct position position, const char *format, ...)
    PRINTF_LIKE(3, 4);

// Gives the diagnostic that was just made the hint for this key of hints.h, if there is one.
void advise(struct unit *unit, const char *habit);
// Gives the diagnostic at a position a hint of its own, unless it has one.
void advise_at(struct unit *unit, struct position position, const char *hint);
bool follows_error(const struct unit *unit, struct position position); // on its line

// "on line N", or "at FILE:N" if that is another file than the one at `from`.
const char *unit_place(struct unit *unit, struct position position, struct position from);

static inline bool is_continuation_byte(char byte)
{
    return (byte & 0xc0) == 0x80;
}
