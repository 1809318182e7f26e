// A process's calls, variables and code.
#include <ctype.h>
#include <inttypes.h>

#include "monitor/commands.h"
#include "monitor/firmware.h"
#include "monitor/motion.h"
#include "monitor/output.h"
#include "monitor/values.h"
#include "monitor/words.h"

enum { LONGEST_VALUE = 4000, LONGEST_IN_LIST = 80, LONGEST_ARGUMENT = 24 };
enum { INSTRUCTIONS_BEFORE = 4, USUAL_INSTRUCTIONS = 14 };

static void append_item(const struct frame *frame, const struct debug_item *item, size_t limit,
                        struct buffer *text)
{
    struct value value;
    variable_of_item(frame, item, &value);
    struct debug_memory memory = guest_memory(&value.process);
    buffer_printf(text, "%s = ", item->name);
    variable_format(&value, &memory, limit, text);
}

static void append_arguments(const struct frame *frame, struct buffer *text)
{
    const struct debug_block *block = code_block(frame->code, frame->instruction);
    unsigned shown = 0;
    for (int i = 0; block && frame->is_complete && i < block->item_count; i++) {
        const struct debug_info *info = frame->code->info;
        const struct debug_item *item = &info->items[block->first_item + i];
        if (item->kind == DEBUG_PARAMETER && info->types[item->type].kind < DEBUG_CLASS) {
            buffer_append_string(text, shown++ ? ", " : "(");
            if (info->types[item->type].kind == DEBUG_ARRAY ||
                info->types[item->type].kind == DEBUG_RECORD) {
                buffer_printf(text, "%s = ...", item->name);
            } else {
                append_item(frame, item, LONGEST_ARGUMENT, text);
            }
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
    say(monitor, "%s #%-3u" IN_PASCAL "%s", frame->number == monitor->frame ? "*" : " ",
        frame->number, buffer_string(&text));
    buffer_free(&text);
}

bool do_backtrace(struct monitor *monitor, const char *text)
{
    uint64_t count = MEMORY_WORDS;
    struct frame frame;
    if (!take_count(monitor, &text, MEMORY_WORDS, &count) || !take_end(monitor, text) ||
        !monitor_frame(monitor, &frame)) {
        return false;
    }
    frame_innermost(&monitor->map, frame.process.index, &frame);
    if (frame.process.index != guest_running(&monitor->guest)) {
        struct buffer name = {0};
        naming_process(&monitor->map, frame.process.index, &name);
        say(monitor, FAINT "process %s", buffer_string(&name));
        buffer_free(&name);
    }
    do {
        show_call(monitor, &frame);
    } while (--count > 0 && frame_outward(&monitor->map, &frame));
    return true;
}

static bool choose_frame(struct monitor *monitor, const char *text, uint64_t number)
{
    struct frame frame;
    if (!take_end(monitor, text) || !monitor_frame(monitor, &frame)) {
        return false;
    }
    frame_innermost(&monitor->map, frame.process.index, &frame);
    while (frame.number < number) {
        if (!frame_outward(&monitor->map, &frame)) {
            return REFUSE(monitor, "the outermost frame is %u", frame.number);
        }
    }
    monitor->frame = frame.number;
    monitor->cursors = (struct cursors){0};
    where_show_frame(monitor, &frame);
    return true;
}

bool do_frame(struct monitor *monitor, const char *text)
{
    uint64_t number = monitor->frame;
    if (take_keyword(&text, "0")) {
        return choose_frame(monitor, text, 0);
    }
    return take_count(monitor, &text, MEMORY_WORDS, &number) && choose_frame(monitor, text, number);
}

bool do_up(struct monitor *monitor, const char *text)
{
    return choose_frame(monitor, text, monitor->frame + 1);
}

bool do_down(struct monitor *monitor, const char *text)
{
    return monitor->frame > 0 ? choose_frame(monitor, text, monitor->frame - 1)
                              : REFUSE(monitor, "this is the innermost frame");
}

static void show_items(struct monitor *monitor, const struct frame *frame,
                       const struct debug_block *block)
{
    for (int i = 0; i < block->item_count; i++) {
        struct buffer text = {0};
        append_item(frame, &frame->code->info->items[block->first_item + i], LONGEST_IN_LIST,
                    &text);
        say(monitor, "%s", buffer_string(&text));
        buffer_free(&text);
    }
}

static bool show_variables(struct monitor *monitor)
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
    show_items(monitor, &frame, block);
    if (block->kind >= DEBUG_BLOCK_PROCEDURE && block->parent != DEBUG_NONE) {
        const struct debug_block *owner = &frame.code->info->blocks[block->parent];
        say(monitor, FAINT "of %s:", owner->name);
        show_items(monitor, &frame, owner);
    }
    return true;
}

bool do_print(struct monitor *monitor, const char *text)
{
    const char *expression = text;
    struct value value;
    struct buffer shown = {0};
    if (!*text) {
        return show_variables(monitor);
    }
    if (!value_take(&(struct scope){monitor, .pascal_first = true}, &text, &value) ||
        !take_end(monitor, text)) {
        return false;
    }
    if (value.kind == VALUE_VARIABLE) {
        struct debug_memory memory = guest_memory(&value.process);
        variable_format(&value, &memory, LONGEST_VALUE, &shown);
    } else if (value.number >= INT16_MIN && value.number <= UINT16_MAX) {
        buffer_printf(&shown, "%d" FAINT "  >%04X", value.number, (uint16_t)value.number);
    } else {
        buffer_printf(&shown, "%d", value.number);
    }
    say(monitor, "%s%s = " STRONG "%s", value.is_register && *expression != '$' ? "$" : "",
        expression, buffer_string(&shown));
    buffer_free(&shown);
    return true;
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
        size_t length = where_decode(monitor, code, address, &text);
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
        if (!value_take_number(&(struct scope){.monitor = monitor}, &text, &address)) {
            return false;
        }
        address = address < 0 ? -1 : code->first + address / 2;
    }
    if (!take_count(monitor, &text, MEMORY_WORDS, &count) || !take_end(monitor, text)) {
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
