// Source text: the firmware's, or a Pascal program's.
#include "monitor/commands.h"
#include "monitor/firmware.h"
#include "monitor/output.h"
#include "monitor/places.h"
#include "monitor/words.h"

enum { LINES_BEFORE = 6, LINES_SHOWN = 16 };

static bool aim_at_firmware(struct monitor *monitor, uint16_t address, struct cursors *cursors)
{
    const struct object *object = firmware_object_at(monitor, address);
    struct word_origin origin = object->origins[address];
    cursors->program = NULL;
    cursors->object = object;
    cursors->file = origin.file;
    cursors->line = (int)origin.line - LINES_BEFORE;
    return origin.kind != WORD_ABSENT ||
           REFUSE(monitor, "no line of source made the word at >%04X", address);
}

static bool aim_at_pascal(struct monitor *monitor, const struct debug_info *info, unsigned line,
                          struct cursors *cursors)
{
    cursors->program = info;
    cursors->line = (int)line - LINES_BEFORE;
    return info ||
           REFUSE(monitor, "this code has no debug information; `decode` shows its instructions");
}

static bool aim(struct monitor *monitor, const char *text, struct cursors *cursors)
{
    struct breakpoint place = {0};
    struct frame frame;
    uint16_t address = firmware_position(monitor->cpu);
    bool wants_pascal = take_keyword(&text, "pascal");
    bool found = false;
    if (wants_pascal && !*text) {
        return monitor_frame(monitor, &frame) &&
               aim_at_pascal(monitor, frame.code ? frame.code->info : NULL, frame_line(&frame),
                             cursors);
    }
    if (*text && (wants_pascal || !firmware_is_label(monitor, text)) &&
        !place_take(monitor, &text, &place, &found)) {
        return false;
    }
    if (found || wants_pascal) {
        return take_end(monitor, text) &&
               aim_at_pascal(monitor, place.program, place.line, cursors);
    }
    return (!*text || value_take_address(monitor, &text, &address)) && take_end(monitor, text) &&
           aim_at_firmware(monitor, address, cursors);
}

// The line that the machine is at, if it is in this text; else 0.
static int current_line(struct monitor *monitor, const struct cursors *cursors)
{
    struct frame frame;
    if (cursors->program) {
        bool is_here =
            monitor_frame(monitor, &frame) && frame.code && frame.code->info == cursors->program;
        return is_here ? (int)frame_line(&frame) : 0;
    }
    struct word_origin origin = cursors->object->origins[firmware_position(monitor->cpu)];
    return origin.kind != WORD_ABSENT && origin.file == cursors->file ? (int)origin.line : 0;
}

static bool show(struct monitor *monitor, struct cursors *cursors, const struct buffer *source,
                 const char *name)
{
    int current = current_line(monitor, cursors);
    int first = cursors->line < 1 ? 1 : cursors->line;
    int length;
    if (!firmware_source_line(source, first, &length)) {
        return REFUSE(monitor, "%s has no more lines", name);
    }
    if (!cursors->has_line) {
        say(monitor, STRONG "%s", name);
    }
    const char *line;
    for (cursors->line = first; cursors->line < first + LINES_SHOWN &&
                                (line = firmware_source_line(source, cursors->line, &length));
         cursors->line++) {
        bool is_current = cursors->line == current;
        const char *style = !cursors->program && *line == '*' ? FAINT : PLAIN;
        say(monitor, "%s" FAINT "%5d  %s%.*s", is_current ? ALARM "=>" : "  ", cursors->line,
            is_current ? STRONG : style, length, line);
    }
    cursors->has_line = true;
    monitor->cursors = *cursors;
    return true;
}

bool do_list(struct monitor *monitor, const char *text)
{
    struct cursors cursors = monitor->cursors;
    cursors.has_line &= !*text;
    if (!cursors.has_line && !aim(monitor, text, &cursors)) {
        return false;
    }
    if (cursors.program) {
        return show(monitor, &cursors, &cursors.program->source, cursors.program->source_name);
    }
    struct buffer source = {0};
    bool ok = firmware_source(monitor, cursors.object, cursors.file, &source) &&
              show(monitor, &cursors, &source, cursors.object->files[cursors.file]);
    buffer_free(&source);
    return ok;
}
