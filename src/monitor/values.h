// Expressions over numbers, registers, the firmware's symbols and Pascal variables.
#pragma once

#include "monitor/state.h"

struct scope {
    struct monitor *monitor;
    bool pascal_first;       // else a register or symbol hides a variable of the same name
    bool only_checking;      // for a condition that is evaluated later, elsewhere
    bool in_running_process; // else in the chosen process and frame
};

struct value {
    enum {
        VALUE_NUMBER,
        VALUE_ADDRESS, // a label or a register, perhaps with an offset
        VALUE_VARIABLE,
        VALUE_UNKNOWN, // a variable, while only checking
    } kind;
    int32_t number;
    uint16_t bias;    // from an address to its physical place
    bool is_register; // alone
    unsigned reg;

    const struct debug_info *info; // of a variable
    int type;
    struct guest_process process;
    uint16_t address; // virtual
    bool is_byte;     // a character of a string
};

bool value_take(const struct scope *scope, const char **text, struct value *value);
bool value_take_number(const struct scope *scope, const char **text, int32_t *number);

// Where a variable is, or the word that any other value stands for.
bool value_place(struct monitor *monitor, const struct value *value, uint16_t *physical);
bool value_take_address(struct monitor *monitor, const char **text, uint16_t *physical);

// The parts that know of Pascal, in variables.c. A name that is no variable or constant leaves
// `*found` false, and is no failure.
bool variable_find(const struct scope *scope, const char *name, struct value *value, bool *found);
bool variable_select_field(struct monitor *monitor, struct value *value, const char *name);
bool variable_select_element(struct monitor *monitor, struct value *value, int32_t index);
bool variable_follow(struct monitor *monitor, struct value *value);
bool variable_to_number(struct monitor *monitor, struct value *value);
void variable_of_item(const struct frame *frame, const struct debug_item *item,
                      struct value *value);
unsigned variable_words(const struct value *value);

// `memory` is the process's own, or an older copy of it.
void variable_format(const struct value *value, const struct debug_memory *memory, size_t limit,
                     struct buffer *text);
