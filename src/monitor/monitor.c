#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "monitor/breakpoints.h"
#include "monitor/dialogue.h"
#include "monitor/firmware.h"
#include "monitor/motion.h"
#include "monitor/output.h"
#include "monitor/profile.h"
#include "monitor/timeline.h"
#include "monitor/trace.h"
#include "session/embedded.h"

static void hear(void *context, const struct traffic *traffic)
{
    if (traffic->kind == TRAFFIC_TYPED) {
        dialogue_hear(context, (uint8_t)traffic->place);
    }
    trace_traffic(context, traffic);
}

struct monitor *monitor_create(struct monitor_setup setup)
{
    struct monitor *monitor = allocate(sizeof *monitor);
    struct session *session = setup.session;
    monitor->setup = setup;
    monitor->session = session;
    monitor->cpu = &session->machine.cpu;
    monitor->profile_until = NEVER;
    guest_init(&monitor->guest, &session->kernel, monitor->cpu);
    monitor->map.guest = &monitor->guest;
    history_open(&monitor->history, session);
    monitor->history.listener = (struct traffic_listener){monitor, hear};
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
    enum session_stop end = monitor->ending;
    if (monitor->has_failed && end != SESSION_TIME_UP) {
        end = SESSION_BAD_INPUT;
    } else if (end <= SESSION_INTERRUPTED) {
        end = SESSION_QUIT;
    }
    finish_files(monitor);
    motion_return_to_frontier(monitor); // whoever made the session may save its media
    marks_clear(monitor);
    observe_nothing(monitor);
    history_close(&monitor->history);
    for (size_t i = 0; i < monitor->breakpoint_count; i++) {
        breakpoint_free(&monitor->breakpoints[i]);
    }
    free(monitor->breakpoints);
    profile_forget(monitor);
    code_map_free(&monitor->map);
    object_destroy(monitor->loadable);

    buffer_free(&monitor->repetition);
    buffer_free(&monitor->heard);
    free(monitor);
    return end;
}

void monitor_add_debug_info(struct monitor *monitor, const struct debug_info *info)
{
    struct buffer text = {0};
    struct debug_info copy = {0};
    debug_info_format(info, &text);
    if (debug_info_parse("debug information", buffer_string(&text), &copy, &monitor->error)) {
        code_map_add(&monitor->map, &copy);
    }
    buffer_free(&text);
}

void monitor_enter(struct monitor *monitor)
{
    if (monitor->is_entered) {
        return;
    }
    monitor->is_entered = true;
    firmware_find_loadable(monitor);
    for (const struct embedded_file *file = embedded_files; file->name; file++) {
        const char *extension = strrchr(file->name, '.');
        if (extension && strcmp(extension, ".dbg") == 0) {
            code_map_offer(&monitor->map, (const char *)file->data);
        }
    }
}

bool monitor_is_interrupted(const struct monitor *monitor)
{
    const struct monitor_io *io = &monitor->setup.io;
    return io->interrupted && io->interrupted(io->context);
}

void monitor_note_move(struct monitor *monitor)
{
    monitor->process = monitor->frame = 0;
    monitor->cursors = (struct cursors){0};
}

static void retype_later_keys(struct monitor *monitor)
{
    struct keys *keys = &monitor->session->keys;
    struct buffer all = {0};
    history_later_keys(&monitor->history, &all);
    keys_append_waiting(keys, &all);
    buffer_free(&keys->typed);
    *keys = (struct keys){.typed = all};
}

void monitor_branch(struct monitor *monitor, bool retype_keys)
{
    struct history *history = &monitor->history;
    monitor->ending = SESSION_RUNNING;
    if (!history_is_replaying(history)) {
        return;
    }
    if (retype_keys) {
        retype_later_keys(monitor);
    } else {
        keys_clear(&monitor->session->keys);
    }
    say(monitor, "The %.6f s that came after this moment are given up%s.",
        seconds_of(history->frontier - monitor->cpu->clock),
        keys_waiting(&monitor->session->keys) ? "; their keys will be typed again" : "");
    history_branch(history);
    profile_forget(monitor);
    monitor->timeline_until = NEVER;
}

void monitor_end_history(struct monitor *monitor)
{
    if (!timeline_finish(monitor)) {
        say_error(monitor);
    }
    monitor_branch(monitor, true);
}

void monitor_begin_history(struct monitor *monitor)
{
    history_restart(&monitor->history);
    code_map_forget(&monitor->map);
    profile_forget(monitor);
    monitor->profile_from = 0;
    monitor->profile_until = NEVER;
}

// With none running, the process at the console is likely to be the one that the user has in mind.
unsigned monitor_subject(struct monitor *monitor)
{
    enum { CONSOLE };
    const struct guest *guest = &monitor->guest;
    struct process_view views[KERNEL_PROCESS_LIMIT];
    unsigned subject = monitor->process ? monitor->process : guest_running(guest);
    if (subject || guest_process_count(guest) == 0) {
        return subject;
    }
    unsigned count = kernel_processes(guest->kernel, guest->cpu, views);
    for (unsigned i = 0; i < count; i++) {
        if (views[i].device == CONSOLE || (subject == 0 && views[i].state != PROCESS_ENDED)) {
            subject = i + 1;
        }
    }
    return subject ? subject : 1;
}

bool monitor_frame(struct monitor *monitor, struct frame *frame)
{
    if (!frame_innermost(&monitor->map, monitor_subject(monitor), frame)) {
        return REFUSE(monitor, NO_SYSTEM_YET);
    }
    while (frame->number < monitor->frame && frame_outward(&monitor->map, frame)) {
    }
    return true;
}

bool monitor_read_text(struct monitor *monitor, const char *path, struct buffer *text)
{
    struct buffer file = {0};
    bool ok = monitor->setup.io.files->read(path, TEXT_FILE_LIMIT, &file, &monitor->error) &&
              text_decode(path, buffer_string(&file), file.length, 0, text, &monitor->error);
    buffer_free(&file);
    return ok;
}

bool monitor_may_use(struct monitor *monitor, const char *path)
{
    const struct monitor_files *files = monitor->setup.io.files;
    if (monitor->trace.path && files->same(path, monitor->trace.path)) {
        return REFUSE(monitor, "%s: it is the trace's file already", path);
    }
    return files->check_unused(&monitor->session->peripherals, path, &monitor->error);
}

bool monitor_may_write(struct monitor *monitor, const char *path, const char *beginning,
                       const char *kind)
{
    return monitor_may_use(monitor, path) &&
           monitor->setup.io.files->check_kind(path, beginning, kind, &monitor->error);
}

static void greet(struct monitor *monitor)
{
    monitor_enter(monitor);
    say(monitor,
        FAINT "The monitor: `continue` goes on, `help` lists the commands, `quit` leaves.");
}

void monitor_greet(struct monitor *monitor)
{
    greet(monitor);
    where_show(monitor);
}

bool monitor_stand_by(struct monitor *monitor)
{
    enum session_stop end = motion_run(monitor, at_clock(NEVER), false);
    if (end != SESSION_INTERRUPTED && end != SESSION_DEADLOCK && end != SESSION_KERNEL_ERROR) {
        return false;
    }
    greet(monitor);
    motion_report(monitor, end);
    return true;
}

bool monitor_has_quit(const struct monitor *monitor)
{
    return monitor->is_quitting;
}
