// Source text: the firmware's, or a Pascal program's.
#include "monitor/arguments.h"
#include "monitor/commands.h"
#include "monitor/output.h"
#include "monitor/where.h"

enum { LINES_BEFORE = 6, LINES_SHOWN = 16 };

static bool aim_at_firmware(struct monitor *monitor, uint16_t address, struct cursors *cursors)
{
    const struct object *object = target_object_at(monitor->target, address);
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
    if (!info) {
        return REFUSE(monitor,
                      "this code has no debug information; `decode` shows its instructions");
    }
    struct debug_position at = debug_position_of(info, (int)line);
    cursors->program = info;
    cursors->file = (unsigned)at.file;
    cursors->line = at.line - LINES_BEFORE;
    return true;
}

// Before and after the user's program runs, that is where its own statements begin.
static bool aim_at_frame(struct monitor *monitor, struct cursors *cursors)
{
    const struct debug_info *own = target_users_program(monitor->target);
    struct frame frame;
    bool has_frame = monitor_frame(monitor, &frame);
    bool is_elsewhere =
        !has_frame ||
        (!guest_running(&monitor->target->guest) && !monitor->debugger->process &&
         monitor_level(monitor, LEVEL_TI) == LEVEL_LINE && frame.code && frame.code->info != own);
    if (is_elsewhere && own && own->block_count > 0) {
        const struct debug_line *first =
            debug_line_at(own, (unsigned)own->blocks[own->block_count - 1].start);
        return aim_at_pascal(monitor, own, first ? (unsigned)first->line : 1, cursors);
    }
    return has_frame && aim_at_pascal(monitor, frame.code ? frame.code->info : NULL,
                                      frame_line(&frame), cursors);
}

static bool aim(struct monitor *monitor, const char *text, struct cursors *cursors)
{
    struct place place = {0};
    uint16_t address = target_position(monitor->target);
    bool wants_pascal = take_keyword(&text, "pascal");
    bool found = false;
    if (!*text && (wants_pascal || monitor_level(monitor, LEVEL_TI) == LEVEL_LINE)) {
        return aim_at_frame(monitor, cursors);
    }
    if (*text && (wants_pascal || !is_label(monitor->target, text)) &&
        !take_place(monitor, &text, &place, &found)) {
        return false;
    }
    if (found || wants_pascal) {
        return take_end(text, &monitor->error) &&
               aim_at_pascal(monitor, place.program, place.line, cursors);
    }
    return (!*text || take_address(monitor, &text, &address)) && take_end(text, &monitor->error) &&
           aim_at_firmware(monitor, address, cursors);
}

// The line that the machine is at, if it is in this text; else 0.
static int current_line(struct monitor *monitor, const struct cursors *cursors)
{
    struct frame frame;
    if (cursors->program) {
        if (!monitor_frame(monitor, &frame) || !frame.code ||
            frame.code->info != cursors->program) {
            return 0;
        }
        struct debug_position at = debug_position_of(cursors->program, (int)frame_line(&frame));
        return at.file == (int)cursors->file ? at.line : 0;
    }
    struct word_origin origin = cursors->object->origins[target_position(monitor->target)];
    return origin.kind != WORD_ABSENT && origin.file == cursors->file ? (int)origin.line : 0;
}

static bool show(struct monitor *monitor, struct cursors *cursors, const struct buffer *source,
                 const char *name)
{
    int current = current_line(monitor, cursors);
    int first = cursors->line < 1 ? 1 : cursors->line;
    int length;
    if (!source_line(source, first, &length)) {
        return REFUSE(monitor, "%s has no more lines", name);
    }
    if (!cursors->has_line) {
        say(monitor, STRONG "%s", name);
    }
    const char *line;
    for (cursors->line = first; cursors->line < first + LINES_SHOWN &&
                                (line = source_line(source, cursors->line, &length));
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
    if (!*text && !cursors.has_line && monitor_level(monitor, LEVEL_TI) == LEVEL_VIRTUAL) {
        return do_decode(monitor, text);
    }
    if (!cursors.has_line && !aim(monitor, text, &cursors)) {
        return false;
    }
    if (cursors.program) {
        return show(monitor, &cursors, debug_file_text(cursors.program, (int)cursors.file),
                    debug_file_name(cursors.program, (int)cursors.file));
    }
    struct buffer source = {0};
    bool ok = source_of_object(monitor, cursors.object, cursors.file, &source) &&
              show(monitor, &cursors, &source, cursors.object->files[cursors.file]);
    buffer_free(&source);
    return ok;
}
