// A checked tree to virtual code, and to the debug information that describes it.
#pragma once

#include "pascal/emitter.h"

// Appends a code file to `file`, and its lines to `debug`; or reports that it is too large.
void generate_program(struct unit *unit, const struct model *model, struct buffer *file,
                      struct debug_info *debug);

// Adds the types, items and blocks of a program whose code has been generated.
void describe_program(const struct unit *unit, const struct model *model, struct debug_info *debug);

// The rest is for the generator's own files.

// Where a value is. Fetching is put off until it is known whether the value or its address is
// wanted.
struct operand {
    enum {
        IMMEDIATE, // it is `displacement`
        DIRECT,    // at `base` + `displacement`
        INDIRECT,  // its address is there
        ADDRESSED, // its address is on the stack
        LOADED,    // it is on the stack
    } state;
    enum base base;
    int displacement;
    const struct type *type;
    bool is_byte;
};

void fetch_value(struct emitter *emitter, struct operand operand);
void fetch_address(struct emitter *emitter, struct operand operand);
void generate_value(struct emitter *emitter, const struct expression *expression);
void generate_address(struct emitter *emitter, const struct expression *expression);
void generate_call(struct emitter *emitter, const struct expression *call);
void generate_init(struct emitter *emitter, const struct expression *call);
void generate_statement(struct emitter *emitter, const struct statement *statement);
