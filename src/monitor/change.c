// Changing the machine. Each change is an event of the history, so going back undoes it.
#include <stdlib.h>

#include "base/memory.h"
#include "monitor/arguments.h"
#include "monitor/commands.h"

// The target ends at the first blank, = or := outside brackets, so that `deposit A -1` is no sum.
static bool take_target(struct monitor *monitor, enum name_order order, const char **text,
                        struct value *target)
{
    size_t length = 0;
    for (int depth = 0; (*text)[length]; length++) {
        char character = (*text)[length];
        depth += (character == '(' || character == '[') - (character == ')' || character == ']');
        if (depth == 0 &&
            (character == ' ' || character == '=' || character == ':' || character == ',')) {
            break;
        }
    }
    char *copy = copy_span(*text, length);
    const char *rest = copy;
    bool ok = take_expression(monitor, order, &rest, target) && take_end(rest, &monitor->error);
    free(copy);
    *text += length;
    skip_blanks(text);
    (void)(take_symbol(text, ":=") || take_symbol(text, "=") || take_symbol(text, ","));
    return ok;
}

static bool take_words(struct monitor *monitor, enum name_order order, const char *text,
                       struct buffer *words)
{
    do {
        int32_t number;
        if (!take_number(monitor, order, &text, &number)) {
            return false;
        }
        if (number < INT16_MIN || number > UINT16_MAX) {
            return REFUSE(monitor, "%d does not fit in a word", number);
        }
        buffer_append_word(words, (uint16_t)number);
        take_symbol(&text, ",");
    } while (*text);
    return true;
}

static bool change(struct monitor *monitor, enum name_order order, const char *text,
                   struct buffer *words)
{
    struct value target;
    uint16_t address = 0;
    if (!take_target(monitor, order, &text, &target) || !take_words(monitor, order, text, words) ||
        !value_place(&target, &address, &monitor->error)) {
        return false;
    }
    if (target.kind == VALUE_CONSTANT) {
        return REFUSE(monitor, "a constant cannot be changed");
    }
    if ((target.is_register || target.kind == VALUE_VARIABLE) && words->length > 2) {
        return REFUSE(monitor, "a register or variable takes one value");
    }
    uint16_t first = word_at(words->data);
    if (target.kind == VALUE_VARIABLE && !value_encode(&target, &first, &monitor->error)) {
        return false;
    }
    put_word(words->data, first);
    monitor_branch(monitor, true);
    for (size_t i = 0; i < words->length / 2; i++) {
        history_apply(
            &monitor->debugger->history,
            (struct event){.kind = target.is_register ? EVENT_REGISTER : EVENT_WORD,
                           .place = (uint16_t)(target.is_register ? target.reg : address + i),
                           .value = word_at(words->data + 2 * i)});
    }
    return true;
}

static bool change_in(struct monitor *monitor, enum name_order order, const char *text)
{
    struct buffer words = {0};
    bool ok = change(monitor, order, text, &words);
    buffer_free(&words);
    return ok;
}

bool do_deposit(struct monitor *monitor, const char *text)
{
    return change_in(monitor, SYMBOLS_FIRST, text);
}

bool do_set(struct monitor *monitor, const char *text)
{
    take_keyword(&text, "var"); // as gdb has it
    return change_in(monitor, monitor_name_order(monitor), text);
}
