// Processes, queues and gates.
#include "debugger/inspect.h"
#include "kernel/report.h"
#include "monitor/commands.h"
#include "monitor/output.h"
#include "monitor/where.h"
#include "monitor/words.h"

enum { NAME_WIDTH = 18, VARIABLE_WIDTH = 10, QUEUE_NAME_WIDTH = 38 };

static const char *const priority_names[GUEST_PRIORITIES] = {"monitor", "after-io", "compute"};

static bool show_system(struct monitor *monitor, const char *text,
                        void (*show)(struct monitor *monitor))
{
    if (!take_end(text, &monitor->error)) {
        return false;
    }
    if (guest_process_count(&monitor->target->guest) > 0) {
        show(monitor);
    } else {
        say(monitor, "There is nothing to show: " NO_SYSTEM_YET ".");
    }
    return true;
}

enum { NAME, LINE, VARIABLE, COLUMNS };

// The line is that of the call, if the process is inside the library.
static void fill_columns(struct code_map *map, struct frame frame, struct buffer cells[COLUMNS])
{
    while (frame.code && frame.code->info &&
           debug_line_is_in_library(frame.code->info, (int)frame_line(&frame)) &&
           frame_outward(map, &frame)) {
    }
    naming_process(map, frame.process.index, &cells[NAME]);
    naming_line(frame.code, frame_line(&frame), &cells[LINE]);
    naming_process_variable(map, frame.process.index, &cells[VARIABLE]);
}

// Columns grow to fit, and that of the variables is left out if none is known.
static void show_processes(struct monitor *monitor)
{
    struct code_map *map = &monitor->target->map;
    struct process_info processes[KERNEL_PROCESS_LIMIT];
    struct buffer cells[KERNEL_PROCESS_LIMIT][COLUMNS] = {0};
    int widths[COLUMNS] = {NAME_WIDTH, NAME_WIDTH, 0};
    unsigned count = inspect_processes(monitor->target, processes);
    for (unsigned i = 0; i < count; i++) {
        fill_columns(map, processes[i].frame, cells[i]);
        for (unsigned column = 0; column < COLUMNS; column++) {
            int length = (int)cells[i][column].length;
            if (length > 0 && length + 2 > widths[column]) {
                widths[column] = length + 2 > VARIABLE_WIDTH ? length + 2 : VARIABLE_WIDTH;
            }
        }
    }
    say(monitor, FAINT "  %-*s%-8s %8s  %-*s%-*sstate", widths[NAME], "process", "priority",
        "seconds", widths[LINE], "line", widths[VARIABLE], widths[VARIABLE] ? "variable" : "");
    for (unsigned i = 0; i < count; i++) {
        const struct process_info *process = &processes[i];
        struct buffer state = {0};
        naming_state(map, &process->view, &state);
        say(monitor, "%s " STRONG "%-*s" PLAIN "%-8s %8.2f  " IN_PASCAL "%-*s" PLAIN "%-*s%s%s",
            i + 1 == debugger_process(monitor->debugger) ? "*" : " ", widths[NAME],
            buffer_string(&cells[i][NAME]),
            process->priority < GUEST_PRIORITIES ? priority_names[process->priority] : "?",
            process->seconds, widths[LINE], buffer_string(&cells[i][LINE]), widths[VARIABLE],
            buffer_string(&cells[i][VARIABLE]), process->view.state == PROCESS_ENDED ? FAINT : "",
            buffer_string(&state));
        buffer_free(&state);
        for (unsigned column = 0; column < COLUMNS; column++) {
            buffer_free(&cells[i][column]);
        }
    }
}

bool do_ps(struct monitor *monitor, const char *text)
{
    return show_system(monitor, text, show_processes);
}

static void append_processes(struct code_map *map, const struct process_list *list,
                             struct buffer *text)
{
    for (unsigned i = 0; i < list->count; i++) {
        buffer_append_string(text, i ? ", " : "");
        naming_process(map, list->indices[i], text);
    }
    buffer_append_string(text, list->count ? "" : FAINT "-" PLAIN);
}

// `name` is the start of the row, and is freed.
static void show_queue(struct monitor *monitor, struct buffer *name, struct process_list list)
{
    pad_column(name, 0, QUEUE_NAME_WIDTH);
    append_processes(&monitor->target->map, &list, name);
    say(monitor, "%s", buffer_string(name));
    buffer_free(name);
}

static void show_named_queue(struct monitor *monitor, const char *name, const char *detail,
                             unsigned queue)
{
    struct buffer text = {0};
    buffer_printf(&text, "%s%s", name, detail);
    show_queue(monitor, &text, inspect_queue(&monitor->target->guest, queue));
}

static void show_single_waiters(struct monitor *monitor)
{
    struct process_info processes[KERNEL_PROCESS_LIMIT];
    for (unsigned i = 0, count = inspect_processes(monitor->target, processes); i < count; i++) {
        const struct process_view *view = &processes[i].view;
        struct buffer text = {0};
        if (view->state == PROCESS_DELAYED && !processes[i].is_lost) {
            buffer_append_string(&text, "delayed in ");
            naming_queue(&monitor->target->map, &processes[i].frame.process, &text);
        } else if (view->device < GUEST_DEVICES) {
            buffer_printf(&text, "using the %s", guest_device_names[view->device]);
        } else {
            continue;
        }
        show_queue(monitor, &text, (struct process_list){1, {view->index}});
    }
}

static void show_lost(struct monitor *monitor)
{
    struct process_info processes[KERNEL_PROCESS_LIMIT];
    for (unsigned i = 0, count = inspect_processes(monitor->target, processes); i < count; i++) {
        struct buffer text = {0};
        if (processes[i].is_lost) {
            report_process_name(&monitor->target->map, i + 1, &text);
            buffer_append_string(&text, " is ");
            naming_state(&monitor->target->map, &processes[i].view, &text);
            say(monitor, ALARM "%s", buffer_string(&text));
        }
        buffer_free(&text);
    }
}

static void show_queues(struct monitor *monitor)
{
    const struct kernel_view *kernel = monitor->target->guest.kernel;
    struct gate_info gates[GATE_LIMIT];
    for (unsigned i = 0; i < GUEST_PRIORITIES; i++) {
        show_named_queue(monitor, "ready, priority ", priority_names[i],
                         kernel->READY_QUEUES + i * kernel->QUEUE_WORDS);
    }
    show_named_queue(monitor, "for the next second", "", kernel->CLOCK_WAITERS);
    show_named_queue(monitor, "for the bell key", "", kernel->BELL_WAITERS);
    show_named_queue(monitor, "for a device in use", "", kernel->DEVICE_WAITERS);
    for (unsigned i = 0, count = inspect_gates(monitor->target, gates); i < count; i++) {
        struct buffer name = {0};
        if (gates[i].waiting.count > 0) {
            buffer_append_string(&name, "to enter ");
            naming_gate(&monitor->target->map, gates[i].address, &name);
            show_queue(monitor, &name, gates[i].waiting);
        }
    }
    show_single_waiters(monitor);
    show_lost(monitor);
}

bool do_queues(struct monitor *monitor, const char *text)
{
    return show_system(monitor, text, show_queues);
}

static void show_gate(struct monitor *monitor, const struct gate_info *gate)
{
    struct code_map *map = &monitor->target->map;
    const struct process_list columns[] = {
        {gate->holder != 0, {gate->holder}}, gate->waiting, gate->delayed};
    struct buffer text = {0};
    buffer_append_string(&text, STRONG);
    naming_gate(map, gate->address, &text);
    pad_column(&text, 0, NAME_WIDTH + 2);
    buffer_printf(&text, "%-9s" PLAIN, gate->is_open ? PLAIN "open" : ALARM "closed");
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        size_t start = text.length;
        append_processes(map, &columns[i], &text);
        pad_column(&text, start, NAME_WIDTH);
    }
    say(monitor, "%s", buffer_string(&text));
    buffer_free(&text);
}

static void show_gates(struct monitor *monitor)
{
    struct gate_info gates[GATE_LIMIT];
    say(monitor, FAINT "%-*s%-8s%-*s%-*s%s", NAME_WIDTH + 2, "monitor", "gate", NAME_WIDTH,
        "inside", NAME_WIDTH, "waiting to enter", "delayed");
    for (unsigned i = 0, count = inspect_gates(monitor->target, gates); i < count; i++) {
        show_gate(monitor, &gates[i]);
    }
    show_lost(monitor);
}

bool do_gates(struct monitor *monitor, const char *text)
{
    return show_system(monitor, text, show_gates);
}

bool do_process(struct monitor *monitor, const char *text)
{
    uint64_t process = debugger_process(monitor->debugger);
    struct frame frame;
    if (!monitor_frame(monitor, &frame) ||
        !take_count(&text, guest_process_count(&monitor->target->guest), &process,
                    &monitor->error) ||
        !take_end(text, &monitor->error)) {
        return false;
    }
    monitor->cursors = (struct cursors){0};
    monitor->debugger->frame = 0;
    monitor->debugger->process = (unsigned)process;
    if (!monitor_frame(monitor, &frame)) {
        return false;
    }
    where_show_frame(monitor, &frame);
    return true;
}
