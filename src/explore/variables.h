// A walk over the permanent variables of all processes, and so over all monitors and classes.
#pragma once

#include "kernel/frames.h"

struct variable {
    const struct guest_process *process; // in whose segment it lies
    const struct debug_info *info;
    int type;
    uint16_t address;  // virtual
    unsigned physical; // of its first word
    unsigned words;
    const char *path; // "T[2].COUNT"
};

// `visit` returns whether to go on into the variable's elements or fields. Parameters are left out.
void variables_walk(struct code_map *map, void *context,
                    bool (*visit)(void *context, const struct variable *variable));
