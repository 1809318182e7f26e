#include "debugger/replay.h"

// A checkpoint is left this far before where the machine goes, for the steps back that will follow.
enum { NEARBY_INSTRUCTIONS = 10000, USUAL_INSTRUCTION_CLOCKS = 6 };
// Over more than this, marks cost more than it does to clear them and set them again.
enum { FAR_INSTRUCTIONS = 200000 };

static struct position earlier_by(struct position goal, uint64_t count)
{
    return (struct position){less(goal.clock, count * USUAL_INSTRUCTION_CLOCKS),
                             less(goal.instructions, count)};
}

void replay_observe(struct debugger *debugger, uint64_t until, struct cpu_observer observer,
                    struct traffic_listener listener, leg_end *then)
{
    debugger->leg = (struct leg){true, at_clock(until), false, then};
    debugger->history.listener = listener;
    cpu_core_observe(debugger->session->core, observer);
}

void replay_go_to(struct debugger *debugger, struct position goal, leg_end *then)
{
    struct history *history = &debugger->history;
    replay_observe(debugger, NEVER, (struct cpu_observer){0}, (struct traffic_listener){0}, then);
    history_rewind(history, goal);
    if (!history_has_reached(history, earlier_by(goal, FAR_INSTRUCTIONS))) {
        marks_clear(&debugger->marks);
    }
    debugger->leg.limit = goal;
    debugger->leg.wants_checkpoint =
        !history_has_reached(history, earlier_by(goal, NEARBY_INSTRUCTIONS));
}

void replay_advance(struct debugger *debugger)
{
    struct history *history = &debugger->history;
    struct leg *leg = &debugger->leg;
    struct position goal = earlier_by(leg->limit, leg->wants_checkpoint ? NEARBY_INSTRUCTIONS : 0);
    if (history_is_replaying(history) && !history_has_reached(history, goal) &&
        history_advance(history, goal) != SESSION_OBSERVED) {
        return;
    }
    if (leg->wants_checkpoint) {
        history_keep_checkpoint(history);
        leg->wants_checkpoint = false;
    } else {
        leg->then(debugger);
    }
}

void replay_end(struct debugger *debugger, enum stop_reason reason)
{
    code_map_forget(&debugger->target.map);
    debugger_end_motion(debugger, reason);
}

void replay_arrive(struct debugger *debugger)
{
    replay_end(debugger, STOP_ARRIVED);
}
