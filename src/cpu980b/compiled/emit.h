// Writes planned blocks as C. block.h gives that C its meaning, and program.h describes its tables.
#pragma once

#include "base/buffer.h"
#include "cpu980b/compiled/plan.h"

// One file of sections, all for the same mode.
struct code_file {
    struct buffer text;
    bool has_word[1 << 16];
};

void emit_heading(struct code_file *file, bool user_mode);

// Defines `name`, a struct compiled_section. Its other names begin with that one.
// With a `span` of 0, the code reads the window's as it runs.
void emit_section(struct code_file *file, const char *name, const struct source *source,
                  const struct plan *plan, uint32_t span);
