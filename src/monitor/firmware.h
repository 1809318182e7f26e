// The TI code in memory, by its symbols and its source: the firmware, or a bare program.
#pragma once

#include "monitor/state.h"

// A bare program may be the boot loader, which brings in PREFACE.
void firmware_find_loadable(struct monitor *monitor);

// The object that a physical address belongs to just now.
const struct object *firmware_object_at(const struct monitor *monitor, uint16_t address);
const struct symbol *firmware_symbol(const struct monitor *monitor, const char *name); // or NULL
bool firmware_is_label(const struct monitor *monitor, const char *text); // its first word

// Appends LABEL or LABEL+N, or nothing if no label is near.
void firmware_name(const struct monitor *monitor, uint16_t address, struct buffer *text);

// Appends the instruction at a physical address, and returns its length in words.
unsigned firmware_disassemble(const struct monitor *monitor, uint16_t address, struct buffer *text);

// Appends one of an object's source files; false, with an error, if that cannot be had.
bool firmware_source(struct monitor *monitor, const struct object *object, unsigned file,
                     struct buffer *text);

// A line of such a text, with its length; NULL if there is none.
const char *firmware_source_line(const struct buffer *text, int line, int *length);

const char *firmware_file_name(const struct object *object, unsigned file); // without folders

// The physical address of the next instruction, or of the IDL that the CPU waits in.
static inline uint16_t firmware_position(const struct cpu *cpu)
{
    return cpu_physical(cpu, (uint16_t)(cpu->reg[REG_P] - cpu->idle));
}
