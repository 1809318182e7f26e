// Changing the machine. Each change is an event of the history, so going back undoes it.
#include <stdlib.h>

#include "base/memory.h"
#include "monitor/commands.h"
#include "monitor/motion.h"
#include "monitor/output.h"
#include "monitor/values.h"
#include "monitor/words.h"

// The target ends at the first blank, = or := outside brackets, so that `deposit A -1` is no sum.
static bool take_target(const struct scope *scope, const char **text, struct value *target)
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
    bool ok = value_take(scope, &rest, target) && take_end(scope->monitor, rest);
    free(copy);
    *text += length;
    skip_blanks(text);
    (void)(take_symbol(text, ":=") || take_symbol(text, "=") || take_symbol(text, ","));
    return ok;
}

static bool take_words(const struct scope *scope, const char *text, struct buffer *words)
{
    do {
        int32_t number;
        if (!value_take_number(scope, &text, &number)) {
            return false;
        }
        if (number < INT16_MIN || number > UINT16_MAX) {
            return REFUSE(scope->monitor, "%d does not fit in a word", number);
        }
        buffer_append_word(words, (uint16_t)number);
        take_symbol(&text, ",");
    } while (*text);
    return true;
}

static bool fit_variable(struct monitor *monitor, const struct value *target, uint16_t address,
                         struct buffer *words)
{
    const struct debug_type *type = &target->info->types[target->type];
    int number = (int16_t)word_at(words->data);
    if (type->kind > DEBUG_ENUMERATION && type->kind != DEBUG_POINTER) {
        return REFUSE(monitor,
                      "only an integer, boolean, character, enumeration or pointer can be set");
    }
    if (type->kind != DEBUG_POINTER && (number < type->min || number > type->max)) {
        return REFUSE(monitor, "%d is not in the variable's range, %d..%d", number, type->min,
                      type->max);
    }
    if (target->is_byte) {
        words->data[target->address % 2] = (uint8_t)number;
        words->data[1 - target->address % 2] =
            (uint8_t)(monitor->cpu->memory[address] >> (1 - target->address % 2) * 8);
    }
    return true;
}

static bool change(const struct scope *scope, const char *text, struct buffer *words)
{
    struct monitor *monitor = scope->monitor;
    struct value target;
    uint16_t address = 0;
    if (!take_target(scope, &text, &target) || !take_words(scope, text, words) ||
        !value_place(monitor, &target, &address)) {
        return false;
    }
    if ((target.is_register || target.kind == VALUE_VARIABLE) && words->length > 2) {
        return REFUSE(monitor, "a register or variable takes one value");
    }
    if (target.kind == VALUE_VARIABLE && !fit_variable(monitor, &target, address, words)) {
        return false;
    }
    monitor_branch(monitor, true);
    for (size_t i = 0; i < words->length / 2; i++) {
        history_apply(
            &monitor->history,
            (struct event){.kind = target.is_register ? EVENT_REGISTER : EVENT_WORD,
                           .place = (uint16_t)(target.is_register ? target.reg : address + i),
                           .value = word_at(words->data + 2 * i)});
    }
    return true;
}

static bool change_in(struct scope scope, const char *text)
{
    struct buffer words = {0};
    bool ok = change(&scope, text, &words);
    buffer_free(&words);
    return ok;
}

bool do_deposit(struct monitor *monitor, const char *text)
{
    return change_in((struct scope){.monitor = monitor}, text);
}

bool do_set(struct monitor *monitor, const char *text)
{
    return change_in((struct scope){monitor, .pascal_first = true}, text);
}

bool do_reset(struct monitor *monitor, const char *text)
{
    if (!take_end(monitor, text)) {
        return false;
    }
    monitor_branch(monitor, false);
    history_apply(&monitor->history, (struct event){.kind = EVENT_RESET});
    session_restart_timers(monitor->session);
    buffer_truncate(&monitor->heard, 0);
    monitor_note_move(monitor);
    where_show(monitor);
    return true;
}
