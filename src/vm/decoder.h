// Virtual code as text.
#pragma once

#include "vm/code_file.h"
#include "vm/debug_info.h"

// Appends the instruction that starts at words[0], such as "INDEX min 1, span 11, length 2",
// and returns its length in words. `address` is the byte address or code offset of words[0]; a
// jump is shown by where it leads. If the `count` words start with no whole instruction, it
// appends the cause and returns 0.
size_t vm_decode(const uint16_t *words, size_t count, unsigned address, struct buffer *text);

// Appends the header, the instructions and the constants; with `debug`, which may be NULL, also
// block names and source lines. On damage it still lists all it can, and reports the first.
bool vm_list(const struct code_file *file, const struct debug_info *debug, struct buffer *text,
             struct error *error);
