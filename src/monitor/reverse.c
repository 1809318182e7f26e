// Going back. To find the last event of some kind, ever longer spans before the present are
// replayed and their events counted; then the span that has the wanted one is replayed up to it.
#include <inttypes.h>

#include "monitor/breakpoints.h"
#include "monitor/commands.h"
#include "monitor/motion.h"
#include "monitor/output.h"
#include "monitor/words.h"

// A checkpoint is left this far before where the machine goes, for the steps back that will follow.
enum { NEARBY_INSTRUCTIONS = 10000, USUAL_INSTRUCTION_CLOCKS = 6 };
// Over more than this, marks cost more than it does to translate the code again without them.
enum { FAR_INSTRUCTIONS = 200000 };
enum { FIRST_SPAN_CLOCKS = 2000, SPAN_GROWTH = 6 };

static bool replay_to(struct monitor *monitor, struct position goal, bool may_interrupt)
{
    struct history *history = &monitor->history;
    while (history_is_replaying(history) && !history_has_reached(history, goal)) {
        if (may_interrupt && monitor_is_interrupted(monitor)) {
            return false;
        }
        if (history_advance(history, goal) == SESSION_OBSERVED) {
            break;
        }
    }
    return true;
}

static uint64_t less(uint64_t limit, uint64_t amount)
{
    return limit == NEVER ? NEVER : limit - earlier(limit, amount);
}

static struct position earlier_by(struct position goal, uint64_t count)
{
    return (struct position){less(goal.clock, count * USUAL_INSTRUCTION_CLOCKS),
                             less(goal.instructions, count)};
}

static bool travel(struct monitor *monitor, struct position goal, bool may_interrupt)
{
    struct history *history = &monitor->history;
    struct traffic_listener listener = history->listener;
    struct position nearby = earlier_by(goal, NEARBY_INSTRUCTIONS);
    bool ok = true;
    observe_nothing(monitor);
    history->listener = (struct traffic_listener){0};
    history_rewind(history, goal);
    if (!history_has_reached(history, earlier_by(goal, FAR_INSTRUCTIONS))) {
        marks_clear(monitor);
    }
    if (!history_has_reached(history, nearby)) {
        ok = replay_to(monitor, nearby, may_interrupt);
        history_keep_checkpoint(history);
    }
    ok = ok && replay_to(monitor, goal, may_interrupt);
    history->listener = listener;
    return ok;
}

// Goes to a moment of the history, unobserved. False if that was interrupted.
static bool go_to(struct monitor *monitor, struct position goal)
{
    return travel(monitor, goal, true);
}

void motion_return_to_frontier(struct monitor *monitor)
{
    if (history_is_replaying(&monitor->history)) {
        travel(monitor, at_clock(monitor->history.frontier), false);
    }
}

static bool give_up(struct monitor *monitor, uint64_t origin)
{
    travel(monitor, at_clock(origin), false);
    code_map_forget(&monitor->map);
    return REFUSE(monitor, "interrupted; the machine is where it was");
}

static bool replay_observed(struct monitor *monitor, uint64_t until, struct cpu_observer observer,
                            struct traffic_listener listener)
{
    struct traffic_listener usual = monitor->history.listener;
    monitor->history.listener = listener;
    cpu_core_observe(monitor->session->core, observer);
    bool ok = replay_to(monitor, at_clock(until), true);
    monitor->history.listener = usual;
    return ok;
}

bool motion_survey(struct monitor *monitor, struct survey *survey)
{
    uint64_t origin = monitor->cpu->clock;
    history_keep_checkpoint(&monitor->history);
    marks_clear(monitor);
    if (!go_to(monitor, at_clock(survey->from))) {
        return give_up(monitor, origin);
    }
    code_map_forget(&monitor->map);
    survey->from = monitor->cpu->clock;
    survey->start(survey->observer.context);
    marks_apply(monitor);
    bool ok = replay_observed(monitor, survey->until, survey->observer, survey->listener);
    survey->until = monitor->cpu->clock;
    survey->finish(survey->observer.context);
    marks_clear(monitor);
    code_map_forget(&monitor->map);
    return ok ? travel(monitor, at_clock(origin), false) : give_up(monitor, origin);
}

bool motion_take_last(struct monitor *monitor, const char **text, uint64_t until, uint64_t *from)
{
    uint64_t clocks;
    if (!take_keyword(text, "last")) {
        return true;
    }
    if (!take_seconds(monitor, text, &clocks)) {
        return false;
    }
    *from = less(until, clocks);
    return true;
}

struct search {
    struct monitor *monitor;
    bool for_breakpoints; // else for virtual instructions
    uint64_t count;
    uint64_t stop_at;    // the count at which to stop, or 0
    uint64_t last_write; // its clock: one instruction may write many words
};

static bool count_event(struct search *search)
{
    if (++search->count == search->stop_at) {
        return true;
    }
    search->monitor->hit = NULL;
    return false;
}

static bool reached(void *context, const struct cpu *cpu, uint16_t address)
{
    (void)cpu;
    struct search *search = context;
    struct monitor *monitor = search->monitor;
    if (!search->for_breakpoints) {
        return guest_in_user_mode(cpu) && guest_dispatched(&monitor->guest, cpu->reg) &&
               count_event(search);
    }
    if (!breakpoints_may_matter(monitor, address)) {
        return false;
    }
    struct site site = breakpoints_site(monitor, address);
    return breakpoints_reached(monitor, &site) && count_event(search);
}

static bool written(void *context, const struct cpu *cpu, uint16_t address)
{
    struct search *search = context;
    if (cpu->clock == search->last_write || !breakpoints_written(search->monitor, address)) {
        return false;
    }
    search->last_write = cpu->clock;
    return count_event(search);
}

// Returns where the span really began, or NEVER if it was interrupted.
static uint64_t search_span(struct search *search, uint64_t from, uint64_t until, uint64_t stop_at)
{
    struct monitor *monitor = search->monitor;
    if (!go_to(monitor, at_clock(from))) {
        return NEVER;
    }
    from = monitor->cpu->clock;
    *search = (struct search){monitor, search->for_breakpoints, 0, stop_at, NEVER};
    code_map_forget(&monitor->map);
    marks_begin(monitor);
    if (search->for_breakpoints) {
        breakpoints_arm(monitor);
    } else {
        marks_add_virtual(monitor);
        marks_apply(monitor);
    }
    struct cpu_observer observer = {search, reached, written};
    return replay_observed(monitor, until, observer, (struct traffic_listener){0}) ? from : NEVER;
}

// Goes to the `count`th event before the present, or else to the start of the history.
static bool search_back(struct monitor *monitor, bool for_breakpoints, uint64_t count, bool *found)
{
    struct search search = {monitor, .for_breakpoints = for_breakpoints};
    uint64_t oldest = history_oldest(&monitor->history).clock;
    uint64_t until = monitor->cpu->clock;
    *found = false;
    for (uint64_t span = FIRST_SPAN_CLOCKS; until > oldest;
         span = earlier(span * SPAN_GROWTH, until)) {
        uint64_t from = search_span(&search, less(until, span), until, 0);
        if (from == NEVER) {
            return false;
        }
        if (search.count >= count) {
            *found = true;
            return search_span(&search, from, until, search.count - count + 1) != NEVER;
        }
        count -= search.count;
        until = earlier(from, until);
    }
    return go_to(monitor, at_clock(oldest));
}

static bool arrive(struct monitor *monitor, bool as_wished)
{
    monitor_note_move(monitor);
    code_map_forget(&monitor->map);
    buffer_truncate(&monitor->heard, 0);
    if (!as_wished) {
        say(monitor, "The history begins here.");
    } else if (monitor->hit) {
        breakpoints_report(monitor, true);
    }
    where_show(monitor);
    return true;
}

static bool take_steps(struct monitor *monitor, const char *text, enum level level, uint64_t *count)
{
    *count = 1;
    if (!take_count(monitor, &text, 1000000000000, count) || !take_end(monitor, text)) {
        return false;
    }
    monitor->level = level;
    monitor->hit = NULL;
    return true;
}

bool do_back(struct monitor *monitor, const char *text)
{
    uint64_t origin = monitor->cpu->clock;
    uint64_t count;
    if (!take_steps(monitor, text, LEVEL_TI, &count)) {
        return false;
    }
    uint64_t now = monitor->cpu->instructions;
    bool in_reach = count <= now - history_oldest(&monitor->history).instructions;
    return go_to(monitor, after_instructions(less(now, count))) ? arrive(monitor, in_reach)
                                                                : give_up(monitor, origin);
}

bool do_vback(struct monitor *monitor, const char *text)
{
    uint64_t origin = monitor->cpu->clock;
    uint64_t count;
    bool found;
    if (!take_steps(monitor, text, LEVEL_VIRTUAL, &count)) {
        return false;
    }
    return search_back(monitor, false, count, &found) ? arrive(monitor, found)
                                                      : give_up(monitor, origin);
}

// A write is found when it has been done, and shown before.
static bool go_before_write(struct monitor *monitor)
{
    const struct cpu *cpu = monitor->cpu;
    uint64_t written_at = cpu->clock;
    bool was_idle = cpu->idle;
    breakpoint_note_words(monitor, monitor->hit);
    uint64_t count = cpu->instructions;
    if (was_idle && go_to(monitor, at_clock(written_at - 1)) && cpu->clock < written_at) {
        return true;
    }
    return go_to(monitor, after_instructions(count - 1));
}

bool do_reverse_continue(struct monitor *monitor, const char *text)
{
    uint64_t origin = monitor->cpu->clock;
    bool found = false;
    if (!take_end(monitor, text)) {
        return false;
    }
    monitor->hit = NULL;
    bool ok = monitor->breakpoint_count > 0 ? search_back(monitor, true, 1, &found)
                                            : go_to(monitor, at_clock(0));
    if (ok && monitor->hit && monitor->hit->kind == BREAK_ON_WRITE) {
        ok = go_before_write(monitor);
    }
    return ok ? arrive(monitor, found) : give_up(monitor, origin);
}

bool do_history(struct monitor *monitor, const char *text)
{
    const struct history *history = &monitor->history;
    if (!take_end(monitor, text)) {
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
