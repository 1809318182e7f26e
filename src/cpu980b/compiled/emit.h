// Writes planned blocks as C. block.h gives that C its meaning, and program.h describes its tables.
#pragma once

#include "base/buffer.h"
#include "cpu980b/compiled/plan.h"

// One file of blocks, all for the same mode.
struct block_file {
    struct buffer text;
    bool has_word[1 << 16];
};

// What is emitted for a section has `name` at the start of its own names.
void emit_code_heading(struct block_file *file, bool user_mode);
void emit_block(struct block_file *file, const char *name, const struct source *source,
                const struct planned_block *block);
void emit_section(struct buffer *text, const char *name, const struct source *source,
                  const struct plan *plan);
