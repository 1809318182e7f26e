// A process's calls, variables and code.
#include "debugger/inspect.h"
#include "monitor/arguments.h"
#include "monitor/commands.h"
#include "monitor/output.h"
#include "monitor/where.h"

enum { LONGEST_VALUE = 4000, LONGEST_IN_LIST = 80, LONGEST_ARGUMENT = 24 };
enum { INSTRUCTIONS_BEFORE = 4, USUAL_INSTRUCTIONS = 14 };

static void append_variable(const struct variable *variable, size_t limit, struct buffer *text)
{
    buffer_printf(text, "%s = ", variable->item->name);
    value_format(&variable->value, NULL, limit, text);
}

static bool is_argument(const struct frame *frame, const struct variable *variable)
{
    return variable->item->kind == DEBUG_PARAMETER &&
           variable->block == code_block(frame->code, frame->instruction);
}

static void append_arguments(const struct frame *frame, struct buffer *text)
{
    struct variable variable;
    unsigned shown = 0;
    for (int i = 0; inspect_variable(frame, i, &variable); i++) {
        enum debug_type_kind kind = variable.value.info->types[variable.value.type].kind;
        if (!is_argument(frame, &variable) || kind >= DEBUG_CLASS) {
            continue;
        }
        buffer_append_string(text, shown++ ? ", " : "(");
        if (kind == DEBUG_ARRAY || kind == DEBUG_RECORD) {
            buffer_printf(text, "%s = ...", variable.item->name);
        } else {
            append_variable(&variable, LONGEST_ARGUMENT, text);
        }
    }
    buffer_append_string(text, shown ? ")" : "");
}

static void show_call(struct monitor *monitor, const struct frame *frame)
{
    struct buffer text = {0};
    naming_line(frame->code, frame_line(frame), &text);
    pad_column(&text, 0, 20);
    buffer_append_string(&text, STRONG);
    naming_routine(frame, &text);
    buffer_append_string(&text, PLAIN);
    append_arguments(frame, &text);
    say(monitor, "%s #%-3u" IN_PASCAL "%s", frame->number == monitor->debugger->frame ? "*" : " ",
        frame->number, buffer_string(&text));
    buffer_free(&text);
}

bool do_backtrace(struct monitor *monitor, const char *text)
{
    uint64_t count = MEMORY_WORDS;
    struct frame frame;
    if (!take_count(&text, MEMORY_WORDS, &count, &monitor->error) ||
        !take_end(text, &monitor->error) || !monitor_frame(monitor, &frame)) {
        return false;
    }
    frame_innermost(&monitor->target->map, frame.process.index, &frame);
    if (frame.process.index != guest_running(&monitor->target->guest)) {
        struct buffer name = {0};
        naming_process(&monitor->target->map, frame.process.index, &name);
        say(monitor, FAINT "process %s", buffer_string(&name));
        buffer_free(&name);
    }
    do {
        show_call(monitor, &frame);
    } while (--count > 0 && frame_outward(&monitor->target->map, &frame));
    return true;
}

static bool choose_frame(struct monitor *monitor, const char *text, uint64_t number)
{
    struct frame frame;
    if (!take_end(text, &monitor->error) || !monitor_frame(monitor, &frame)) {
        return false;
    }
    frame_innermost(&monitor->target->map, frame.process.index, &frame);
    while (frame.number < number) {
        if (!frame_outward(&monitor->target->map, &frame)) {
            return REFUSE(monitor, "the outermost frame is %u", frame.number);
        }
    }
    monitor->debugger->frame = frame.number;
    monitor->cursors = (struct cursors){0};
    where_show_frame(monitor, &frame);
    return true;
}

bool do_frame(struct monitor *monitor, const char *text)
{
    uint64_t number = monitor->debugger->frame;
    if (take_keyword(&text, "0")) {
        return choose_frame(monitor, text, 0);
    }
    return take_count(&text, MEMORY_WORDS, &number, &monitor->error) &&
           choose_frame(monitor, text, number);
}

bool do_up(struct monitor *monitor, const char *text)
{
    return choose_frame(monitor, text, monitor->debugger->frame + 1);
}

bool do_down(struct monitor *monitor, const char *text)
{
    return monitor->debugger->frame > 0 ? choose_frame(monitor, text, monitor->debugger->frame - 1)
                                        : REFUSE(monitor, "this is the innermost frame");
}

bool show_variables(struct monitor *monitor, bool only_arguments)
{
    struct frame frame;
    if (!monitor_frame(monitor, &frame)) {
        return false;
    }
    const struct debug_block *block = code_block(frame.code, frame.instruction);
    if (!block) {
        return REFUSE(monitor, "this code has no debug information; `symbols` loads it");
    }
    if (!frame.is_complete) {
        return REFUSE(monitor, "the routine has not been entered yet");
    }
    struct variable variable;
    unsigned shown = 0;
    for (int i = 0; inspect_variable(&frame, i, &variable); i++) {
        struct buffer text = {0};
        if (only_arguments && !is_argument(&frame, &variable)) {
            continue;
        }
        if (variable.block != block) {
            block = variable.block;
            say(monitor, FAINT "of %s:", block->name);
        }
        append_variable(&variable, LONGEST_IN_LIST, &text);
        say(monitor, "%s", buffer_string(&text));
        buffer_free(&text);
        shown++;
    }
    if (only_arguments && shown == 0) {
        say(monitor, "The routine has no parameters.");
    }
    return true;
}

bool show_expression(struct monitor *monitor, const char *prefix, struct expression *expression,
                     bool as_number)
{
    struct value value;
    struct buffer shown = {0};
    if (!debugger_evaluate(monitor->debugger, expression, &value, &monitor->error) ||
        (as_number && !value_to_number(&value, &monitor->error))) {
        return false;
    }
    if (value.kind == VALUE_VARIABLE) {
        value_format(&value, NULL, LONGEST_VALUE, &shown);
    } else if (value.kind == VALUE_CONSTANT) {
        buffer_append_string(&shown, value.text);
    } else if (value.number >= INT16_MIN && value.number <= UINT16_MAX) {
        buffer_printf(&shown, "%d" FAINT "  >%04X", value.number, (uint16_t)value.number);
    } else {
        buffer_printf(&shown, "%d", value.number);
    }
    say(monitor, "%s%s%s = " STRONG "%s", prefix,
        value.is_register && *expression->text != '$' ? "$" : "", expression->text,
        buffer_string(&shown));
    buffer_free(&shown);
    return true;
}

bool do_print(struct monitor *monitor, const char *text)
{
    char format = 0;
    if (!*text) {
        return show_variables(monitor, false);
    }
    if (*text == '/' && !take_format(&text, "xd", NULL, &format, &monitor->error)) {
        return false;
    }
    struct expression *expression =
        expression_parse(monitor->target, &text, monitor_name_order(monitor), &monitor->error);
    bool ok = expression && take_end(text, &monitor->error) &&
              show_expression(monitor, "", expression, format != 0);
    expression_free(expression);
    return ok;
}

static void show_heading(struct monitor *monitor, const struct code *code, uint16_t address)
{
    struct buffer text = {0};
    unsigned line = code_word(code, address)->line;
    naming_line(code, line, &text);
    buffer_append_string(&text, "  ");
    where_append_source(code->info, line, &text);
    say(monitor, IN_PASCAL "%s", buffer_string(&text));
    buffer_free(&text);
}

static uint16_t show_code(struct monitor *monitor, const struct frame *frame, uint16_t address,
                          uint64_t count)
{
    const struct code *code = frame->code;
    for (unsigned line = 0; count > 0 && code_holds(code, address); count--) {
        struct buffer text = {0};
        if (code->info && code_word(code, address)->line != line) {
            show_heading(monitor, code, address);
        }
        line = code_word(code, address)->line;
        size_t length = target_decode(monitor->target, code, address, &text);
        say(monitor, "%s" FAINT "%6u  " IN_VIRTUAL "%s",
            address == frame->instruction ? ALARM "=>" : "  ", code_offset(code, address),
            buffer_string(&text));
        buffer_free(&text);
        address = (uint16_t)(address + (length ? length : 1));
    }
    return address;
}

bool do_decode(struct monitor *monitor, const char *text)
{
    struct frame frame;
    uint64_t count = USUAL_INSTRUCTIONS;
    if (!monitor_frame(monitor, &frame)) {
        return false;
    }
    const struct code *code = frame.code;
    if (!code) {
        return REFUSE(monitor, "this frame's code is not in memory");
    }
    int32_t address = frame.instruction;
    for (int i = 0;
         i < INSTRUCTIONS_BEFORE && address > code_word(code, frame.instruction)->routine; i++) {
        address = code_word(code, (uint16_t)(address - 1))->instruction;
    }
    address = monitor->cursors.has_code ? monitor->cursors.code : address;
    if (*text) {
        if (!take_number(monitor, SYMBOLS_FIRST, &text, &address)) {
            return false;
        }
        address = address < 0 ? -1 : code->first + address / 2;
    }
    if (!take_count(&text, MEMORY_WORDS, &count, &monitor->error) ||
        !take_end(text, &monitor->error)) {
        return false;
    }
    if (!code_holds(code, (unsigned)address)) {
        return REFUSE(monitor, "the code's offsets go from 0 to %u", 2U * code->length - 2);
    }
    monitor->cursors.code =
        show_code(monitor, &frame, code_word(code, (uint16_t)address)->instruction, count);
    monitor->cursors.has_code = true;
    return true;
}
