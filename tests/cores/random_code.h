// Seeded random TI code, for the comparison of the cores.
#pragma once

#include "asm/object.h"

enum { BODY = 0x1000, BODY_WORDS = 88, USER_BIAS = BODY - 0x100, USER_WORDS = 0x3000 };

enum { TABLE_WORDS = 6 };

// Random instructions, jumps back to the first, and a table. In user mode that is a jump table, and
// in privileged mode status blocks for LSB. It belongs at BODY.
struct body {
    uint16_t bias;
    unsigned length; // of the random instructions
    unsigned table;
    uint16_t words[BODY_WORDS];
    uint8_t kinds[BODY_WORDS]; // enum word_kind
};

uint16_t random_value(uint64_t *seed);
struct body random_body(uint64_t number);
