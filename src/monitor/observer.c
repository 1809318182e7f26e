#include "monitor/observer.h"

#include <string.h>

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

// Code that was translated around a mark would go on being slow after the mark has gone.
void marks_apply(struct monitor *monitor)
{
    struct cpu_core *core = monitor->session->core;
    if (memcmp(monitor->marks, monitor->wanted, sizeof monitor->marks) == 0) {
        return;
    }
    cpu_core_forget(core, 0, MEMORY_WORDS);
    for (unsigned address = 0; address < MEMORY_WORDS; address++) {
        unsigned wanted = monitor->wanted[address];
        if (wanted != monitor->marks[address]) {
            cpu_core_mark(core, (uint16_t)address, MARK_BREAK, wanted & MARK_BREAK);
            cpu_core_mark(core, (uint16_t)address, MARK_WATCH, wanted & MARK_WATCH);
            monitor->marks[address] = (uint8_t)wanted;
        }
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

void observe_forwards(struct monitor *monitor)
{
    marks_begin(monitor);
    if (monitor->goal.is_set && monitor->goal.level == LEVEL_TI) {
        marks_add(monitor, monitor->goal.address);
    } else if (monitor->goal.is_set) {
        marks_add_virtual(monitor);
    }
    trace_add_marks(monitor);
    breakpoints_arm(monitor);
    monitor->resumed_at = monitor->cpu->clock;
    cpu_core_observe(monitor->session->core, (struct cpu_observer){monitor, reached, written});
}

void observe_nothing(struct monitor *monitor)
{
    cpu_core_observe(monitor->session->core, (struct cpu_observer){0});
}
