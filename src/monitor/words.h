// A command's arguments. Each `take` reads from `*text`, and leaves it after the blanks that
// follow; one that is given the monitor refuses with a message.
#pragma once

#include "monitor/state.h"

void skip_blanks(const char **text);
size_t word_length(const char *text); // up to a blank

bool take_keyword(const char **text, const char *keyword); // whole, in either case
bool take_symbol(const char **text, const char *symbol);

// One of the names, by any unique prefix. `what` is as in "a device".
bool take_choice(struct monitor *monitor, const char **text, const char *const *names, size_t count,
                 const char *what, size_t *choice);

// Leaves `*count` as it is if no number stands there.
bool take_count(struct monitor *monitor, const char **text, uint64_t most, uint64_t *count);
bool take_seconds(struct monitor *monitor, const char **text, uint64_t *clocks);

// "Quoted, with escapes", or else the rest of the line as it is. A final \c sets `*is_open`.
bool take_text(struct monitor *monitor, const char **text, struct buffer *out, bool *is_open);

// A word, or quoted. A leading ~/ is the home folder.
bool take_path(struct monitor *monitor, const char **text, struct buffer *path);

bool take_end(struct monitor *monitor, const char *text);
