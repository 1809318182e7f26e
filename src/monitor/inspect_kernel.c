// Processes, queues and gates.
#include "monitor/commands.h"
#include "monitor/motion.h"
#include "monitor/output.h"
#include "monitor/words.h"

enum { NAME_WIDTH = 18, QUEUE_NAME_WIDTH = 38 };

static const char *const priority_names[GUEST_PRIORITIES] = {"monitor", "after-io", "compute"};

static bool show_system(struct monitor *monitor, const char *text,
                        void (*show)(struct monitor *monitor))
{
    if (!take_end(monitor, text)) {
        return false;
    }
    if (guest_process_count(&monitor->guest) > 0) {
        show(monitor);
    } else {
        say(monitor, "There is nothing to show: " NO_SYSTEM_YET ".");
    }
    return true;
}

static void show_process(struct monitor *monitor, const struct process_view *view)
{
    const struct guest *guest = &monitor->guest;
    struct frame frame;
    struct buffer text = {0};
    frame_innermost(&monitor->map, view->index, &frame);
    unsigned priority = guest_head(&frame.process, guest->PRIORITY);
    unsigned fraction = 0U + guest_head(&frame.process, guest->RUN_FRACTION) +
                        guest_head(&frame.process, guest->SLICE);
    buffer_append_string(&text, STRONG);
    naming_process(&monitor->map, view->index, &text);
    pad_column(&text, 0, NAME_WIDTH);
    buffer_printf(&text, PLAIN "%-8s %8.2f  " IN_PASCAL,
                  priority < GUEST_PRIORITIES ? priority_names[priority] : "?",
                  guest_head(&frame.process, guest->RUN_SECONDS) + fraction / 1e4);
    size_t start = text.length;
    naming_line(frame.code, frame_line(&frame), &text);
    pad_column(&text, start, NAME_WIDTH);
    buffer_append_string(&text, view->state == PROCESS_ENDED ? FAINT : PLAIN);
    naming_state(&monitor->map, view, &text);
    say(monitor, "%s %s", view->index == monitor_subject(monitor) ? "*" : " ",
        buffer_string(&text));
    buffer_free(&text);
}

static void show_processes(struct monitor *monitor)
{
    struct process_view views[KERNEL_PROCESS_LIMIT];
    say(monitor, FAINT "  %-*s%-8s %8s  %-*s%s", NAME_WIDTH, "process", "priority", "seconds",
        NAME_WIDTH, "line", "state");
    unsigned count = kernel_processes(monitor->guest.kernel, monitor->cpu, views);
    for (unsigned i = 0; i < count; i++) {
        show_process(monitor, &views[i]);
    }
}

bool do_ps(struct monitor *monitor, const char *text)
{
    return show_system(monitor, text, show_processes);
}

static unsigned append_queue(struct monitor *monitor, unsigned queue, struct buffer *text)
{
    uint16_t records[KERNEL_PROCESS_LIMIT];
    unsigned count = kernel_queue(monitor->cpu, (uint16_t)queue, records);
    for (unsigned i = 0; i < count; i++) {
        buffer_append_string(text, i ? ", " : "");
        naming_process(&monitor->map, guest_index_of(&monitor->guest, records[i]), text);
    }
    buffer_append_string(text, count ? "" : FAINT "-" PLAIN);
    return count;
}

// `name` is the start of the row, and is freed.
static void show_queue(struct monitor *monitor, struct buffer *name, unsigned queue,
                       bool even_if_empty)
{
    pad_column(name, 0, QUEUE_NAME_WIDTH);
    if (append_queue(monitor, queue, name) > 0 || even_if_empty) {
        say(monitor, "%s", buffer_string(name));
    }
    buffer_free(name);
}

static void show_named_queue(struct monitor *monitor, const char *name, const char *detail,
                             unsigned queue)
{
    struct buffer text = {0};
    buffer_printf(&text, "%s%s", name, detail);
    show_queue(monitor, &text, queue, true);
}

static void show_single_waiters(struct monitor *monitor)
{
    struct process_view views[KERNEL_PROCESS_LIMIT];
    struct guest_process process;
    unsigned count = kernel_processes(monitor->guest.kernel, monitor->cpu, views);
    for (unsigned i = 0; i < count && guest_process(&monitor->guest, i + 1, &process); i++) {
        struct buffer text = {0};
        if (views[i].state == PROCESS_DELAYED) {
            buffer_append_string(&text, "delayed in ");
            naming_queue(&monitor->map, &process, &text);
        } else if (views[i].device < GUEST_DEVICES) {
            buffer_printf(&text, "using the %s", guest_device_names[views[i].device]);
        } else {
            continue;
        }
        pad_column(&text, 0, QUEUE_NAME_WIDTH);
        naming_process(&monitor->map, i + 1, &text);
        say(monitor, "%s", buffer_string(&text));
        buffer_free(&text);
    }
}

static void show_queues(struct monitor *monitor)
{
    const struct kernel_view *kernel = monitor->guest.kernel;
    uint16_t gates[GATE_LIMIT];
    for (unsigned i = 0; i < GUEST_PRIORITIES; i++) {
        show_named_queue(monitor, "ready, priority ", priority_names[i],
                         kernel->READY_QUEUES + i * kernel->QUEUE_WORDS);
    }
    show_named_queue(monitor, "for the next second", "", kernel->CLOCK_WAITERS);
    show_named_queue(monitor, "for the bell key", "", kernel->BELL_WAITERS);
    show_named_queue(monitor, "for a device in use", "", kernel->DEVICE_WAITERS);
    for (unsigned i = 0, count = guest_gates(&monitor->guest, gates); i < count; i++) {
        struct buffer name = {0};
        buffer_append_string(&name, "to enter ");
        naming_gate(&monitor->map, gates[i], &name);
        show_queue(monitor, &name, 0U + gates[i] + monitor->guest.GATE_WAITING, false);
    }
    show_single_waiters(monitor);
}

bool do_queues(struct monitor *monitor, const char *text)
{
    return show_system(monitor, text, show_queues);
}

static void append_delayed(struct monitor *monitor, uint16_t gate, struct buffer *text)
{
    struct process_view views[KERNEL_PROCESS_LIMIT];
    struct guest_process process;
    const char *separator = "";
    unsigned count = kernel_processes(monitor->guest.kernel, monitor->cpu, views);
    for (unsigned i = 0; i < count && guest_process(&monitor->guest, i + 1, &process); i++) {
        if (views[i].state == PROCESS_DELAYED &&
            guest_head(&process, monitor->guest.ARGUMENT1) == gate) {
            buffer_append_string(text, separator);
            naming_process(&monitor->map, i + 1, text);
            separator = ", ";
        }
    }
    buffer_append_string(text, *separator ? "" : FAINT "-");
}

static void show_gate(struct monitor *monitor, uint16_t gate)
{
    const struct guest *guest = &monitor->guest;
    struct buffer text = {0};
    bool is_open = monitor->cpu->memory[(uint16_t)(gate + guest->GATE_OPEN)];
    unsigned holder = naming_gate_holder(&monitor->map, gate);
    buffer_append_string(&text, STRONG);
    naming_gate(&monitor->map, gate, &text);
    pad_column(&text, 0, NAME_WIDTH + 2);
    buffer_printf(&text, "%-9s" PLAIN, is_open ? PLAIN "open" : ALARM "closed");
    size_t start = text.length;
    if (holder) {
        naming_process(&monitor->map, holder, &text);
    } else {
        buffer_append_string(&text, FAINT "-" PLAIN);
    }
    pad_column(&text, start, NAME_WIDTH);
    start = text.length;
    append_queue(monitor, 0U + gate + guest->GATE_WAITING, &text);
    pad_column(&text, start, NAME_WIDTH);
    append_delayed(monitor, gate, &text);
    say(monitor, "%s", buffer_string(&text));
    buffer_free(&text);
}

static void show_gates(struct monitor *monitor)
{
    uint16_t gates[GATE_LIMIT];
    say(monitor, FAINT "%-*s%-8s%-*s%-*s%s", NAME_WIDTH + 2, "monitor", "gate", NAME_WIDTH,
        "inside", NAME_WIDTH, "waiting to enter", "delayed");
    for (unsigned i = 0, count = guest_gates(&monitor->guest, gates); i < count; i++) {
        show_gate(monitor, gates[i]);
    }
}

bool do_gates(struct monitor *monitor, const char *text)
{
    return show_system(monitor, text, show_gates);
}

bool do_process(struct monitor *monitor, const char *text)
{
    uint64_t process = monitor_subject(monitor);
    struct frame frame;
    if (!monitor_frame(monitor, &frame) ||
        !take_count(monitor, &text, guest_process_count(&monitor->guest), &process) ||
        !take_end(monitor, text)) {
        return false;
    }
    monitor_note_move(monitor);
    monitor->process = (unsigned)process;
    if (!monitor_frame(monitor, &frame)) {
        return false;
    }
    where_show_frame(monitor, &frame);
    return true;
}
