// A parsed expression is a chain of nodes: an operand, and then selectors and operators that work
// on the value so far. A node's own operand, itself a chain, follows it in the array.
#pragma once

#include "debugger/expression.h"

// clang-format off
enum node_kind {
    NODE_NUMBER, NODE_LABEL, NODE_REGISTER,
    NODE_NAME, // its operand, if it has one, stands in for it where there is no such variable
    NODE_FIELD, NODE_INDEX, NODE_FOLLOW, NODE_CONTENTS,
    NODE_NOT, NODE_NEGATE, NODE_COMPLEMENT,
    NODE_OR, NODE_AND, NODE_EQUAL, NODE_UNEQUAL, NODE_LESS, NODE_AT_MOST, NODE_GREATER,
    NODE_AT_LEAST, NODE_BIT_OR, NODE_BIT_AND, NODE_ADD, NODE_SUBTRACT, NODE_MULTIPLY, NODE_DIVIDE,
    NODE_REMAINDER,
};
// clang-format on

#define UNKNOWN_NAME "%s is no register, symbol or variable that is known here"

// What a name meant the last time that it was looked for in a block.
struct binding {
    const struct debug_info *info;
    const struct debug_block *block;
    const struct debug_item *item;         // a variable, a value of an enumeration, or NULL
    const struct debug_constant *constant; // if there is no item; or NULL
    int32_t ordinal;                       // of such a value
};

enum { IN_ROUTINE, IN_PROCESS, IN_INITIAL_PROCESS, IN_PROGRAM, SCOPES };

struct node {
    enum node_kind kind;
    size_t operand_length;
    int32_t number; // or the register; or, of a name, how many fields its stand-in replaces too
    uint16_t bias;  // of a label
    char *name;
    bool hides_constant; // its stand-in does
    struct binding bindings[SCOPES];
};
