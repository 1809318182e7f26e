// What an expression gives: a number, an address, or a Pascal variable with its type.
#pragma once

#include "kernel/frames.h"

struct value {
    enum {
        VALUE_NUMBER,
        VALUE_ADDRESS, // a label or a register, perhaps with an offset
        VALUE_VARIABLE,
        VALUE_CONSTANT, // a declared one
    } kind;
    int32_t number;
    uint16_t bias;    // from an address to its physical place
    bool is_register; // alone
    unsigned reg;

    const char *text; // of a constant

    const struct debug_info *info; // of a variable or constant
    int type;
    struct guest_process process;
    uint16_t address; // virtual
    bool is_byte;     // a character of a string
};

void value_of_item(struct value *value, const struct frame *frame, const struct debug_item *item);

bool value_select_field(struct value *value, const char *name, struct error *error);
bool value_select_element(struct value *value, int32_t index, struct error *error);
bool value_follow(struct value *value, struct error *error);
bool value_to_number(struct value *value, struct error *error);

// Where a variable is, or the word that any other value stands for.
bool value_place(const struct value *value, uint16_t *physical, struct error *error);

// These are for variables only.
unsigned value_words(const struct value *value);

// What the variable's word must become, to give it this value.
bool value_encode(const struct value *value, uint16_t *word, struct error *error);

// `memory` is an older copy of the process's, or NULL for the present.
void value_format(const struct value *value, const struct debug_memory *memory, size_t limit,
                  struct buffer *text);
