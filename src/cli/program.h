// A Pascal program that a command is given, as source or as code.
#pragma once

#include "vm/code_file.h"
#include "vm/debug_info.h"

struct loaded_program {
    const char *path;
    enum code_kind kind;
    struct buffer code;
    struct debug_info debug; // its source_name is NULL if there is none
};

// Reads the file at `path`, and reports what is wrong with it. Gives an exit status.
int program_load(struct loaded_program *program);
void program_free(struct loaded_program *program);
