#include "debugger/timeline.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { LONGEST_CONSOLE_LINE = 200 };
enum { MACHINE_GROUP = 1, CPU_ROW = 1, CONSOLE_TEXT_ROW, PRINTER_TEXT_ROW, FIRST_DEVICE_ROW };

// A row of the picture, which shows one state at a time.
struct track {
    unsigned group;
    unsigned row;
    char *state; // NULL for none
    uint64_t since;
};

struct recorder {
    struct target *target;
    struct marks *marks;
    struct timeline *timeline;
    struct track cpu;
    struct track devices[GUEST_DEVICES];
    struct buffer console_line;
    uint64_t console_line_since;

    // Of the system that is loaded. Each one has a group for its processes, and one for its gates.
    unsigned systems;
    unsigned process_count;
    unsigned gate_count;
    unsigned gates_named;
    struct track processes[KERNEL_PROCESS_LIMIT];
    struct track gates[GATE_LIMIT];
    struct buffer process_names[KERNEL_PROCESS_LIMIT];
    uint64_t situations[KERNEL_PROCESS_LIMIT]; // a state is named again only when this changes
    uint16_t gate_called;
};

static void add(struct recorder *recorder, struct timeline_entry entry, const char *text)
{
    entry.text = copy_string(text);
    *APPEND(recorder->timeline->entries, recorder->timeline->count) = entry;
}

static void name_group(struct recorder *recorder, unsigned group, const char *name)
{
    add(recorder, (struct timeline_entry){TIMELINE_GROUP, .group = group}, name);
}

static void name_track(struct recorder *recorder, const struct track *track, const char *name)
{
    add(recorder, (struct timeline_entry){TIMELINE_TRACK, track->group, .row = track->row}, name);
}

static void add_slice(struct recorder *recorder, const struct track *track, const char *text,
                      uint64_t from, uint64_t until)
{
    add(recorder,
        (struct timeline_entry){TIMELINE_SLICE, track->group, track->row, NULL, from, until}, text);
}

static void show_state(struct recorder *recorder, struct track *track, const char *state)
{
    uint64_t now = recorder->target->cpu->clock;
    if (strcmp(state, track->state ? track->state : "") == 0) {
        return;
    }
    if (track->state && now > track->since) {
        add_slice(recorder, track, track->state, track->since, now);
    }
    free(track->state);
    track->state = *state ? copy_string(state) : NULL;
    track->since = now;
}

// Frees the text.
static void set_state(struct recorder *recorder, struct track *track, struct buffer *text)
{
    show_state(recorder, track, buffer_string(text));
    buffer_free(text);
}

static void end_system(struct recorder *recorder)
{
    for (unsigned i = 0; i < recorder->process_count; i++) {
        show_state(recorder, &recorder->processes[i], "");
        buffer_free(&recorder->process_names[i]);
    }
    for (unsigned i = 0; i < recorder->gate_count; i++) {
        show_state(recorder, &recorder->gates[i], "");
    }
    recorder->process_count = recorder->gate_count = recorder->gates_named = 0;
}

static void begin_system(struct recorder *recorder)
{
    static const char *const groups[] = {"Processes", "Monitors"};
    recorder->systems++;
    for (unsigned i = 0; i < COUNT_OF(groups); i++) {
        char name[40];
        snprintf(name, sizeof name, recorder->systems > 1 ? "%s of system %u" : "%s", groups[i],
                 recorder->systems);
        name_group(recorder, 2 * recorder->systems + i, name);
    }
}

static void note_process(struct recorder *recorder, const struct process_view *view)
{
    struct target *target = recorder->target;
    struct guest_process process;
    struct buffer text = {0};
    unsigned i = view->index - 1;
    guest_process(&target->guest, view->index, &process);
    if (i == recorder->process_count) {
        recorder->process_count++;
        recorder->processes[i] = (struct track){2 * recorder->systems, .row = view->index};
        recorder->situations[i] = NEVER;
        buffer_append_string(&recorder->process_names[i], "process ");
        naming_process(&target->map, view->index, &recorder->process_names[i]);
        name_track(recorder, &recorder->processes[i], buffer_string(&recorder->process_names[i]));
    }
    uint64_t situation = (uint64_t)view->state << 32 |
                         (uint32_t)guest_head(&process, target->guest.ARGUMENT1) << 16 |
                         guest_head(&process, target->guest.ARGUMENT2);
    if (situation != recorder->situations[i]) {
        recorder->situations[i] = situation;
        if (view->state != PROCESS_ENDED) {
            naming_state(&target->map, view, &text);
        }
        set_state(recorder, &recorder->processes[i], &text);
    }
}

static void note_gate(struct recorder *recorder, unsigned index, uint16_t gate)
{
    struct code_map *map = &recorder->target->map;
    struct track *track = &recorder->gates[index];
    struct buffer text = {0};
    struct frame frame;
    if (index == recorder->gate_count) {
        recorder->gate_count++;
        *track = (struct track){2 * recorder->systems + 1, .row = index + 1};
    } else if (gate != recorder->gate_called) {
        return;
    }
    unsigned holder = naming_gate_holder(map, gate);
    if (frame_innermost(map, holder, &frame)) {
        while (frame_gate(&frame) != gate && frame_outward(map, &frame)) {
        }
        buffer_printf(&text, "process %u in ", holder);
        naming_routine(&frame, &text);
    }
    set_state(recorder, track, &text);
}

// A monitor has its gate's address, and so the gate a name, only some time after it was made.
static void name_gates(struct recorder *recorder, const uint16_t *gates, unsigned count)
{
    struct target *target = recorder->target;
    for (; recorder->gates_named < earlier(count, recorder->gate_count); recorder->gates_named++) {
        struct buffer name = {0};
        naming_gate(&target->map, gates[recorder->gates_named], &name);
        name_track(recorder, &recorder->gates[recorder->gates_named], buffer_string(&name));
        buffer_free(&name);
    }
}

static void note_devices(struct recorder *recorder, const struct process_view *views,
                         unsigned count)
{
    struct buffer states[GUEST_DEVICES] = {0};
    struct guest_process process;
    for (unsigned i = 0; i < count; i++) {
        if (views[i].device < GUEST_DEVICES &&
            guest_process(&recorder->target->guest, i + 1, &process)) {
            naming_transfer(&process, &states[views[i].device]);
            buffer_printf(&states[views[i].device], " for process %u", i + 1);
        }
    }
    for (unsigned i = 0; i < GUEST_DEVICES; i++) {
        set_state(recorder, &recorder->devices[i], &states[i]);
    }
}

static void note_states(struct recorder *recorder)
{
    const struct guest *guest = &recorder->target->guest;
    struct process_view views[KERNEL_PROCESS_LIMIT];
    uint16_t gates[GATE_LIMIT];
    unsigned count =
        guest_process_count(guest) ? kernel_processes(guest->kernel, guest->cpu, views) : 0;
    unsigned gate_count = guest_gates(guest, gates);
    if (count < recorder->process_count || gate_count < recorder->gate_count) {
        end_system(recorder);
    }
    if (count > 0 && recorder->process_count == 0) {
        begin_system(recorder);
    }
    for (unsigned i = 0; i < count; i++) {
        note_process(recorder, &views[i]);
    }
    for (unsigned i = 0; i < gate_count; i++) {
        note_gate(recorder, i, gates[i]);
    }
    recorder->gate_called = 0;
    note_devices(recorder, views, count);
    unsigned running = guest_running(guest);
    show_state(recorder, &recorder->cpu,
               running ? buffer_string(&recorder->process_names[running - 1]) : "");
}

static void note_gate_call(struct recorder *recorder)
{
    const struct guest *guest = &recorder->target->guest;
    unsigned call = guest_word(guest, guest->kernel->OPCODE);
    uint16_t gates[GATE_LIMIT];
    if (call >= CALL_ENTER_GATE && call <= CALL_CONTINUE) {
        recorder->gate_called = guest_word(guest, guest->ARGUMENT1);
        name_gates(recorder, gates, guest_gates(guest, gates));
    }
}

static bool reached(void *context, const struct cpu *cpu, uint16_t address)
{
    (void)cpu;
    struct recorder *recorder = context;
    if (recorder->timeline->count >= TIMELINE_LIMIT) {
        return true;
    }
    if (address == recorder->target->guest.KERNEL_CALL) {
        note_gate_call(recorder);
    } else {
        note_states(recorder);
    }
    return false;
}

static void end_console_line(struct recorder *recorder)
{
    struct track track = {MACHINE_GROUP, .row = CONSOLE_TEXT_ROW};
    if (recorder->console_line.length > 0) {
        add_slice(recorder, &track, buffer_string(&recorder->console_line),
                  recorder->console_line_since, recorder->target->cpu->clock);
    }
    buffer_free(&recorder->console_line);
}

static void note_traffic(void *context, const struct traffic *traffic)
{
    struct recorder *recorder = context;
    uint64_t now = recorder->target->cpu->clock;
    if (traffic->kind == TRAFFIC_PRINTER) {
        char *line = copy_span((const char *)traffic->line, traffic->length - 1);
        add_slice(recorder, &(struct track){MACHINE_GROUP, .row = PRINTER_TEXT_ROW}, line, now,
                  now + PRINTER_LINE_CLOCKS);
        free(line);
    } else if (traffic->kind == TRAFFIC_TYPED && belongs_in_transcript((uint8_t)traffic->place)) {
        if (traffic->place == '\n' || recorder->console_line.length == LONGEST_CONSOLE_LINE) {
            end_console_line(recorder);
        }
        if (traffic->place != '\n') {
            recorder->console_line_since =
                recorder->console_line.length ? recorder->console_line_since : now;
            buffer_append_byte(&recorder->console_line, (uint8_t)traffic->place);
        }
    }
}

static struct track machine_track(struct recorder *recorder, unsigned row, const char *name)
{
    struct track track = {MACHINE_GROUP, .row = row};
    name_track(recorder, &track, name);
    return track;
}

static void start(void *context)
{
    struct recorder *recorder = context;
    struct target *target = recorder->target;
    recorder->timeline->from = target->cpu->clock;
    name_group(recorder, MACHINE_GROUP, "TI 980B");
    recorder->cpu = machine_track(recorder, CPU_ROW, "CPU");
    machine_track(recorder, CONSOLE_TEXT_ROW, "typed text");
    machine_track(recorder, PRINTER_TEXT_ROW, "printed text");
    for (unsigned i = 0; i < GUEST_DEVICES; i++) {
        recorder->devices[i] = machine_track(recorder, FIRST_DEVICE_ROW + i, guest_device_names[i]);
    }
    if (target->guest.has_symbols) {
        marks_add(recorder->marks, target->guest.KERNEL_CALL);
        marks_add(recorder->marks, target->guest.RESUME);
        marks_add(recorder->marks, target->guest.IDLE);
        note_states(recorder);
    }
}

static void finish(void *context)
{
    struct recorder *recorder = context;
    uint16_t gates[GATE_LIMIT];
    name_gates(recorder, gates, guest_gates(&recorder->target->guest, gates));
    end_system(recorder);
    end_console_line(recorder);
    note_devices(recorder, NULL, 0);
    show_state(recorder, &recorder->cpu, "");
    recorder->timeline->until = recorder->target->cpu->clock;
}

struct timeline *timeline_begin(struct debugger *debugger, uint64_t from, uint64_t until)
{
    struct timeline *timeline = allocate(sizeof *timeline);
    struct recorder *recorder = timeline->recorder = allocate(sizeof *recorder);
    *recorder = (struct recorder){&debugger->target, &debugger->marks, .timeline = timeline};
    motion_begin_survey(
        debugger,
        &(struct survey){
            from, until, start, finish, {recorder, reached, NULL}, {recorder, note_traffic}});
    return timeline;
}

void timeline_free(struct timeline *timeline)
{
    for (size_t i = 0; i < timeline->count; i++) {
        free(timeline->entries[i].text);
    }
    free(timeline->entries);
    free(timeline->recorder);
    free(timeline);
}
