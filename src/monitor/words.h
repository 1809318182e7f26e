// The plain words of a command's arguments, read as in debugger/tokens.h.
#pragma once

#include "base/buffer.h"
#include "debugger/tokens.h"

size_t word_length(const char *text); // up to a blank

// One of the names, by any unique prefix. `what` is as in "a device".
bool take_choice(const char **text, const char *const *names, size_t count, const char *what,
                 size_t *choice, struct error *error);

// Leaves `*count` as it is if no number stands there.
bool take_count(const char **text, uint64_t most, uint64_t *count, struct error *error);
bool take_seconds(const char **text, uint64_t *clocks, struct error *error);

// "Quoted, with escapes", or else the rest of the line as it is. A final \c sets `*is_open`.
bool take_text(const char **text, struct buffer *out, bool *is_open, struct error *error);

// gdb's /NF: a count, if `count` is not NULL, and one of the letters. Each may be left out.
bool take_format(const char **text, const char *letters, uint64_t *count, char *format,
                 struct error *error);

// An optional `last SECONDS`, as the start of a span that ends at `until`.
bool take_last(const char **text, uint64_t until, uint64_t *from, struct error *error);

bool take_end(const char *text, struct error *error);
