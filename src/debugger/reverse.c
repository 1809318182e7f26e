// To find the last event of some kind, ever longer spans before the present are replayed and their
// events counted; then the span that has the wanted one is replayed up to it. The events are the
// goal's sites, or the breakpoints' hits if there is no goal.
#include "debugger/reverse.h"

#include "debugger/replay.h"

enum { FIRST_SPAN_CLOCKS = 2000, SPAN_GROWTH = 6 };

static void arrive_at_beginning(struct debugger *debugger)
{
    replay_end(debugger, STOP_HISTORY_BEGINS);
}

static void arrive_at_hit(struct debugger *debugger)
{
    replay_end(debugger, STOP_BREAKPOINT);
}

static bool count_event(struct debugger *debugger)
{
    if (++debugger->search.found == debugger->search.stop_at) {
        return true;
    }
    debugger->breakpoints.hit.breakpoint = NULL;
    return false;
}

static bool reached(void *context, const struct cpu *cpu, uint16_t address)
{
    struct debugger *debugger = context;
    struct breakpoints *breakpoints = &debugger->breakpoints;
    if (debugger->goal.count > 0) {
        struct site site = target_site(&debugger->target, address);
        return goal_is_at(&debugger->goal, &debugger->target, &site) && count_event(debugger);
    }
    if (!breakpoints_may_matter(breakpoints, cpu, address)) {
        return false;
    }
    struct site site = breakpoints_site(breakpoints, address);
    return breakpoints_reached(breakpoints, &site) && count_event(debugger);
}

static bool written(void *context, const struct cpu *cpu, uint16_t address)
{
    struct debugger *debugger = context;
    bool by_transfer = debugger->history.last_transfer == cpu->clock;
    if (cpu->clock == debugger->search.last_write ||
        !breakpoints_written(&debugger->breakpoints, address, by_transfer)) {
        return false;
    }
    debugger->search.last_write = cpu->clock;
    return count_event(debugger);
}

// A transfer may have written while the CPU was idle, and then no instruction is to be undone.
static void undo_instruction_unless_idle(struct debugger *debugger)
{
    const struct cpu *cpu = debugger->target.cpu;
    if (cpu->clock < debugger->search.last_write) {
        arrive_at_hit(debugger);
    } else {
        replay_go_to(debugger, after_instructions(cpu->instructions - 1), arrive_at_hit);
    }
}

// A write is found when it has been done, and shown before.
static void end_search(struct debugger *debugger)
{
    const struct cpu *cpu = debugger->target.cpu;
    struct breakpoint *hit = debugger->breakpoints.hit.breakpoint;
    if (!hit || hit->kind != BREAK_ON_WRITE) {
        replay_end(debugger, hit ? STOP_BREAKPOINT : STOP_ARRIVED);
        return;
    }
    breakpoint_keep_words(hit, cpu);
    if (cpu->idle) {
        replay_go_to(debugger, at_clock(cpu->clock - 1), undo_instruction_unless_idle);
    } else {
        undo_instruction_unless_idle(debugger);
    }
}

static void search_span(struct debugger *debugger);

static void begin_span(struct debugger *debugger)
{
    struct search *search = &debugger->search;
    uint64_t oldest = history_oldest(&debugger->history).clock;
    if (search->until > oldest) {
        replay_go_to(debugger, at_clock(less(search->until, search->span)), search_span);
    } else {
        replay_go_to(debugger, at_clock(oldest), arrive_at_beginning);
    }
}

static void end_span(struct debugger *debugger)
{
    struct search *search = &debugger->search;
    struct goal *goal = &debugger->goal;
    uint64_t wanted = goal->count ? goal->count : 1;
    if (search->stop_at) {
        end_search(debugger);
    } else if (search->found >= wanted) {
        search->stop_at = search->found - wanted + 1;
        replay_go_to(debugger, at_clock(search->from), search_span);
    } else {
        goal->count -= search->found;
        search->until = earlier(search->from, search->until);
        search->span = earlier(search->span * SPAN_GROWTH, search->until);
        begin_span(debugger);
    }
}

static void search_span(struct debugger *debugger)
{
    struct search *search = &debugger->search;
    search->from = debugger->target.cpu->clock;
    search->found = 0;
    search->last_write = NEVER;
    code_map_forget(&debugger->target.map);
    marks_begin(&debugger->marks);
    if (debugger->goal.count > 0) {
        goal_add_marks(&debugger->goal, &debugger->marks);
        marks_apply(&debugger->marks);
    } else {
        breakpoints_arm(&debugger->breakpoints);
    }
    replay_observe(debugger, search->until, (struct cpu_observer){debugger, reached, written},
                   (struct traffic_listener){0}, end_span);
}

static void begin_search(struct debugger *debugger)
{
    debugger->search = (struct search){.until = debugger->origin, .span = FIRST_SPAN_CLOCKS};
    begin_span(debugger);
}

static void undo_instructions(struct debugger *debugger, uint64_t count, leg_end *then)
{
    uint64_t now = debugger->target.cpu->instructions;
    bool in_reach = count <= now - history_oldest(&debugger->history).instructions;
    replay_go_to(debugger, after_instructions(less(now, count)),
                 in_reach ? then : arrive_at_beginning);
}

// The last instruction is known only by going back to it, and its effect only from here.
static void undo_call_if_returned(struct debugger *debugger)
{
    if (goal_before_return(&debugger->goal, &debugger->target, debugger->run.last_word)) {
        begin_search(debugger);
    } else {
        undo_instructions(debugger, 1, replay_arrive);
    }
}

static void note_last_instruction(struct debugger *debugger)
{
    debugger->run.last_word = next_word(debugger->target.cpu);
    replay_go_to(debugger, at_clock(debugger->origin), undo_call_if_returned);
}

void reverse_begin(struct debugger *debugger, const struct motion *motion)
{
    debugger->stop.backwards = true;
    if (motion->kind == MOTION_GO_TO) {
        replay_go_to(debugger, motion->limit, replay_arrive);
    } else if (motion->kind == MOTION_REVERSE_CONTINUE && debugger->breakpoints.count == 0) {
        replay_go_to(debugger, at_clock(0), arrive_at_beginning);
    } else if (motion->kind == MOTION_REVERSE_CONTINUE || debugger->goal.count > 0) {
        begin_search(debugger);
    } else if (motion->kind == MOTION_REVERSE_NEXT) {
        undo_instructions(debugger, 1, note_last_instruction);
    } else {
        undo_instructions(debugger, motion->count ? motion->count : 1, replay_arrive);
    }
}
