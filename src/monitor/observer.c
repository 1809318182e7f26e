#include "monitor/observer.h"

#include <string.h>

#include "base/difference.h"
#include "monitor/breakpoints.h"
#include "monitor/trace.h"

void marks_begin(struct monitor *monitor)
{
    memset(monitor->wanted, 0, sizeof monitor->wanted);
}

void marks_add(struct monitor *monitor, uint16_t address)
{
    monitor->wanted[address] |= MARK_BREAK | MARK_ALWAYS;
}

void marks_add_opcode(struct monitor *monitor, unsigned opcode, unsigned marks)
{
    const struct guest *guest = &monitor->guest;
    if (guest->has_symbols) {
        monitor->wanted[guest_physical(guest, guest_routine(guest, opcode))] |= (uint8_t)marks;
    }
}

void marks_add_virtual(struct monitor *monitor)
{
    for (size_t i = 0; i < VM_INSTRUCTION_COUNT; i++) {
        marks_add_opcode(monitor, vm_instructions[i].opcode, MARK_BREAK | MARK_ALWAYS);
    }
}

void marks_add_all(struct monitor *monitor)
{
    for (unsigned address = 0; address < MEMORY_WORDS; address++) {
        marks_add(monitor, (uint16_t)address);
    }
}

void marks_apply(struct monitor *monitor)
{
    struct cpu_core *core = monitor->session->core;
    for (size_t at = 0;
         (at = next_difference(monitor->marks, monitor->wanted, at, MEMORY_WORDS)) < MEMORY_WORDS;
         at++) {
        unsigned wanted = monitor->wanted[at];
        cpu_core_mark(core, (uint16_t)at, MARK_BREAK, wanted & MARK_BREAK);
        cpu_core_mark(core, (uint16_t)at, MARK_WATCH, wanted & MARK_WATCH);
        monitor->marks[at] = (uint8_t)wanted;
    }
}

void marks_clear(struct monitor *monitor)
{
    marks_begin(monitor);
    marks_apply(monitor);
}

static bool is_goal(struct monitor *monitor, const struct site *site)
{
    const struct goal *goal = &monitor->goal;
    struct frame frame;
    bool is_place = goal->level == LEVEL_TI        ? site->address == goal->address
                    : goal->level == LEVEL_VIRTUAL ? site->opcode != 0
                                                   : site->word && site->word->begins_line;
    if (!is_place || goal->process == 0) {
        return is_place;
    }
    return guest_running(&monitor->guest) == goal->process &&
           (goal->least_height == 0 || (frame_innermost(&monitor->map, goal->process, &frame) &&
                                        frame_height(&frame) >= goal->least_height));
}

// Kept out of line, so that the marks that do not matter cost no more than their test.
__attribute__((noinline)) static bool consider(struct monitor *monitor, const struct cpu *cpu,
                                               uint16_t address)
{
    struct site site = breakpoints_site(monitor, address);
    if (cpu->clock != monitor->resumed_at) {
        bool arrived =
            monitor->goal.is_set && is_goal(monitor, &site) && --monitor->goal.count == 0;
        if (breakpoints_reached(monitor, &site) || arrived) {
            return true;
        }
    }
    trace_instruction(monitor, &site);
    return false;
}

static bool reached(void *context, const struct cpu *cpu, uint16_t address)
{
    return breakpoints_may_matter(context, address) && consider(context, cpu, address);
}

static bool written(void *context, const struct cpu *cpu, uint16_t address)
{
    (void)cpu;
    return breakpoints_written(context, address);
}

static void plan(struct monitor *monitor)
{
    marks_begin(monitor);
    if (monitor->goal.is_set && monitor->goal.level == LEVEL_TI) {
        marks_add(monitor, monitor->goal.address);
    } else if (monitor->goal.is_set) {
        marks_add_virtual(monitor);
    }
    trace_add_marks(monitor);
    breakpoints_arm(monitor);
    monitor->planned_at = session_wall_time(monitor->session);
}

// The marks for a line stay when its routine has been left. Dropping them costs a new translation.
void observe_afresh_now_and_then(struct monitor *monitor)
{
    static const double interval = 0.1;
    if (monitor->breakpoint_count > 0 &&
        session_wall_time(monitor->session) - monitor->planned_at > interval) {
        plan(monitor);
    }
}

void observe_forwards(struct monitor *monitor)
{
    plan(monitor);
    monitor->resumed_at = monitor->cpu->clock;
    cpu_core_observe(monitor->session->core, (struct cpu_observer){monitor, reached, written});
}

void observe_nothing(struct monitor *monitor)
{
    cpu_core_observe(monitor->session->core, (struct cpu_observer){0});
}
