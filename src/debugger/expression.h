// Expressions over numbers, registers, the firmware's symbols and Pascal variables, as
// docs/monitor.md lists them. One is parsed once, and can then be evaluated many times, cheaply.
#pragma once

#include "debugger/target.h"
#include "debugger/value.h"

// Which is meant, when a Pascal name is also that of a register or symbol.
enum name_order {
    PASCAL_FIRST,
    VARIABLES_FIRST, // but declared constants last, as scripts have always had it
    SYMBOLS_FIRST,
};

struct expression {
    char *text;
    bool has_variables;
    struct node *nodes; // see expression_tree.h
    size_t node_count;
};

// Reads as much as belongs to the expression, and leaves `*text` after it. NULL, with an error, for
// bad syntax or a name that no known program has.
struct expression *expression_parse(struct target *target, const char **text, enum name_order order,
                                    struct error *error);
void expression_free(struct expression *expression); // or NULL

// A name is looked for in the frame's routine, then in its process, then in the initial process.
// With no frame, it is looked for in the initial process alone.
bool expression_value(struct expression *expression, struct target *target,
                      const struct frame *frame, struct value *value, struct error *error);
bool expression_number(struct expression *expression, struct target *target,
                       const struct frame *frame, int32_t *number, struct error *error);
