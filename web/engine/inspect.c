#include <string.h>

#include "debugger/inspect.h"
#include "page.h"

enum { AROUND = 3, VALUE_LIMIT = 400, FRAME_LIMIT = 100, LONGEST_LINE = 200 };

static void reply_line(struct buffer *label, const char *text, size_t length, bool is_current)
{
    json_open(NULL, '{');
    json_take("label", label);
    json_span("text", text, length < LONGEST_LINE ? length : LONGEST_LINE);
    json_flag("current", is_current);
    json_close('}');
}

// The lines of a text around one of them, by their numbers.
static void reply_excerpt(const struct buffer *source, int current)
{
    const char *line = buffer_string(source);
    for (int number = 1; *line && number <= current + AROUND; number++) {
        size_t length = strcspn(line, "\n");
        if (number >= current - AROUND) {
            struct buffer label = {0};
            buffer_printf(&label, "%d", number);
            reply_line(&label, line, length, number == current);
        }
        line += length + (line[length] != 0);
    }
}

static void open_listing(const char *level, struct buffer *title)
{
    json_open(level, '{');
    json_take("title", title);
    json_open("lines", '[');
}

static void close_listing(void)
{
    json_close(']');
    json_close('}');
}

static void list_pascal(const struct frame *frame)
{
    struct buffer title = {0};
    unsigned line = frame->code ? frame_line(frame) : 0;
    if (line) {
        naming_line(frame->code, line, &title);
    }
    open_listing("pascal", &title);
    if (line && frame->code->info) {
        struct debug_position at = debug_position_of(frame->code->info, (int)line);
        reply_excerpt(debug_file_text(frame->code->info, at.file), at.line);
    }
    close_listing();
}

static void list_virtual(const struct target *target, const struct frame *frame)
{
    const struct code *code = frame->code;
    struct buffer text = {0};
    open_listing("virtual", &text);
    uint16_t address = frame->instruction;
    for (int i = 0; code && i < AROUND && code_holds(code, address - 1U); i++) {
        address = code_word(code, (uint16_t)(address - 1))->instruction;
    }
    for (int i = 0; code && i <= 2 * AROUND && code_holds(code, address); i++) {
        struct buffer label = {0};
        size_t words = target_decode(target, code, address, &text);
        buffer_printf(&label, "%u", code_offset(code, address));
        reply_line(&label, buffer_string(&text), text.length, address == frame->instruction);
        buffer_free(&text);
        address = (uint16_t)(address + (words ? words : 1));
    }
    close_listing();
}

// The firmware's source, or else the instruction alone.
static void list_ti(struct target *target)
{
    uint16_t address = target_position(target);
    const struct object *object = target_object_at(target, address);
    struct word_origin origin = object->origins[address];
    struct buffer title = {0};
    struct buffer source = {0};
    buffer_printf(&title, ">%04X ", address);
    target_disassemble(target, address, &title);
    open_listing("ti", &title);
    if (origin.kind != WORD_ABSENT && target_source(target, object, origin.file, &source)) {
        reply_excerpt(&source, (int)origin.line);
    }
    close_listing();
    buffer_free(&source);
}

static void reply_place(const struct debug_info *info, unsigned line)
{
    struct debug_position at = debug_position_of(info, (int)line);
    json_open(NULL, '{');
    json_string("file", debug_file_short_name(info, at.file));
    json_number("line", (unsigned)at.line);
    json_close('}');
}

static void reply_breakpoints(const char *key)
{
    const struct breakpoints *set = &page.debugger->breakpoints;
    json_open(key, '[');
    for (size_t i = 0; i < set->count; i++) {
        const struct breakpoint *one = &set->list[i];
        if (one->kind == BREAK_AT_LINE && one->place.program) {
            reply_place(one->place.program, one->place.line);
        }
    }
    json_close(']');
}

static void reply_calls(struct code_map *map, unsigned process)
{
    struct frame frame;
    struct buffer text = {0};
    json_open("frames", '[');
    for (bool more = frame_innermost(map, process, &frame); more && frame.number < FRAME_LIMIT;
         more = frame_outward(map, &frame)) {
        json_open(NULL, '{');
        naming_routine(&frame, &text);
        json_take("routine", &text);
        naming_line(frame.code, frame_line(&frame), &text);
        json_take("place", &text);
        json_close('}');
    }
    json_close(']');
}

static void reply_places(struct code_map *map, struct frame frame)
{
    json_open("places", '[');
    while (frame.code && frame.number < FRAME_LIMIT) {
        if (frame.code->info && frame_line(&frame)) {
            reply_place(frame.code->info, frame_line(&frame));
        }
        if (!frame_outward(map, &frame)) {
            break;
        }
    }
    json_close(']');
}

static void reply_variables(const struct frame *frame)
{
    struct variable variable;
    struct buffer text = {0};
    json_open("variables", '[');
    for (int i = 0; frame->code && inspect_variable(frame, i, &variable); i++) {
        json_open(NULL, '{');
        json_string("name", variable.item->name);
        value_format(&variable.value, NULL, VALUE_LIMIT, &text);
        json_take("value", &text);
        json_close('}');
    }
    json_close(']');
}

// A failed check or a wait for ever is the caller's doing, not the library's.
static void leave_library(struct code_map *map, struct frame *frame)
{
    while (frame->code && frame->code->info &&
           debug_line_is_in_library(frame->code->info, (int)frame_line(frame)) &&
           frame_outward(map, frame)) {
    }
}

// A process and frame are chosen as by the monitor's commands; process 0 leaves the choice as it
// is.
EXPORT bool page_inspect(unsigned process, unsigned frame_number)
{
    struct debugger *debugger = page.debugger;
    struct frame frame;
    if (process && page.activity == STOPPED) {
        debugger->process = process;
        debugger->frame = frame_number;
    }
    if (!debugger_frame(debugger, &frame, NULL)) {
        frame = (struct frame){0};
    } else if (page.stop_kind == FAULT && !debugger->process && !debugger->frame) {
        leave_library(&debugger->target.map, &frame);
        debugger->frame = frame.number;
    }
    json_open(NULL, '{');
    json_number("process", frame.process.index);
    json_number("frame", frame.number);
    reply_places(&debugger->target.map, frame);
    json_open("listings", '{');
    list_pascal(&frame);
    list_virtual(&debugger->target, &frame);
    list_ti(&debugger->target);
    json_close('}');
    reply_calls(&debugger->target.map, frame.process.index);
    reply_variables(&frame);
    reply_breakpoints("breakpoints");
    json_close('}');
    return true;
}

static bool delete_breakpoints_at(const struct place *place)
{
    struct breakpoints *set = &page.debugger->breakpoints;
    size_t before = set->count;
    for (size_t i = before; i > 0; i--) {
        const struct breakpoint *one = &set->list[i - 1];
        if (one->kind == BREAK_AT_LINE && one->place.program == place->program &&
            one->place.line == place->line) {
            breakpoints_delete(set, &set->list[i - 1]);
        }
    }
    return set->count < before;
}

// At the line, or the next that has code. Replies with all the lines that have one.
EXPORT bool page_break(const char *file, int line, bool toggles)
{
    struct debug_position at = {.line = line};
    struct breakpoint breakpoint = {.kind = BREAK_AT_LINE};
    const struct debug_info *program =
        place_find_file(&page.debugger->target, file, strlen(file), &at.file);
    if (!program) {
        return FAIL(&refusal, "%s is no part of the program that is loaded", file);
    }
    if (!place_at_line(&breakpoint.place, program, at, &refusal)) {
        return false;
    }
    bool was_running = page_hold();
    bool ok = (delete_breakpoints_at(&breakpoint.place) && toggles) ||
              breakpoints_add(&page.debugger->breakpoints, breakpoint, &refusal);
    page_resume(was_running);
    reply_breakpoints(NULL);
    return ok;
}
