#include "debugger/forward.h"

// The marks for a line stay when its routine has been left. Planning them again takes a pass over
// all of memory, so that is done only when they have cost far more.
enum { MARKS_REACHED_PER_PLAN = 100000 };

static void add_listeners_marks(struct debugger *debugger)
{
    const struct guest *guest = &debugger->target.guest;
    const bool *is_on = debugger->tracer.is_on;
    struct marks *marks = &debugger->marks;
    if (is_on[TRACE_TI]) {
        marks_add_all(marks);
    }
    if (is_on[TRACE_VIRTUAL]) {
        marks_add_virtual(marks);
    }
    if (is_on[TRACE_KERNEL] && guest->has_symbols) {
        marks_add(marks, guest->KERNEL_CALL);
        marks_add(marks, guest_handler(guest, VECTOR_DMAC));
        marks_add(marks, guest_handler(guest, VECTOR_BUS));
    }
    if ((is_on[TRACE_KERNEL] || debugger->schedule_listener.scheduled) && guest->has_symbols) {
        marks_add(marks, guest->RESUME);
        marks_add(marks, guest->IDLE);
    }
}

static void plan_marks(struct debugger *debugger)
{
    marks_begin(&debugger->marks);
    goal_add_marks(&debugger->goal, &debugger->marks);
    add_listeners_marks(debugger);
    breakpoints_arm(&debugger->breakpoints);
    debugger->run.marks_reached = 0;
}

static void tell_listeners(const struct debugger *debugger, const struct site *site)
{
    const struct guest *guest = &debugger->target.guest;
    const struct schedule_listener *listener = &debugger->schedule_listener;
    if (debugger->tracer.reached) {
        debugger->tracer.reached(debugger->tracer.context, site);
    }
    if (listener->scheduled && (site->address == guest->RESUME || site->address == guest->IDLE) &&
        guest_process_count(guest) > 0) {
        listener->scheduled(listener->context);
    }
}

// Kept out of line, so that the marks that do not matter cost no more than their test.
__attribute__((noinline)) static bool consider(struct debugger *debugger, const struct cpu *cpu,
                                               uint16_t address)
{
    struct site site = breakpoints_site(&debugger->breakpoints, address);
    struct goal *goal = &debugger->goal;
    if (cpu->clock != debugger->run.resumed_at) {
        bool arrived =
            goal->count > 0 && goal_is_at(goal, &debugger->target, &site) && --goal->count == 0;
        if (breakpoints_reached(&debugger->breakpoints, &site) || arrived) {
            return true;
        }
    }
    tell_listeners(debugger, &site);
    return false;
}

static bool reached(void *context, const struct cpu *cpu, uint16_t address)
{
    struct debugger *debugger = context;
    debugger->run.marks_reached++;
    return breakpoints_may_matter(&debugger->breakpoints, cpu, address) &&
           consider(debugger, cpu, address);
}

static bool written(void *context, const struct cpu *cpu, uint16_t address)
{
    struct debugger *debugger = context;
    return breakpoints_written(&debugger->breakpoints, address,
                               debugger->history.last_transfer == cpu->clock);
}

static void run_to(struct debugger *debugger, struct position limit, leg_end *then)
{
    debugger->leg = (struct leg){.limit = limit, .then = then};
    debugger->run.resumed_at = debugger->target.cpu->clock;
    plan_marks(debugger);
}

static void arrive(struct debugger *debugger)
{
    debugger_end_motion(debugger, STOP_ARRIVED);
}

static void follow_subroutine(struct debugger *debugger);

static void check_for_return(struct debugger *debugger)
{
    (goal_has_returned(debugger->target.cpu, debugger->run.last_word) ? arrive : follow_subroutine)(
        debugger);
}

// It goes an instruction at a time, over calls.
static void follow_subroutine(struct debugger *debugger)
{
    const struct cpu *cpu = debugger->target.cpu;
    if (goal_after_call(&debugger->goal, &debugger->target)) {
        run_to(debugger, at_clock(NEVER), follow_subroutine);
        return;
    }
    debugger->run.last_word = next_word(cpu);
    debugger->leg =
        (struct leg){.limit = after_instructions(cpu->instructions + 1), .then = check_for_return};
}

void forward_begin(struct debugger *debugger, const struct motion *motion)
{
    const struct cpu *cpu = debugger->target.cpu;
    struct goal *goal = &debugger->goal;
    struct position limit = motion->limit.clock ? motion->limit : at_clock(NEVER);
    bool finishes = motion->kind == MOTION_FINISH && motion->level == LEVEL_TI;
    unsigned process = guest_in_user_mode(cpu) ? guest_running(&debugger->target.guest) : 0;
    if (finishes && process) {
        *goal = (struct goal){1, LEVEL_VIRTUAL, .process = process};
    } else if (!finishes && motion->kind != MOTION_CONTINUE && motion->level == LEVEL_TI &&
               (motion->kind == MOTION_STEP || !goal_after_call(goal, &debugger->target))) {
        limit = after_instructions(cpu->instructions + (motion->count ? motion->count : 1));
    }
    debugger->run = (struct run){motion->waits_for_input, .slice_clocks = motion->slice_clocks};
    debugger->history.listener =
        (struct traffic_listener){debugger->tracer.context, debugger->tracer.traffic};
    cpu_core_observe(debugger->session->core, (struct cpu_observer){debugger, reached, written});
    session_restart_pacing(debugger->session);
    run_to(debugger, limit, arrive);
    if (finishes && !process) {
        follow_subroutine(debugger);
    }
}

static enum session_stop run_slice(struct debugger *debugger)
{
    struct run *run = &debugger->run;
    struct position limit = debugger->leg.limit;
    uint64_t now = debugger->target.cpu->clock;
    bool is_half_polled = debugger->stop.session == SESSION_NEEDS_INPUT;
    if (!is_half_polled && (debugger->stop.session != SESSION_WAITING || now >= run->slice_end)) {
        run->slice_end = run->slice_clocks ? now + run->slice_clocks : NEVER;
    }
    limit.clock = earlier(limit.clock, run->slice_end);
    if (run->marks_reached > MARKS_REACHED_PER_PLAN && !is_half_polled) {
        plan_marks(debugger);
    }
    bool is_live = !history_is_replaying(&debugger->history);
    enum session_stop stop = history_advance(&debugger->history, limit);
    if (is_live && debugger->ending != SESSION_DEADLOCK &&
        debugger->ending != SESSION_KERNEL_ERROR) {
        debugger->ending = stop;
    }
    return stop;
}

void forward_advance(struct debugger *debugger)
{
    if (debugger->is_interrupted && debugger->stop.session != SESSION_NEEDS_INPUT) {
        debugger_end_motion(debugger, STOP_INTERRUPTED);
        return;
    }
    bool had_goal = debugger->goal.count > 0;
    enum session_stop stop = debugger->stop.session = run_slice(debugger);
    if (stop == SESSION_NEEDS_INPUT) {
        return;
    }
    if (stop > SESSION_OBSERVED &&
        !(stop == SESSION_INPUT_USED_UP && debugger->run.waits_for_input)) {
        debugger_end_motion(debugger, STOP_SESSION);
    } else if (debugger->breakpoints.hit.breakpoint) {
        debugger_end_motion(debugger, STOP_BREAKPOINT);
    } else if (stop == SESSION_OBSERVED || (had_goal && debugger->goal.count == 0) ||
               history_has_reached(&debugger->history, debugger->leg.limit)) {
        debugger->leg.then(debugger);
    }
}
