// The processes that may stay delayed for ever, such as servers. Names are lines that end in LF:
// a process type, a variable or an element of one, `initial`, or a process's index.
#pragma once

#include "kernel/code_map.h"

// Whether each name could be a process of this program. `info` may be NULL.
bool may_wait_check_names(const struct buffer *names, const struct debug_info *info,
                          struct error *error);

bool may_wait_covers(const struct buffer *names, struct code_map *map, unsigned process);

// Whether every process has ended, or is delayed, still in its queue, and named.
bool may_wait_covers_all(const struct buffer *names, struct code_map *map);
