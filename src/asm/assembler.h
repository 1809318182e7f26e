// The TI 980B assembler. docs/assembler.md describes the language.
#pragma once

#include "asm/object.h"

// Supplies the clean text of the main source and of each INCLUDE.
struct source_reader {
    void *context;
    bool (*read)(void *context, const char *path, struct buffer *text, struct error *error);
};

extern const struct source_reader source_files; // reads the host's files

struct assembly {
    struct object *object; // NULL if there were errors
    struct buffer listing;
    struct buffer errors; // a line each: FILE:LINE: cause
};

// False only if the main source cannot be read.
bool assemble(const char *path, const struct source_reader *reader, struct assembly *result,
              struct error *error);
void assembly_free(struct assembly *assembly);
