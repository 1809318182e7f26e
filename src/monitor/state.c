#include "monitor/state.h"

#include "monitor/output.h"

// For so many seconds, keys are taken to be the next commands, typed ahead.
static const double typeahead_in_step = 0.5;
static const double typeahead_in_run = 0.1;

bool monitor_is_interrupted(const struct monitor *monitor)
{
    const struct monitor_io *io = &monitor->setup.io;
    return !monitor->is_standing_by && io->interrupted && io->interrupted(io->context);
}

bool monitor_move(struct monitor *monitor, struct motion motion, command_end *then)
{
    if (!motion_begin(monitor->debugger, &motion, &monitor->error)) {
        return false;
    }
    monitor->motion = motion;
    monitor->pending = then;
    monitor->cursors = (struct cursors){0};
    monitor->trace.process = guest_running(&monitor->target->guest);
    monitor->typeahead_until =
        session_wall_time(monitor->session) +
        (motion.kind == MOTION_CONTINUE ? typeahead_in_run : typeahead_in_step);
    return true;
}

void monitor_serve(struct monitor *monitor)
{
    const struct monitor_io *io = &monitor->setup.io;
    enum session_stop request = monitor->debugger->stop.session;
    enum session_stop reason = SESSION_RUNNING;
    if (!motion_is_under_way(monitor->debugger)) {
        return;
    }
    if (session_can_resume(request) && io->serve) {
        bool reads_keys = monitor->is_standing_by ||
                          session_wall_time(monitor->session) >= monitor->typeahead_until;
        reason = io->serve(io->context, request, reads_keys);
    }
    if (reason != SESSION_RUNNING || monitor_is_interrupted(monitor)) {
        monitor->interruption = reason;
        motion_interrupt(monitor->debugger);
    }
}

enum level monitor_level(const struct monitor *monitor, enum level otherwise)
{
    bool applies = monitor->level_state == LEVEL_SET ||
                   (monitor->level_state == LEVEL_SET_FOR_PROMPT && monitor->script_depth == 0);
    return applies ? monitor->level : otherwise;
}

enum name_order monitor_name_order(const struct monitor *monitor)
{
    return monitor_level(monitor, LEVEL_TI) == LEVEL_LINE ? PASCAL_FIRST : VARIABLES_FIRST;
}

void monitor_branch(struct monitor *monitor, bool retypes_keys)
{
    uint64_t future = monitor->debugger->history.frontier - monitor->cpu->clock;
    debugger_branch(monitor->debugger, retypes_keys);
    if (future > 0) {
        say(monitor, "The %.6f s that came after this moment are given up%s.", seconds_of(future),
            keys_waiting(&monitor->session->keys) ? "; their keys will be typed again" : "");
        monitor_forget_profile(monitor);
        monitor->timeline_until = NEVER;
    }
}

void monitor_forget_profile(struct monitor *monitor)
{
    profile_free(monitor->profile);
    monitor->profile = NULL;
}

bool monitor_frame(struct monitor *monitor, struct frame *frame)
{
    return debugger_frame(monitor->debugger, frame, &monitor->error);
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
