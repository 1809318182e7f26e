#include "debugger/motion.h"

#include "debugger/forward.h"
#include "debugger/replay.h"
#include "debugger/reverse.h"

static void start(struct debugger *debugger)
{
    debugger->stop = (struct stop){.reason = STOP_NOT_YET};
    debugger->origin = debugger->target.cpu->clock;
    debugger->is_interrupted = false;
    debugger->breakpoints.hit.breakpoint = NULL;
}

static bool aim_in_frame(struct debugger *debugger, const struct motion *motion, struct goal *goal,
                         struct error *error)
{
    struct frame frame;
    bool leaves = motion->kind == MOTION_FINISH;
    if (!debugger_frame(debugger, &frame, error)) {
        return goal->in_users_lines || goal->place.line; // these can wait for the system
    }
    if (goal->in_users_lines && !target_is_users_frame(&debugger->target, &frame)) {
        return true; // no process is running, and this one may have no such lines
    }
    goal->process = frame.process.index;
    goal->least_height = frame_height(&frame) + (leaves || goal->place.line);
    if (motion->kind == MOTION_UNTIL && !goal->place.line) {
        goal->least_instruction = frame.instruction;
        goal->least_line = frame_line(&frame) + 1;
    }
    if (frame_outward(&debugger->target.map, &frame) || motion->kind == MOTION_REVERSE_NEXT) {
        return true;
    }
    if (!goal->place.line) {
        goal->process = debugger_stepping_process(debugger);
        goal->least_height = goal->process ? goal->least_height : 0;
    }
    return !leaves || FAIL(error, "this is the process's outermost routine, which has no caller");
}

// The goal of a motion by lines or virtual instructions.
static bool aim(struct debugger *debugger, const struct motion *motion, struct goal *goal,
                struct error *error)
{
    if (!debugger->target.guest.has_symbols && motion->kind != MOTION_BACK) {
        return FAIL(error, "this firmware has no Pascal interpreter that the monitor knows");
    }
    *goal = (struct goal){motion->count ? motion->count : 1,
                          motion->kind == MOTION_FINISH ? LEVEL_VIRTUAL : motion->level,
                          .place = motion->place};
    goal->in_users_lines =
        goal->level == LEVEL_LINE && motion->in_users_lines && debugger_is_in_users_lines(debugger);
    if (motion->kind != MOTION_STEP && motion->kind != MOTION_BACK) {
        return aim_in_frame(debugger, motion, goal, error);
    }
    if (goal->level == LEVEL_LINE) {
        unsigned running = guest_running(&debugger->target.guest);
        goal->process = motion->kind == MOTION_STEP ? debugger_stepping_process(debugger)
                        : debugger->process         ? debugger->process
                                                    : running;
    }
    return true;
}

bool motion_begin(struct debugger *debugger, const struct motion *motion, struct error *error)
{
    struct goal goal = {0};
    bool is_step = motion->kind != MOTION_CONTINUE && motion->kind < MOTION_REVERSE_CONTINUE;
    if (is_step && motion->level != LEVEL_TI && !aim(debugger, motion, &goal, error)) {
        return false;
    }
    start(debugger);
    debugger->goal = goal;
    debugger->level = is_step ? motion->level : debugger->level;
    debugger->process = debugger->frame = 0;
    if (motion->kind < MOTION_BACK) {
        forward_begin(debugger, motion);
    } else {
        reverse_begin(debugger, motion);
    }
    return true;
}

struct stop motion_advance(struct debugger *debugger)
{
    if (motion_is_under_way(debugger)) {
        (debugger->leg.is_replay ? replay_advance : forward_advance)(debugger);
    }
    return debugger->stop;
}

static void end_survey(struct debugger *debugger)
{
    struct survey *survey = &debugger->survey;
    survey->finish(survey->observer.context);
    marks_clear(&debugger->marks);
    replay_go_to(debugger, at_clock(debugger->origin), replay_arrive);
}

static void end_as_interrupted(struct debugger *debugger)
{
    replay_end(debugger, STOP_INTERRUPTED);
}

void motion_interrupt(struct debugger *debugger)
{
    if (motion_is_under_way(debugger) && !debugger->is_interrupted && debugger->leg.is_replay) {
        if (debugger->leg.then == end_survey) {
            end_survey(debugger);
        }
        replay_go_to(debugger, at_clock(debugger->origin), end_as_interrupted);
    }
    debugger->is_interrupted = true;
}

void motion_return_to_frontier(struct debugger *debugger)
{
    start(debugger);
    replay_go_to(debugger, at_clock(debugger->history.frontier), replay_arrive);
    while (motion_advance(debugger).reason == STOP_NOT_YET) {
    }
}

static void start_survey(struct debugger *debugger)
{
    struct survey *survey = &debugger->survey;
    code_map_forget(&debugger->target.map);
    survey->start(survey->observer.context);
    marks_apply(&debugger->marks);
    replay_observe(debugger, survey->until, survey->observer, survey->listener, end_survey);
}

void motion_begin_survey(struct debugger *debugger, const struct survey *survey)
{
    start(debugger);
    debugger->survey = *survey;
    history_keep_checkpoint(&debugger->history);
    marks_clear(&debugger->marks);
    replay_go_to(debugger, at_clock(survey->from), start_survey);
}
