// What the Tab key offers: commands, their keywords, symbols, Pascal names and files.
#pragma once

#include "monitor/state.h"

struct completions {
    size_t start; // of the word in the line
    char **words; // sorted, each once; a folder ends with /
    size_t count;
};

// For the word at the end of `line`.
struct completions completions_find(struct monitor *monitor, const char *line);
void completions_free(struct completions *completions);
