#include <string.h>

#include "page.h"

enum { FRAMES_PER_SECOND = 30, SHORTEST_SLICE = 100, OUTPUT_LIMIT = 16384 };

static const struct {
    const char *name;
    enum motion_kind kind;
    enum level level;
} motions[] = {
    {"continue", MOTION_CONTINUE, LEVEL_TI},
    {"reverse-continue", MOTION_REVERSE_CONTINUE, LEVEL_TI},
    {"over", MOTION_NEXT, LEVEL_LINE},
    {"out", MOTION_FINISH, LEVEL_LINE},
    {"step-pascal", MOTION_STEP, LEVEL_LINE},
    {"step-virtual", MOTION_STEP, LEVEL_VIRTUAL},
    {"step-ti", MOTION_STEP, LEVEL_TI},
    {"back-pascal", MOTION_BACK, LEVEL_LINE},
    {"back-virtual", MOTION_BACK, LEVEL_VIRTUAL},
    {"back-ti", MOTION_BACK, LEVEL_TI},
};

void page_stop(enum stop_kind kind, const char *text)
{
    page.activity = STOPPED;
    page.stop_kind = kind;
    buffer_truncate(&page.stop_text, 0);
    buffer_append_string(&page.stop_text, text);
}

// In the words of `ti980 run`.
static void describe_end(enum session_stop end)
{
    struct code_map *map = &page.debugger->target.map;
    struct buffer *text = &page.stop_text;
    page_stop(FAULT, "");
    if (search_explain_end(end, text)) {
        return;
    }
    if (end == SESSION_DEADLOCK) {
        buffer_append_string(text, "A deadlock: no process can ever run again.\n");
        report_deadlock(map, "system", text);
    } else if (end == SESSION_KERNEL_ERROR) {
        if (!report_kernel_error(map, "system", text)) {
            session_explain(page.session, end, text);
        }
        report_lost(map, "system", text);
    } else if (!page.job.is_job || !outcome_report(&page.job, end, text)) {
        page_stop(FINISHED, "Every process has ended.");
    } else if (text->length == 0) {
        buffer_append_string(text, "The program has ended, and says that it failed.");
    }
}

static void describe_stop(struct stop stop)
{
    if (stop.reason == STOP_SESSION) {
        describe_end(stop.session);
    } else if (stop.reason == STOP_HISTORY_BEGINS) {
        page_stop(PAUSED, "The history begins here.");
    } else if (stop.hit && stop.hit->condition_failed) {
        page_stop(PAUSED, stop.hit->error.message);
    } else if (stop.hit) {
        page_stop(PAUSED, stop.hit->breakpoint->kind == BREAK_ON_WRITE ? "Stopped by watch"
                                                                       : "Stopped at breakpoint");
        buffer_printf(&page.stop_text, " %u.", stop.hit->breakpoint->number);
    } else {
        page_stop(PAUSED, "");
    }
}

static bool is_seeking(void)
{
    return page.motion.limit.clock != 0;
}

// On the way to a given moment, neither the speed nor the wall clock holds the machine back.
static void set_pace(bool is_unpaced)
{
    page.session->speed = is_unpaced ? 0 : page.speed;
    page.session->client.wall_clock = is_unpaced ? NULL : page_client().wall_clock;
    session_restart_pacing(page.session);
}

static bool begin(struct motion motion)
{
    bool is_slow = page.speed > 0 && page.speed < 1 && !motion.limit.clock;
    double slice = page.speed * CLOCKS_PER_SECOND / (double)FRAMES_PER_SECOND;
    motion.slice_clocks = is_slow ? (uint64_t)slice + SHORTEST_SLICE : 0;
    motion.in_users_lines = true;
    motion.waits_for_input = true;
    if (!motion_begin(page.debugger, &motion, &refusal)) {
        return false;
    }
    page.motion = motion;
    page.activity = MOVING;
    set_pace(is_seeking());
    changes_restart();
    return true;
}

static void advance_motion(void)
{
    struct stop stop = motion_advance(page.debugger);
    bool passes = stop.reason == STOP_BREAKPOINT && is_seeking() &&
                  !page.debugger->is_interrupted &&
                  page.session->machine.cpu.clock < page.motion.limit.clock;
    if (stop.reason != STOP_NOT_YET && !(passes && begin(page.motion))) {
        set_pace(false);
        describe_stop(stop);
    }
}

// The monitor says why a command has stopped the machine; the page adds only how the run ended.
static void follow_command(enum monitor_status status)
{
    bool has_moved = page.activity == IN_COMMAND;
    if (status == MONITOR_FAILED) {
        buffer_printf(&page.monitor_text, "%s\n", refusal.message);
    }
    if (status == MONITOR_RUNNING) {
        page.activity = IN_COMMAND;
    } else if (has_moved) {
        describe_stop(
            (struct stop){page.debugger->stop.reason, .session = page.debugger->stop.session});
    }
}

static int advance(void)
{
    if (page.activity == REPLAYING_DECK) {
        return decks_advance();
    }
    if (page.activity == MOVING) {
        advance_motion();
    } else if (page.activity == IN_COMMAND) {
        follow_command(monitor_advance(page.monitor, &refusal));
    }
    if (page.activity == STOPPED) {
        return -1;
    }
    return page.debugger->stop.session == SESSION_WAITING ? page.session->wait_milliseconds : 0;
}

// Runs one slice. Returns how many milliseconds to wait before the next, or -1 once it has stopped.
EXPORT int page_advance(void)
{
    int wait = advance();
    if (wait != 0) {
        changes_allow_more();
    }
    return wait;
}

// Whether the page must catch up before the guest prints any more.
EXPORT bool page_is_clogged(void)
{
    return page.console.length > OUTPUT_LIMIT ||
           page.printer.length + page.monitor_text.length > 64 * OUTPUT_LIMIT;
}

// Whether the guest only waits for its user. SOLO then still looks for cards once a second.
EXPORT bool page_is_quiet(void)
{
    const struct session *session = page.session;
    const struct machine *machine = &session->machine;
    uint64_t silence = machine->cpu.clock - session->poll.last_activity;
    if (page.activity == REPLAYING_DECK || keys_waiting(&session->keys) ||
        machine_is_transferring(machine)) {
        return false;
    }
    if (kernel_is_resident(&session->kernel, &machine->cpu) &&
        machine->cpu.memory[session->kernel.CLOCK_WAITERS]) {
        return console_wants_key(&machine->bus.console) &&
               silence > (uint64_t)3 * CLOCKS_PER_SECOND;
    }
    return silence > CLOCKS_PER_SECOND / 2;
}

bool page_hold(void)
{
    bool runs_freely =
        page.activity == REPLAYING_DECK ||
        (page.activity == MOVING && page.motion.kind == MOTION_CONTINUE && !is_seeking());
    if (page.activity == REPLAYING_DECK) {
        decks_end_replay();
    } else if (page.activity == IN_COMMAND) {
        monitor_interrupt(page.monitor);
    } else if (page.activity == MOVING) {
        motion_interrupt(page.debugger);
    }
    while (page.activity != STOPPED) {
        page_advance();
    }
    return runs_freely;
}

void page_resume(bool was_running)
{
    if (was_running) {
        begin((struct motion){.kind = MOTION_CONTINUE});
    }
}

EXPORT bool page_pause(void)
{
    page_hold();
    return true;
}

EXPORT bool page_move(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(motions); i++) {
        if (strcmp(name, motions[i].name) != 0) {
            continue;
        }
        if (motions[i].kind == MOTION_CONTINUE && page.activity == REPLAYING_DECK) {
            return true;
        }
        page_hold();
        return begin((struct motion){motions[i].kind, motions[i].level, .count = 1});
    }
    return FAIL(&refusal, "there is no motion %s", name);
}

EXPORT bool page_go_to(double moment)
{
    uint64_t clock = moment < 1 ? 1 : (uint64_t)moment;
    page_hold();
    bool is_known = clock <= page.debugger->history.frontier;
    return begin(
        (struct motion){is_known ? MOTION_GO_TO : MOTION_CONTINUE, .limit = at_clock(clock)});
}

EXPORT bool page_command(const char *line)
{
    page_hold();
    changes_restart();
    follow_command(monitor_begin(page.monitor, line, &refusal));
    return true;
}

EXPORT bool page_set_speed(double speed)
{
    page.speed = speed;
    if (page.activity == MOVING && page.motion.kind == MOTION_CONTINUE && !is_seeking()) {
        page_resume(page_hold());
    } else {
        set_pace(page.activity == MOVING && is_seeking());
    }
    return true;
}

EXPORT bool page_type(const char *keys)
{
    buffer_append_string(&page.session->keys.typed, keys);
    return true;
}

// The bell does not wait behind lines that nobody reads, and it may revive a system that is stuck.
EXPORT bool page_ring_bell(void)
{
    keys_clear(&page.session->keys);
    page_resume(page.activity == STOPPED && page.stop_kind != PAUSED);
    return page_type("\a");
}

EXPORT bool page_reset(void)
{
    bool was_running = page_hold() || page.stop_kind != PAUSED;
    debugger_branch(page.debugger, false);
    debugger_reset(page.debugger);
    page_stop(PAUSED, "");
    page_resume(was_running);
    return true;
}
