// An assembled program: words at physical addresses, where each came from, and the symbols.
// Its file is text, version 1; docs/assembler.md describes it.
#pragma once

#include "base/buffer.h"
#include "cpu980b/cpu.h"

enum word_kind { WORD_ABSENT, WORD_DATA, WORD_INSTRUCTION, WORD_OPERAND };

struct word_origin {
    uint32_t line; // for a word made by a macro, the line that called it
    uint16_t file;
    uint8_t kind;
};

struct symbol {
    char *name; // upper case; a local label is ROUTINE.NAME
    uint16_t value;
    uint16_t address; // of a label, in physical memory: under PHASE it differs from the value
    bool is_label;
};

struct object {
    uint16_t entry;
    uint32_t end; // no word is at this address or above
    uint16_t words[MEMORY_WORDS];
    struct word_origin origins[MEMORY_WORDS];
    char **files;
    size_t file_count;
    struct symbol *symbols; // sorted by name
    size_t symbol_count;
};

enum { OBJECT_FILE_LIMIT = 16 << 20 };

struct object *object_create(void);
void object_destroy(struct object *object);
void object_place(struct object *object, uint16_t address, uint16_t word,
                  struct word_origin origin);
void object_sort_symbols(struct object *object);
const struct symbol *object_symbol(const struct object *object, const char *name); // or NULL

// The nearest label at or before a physical address, or NULL.
const struct symbol *object_label_before(const struct object *object, uint16_t address,
                                         bool with_locals);

// Stores the words in memory and points P at the entry.
void object_load(const struct object *object, struct cpu *cpu);

void object_write(const struct object *object, struct buffer *file);
struct object *object_parse(const char *name, const void *data, size_t length,
                            struct error *error); // NULL on failure
struct object *object_read(const char *path, struct error *error);
