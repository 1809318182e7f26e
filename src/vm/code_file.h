// A file of virtual code: a header of four words, the instructions, and the constants.
//
// The header holds, in bytes, the length of the whole, of the instructions, and of the initial
// process's stack and variables. Words are stored low byte first. Bytes past the whole length
// are ignored, since a file that comes from a disk is padded to a page. Code offsets count bytes
// from the first instruction, which is a JUMP to the main program.
#pragma once

#include <stdint.h>

#include "base/buffer.h"

enum { CODE_HEADER_WORDS = 4, CODE_HEADER_BYTES = 8, CODE_FILE_LIMIT = 1 << 20 };

enum code_kind { CODE_CONCURRENT, CODE_SEQUENTIAL };

struct code_file {
    enum code_kind kind;
    unsigned total_length;
    unsigned code_length;
    unsigned stack_length;
    unsigned variable_length;
    uint16_t *words; // total_length / 2 of them, the header included
};

// Both check the header and the first jump. Messages start with the name.
bool code_file_parse(const char *name, const uint8_t *data, size_t length, struct code_file *file,
                     struct error *error);
bool code_file_read(const char *path, struct code_file *file, struct error *error);
void code_file_free(struct code_file *file);

// Whether the bytes are meant as code, though perhaps damaged. No text is.
bool code_file_recognize(const uint8_t *data, size_t length);

const char *code_kind_name(enum code_kind kind); // "Concurrent Pascal" or "Sequential Pascal"
