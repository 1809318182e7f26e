#include "debugger/debugger.h"

#include <stdlib.h>

#include "base/memory.h"

struct debugger *debugger_create(struct session *session)
{
    struct debugger *debugger = allocate(sizeof *debugger);
    debugger->session = session;
    debugger->marks.core = session->core;
    debugger->marks.guest = &debugger->target.guest;
    debugger->breakpoints.target = &debugger->target;
    debugger->breakpoints.marks = &debugger->marks;
    debugger->stop.reason = STOP_ARRIVED;
    target_attach(&debugger->target, session);
    history_open(&debugger->history, session);
    return debugger;
}

void debugger_destroy(struct debugger *debugger)
{
    marks_clear(&debugger->marks);
    cpu_core_observe(debugger->session->core, (struct cpu_observer){0});
    history_close(&debugger->history);
    breakpoints_free(&debugger->breakpoints);
    target_free(&debugger->target);
    free(debugger);
}

// With none running, the process at the console is likely to be the one that the user has in mind.
unsigned debugger_process(const struct debugger *debugger)
{
    enum { CONSOLE };
    const struct guest *guest = &debugger->target.guest;
    struct process_view views[KERNEL_PROCESS_LIMIT];
    unsigned process = debugger->process ? debugger->process : guest_running(guest);
    if (process || guest_process_count(guest) == 0) {
        return process;
    }
    unsigned count = kernel_processes(guest->kernel, guest->cpu, views);
    for (unsigned i = 0; i < count; i++) {
        if (views[i].device == CONSOLE || (process == 0 && views[i].state != PROCESS_ENDED)) {
            process = i + 1;
        }
    }
    return process ? process : 1;
}

bool debugger_frame(struct debugger *debugger, struct frame *frame, struct error *error)
{
    struct code_map *map = &debugger->target.map;
    if (!frame_innermost(map, debugger_process(debugger), frame)) {
        return error && FAIL(error, NO_SYSTEM_YET);
    }
    while (frame->number < debugger->frame && frame_outward(map, frame)) {
    }
    return true;
}

bool debugger_evaluate(struct debugger *debugger, struct expression *expression,
                       struct value *value, struct error *error)
{
    struct frame frame;
    bool has_frame = expression->has_variables && debugger_frame(debugger, &frame, NULL);
    return expression_value(expression, &debugger->target, has_frame ? &frame : NULL, value, error);
}

static bool innermost_frame(struct debugger *debugger, struct frame *frame)
{
    struct target *target = &debugger->target;
    return frame_innermost(
        &target->map, debugger->process ? debugger->process : guest_running(&target->guest), frame);
}

// One that is about to end has no more lines.
unsigned debugger_stepping_process(struct debugger *debugger)
{
    struct frame frame;
    bool goes_on = innermost_frame(debugger, &frame) && frame_opcode(&frame) != VM_ENDPROC &&
                   (frame_opcode(&frame) != VM_NEWLINE ||
                    guest_word(frame.process.guest, frame.instruction + 2U) != VM_ENDPROC);
    return goes_on ? frame.process.index : 0;
}

bool debugger_is_in_users_lines(struct debugger *debugger)
{
    struct frame frame;
    if (!innermost_frame(debugger, &frame) || !frame.code) {
        return target_users_program(&debugger->target) != NULL;
    }
    return debugger_frame(debugger, &frame, NULL) &&
           target_is_users_frame(&debugger->target, &frame);
}

// The process that would be spoken of anyway is tried first.
bool debugger_select_users_frame(struct debugger *debugger)
{
    struct target *target = &debugger->target;
    unsigned usual = debugger_process(debugger);
    struct frame frame;
    for (unsigned i = 0; frame_innermost(&target->map, i ? i : usual, &frame); i++) {
        while (!target_is_users_frame(target, &frame) && frame_outward(&target->map, &frame)) {
        }
        if (target_is_users_frame(target, &frame)) {
            bool is_other = i > 0 || frame.number > 0;
            debugger->process = is_other ? frame.process.index : 0;
            debugger->frame = frame.number;
            return is_other;
        }
    }
    return false;
}

void debugger_branch(struct debugger *debugger, bool retypes_keys)
{
    struct keys *keys = &debugger->session->keys;
    struct buffer all = {0};
    debugger->ending = SESSION_RUNNING;
    if (!history_is_replaying(&debugger->history)) {
        return;
    }
    if (retypes_keys) {
        history_later_keys(&debugger->history, &all);
        keys_append_waiting(keys, &all);
    }
    buffer_free(&keys->typed);
    *keys = (struct keys){.typed = all};
    history_branch(&debugger->history);
}

void debugger_restart_history(struct debugger *debugger)
{
    history_restart(&debugger->history);
    target_attach(&debugger->target, debugger->session);
    code_map_forget(&debugger->target.map);
}

void debugger_reset(struct debugger *debugger)
{
    history_apply(&debugger->history, (struct event){.kind = EVENT_RESET});
    session_restart_timers(debugger->session);
    debugger->process = debugger->frame = 0;
}

void debugger_end_motion(struct debugger *debugger, enum stop_reason reason)
{
    struct breakpoints *breakpoints = &debugger->breakpoints;
    const struct breakpoint *hit = breakpoints->hit.breakpoint;
    debugger->stop.reason = reason;
    if (!hit || (debugger->leg.is_replay && reason != STOP_BREAKPOINT)) {
        return;
    }
    debugger->stop.hit = &breakpoints->hit;
    if (hit->kind != BREAK_ON_WRITE) {
        debugger->level = hit->kind == BREAK_AT_LINE     ? LEVEL_LINE
                          : hit->kind == BREAK_AT_OPCODE ? LEVEL_VIRTUAL
                                                         : LEVEL_TI;
    }
    breakpoints_settle_hit(breakpoints, debugger->stop.backwards);
}
