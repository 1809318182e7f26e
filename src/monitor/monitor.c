#include <stdlib.h>

#include "base/memory.h"
#include "base/text_unicode.h"
#include "monitor/commands.h"
#include "monitor/dialogue.h"
#include "monitor/output.h"
#include "monitor/scripts.h"
#include "monitor/stops.h"
#include "monitor/timeline.h"
#include "monitor/trace.h"
#include "monitor/where.h"
#include "monitor/words.h"

static void note_traffic(void *context, const struct traffic *traffic)
{
    if (traffic->kind == TRAFFIC_TYPED) {
        dialogue_note_output(context, (uint8_t)traffic->place);
    }
    trace_traffic(context, traffic);
}

struct monitor *monitor_create(struct monitor_setup setup)
{
    struct monitor *monitor = allocate(sizeof *monitor);
    monitor->setup = setup;
    monitor->session = setup.session;
    monitor->debugger = debugger_create(setup.session);
    monitor->debugger->tracer = (struct tracer){monitor, {0}, trace_instruction, note_traffic};
    monitor->target = &monitor->debugger->target;
    monitor->cpu = monitor->target->cpu;
    monitor->profiling.until = NEVER;
    return monitor;
}

static void finish_files(struct monitor *monitor)
{
    for (int file = 0; file < 2; file++) {
        if (!(file == 0 ? timeline_finish(monitor) : trace_stop(monitor))) {
            say_error(monitor);
            monitor->session->peripherals.store_failed = true;
        }
    }
}

enum session_stop monitor_destroy(struct monitor *monitor)
{
    enum session_stop end = monitor->debugger->ending;
    if (monitor->has_failed && end != SESSION_TIME_UP) {
        end = SESSION_BAD_INPUT;
    } else if (end <= SESSION_INTERRUPTED) {
        end = SESSION_QUIT;
    }
    monitor_interrupt(monitor);
    while (monitor_advance(monitor, &monitor->error) == MONITOR_RUNNING) {
    }
    finish_files(monitor);
    motion_return_to_frontier(monitor->debugger); // whoever made the session may save its media
    do_undisplay(monitor, "");
    free(monitor->displays);
    profile_free(monitor->profile);
    debugger_destroy(monitor->debugger);
    buffer_free(&monitor->repetition);
    buffer_free(&monitor->console);
    free(monitor);
    return end;
}

struct debugger *monitor_debugger(const struct monitor *monitor)
{
    return monitor->debugger;
}

void monitor_add_debug_info(struct monitor *monitor, const struct debug_info *info)
{
    target_add_program(monitor->target, info);
}

// Leaves `*line` at the arguments.
static const struct monitor_command *take_command(const char **line, struct error *error)
{
    size_t length = 0;
    while (ascii_is_alpha((unsigned char)(*line)[length]) ||
           ((*line)[length] == '-' && ascii_is_alpha((unsigned char)(*line)[length + 1]) &&
            length > 1)) {
        length++;
    }
    const struct monitor_command *command = monitor_find_command(*line, length, error);
    *line += length;
    skip_blanks(line);
    return command;
}

static bool is_blank(const char *line)
{
    skip_blanks(&line);
    return !*line || *line == '\n' || *line == '#';
}

static bool dispatch(struct monitor *monitor, const char *line)
{
    const char *arguments = line;
    const struct monitor_command *command = monitor->command =
        take_command(&arguments, &monitor->error);
    if (command && monitor->script_depth == 0 && command->repetition != REPEATS_NOT) {
        buffer_append_string(&monitor->repetition,
                             command->repetition == REPEATS_WHOLE ? line : command->name);
    }
    code_map_forget(&monitor->target->map);
    if (!command || !command->action(monitor, arguments)) {
        unicode_explain(&monitor->error, line);
        return false;
    }
    return true;
}

static bool begin_line(struct monitor *monitor, const char *line)
{
    skip_blanks(&line);
    size_t length = strlen(line);
    while (length > 0 && ascii_is_space((unsigned char)line[length - 1])) {
        length--;
    }
    char *trimmed = copy_span(line, length);
    buffer_truncate(&monitor->repetition, 0);
    monitor->interruption = SESSION_RUNNING;
    bool ok = is_blank(trimmed) || dispatch(monitor, trimmed);
    free(trimmed);
    return ok;
}

// A failure ends every script, and its message says where each of them was.
static enum monitor_status status_after(struct monitor *monitor, bool ok, struct error *error)
{
    trace_flush(monitor);
    if (ok) {
        return monitor->pending || monitor->script_depth > 0 ? MONITOR_RUNNING : MONITOR_DONE;
    }
    if (monitor->command && monitor->command->action != do_source) {
        error_prefix(&monitor->error, "%s", monitor->command->name);
    }
    for (; monitor->script_depth > 0; script_pop(monitor)) {
        const struct script *script = &monitor->scripts[monitor->script_depth - 1];
        error_prefix(&monitor->error, "%s:%u", script->name, script->line);
    }
    buffer_truncate(&monitor->repetition, 0);
    if (error != &monitor->error) {
        *error = monitor->error;
    }
    return MONITOR_FAILED;
}

enum monitor_status monitor_begin(struct monitor *monitor, const char *line, struct error *error)
{
    return status_after(
        monitor, begin_line(monitor, *line ? line : buffer_string(&monitor->repetition)), error);
}

static bool end_command(struct monitor *monitor, const struct stop *stop)
{
    command_end *end = monitor->pending;
    enum session_stop *ending = &monitor->debugger->ending;
    if (monitor->interruption == SESSION_BAD_INPUT && *ending != SESSION_DEADLOCK &&
        *ending != SESSION_KERNEL_ERROR) {
        *ending = SESSION_BAD_INPUT;
    }
    monitor->pending = NULL;
    return end(monitor, stop);
}

enum monitor_status monitor_advance(struct monitor *monitor, struct error *error)
{
    if (monitor->pending) {
        struct stop stop = motion_advance(monitor->debugger);
        return stop.reason == STOP_NOT_YET
                   ? MONITOR_RUNNING
                   : status_after(monitor, end_command(monitor, &stop), error);
    }
    const char *line = script_next_line(monitor);
    monitor->command = NULL;
    if (line && (monitor->interruption == SESSION_INTERRUPTED || monitor_is_interrupted(monitor))) {
        monitor->interruption = SESSION_RUNNING;
        return status_after(monitor, REFUSE(monitor, "interrupted"), error);
    }
    return status_after(monitor, !line || begin_line(monitor, line), error);
}

void monitor_interrupt(struct monitor *monitor)
{
    monitor->interruption = SESSION_INTERRUPTED;
    monitor->repeats = 1;
    motion_interrupt(monitor->debugger);
}

static bool wait_for(struct monitor *monitor, enum monitor_status status, struct error *error)
{
    while (status == MONITOR_RUNNING) {
        monitor_serve(monitor);
        status = monitor_advance(monitor, error);
    }
    return status == MONITOR_DONE;
}

bool monitor_execute(struct monitor *monitor, const char *line, struct error *error)
{
    return wait_for(monitor, monitor_begin(monitor, line, error), error);
}

void monitor_answer(struct monitor *monitor, const char *line)
{
    if (!monitor_execute(monitor, line, &monitor->error)) {
        say_error(monitor);
    }
}

static void fail_run(struct monitor *monitor)
{
    monitor->session->error = monitor->error;
    monitor->has_failed = monitor->is_quitting = true;
}

static void run_text(struct monitor *monitor, const char *name, const void *data, size_t length,
                     unsigned line)
{
    if (!script_push(monitor, name, data, length, line) ||
        !wait_for(monitor, MONITOR_RUNNING, &monitor->error)) {
        fail_run(monitor);
    }
}

void monitor_run_script(struct monitor *monitor, const char *name, const void *data, size_t length)
{
    run_text(monitor, name, data, length, 0);
}

bool monitor_run_line(struct monitor *monitor, struct text_reader *reader)
{
    struct buffer line = {0};
    enum text_result result = text_read_line(reader, &line, &monitor->error);
    if (result == TEXT_LINE) {
        run_text(monitor, reader->name, buffer_string(&line), line.length, monitor->stream_line++);
    } else if (result == TEXT_FAILED) {
        fail_run(monitor);
    }
    buffer_free(&line);
    return result == TEXT_LINE && !monitor->is_quitting;
}

bool monitor_script_restores(const void *data, size_t length)
{
    struct buffer text = {0};
    struct error error;
    text_decode("", data, length, 0, &text, &error);
    const char *line = buffer_string(&text);
    while (is_blank(line) && strchr(line, '\n')) {
        line = strchr(line, '\n') + 1;
    }
    skip_blanks(&line);
    const struct monitor_command *command = take_command(&line, &error);
    buffer_free(&text);
    return command && command->action == do_restore;
}

void monitor_prefer_pascal(struct monitor *monitor)
{
    if (monitor->level_state == LEVEL_NOT_SET && target_users_program(monitor->target)) {
        monitor->level_state = LEVEL_SET_FOR_PROMPT;
        monitor->level = LEVEL_LINE;
    }
}

static void greet(struct monitor *monitor)
{
    monitor_prefer_pascal(monitor);
    say(monitor,
        FAINT "The monitor: `continue` goes on, `help` lists the commands, `quit` leaves.");
    if (monitor->level_state == LEVEL_SET_FOR_PROMPT) {
        say(monitor, FAINT "`step`, `next` and `back` go by Pascal lines; `level` changes that.");
    }
}

void monitor_greet(struct monitor *monitor)
{
    greet(monitor);
    where_show(monitor);
}

static bool end_standing_by(struct monitor *monitor, const struct stop *stop)
{
    if (monitor->interruption != SESSION_INTERRUPTED && stop->session != SESSION_DEADLOCK &&
        stop->session != SESSION_KERNEL_ERROR) {
        return false;
    }
    if (monitor->setup.io.is_unattended && monitor->setup.io.is_unattended()) {
        return false;
    }
    greet(monitor);
    return stop_report(monitor, stop);
}

bool monitor_stand_by(struct monitor *monitor)
{
    monitor->is_standing_by = true;
    monitor_move(monitor, (struct motion){.kind = MOTION_CONTINUE}, end_standing_by);
    bool is_entered = wait_for(monitor, MONITOR_RUNNING, &monitor->error);
    monitor->is_standing_by = false;
    return is_entered;
}

bool monitor_has_quit(const struct monitor *monitor)
{
    return monitor->is_quitting;
}
