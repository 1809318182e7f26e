// The core calls its observer only at marked words, so the debugger marks as few as will do.
// They are planned first, and only the difference is applied.
#pragma once

#include "kernel/guest.h"

// Beside the core's own marks: the word is of interest for more than its line breakpoints.
enum { MARK_ALWAYS = 0x80 };

struct marks {
    struct cpu_core *core;
    const struct guest *guest;
    uint8_t applied[MEMORY_WORDS];
    uint8_t planned[MEMORY_WORDS];
};

void marks_begin(struct marks *marks);
void marks_add(struct marks *marks, uint16_t address);
void marks_add_opcode(struct marks *marks, unsigned opcode, unsigned kinds);
void marks_add_virtual(struct marks *marks); // every virtual instruction
void marks_add_all(struct marks *marks);
void marks_apply(struct marks *marks);
void marks_clear(struct marks *marks);
