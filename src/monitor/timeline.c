#include "monitor/timeline.h"

#include <stdlib.h>

#include "base/memory.h"
#include "monitor/chrome_trace.h"
#include "monitor/commands.h"
#include "monitor/motion.h"
#include "monitor/observer.h"
#include "monitor/output.h"
#include "monitor/words.h"

enum { EVENT_LIMIT = 400000, LONGEST_CONSOLE_LINE = 200 };
enum { MACHINE_GROUP = 1, CPU_ROW = 1, CONSOLE_TEXT_ROW, PRINTER_TEXT_ROW, FIRST_DEVICE_ROW };

struct timeline {
    struct monitor *monitor;
    struct chrome_trace trace;
    struct chrome_track cpu;
    struct chrome_track devices[GUEST_DEVICES];
    struct buffer console_line;
    uint64_t console_line_since;

    // Of the system that is loaded. Each one has a group for its processes, and one for its gates.
    unsigned systems;
    unsigned process_count;
    unsigned gate_count;
    unsigned gates_named;
    struct chrome_track processes[KERNEL_PROCESS_LIMIT];
    struct chrome_track gates[GATE_LIMIT];
    struct buffer process_names[KERNEL_PROCESS_LIMIT];
    uint64_t situations[KERNEL_PROCESS_LIMIT]; // a state is named again only when this changes
    uint16_t gate_in_hand;
};

// Frees the text.
static void set_state(struct timeline *timeline, struct chrome_track *track, struct buffer *text)
{
    chrome_trace_set_state(&timeline->trace, track, buffer_string(text),
                           timeline->monitor->cpu->clock);
    buffer_free(text);
}

static void end_system(struct timeline *timeline)
{
    for (unsigned i = 0; i < timeline->process_count; i++) {
        set_state(timeline, &timeline->processes[i], &(struct buffer){0});
        buffer_free(&timeline->process_names[i]);
    }
    for (unsigned i = 0; i < timeline->gate_count; i++) {
        set_state(timeline, &timeline->gates[i], &(struct buffer){0});
    }
    timeline->process_count = timeline->gate_count = timeline->gates_named = 0;
}

static void begin_system(struct timeline *timeline)
{
    static const char *const groups[] = {"Processes", "Monitors"};
    timeline->systems++;
    for (unsigned i = 0; i < COUNT_OF(groups); i++) {
        char name[40];
        snprintf(name, sizeof name, timeline->systems > 1 ? "%s of system %u" : "%s", groups[i],
                 timeline->systems);
        chrome_trace_name_group(&timeline->trace, 2 * timeline->systems + i, name);
    }
}

static void note_process(struct timeline *timeline, const struct process_view *view)
{
    struct monitor *monitor = timeline->monitor;
    struct guest_process process;
    struct buffer text = {0};
    unsigned i = view->index - 1;
    guest_process(&monitor->guest, view->index, &process);
    if (i == timeline->process_count) {
        timeline->process_count++;
        timeline->processes[i] = (struct chrome_track){2 * timeline->systems, .row = view->index};
        timeline->situations[i] = NEVER;
        buffer_append_string(&timeline->process_names[i], "process ");
        naming_process(&monitor->map, view->index, &timeline->process_names[i]);
        chrome_trace_name_track(&timeline->trace, &timeline->processes[i],
                                buffer_string(&timeline->process_names[i]));
    }
    uint64_t situation = (uint64_t)view->state << 32 |
                         (uint32_t)guest_head(&process, monitor->guest.ARGUMENT1) << 16 |
                         guest_head(&process, monitor->guest.ARGUMENT2);
    if (situation != timeline->situations[i]) {
        timeline->situations[i] = situation;
        if (view->state != PROCESS_ENDED) {
            naming_state(&monitor->map, view, &text);
        }
        set_state(timeline, &timeline->processes[i], &text);
    }
}

static void note_gate(struct timeline *timeline, unsigned index, uint16_t gate)
{
    struct code_map *map = &timeline->monitor->map;
    struct chrome_track *track = &timeline->gates[index];
    struct buffer text = {0};
    struct frame frame;
    if (index == timeline->gate_count) {
        timeline->gate_count++;
        *track = (struct chrome_track){2 * timeline->systems + 1, .row = index + 1};
    } else if (gate != timeline->gate_in_hand) {
        return;
    }
    unsigned holder = naming_gate_holder(map, gate);
    if (frame_innermost(map, holder, &frame)) {
        while (frame_gate(&frame) != gate && frame_outward(map, &frame)) {
        }
        buffer_printf(&text, "process %u in ", holder);
        naming_routine(&frame, &text);
    }
    set_state(timeline, track, &text);
}

// A monitor has its gate's address, and so the gate a name, only some time after it was made.
static void name_gates(struct timeline *timeline, const uint16_t *gates, unsigned count)
{
    struct monitor *monitor = timeline->monitor;
    for (; timeline->gates_named < earlier(count, timeline->gate_count); timeline->gates_named++) {
        struct buffer name = {0};
        naming_gate(&monitor->map, gates[timeline->gates_named], &name);
        chrome_trace_name_track(&timeline->trace, &timeline->gates[timeline->gates_named],
                                buffer_string(&name));
        buffer_free(&name);
    }
}

static void note_devices(struct timeline *timeline, const struct process_view *views,
                         unsigned count)
{
    struct buffer states[GUEST_DEVICES] = {0};
    struct guest_process process;
    for (unsigned i = 0; i < count; i++) {
        if (views[i].device < GUEST_DEVICES &&
            guest_process(&timeline->monitor->guest, i + 1, &process)) {
            naming_transfer(&process, &states[views[i].device]);
            buffer_printf(&states[views[i].device], " for process %u", i + 1);
        }
    }
    for (unsigned i = 0; i < GUEST_DEVICES; i++) {
        set_state(timeline, &timeline->devices[i], &states[i]);
    }
}

static void note_states(struct timeline *timeline)
{
    const struct guest *guest = &timeline->monitor->guest;
    struct process_view views[KERNEL_PROCESS_LIMIT];
    uint16_t gates[GATE_LIMIT];
    unsigned count =
        guest_process_count(guest) ? kernel_processes(guest->kernel, guest->cpu, views) : 0;
    unsigned gate_count = guest_gates(guest, gates);
    if (count < timeline->process_count || gate_count < timeline->gate_count) {
        end_system(timeline);
    }
    if (count > 0 && timeline->process_count == 0) {
        begin_system(timeline);
    }
    for (unsigned i = 0; i < count; i++) {
        note_process(timeline, &views[i]);
    }
    for (unsigned i = 0; i < gate_count; i++) {
        note_gate(timeline, i, gates[i]);
    }
    timeline->gate_in_hand = 0;
    note_devices(timeline, views, count);
    unsigned running = guest_running(guest);
    chrome_trace_set_state(&timeline->trace, &timeline->cpu,
                           running ? buffer_string(&timeline->process_names[running - 1]) : "",
                           guest->cpu->clock);
}

static void note_gate_call(struct timeline *timeline)
{
    const struct guest *guest = &timeline->monitor->guest;
    unsigned call = guest_word(guest, guest->kernel->OPCODE);
    uint16_t gates[GATE_LIMIT];
    if (call >= CALL_ENTER_GATE && call <= CALL_CONTINUE) {
        timeline->gate_in_hand = guest_word(guest, guest->ARGUMENT1);
        name_gates(timeline, gates, guest_gates(guest, gates));
    }
}

static bool reached(void *context, const struct cpu *cpu, uint16_t address)
{
    (void)cpu;
    struct timeline *timeline = context;
    if (timeline->trace.event_count >= EVENT_LIMIT) {
        return true;
    }
    if (address == timeline->monitor->guest.KERNEL_CALL) {
        note_gate_call(timeline);
    } else {
        note_states(timeline);
    }
    return false;
}

static void end_console_line(struct timeline *timeline)
{
    struct chrome_track track = {MACHINE_GROUP, .row = CONSOLE_TEXT_ROW};
    if (timeline->console_line.length > 0) {
        chrome_trace_slice(&timeline->trace, &track, buffer_string(&timeline->console_line),
                           timeline->console_line_since, timeline->monitor->cpu->clock);
    }
    buffer_free(&timeline->console_line);
}

static void hear(void *context, const struct traffic *traffic)
{
    struct timeline *timeline = context;
    uint64_t now = timeline->monitor->cpu->clock;
    if (traffic->kind == TRAFFIC_PRINTER) {
        char *line = copy_span((const char *)traffic->line, traffic->length - 1);
        chrome_trace_slice(&timeline->trace,
                           &(struct chrome_track){MACHINE_GROUP, .row = PRINTER_TEXT_ROW}, line,
                           now, now + PRINTER_LINE_CLOCKS);
        free(line);
    } else if (traffic->kind == TRAFFIC_TYPED && belongs_in_transcript((uint8_t)traffic->place)) {
        if (traffic->place == '\n' || timeline->console_line.length == LONGEST_CONSOLE_LINE) {
            end_console_line(timeline);
        }
        if (traffic->place != '\n') {
            timeline->console_line_since =
                timeline->console_line.length ? timeline->console_line_since : now;
            buffer_append_byte(&timeline->console_line, (uint8_t)traffic->place);
        }
    }
}

static struct chrome_track machine_track(struct timeline *timeline, unsigned row, const char *name)
{
    struct chrome_track track = {MACHINE_GROUP, .row = row};
    chrome_trace_name_track(&timeline->trace, &track, name);
    return track;
}

static void start(void *context)
{
    struct timeline *timeline = context;
    struct monitor *monitor = timeline->monitor;
    chrome_trace_name_group(&timeline->trace, MACHINE_GROUP, "TI 980B");
    timeline->cpu = machine_track(timeline, CPU_ROW, "CPU");
    machine_track(timeline, CONSOLE_TEXT_ROW, "typed text");
    machine_track(timeline, PRINTER_TEXT_ROW, "printed text");
    for (unsigned i = 0; i < GUEST_DEVICES; i++) {
        timeline->devices[i] = machine_track(timeline, FIRST_DEVICE_ROW + i, guest_device_names[i]);
    }
    if (monitor->guest.has_symbols) {
        marks_add(monitor, monitor->guest.KERNEL_CALL);
        marks_add(monitor, monitor->guest.RESUME);
        marks_add(monitor, monitor->guest.IDLE);
        note_states(timeline);
    }
}

static void finish(void *context)
{
    struct timeline *timeline = context;
    uint16_t gates[GATE_LIMIT];
    name_gates(timeline, gates, guest_gates(&timeline->monitor->guest, gates));
    end_system(timeline);
    end_console_line(timeline);
    note_devices(timeline, NULL, 0);
    set_state(timeline, &timeline->cpu, &(struct buffer){0});
    chrome_trace_finish(&timeline->trace);
}

static bool write_timeline(struct monitor *monitor, const char *path, uint64_t from, uint64_t until)
{
    struct timeline *timeline = allocate(sizeof *timeline);
    struct survey survey = {
        from, until, start, finish, {timeline, reached, NULL}, {timeline, hear}};
    const struct buffer *json = &timeline->trace.json;
    timeline->monitor = monitor;
    bool ok = motion_survey(monitor, &survey) &&
              monitor->setup.io.files->replace(path, json->data, json->length, &monitor->error);
    if (ok) {
        say(monitor, "Wrote the timeline from %.6f s to %.6f s to %s.", seconds_of(survey.from),
            seconds_of(survey.until), path);
    }
    if (ok && survey.until < until) {
        say(monitor,
            "It ends early, at the limit of %d events; `last SECONDS` gives the end of the run.",
            EVENT_LIMIT);
    }
    buffer_free(&timeline->trace.json);
    free(timeline);
    return ok;
}

bool timeline_finish(struct monitor *monitor)
{
    char *path = monitor->timeline_path;
    uint64_t until = monitor->history.frontier;
    monitor->timeline_path = NULL;
    bool ok = !path || until == monitor->timeline_until || write_timeline(monitor, path, 0, until);
    free(path);
    return ok;
}

bool do_timeline(struct monitor *monitor, const char *text)
{
    if (take_keyword(&text, "off")) {
        return take_end(monitor, text) && timeline_finish(monitor);
    }
    struct buffer path = {0};
    uint64_t from = NEVER;
    bool ok = take_path(monitor, &text, &path) &&
              motion_take_last(monitor, &text, monitor->cpu->clock, &from) &&
              take_end(monitor, text) &&
              monitor_may_write(monitor, buffer_string(&path), CHROME_TRACE_BEGINNING, "timeline");
    if (ok && from != NEVER) {
        ok = write_timeline(monitor, buffer_string(&path), from, monitor->cpu->clock);
    } else if (ok) {
        ok = write_timeline(monitor, buffer_string(&path), 0, monitor->history.frontier);
    }
    if (ok && from == NEVER) {
        free(monitor->timeline_path);
        monitor->timeline_path = copy_string(buffer_string(&path));
        monitor->timeline_until = monitor->history.frontier;
    }
    buffer_free(&path);
    return ok;
}
