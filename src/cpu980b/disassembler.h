// TI instructions as text that the assembler takes back.
#pragma once

#include "base/buffer.h"

// Gives the name of an address, or NULL.
struct namer {
    void *context;
    const char *(*name)(void *context, uint16_t address);
};

// Appends the instruction that stands at `address` and returns its length in words. `namer` may
// be NULL. A word that is no instruction comes out as DATA.
unsigned disassemble(const uint16_t words[3], uint16_t address, const struct namer *namer,
                     struct buffer *text);
