#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "host/embedded.h"
#include "host/tty.h"
#include "monitor/breakpoints.h"
#include "monitor/dialogue.h"
#include "monitor/firmware.h"
#include "monitor/motion.h"
#include "monitor/output.h"
#include "monitor/profile.h"
#include "monitor/timeline.h"
#include "monitor/trace.h"

static void show(void *context, uint8_t character)
{
    struct monitor *monitor = context;
    if (belongs_in_transcript(character)) {
        monitor->console_is_mid_line = character != '\n';
    }
    monitor->desk.show(monitor->desk.context, character);
}

static void tell(void *context, const char *message)
{
    const struct operator_desk *desk = &((struct monitor *)context)->desk;
    desk->tell(desk->context, message);
}

static enum wish listen(void *context, struct keys *keys, bool guest_wants_key, int milliseconds,
                        struct error *error)
{
    const struct monitor *monitor = context;
    if (monitor->setup.terminal && wall_seconds() < monitor->deaf_until) {
        if (milliseconds > 0) {
            sleep_milliseconds(milliseconds);
        }
        return monitor_is_interrupted(monitor) ? WISH_FOR_MONITOR : WISH_NONE;
    }
    return monitor->desk.listen(monitor->desk.context, keys, guest_wants_key, milliseconds, error);
}

static void hear(void *context, const struct traffic *traffic)
{
    if (traffic->kind == TRAFFIC_TYPED) {
        dialogue_hear(context, (uint8_t)traffic->place);
    }
    trace_traffic(context, traffic);
}

static bool wants_colour(FILE *out)
{
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(fileno(out)) && !(no_colour && *no_colour) &&
           !(terminal && !strcmp(terminal, "dumb"));
}

struct monitor *monitor_create(struct monitor_setup setup)
{
    struct monitor *monitor = allocate(sizeof *monitor);
    struct session *session = setup.session;
    monitor->setup = setup;
    monitor->session = session;
    monitor->cpu = &session->machine.cpu;
    monitor->has_colour = wants_colour(setup.out);
    monitor->profile_until = NEVER;
    monitor->desk = session->desk;
    session->desk = (struct operator_desk){monitor, session->desk.is_live, show, tell, listen};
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
            monitor->session->peripherals.host_failed = true;
        }
    }
}

enum session_end monitor_destroy(struct monitor *monitor)
{
    enum session_end end = monitor->ending;
    if (monitor->has_failed && end != SESSION_TIME_UP) {
        end = SESSION_BAD_INPUT;
    } else if (end <= SESSION_MONITOR_KEY) {
        end = SESSION_LEFT;
    }
    finish_files(monitor);
    motion_return_to_frontier(monitor); // whoever made the session may save its media
    if (monitor->has_failed) {
        say_nothing_more_on_line(monitor);
    }
    fflush(monitor->setup.out);
    marks_clear(monitor);
    observe_nothing(monitor);
    history_close(&monitor->history);
    monitor->session->desk = monitor->desk;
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
    if (monitor->setup.terminal) {
        monitor->setup.terminal->interrupt_is_for_monitor = true;
        tty_take();
    }
    for (const struct embedded_file *file = embedded_files; file->name; file++) {
        const char *extension = strrchr(file->name, '.');
        if (extension && strcmp(extension, ".dbg") == 0) {
            code_map_offer(&monitor->map, (const char *)file->data);
        }
    }
}

bool monitor_is_interrupted(const struct monitor *monitor)
{
    return monitor->setup.terminal && tty_was_interrupted();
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
    buffer_append(&all, buffer_string(&keys->typed) + keys->given,
                  keys->typed.length - keys->given);
    buffer_free(&keys->typed);
    *keys = (struct keys){.typed = all};
}

void monitor_branch(struct monitor *monitor, bool retype_keys)
{
    struct history *history = &monitor->history;
    monitor->ending = SESSION_GOES_ON;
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

bool monitor_may_use(struct monitor *monitor, const char *path)
{
    if (monitor->trace.path && file_same(path, monitor->trace.path)) {
        return REFUSE(monitor, "%s: it is the trace's file already", path);
    }
    return peripherals_check_unused(&monitor->session->peripherals, path, &monitor->error);
}

bool monitor_may_write(struct monitor *monitor, const char *path, const char *beginning,
                       const char *kind)
{
    struct stat status;
    char found[32] = "";
    if (!monitor_may_use(monitor, path)) {
        return false;
    }
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0) {
        return true;
    }
    FILE *file = fopen(path, "rb");
    size_t length = file ? fread(found, 1, sizeof found - 1, file) : 0;
    if (file) {
        fclose(file);
    }
    return (length > 0 && strncmp(found, beginning, strlen(beginning)) == 0) ||
           REFUSE(monitor, "%s exists, and is no %s; choose another name", path, kind);
}
