// Expressions: decimal and >hexadecimal numbers, 'c' characters, names, $, [literals], parentheses,
// unary - and ~, and from the tightest: * /, + -, << >>, &, |, then = <> < <= > >= (1 or 0).
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

struct expression_scope {
    void *context;
    // `$` is looked up like a name.
    bool (*name)(void *context, const char *name, size_t length, int32_t *value,
                 struct error *error);
    // Turns the value of [text] into what the brackets mean.
    bool (*bracket)(void *context, const char *text, size_t length, int32_t *value,
                    struct error *error);
};

// Reads as much of `*text` as is an expression, and leaves `*text` after it.
bool expression_evaluate(const char **text, const struct expression_scope *scope, int32_t *value,
                         struct error *error);

size_t name_length(const char *text); // 0 if no name starts here
