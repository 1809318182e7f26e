#include "monitor/where.h"

#include <string.h>

#include "monitor/commands.h"
#include "monitor/output.h"
#include "monitor/words.h"

enum { PLACE_WIDTH = 25, LONGEST_SOURCE_LINE = 200 };

struct row {
    struct buffer place;
    struct buffer text;
};

static void show_row(struct monitor *monitor, const char *level, const char *style, struct row *row)
{
    pad_column(&row->place, 0, PLACE_WIDTH);
    say(monitor, FAINT "%-10s%s%s" PLAIN "%s", level, style, buffer_string(&row->place),
        buffer_string(&row->text));
    buffer_free(&row->place);
    buffer_free(&row->text);
}

// Runs of blanks become one, since the line stands among others that are indented otherwise.
static void append_squeezed(struct buffer *text, const char *line, int length)
{
    bool in_string = false;
    for (int i = (int)strspn(line, " "); i < length && i < LONGEST_SOURCE_LINE; i++) {
        in_string ^= line[i] == '\'';
        if (line[i] != ' ' || line[i - 1] != ' ' || in_string) {
            buffer_append_byte(text, (uint8_t)line[i] < ' ' ? ' ' : (uint8_t)line[i]);
        }
    }
}

void where_append_source(const struct debug_info *info, unsigned line, struct buffer *text)
{
    int length;
    const char *source = info ? debug_source_line(info, (int)line, &length) : NULL;
    if (source) {
        append_squeezed(text, source, length);
    }
}

bool source_of_object(struct monitor *monitor, const struct object *object, unsigned file,
                      struct buffer *text)
{
    const char *path = object->files[file];
    const struct monitor_files *files = monitor->setup.io.files;
    if (target_source(monitor->target, object, file, text)) {
        return true;
    }
    return files && files->is_regular(path)
               ? monitor_read_text(monitor, path, text)
               : REFUSE(monitor, "the source of this code, %s, is not at hand", path);
}

const char *source_line(const struct buffer *text, int line, int *length)
{
    return debug_source_line(&(struct debug_info){.source = *text}, line, length);
}

static void append_time(const struct monitor *monitor, struct buffer *text)
{
    uint64_t now = monitor->cpu->clock;
    buffer_printf(text, FAINT "at %.6f s", seconds_of(now));
    if (history_is_replaying(&monitor->debugger->history)) {
        buffer_printf(text, ", " ALARM "%.6f s in the past",
                      seconds_of(monitor->debugger->history.frontier - now));
    }
}

static void show_process(struct monitor *monitor, const struct frame *frame)
{
    struct row row = {0};
    naming_process(&monitor->target->map, frame->process.index, &row.place);
    buffer_append_string(&row.text, "in ");
    naming_routine(frame, &row.text);
    if (frame->number > 0) {
        buffer_printf(&row.text, " (frame %u)", frame->number);
    }
    buffer_append_string(&row.text, ", ");
    append_time(monitor, &row.text);
    show_row(monitor, "process", STRONG, &row);
}

static const char *progress_of(const struct monitor *monitor, const struct frame *frame)
{
    const uint16_t *reg = frame->process.reg;
    unsigned into_fetch = (unsigned)(reg[REG_P] - monitor->target->guest.FETCH);
    if (frame->number == 0 && guest_dispatched(&monitor->target->guest, reg)) {
        return "";
    }
    bool is_next =
        frame->number == 0 && (reg[REG_M] == frame->instruction || into_fetch < GUEST_FETCH_WORDS);
    return is_next ? "  (next)" : "  (under way)";
}

void where_show_frame(struct monitor *monitor, const struct frame *frame)
{
    struct row row = {0};
    show_process(monitor, frame);
    if (!frame->code) {
        return;
    }
    if (frame_line(frame)) {
        naming_line(frame->code, frame_line(frame), &row.place);
        buffer_append_string(&row.text, IN_PASCAL);
        where_append_source(frame->code->info, frame_line(frame), &row.text);
        show_row(monitor, "pascal", IN_PASCAL, &row);
    }
    buffer_printf(&row.place, "offset %u", code_offset(frame->code, frame->instruction));
    struct buffer instruction = {0};
    target_decode(monitor->target, frame->code, frame->instruction, &instruction);
    buffer_append_string(&row.text, IN_VIRTUAL);
    append_squeezed(&row.text, buffer_string(&instruction), (int)instruction.length);
    buffer_printf(&row.text, FAINT "%s", progress_of(monitor, frame));
    buffer_free(&instruction);
    show_row(monitor, "virtual", IN_VIRTUAL, &row);
}

static void show_no_process(struct monitor *monitor)
{
    struct row row = {0};
    bool has_system = guest_process_count(&monitor->target->guest) > 0;
    if (has_system) {
        buffer_append_string(&row.place, "none is running");
    }
    append_time(monitor, has_system ? &row.text : &row.place);
    show_row(monitor, has_system ? "process" : "machine", STRONG, &row);
}

static void show_ti(struct monitor *monitor, uint16_t address)
{
    const struct cpu *cpu = monitor->cpu;
    struct row row = {0};
    buffer_printf(&row.place, ">%04X ", address);
    target_name(monitor->target, address, &row.place);
    buffer_append_string(&row.text, IN_TI);
    target_disassemble(monitor->target, address, &row.text);
    if (cpu->requests & cpu->status) {
        buffer_append_string(&row.text, FAINT "  (an interrupt comes first)");
    }
    show_row(monitor, "ti", IN_TI, &row);
}

static void show_firmware(struct monitor *monitor, uint16_t address)
{
    const struct object *object = target_object_at(monitor->target, address);
    struct word_origin origin = object->origins[address];
    struct buffer source = {0};
    struct row row = {0};
    int length;
    if (origin.kind == WORD_ABSENT) {
        return;
    }
    const char *slash = strrchr(object->files[origin.file], '/');
    buffer_printf(&row.place, "%s:%u", slash ? slash + 1 : object->files[origin.file], origin.line);
    const char *line = source_of_object(monitor, object, origin.file, &source)
                           ? source_line(&source, (int)origin.line, &length)
                           : NULL;
    if (line) {
        append_squeezed(&row.text, line, length);
    }
    show_row(monitor, "firmware", PLAIN, &row);
    buffer_free(&source);
}

void where_show(struct monitor *monitor)
{
    uint16_t address = target_position(monitor->target);
    struct frame frame;
    struct row row = {0};
    if (frame_innermost(&monitor->target->map, guest_running(&monitor->target->guest), &frame)) {
        monitor->target->opcode = frame_opcode(&frame);
        where_show_frame(monitor, &frame);
        if (address == monitor->target->guest.KERNEL_CALL) {
            buffer_append_string(&row.place, "call");
            naming_kernel_call(&monitor->target->map, &row.text);
            show_row(monitor, "kernel", STRONG, &row);
        }
    } else {
        show_no_process(monitor);
    }
    show_ti(monitor, address);
    show_firmware(monitor, address);
}

bool do_where(struct monitor *monitor, const char *text)
{
    if (!take_end(text, &monitor->error)) {
        return false;
    }
    where_show(monitor);
    return true;
}
