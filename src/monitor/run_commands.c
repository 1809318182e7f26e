// The commands that move the machine, forwards and backwards.
#include "monitor/arguments.h"
#include "monitor/commands.h"
#include "monitor/output.h"
#include "monitor/stops.h"
#include "monitor/where.h"

static const uint64_t most_steps = 1000000000000;
static const char *const level_names[] = {"ti", "virtual", "pascal"};

static bool move(struct monitor *monitor, const char *text, struct motion motion)
{
    return take_end(text, &monitor->error) && monitor_move(monitor, motion, stop_report);
}

bool do_continue(struct monitor *monitor, const char *text)
{
    struct motion motion = {MOTION_CONTINUE, .waits_for_input = take_keyword(&text, "for")};
    uint64_t clocks = 0;
    if (motion.waits_for_input && !take_seconds(&text, &clocks, &monitor->error)) {
        return false;
    }
    motion.limit = at_clock(clocks ? monitor->cpu->clock + clocks : NEVER);
    return move(monitor, text, motion);
}

static bool step(struct monitor *monitor, const char *text, enum motion_kind kind, enum level level,
                 bool in_users_lines)
{
    struct motion motion = {kind, level, .in_users_lines = in_users_lines};
    return take_count(&text, most_steps, &motion.count, &monitor->error) &&
           move(monitor, text, motion);
}

bool do_step(struct monitor *monitor, const char *text)
{
    return step(monitor, text, MOTION_STEP, monitor_level(monitor, LEVEL_TI), true);
}

bool do_vstep(struct monitor *monitor, const char *text)
{
    return step(monitor, text, MOTION_STEP, LEVEL_VIRTUAL, false);
}

bool do_line(struct monitor *monitor, const char *text)
{
    return step(monitor, text, MOTION_STEP, LEVEL_LINE, false);
}

bool do_back(struct monitor *monitor, const char *text)
{
    return step(monitor, text, MOTION_BACK, monitor_level(monitor, LEVEL_TI), true);
}

bool do_vback(struct monitor *monitor, const char *text)
{
    return step(monitor, text, MOTION_BACK, LEVEL_VIRTUAL, false);
}

bool do_reverse_step(struct monitor *monitor, const char *text)
{
    return step(monitor, text, MOTION_BACK, monitor_level(monitor, monitor->debugger->level), true);
}

// Leaves `*level` as it is if no word stands there. `line` is another name for `pascal`.
static bool take_level(const char **text, enum level *level, struct error *error)
{
    size_t length = word_length(*text);
    size_t choice = LEVEL_LINE;
    if (!ascii_is_alpha((unsigned char)**text)) {
        return true;
    }
    if (ascii_ncasecmp(*text, "line", length) == 0) {
        *text += length;
        skip_blanks(text);
    } else if (!take_choice(text, level_names, COUNT_OF(level_names), "a level", &choice, error)) {
        return false;
    }
    *level = (enum level)choice;
    return true;
}

// Each step over calls starts from the frame that the last one has ended in.
static bool step_over_again(struct monitor *monitor, const struct stop *stop)
{
    if (stop->reason != STOP_ARRIVED || --monitor->repeats == 0) {
        return stop_report(monitor, stop);
    }
    return monitor_move(monitor, monitor->motion, step_over_again);
}

static bool step_over(struct monitor *monitor, const char *text, enum motion_kind kind)
{
    struct error *error = &monitor->error;
    struct motion motion = {kind, monitor_level(monitor, monitor->debugger->level),
                            .in_users_lines = monitor_level(monitor, LEVEL_TI) == LEVEL_LINE};
    monitor->repeats = 1;
    return take_level(&text, &motion.level, error) &&
           take_count(&text, most_steps, &monitor->repeats, error) && take_end(text, error) &&
           monitor_move(monitor, motion, step_over_again);
}

bool do_next(struct monitor *monitor, const char *text)
{
    return step_over(monitor, text, MOTION_NEXT);
}

bool do_reverse_next(struct monitor *monitor, const char *text)
{
    return step_over(monitor, text, MOTION_REVERSE_NEXT);
}

bool do_finish(struct monitor *monitor, const char *text)
{
    struct motion motion = {MOTION_FINISH,
                            .level = monitor_level(monitor, monitor->debugger->level)};
    return take_level(&text, &motion.level, &monitor->error) && move(monitor, text, motion);
}

bool do_until(struct monitor *monitor, const char *text)
{
    struct motion motion = {MOTION_UNTIL, LEVEL_LINE, .in_users_lines = true};
    bool found = !*text;
    return (found || take_place(monitor, &text, &motion.place, &found)) &&
           (found || REFUSE(monitor, "a line or a routine is needed")) &&
           move(monitor, text, motion);
}

bool do_reverse_continue(struct monitor *monitor, const char *text)
{
    return move(monitor, text, (struct motion){.kind = MOTION_REVERSE_CONTINUE});
}

static void reset(struct monitor *monitor)
{
    monitor_branch(monitor, false);
    debugger_reset(monitor->debugger);
    buffer_truncate(&monitor->console, 0);
    monitor->cursors = (struct cursors){0};
}

bool do_reset(struct monitor *monitor, const char *text)
{
    if (!take_end(text, &monitor->error)) {
        return false;
    }
    reset(monitor);
    where_show(monitor);
    return true;
}

bool do_run(struct monitor *monitor, const char *text)
{
    if (*text) {
        return REFUSE(monitor, "a program's arguments go on the command line of `ti980 run`");
    }
    if (monitor->debugger->history.frontier > 0) {
        say(monitor, "The machine is reset, and starts again.");
        reset(monitor);
    }
    return do_continue(monitor, text);
}

bool do_level(struct monitor *monitor, const char *text)
{
    static const char *const units[] = {"TI instruction", "virtual instruction", "Pascal line"};
    enum level level = monitor_level(monitor, LEVEL_TI);
    bool is_given = *text;
    if (!take_level(&text, &level, &monitor->error) || !take_end(text, &monitor->error)) {
        return false;
    }
    if (is_given) {
        monitor->level = level;
        monitor->level_state = LEVEL_SET;
    }
    if (level != monitor_level(monitor, LEVEL_LINE)) {
        say(monitor, "No level is set: step, back and list go by TI instruction, and next as the "
                     "last stop.");
    } else {
        say(monitor, "The level is %s: step, next, back and list go by %s.", level_names[level],
            units[level]);
    }
    return true;
}

bool do_history(struct monitor *monitor, const char *text)
{
    const struct history *history = &monitor->debugger->history;
    if (!take_end(text, &monitor->error)) {
        return false;
    }
    say(monitor, "The history goes from %.6f s to %.6f s; the machine is at %.6f s.",
        seconds_of(history_oldest(history).clock), seconds_of(history->frontier),
        seconds_of(monitor->cpu->clock));
    say(monitor, "It has %zu of at most %d checkpoints, %zu event%s and %zu write%s, in %.1f MB.",
        history->checkpoint_count, HISTORY_CHECKPOINTS, history->event_count,
        plural(history->event_count), history_write_count(history),
        plural(history_write_count(history)), (double)history_bytes(history) / (1 << 20));
    return true;
}
