#include "kernel/report.h"

#include <stdio.h>
#include <string.h>

#include "base/ascii.h"

enum { MOST_CALLS_SHOWN = 5, RESULT_OVERFLOW = 1, RESULT_RANGE = 3, REAL_EXPONENT = 0x7F80 };

const char *report_result_name(unsigned result)
{
    static const char *const names[] = {
        NULL,         "overflow error", "pointer error", "range error", "variant error",
        "heap limit", "stack limit",    "code limit",    "time limit",  "device error"};
    return result < COUNT_OF(names) ? names[result] : "an unknown error";
}

void report_process_name(struct code_map *map, unsigned process, struct buffer *text)
{
    struct buffer name = {0};
    buffer_printf(text, "process %u", process);
    if (process == 1) {
        buffer_append_string(text, " (initial)");
    } else if (naming_process_variable(map, process, &name) ||
               naming_process_type(map, process, &name)) {
        buffer_printf(text, " (%s)", buffer_string(&name));
    }
    buffer_free(&name);
}

// As in 1975, the code counts a line as soon as the compiler has seen a word of it. So a statement
// that no semicolon ends does its last step on the line of the END, or the lone ELSE, after it.
static unsigned line_of_statement(const struct debug_info *debug, unsigned line)
{
    int length;
    const char *text = debug_source_line(debug, (int)line, &length);
    char word[8] = "";
    char after = 0;
    sscanf(text ? text : "", " %7[A-Za-z0-9_]%c", word, &after);
    if (ascii_casecmp(word, "END") != 0 && (ascii_casecmp(word, "ELSE") != 0 || after != '\n')) {
        return line;
    }
    unsigned before = 0;
    for (size_t i = 0; i < debug->line_count; i++) {
        unsigned candidate = (unsigned)debug->lines[i].line;
        before = candidate < line && candidate > before ? candidate : before;
    }
    return before ? before : line;
}

static const struct debug_info *info_of(const struct frame *frame)
{
    return frame->code ? frame->code->info : NULL;
}

static bool is_in_library(const struct frame *frame)
{
    return info_of(frame) && debug_line_is_in_library(info_of(frame), (int)frame_line(frame));
}

// A job's backtrace ends with its own main program.
static bool go_to_caller(struct code_map *map, struct frame *frame)
{
    return frame_entrance(frame) != VM_ENTERPROG && frame_outward(map, frame);
}

// Appends FILE:LINE, and gives the program line.
static unsigned append_position(const struct frame *frame, struct buffer *text)
{
    const struct debug_info *info = info_of(frame);
    unsigned line = line_of_statement(info, frame_line(frame));
    struct debug_position at = debug_position_of(info, (int)line);
    buffer_printf(text, "%s:%d", debug_file_name(info, at.file), at.line);
    return line;
}

static void append_heading(const struct frame *frame, const char *path, const char *what,
                           struct buffer *text)
{
    if (!info_of(frame) || frame_line(frame) == 0) {
        buffer_printf(text, frame_line(frame) ? "%s: %s at line %u\n" : "%s: %s\n", path, what,
                      frame_line(frame));
        return;
    }
    int length;
    const char *source =
        debug_source_line(info_of(frame), (int)append_position(frame, text), &length);
    buffer_printf(text, ": %s\n", what);
    if (source) {
        int indent = (int)strspn(source, " ");
        buffer_printf(text, "    %.*s\n", length - indent, source + indent);
    }
}

static void append_backtrace(struct code_map *map, struct frame frame, struct buffer *text)
{
    unsigned calls = 0;
    for (struct frame caller = frame; go_to_caller(map, &caller); frame = caller) {
        if (++calls > MOST_CALLS_SHOWN) {
            continue;
        }
        buffer_append_string(text, "  in ");
        naming_routine(&frame, text);
        buffer_append_string(text, ", called at ");
        if (info_of(&caller)) {
            append_position(&caller, text);
        } else {
            buffer_printf(text, "line %u", frame_line(&caller));
        }
        buffer_append_byte(text, '\n');
    }
    if (calls > MOST_CALLS_SHOWN) {
        buffer_printf(text, "  and %u more\n", calls - MOST_CALLS_SHOWN);
    }
}

void report_place(struct code_map *map, const char *path, unsigned process, const char *what,
                  struct buffer *text)
{
    struct frame frame;
    if (!frame_innermost(map, process, &frame) || !frame.code) {
        buffer_printf(text, "%s: %s\n", path, what);
        return;
    }
    while (is_in_library(&frame) && go_to_caller(map, &frame)) {
    }
    append_heading(&frame, path, what, text);
    append_backtrace(map, frame, text);
}

// DIVWORD and MODWORD have popped their divisor by the time that they fail; DIVREAL has not.
static bool divides_by_zero(const struct frame *frame)
{
    const struct guest *guest = frame->process.guest;
    unsigned top = frame->process.reg[REG_S];
    unsigned opcode = frame_opcode(frame);
    if (opcode == VM_DIVREAL) {
        return (guest_word(guest, top) & REAL_EXPONENT) == 0;
    }
    return (opcode == VM_DIVWORD || opcode == VM_MODWORD) && guest_word(guest, top - 1) == 0;
}

static void append_error(struct code_map *map, struct frame frame, const char *name,
                         struct buffer *cause)
{
    if (strcmp(name, report_result_name(RESULT_RANGE)) == 0 &&
        code_is_failed_check(map, frame.instruction)) {
        buffer_append_string(cause, "check failed");
        return;
    }
    bool is_overflow = strcmp(name, report_result_name(RESULT_OVERFLOW)) == 0;
    buffer_append_string(cause, is_overflow && divides_by_zero(&frame) ? "division by zero" : name);
    if (is_in_library(&frame)) {
        for (struct frame caller = frame; go_to_caller(map, &caller) && is_in_library(&caller);) {
            frame = caller;
        }
        buffer_append_string(cause, " within ");
        naming_routine(&frame, cause);
    }
}

static void append_space_limit(const struct guest *guest, struct buffer *cause)
{
    uint16_t gates[GATE_LIMIT];
    uint16_t words;
    unsigned processes = guest_process_count(guest);
    if (!kernel_symbol(guest->kernel->firmware, "RECORD_SPACE_WORDS", &words) ||
        guest->PROCESS_WORDS == 0 || guest->GATE_WORDS == 0) {
        return;
    }
    unsigned most = words / guest->PROCESS_WORDS;
    unsigned left = words % guest->PROCESS_WORDS;
    buffer_printf(cause,
                  ": the kernel has room for %u processes and %u monitors, or %u and %u, counting "
                  "the initial process; there are %u and %u already",
                  most, left / guest->GATE_WORDS, most - 1,
                  (left + guest->PROCESS_WORDS) / guest->GATE_WORDS, processes,
                  guest_gates(guest, gates));
}

// A class that was never initialized has no parameters, and so calls a monitor that does not exist.
static void append_uninitialized(struct code_map *map, struct frame frame, struct buffer *cause)
{
    struct buffer name = {0};
    while (!naming_component(map, &frame, &name) && frame_outward(map, &frame)) {
    }
    if (name.length > 0) {
        buffer_printf(cause, ": %s is used before `init %s`", buffer_string(&name),
                      buffer_string(&name));
    }
    buffer_free(&name);
}

bool report_cause(struct code_map *map, struct buffer *cause, unsigned *process)
{
    const struct guest *guest = map->guest;
    struct buffer text = {0};
    struct frame frame;
    uint16_t line;
    if (!guest->kernel->firmware || !kernel_error(guest->kernel, guest->cpu, &text, &line)) {
        return false;
    }
    for (size_t i = 0; i < text.length; i++) {
        text.data[i] = (uint8_t)ascii_lower(text.data[i]);
    }
    // Only the initial process starts others, and by then it is no longer the running one.
    bool was_starting = guest_word(guest, guest->kernel->OPCODE) == CALL_INIT_PROCESS;
    const char *name = buffer_string(&text);
    *process = was_starting && strstr(name, "limit") ? 1 : guest_running(guest);
    if (!frame_innermost(map, *process, &frame)) {
        *process = 0;
        buffer_append_string(cause, name);
    } else if (strcmp(name, "space limit") == 0) {
        buffer_append_string(cause, name);
        append_space_limit(guest, cause);
    } else if (strcmp(name, "not initialized") == 0) {
        buffer_append_string(cause, name);
        append_uninitialized(map, frame, cause);
    } else {
        append_error(map, frame, name, cause);
    }
    buffer_free(&text);
    return true;
}

bool report_kernel_error(struct code_map *map, const char *path, struct buffer *text)
{
    struct buffer cause = {0};
    unsigned process;
    if (!report_cause(map, &cause, &process)) {
        return false;
    }
    report_place(map, path, process, buffer_string(&cause), text);
    if (process) {
        buffer_append_string(text, "  in ");
        report_process_name(map, process, text);
        buffer_append_byte(text, '\n');
    }
    buffer_free(&cause);
    return true;
}

bool report_job_error(struct code_map *map, const char *path, struct buffer *text)
{
    unsigned process = guest_running(map->guest);
    const char *name = report_result_name(map->guest->cpu->reg[REG_A]);
    struct buffer cause = {0};
    struct frame frame;
    if (!name || !frame_innermost(map, process, &frame) || !frame.code || frame.code->is_system) {
        return false;
    }
    append_error(map, frame, name, &cause);
    report_place(map, path, process, buffer_string(&cause), text);
    buffer_free(&cause);
    return true;
}

void report_waiting(struct code_map *map, const char *path, const struct process_view *view,
                    struct buffer *text)
{
    struct buffer what = {0};
    report_process_name(map, view->index, &what);
    struct frame frame;
    if (view->state == PROCESS_AT_GATE && frame_innermost(map, view->index, &frame) &&
        frame.g == 0) {
        buffer_append_string(&what, " waits for a monitor that is not initialized");
        append_uninitialized(map, frame, &what);
    } else {
        buffer_append_string(&what, view->state == PROCESS_DELAYED ? " is " : " ");
        naming_state(map, view, &what);
    }
    report_place(map, path, view->index, buffer_string(&what), text);
    buffer_free(&what);
}

static void report_processes(struct code_map *map, const char *path, bool only_lost,
                             struct buffer *text)
{
    const struct guest *guest = map->guest;
    struct process_view views[KERNEL_PROCESS_LIMIT];
    unsigned count =
        guest_process_count(guest) ? kernel_processes(guest->kernel, guest->cpu, views) : 0;
    for (unsigned i = 0; i < count; i++) {
        if (only_lost ? naming_is_lost(guest, &views[i]) : views[i].state != PROCESS_ENDED) {
            report_waiting(map, path, &views[i], text);
        }
    }
}

void report_deadlock(struct code_map *map, const char *path, struct buffer *text)
{
    report_processes(map, path, false, text);
}

void report_lost(struct code_map *map, const char *path, struct buffer *text)
{
    report_processes(map, path, true, text);
}
