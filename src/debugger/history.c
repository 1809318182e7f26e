#include "debugger/history.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "debugger/history_media.h"

// A step back replays from the last checkpoint, so they are spaced by the host's time, whatever the
// core and the work. That time may have been spent idle, so some instructions must have passed too.
static const double checkpoint_seconds = 0.016;
enum { CHECKPOINT_INSTRUCTIONS = 300000 };
enum { FASTEST_INSTRUCTION_CLOCKS = 3 };

static struct cpu *cpu_of(const struct history *history)
{
    return &history->session->machine.cpu;
}

static struct journal *journal_of(const struct history *history)
{
    return &history->session->peripherals.journal;
}

static void release_frontier(struct history *history)
{
    journal_release(journal_of(history), history->frontier_media);
    history->frontier_media = NULL;
}

static void keep_first_checkpoints(struct history *history, size_t count)
{
    while (history->checkpoint_count > count) {
        checkpoint_clear(history->checkpoints[--history->checkpoint_count].checkpoint,
                         history->session);
    }
}

static void remove_checkpoint(struct history *history, size_t index)
{
    struct milestone *checkpoint = &history->checkpoints[index];
    struct checkpoint *spare = checkpoint->checkpoint;
    checkpoint_clear(spare, history->session);
    history->checkpoint_count--;
    memmove(checkpoint, checkpoint + 1, (history->checkpoint_count - index) * sizeof *checkpoint);
    history->checkpoints[history->checkpoint_count].checkpoint = spare;
}

// Gaps may grow with their distance from where the machine is.
static void thin_out(struct history *history)
{
    const struct milestone *checkpoints = history->checkpoints;
    double now = (double)cpu_of(history)->clock;
    size_t victim = 1;
    double least = 0;
    for (size_t i = 1; i + 1 < history->checkpoint_count; i++) {
        double gap =
            (double)(checkpoints[i + 1].position.clock - checkpoints[i - 1].position.clock);
        double distance = (double)checkpoints[i].position.clock - now;
        double loss = gap / ((distance < 0 ? -distance : distance) + 1);
        if (i == 1 || loss < least) {
            least = loss;
            victim = i;
        }
    }
    remove_checkpoint(history, victim);
}

// How many checkpoints are at or before the clock reading.
static size_t count_until(const struct history *history, uint64_t clock)
{
    size_t count = history->checkpoint_count;
    while (count > 0 && history->checkpoints[count - 1].position.clock > clock) {
        count--;
    }
    return count;
}

void history_keep_checkpoint(struct history *history)
{
    const struct cpu *cpu = cpu_of(history);
    size_t index = count_until(history, cpu->clock);
    if (index > 0 && history->checkpoints[index - 1].position.clock == cpu->clock) {
        return;
    }
    if (history->checkpoint_count == HISTORY_CHECKPOINTS) {
        thin_out(history);
        index = count_until(history, cpu->clock);
    }
    struct milestone *checkpoint = &history->checkpoints[index];
    struct checkpoint *copy = history->checkpoints[history->checkpoint_count].checkpoint;
    memmove(checkpoint + 1, checkpoint, (history->checkpoint_count++ - index) * sizeof *checkpoint);
    *checkpoint = (struct milestone){{cpu->clock, cpu->instructions},
                                     history->events_done,
                                     journal_of(history)->writes,
                                     copy ? copy : allocate(sizeof *copy)};
    checkpoint_take(checkpoint->checkpoint, history->session);
    history->last_kept = session_wall_time(history->session);
}

static size_t log_bytes(const struct history *history)
{
    return journal_of(history)->bytes + 2 * history->event_count * sizeof *history->events;
}

size_t history_bytes(const struct history *history)
{
    return log_bytes(history) + history->checkpoint_count * sizeof(struct machine);
}

size_t history_write_count(const struct history *history)
{
    uint64_t writes =
        history->frontier_media ? history->frontier_writes : journal_of(history)->writes;
    return (size_t)(writes - history->checkpoints[0].writes);
}

static void forget_oldest(struct history *history)
{
    remove_checkpoint(history, 0);
    struct milestone oldest = history->checkpoints[0];
    for (size_t i = 0; i < history->checkpoint_count; i++) {
        history->checkpoints[i].events -= oldest.events;
    }
    if (oldest.events > 0) {
        history->event_count -= oldest.events;
        history->events_done -= oldest.events;
        memmove(history->events, history->events + oldest.events,
                history->event_count * sizeof *history->events);
    }
}

static void keep_within_cap(struct history *history)
{
    if (log_bytes(history) > HISTORY_LOG_BYTES) {
        history_keep_checkpoint(history);
    }
    while (log_bytes(history) > HISTORY_LOG_BYTES && history->checkpoint_count > 1) {
        forget_oldest(history);
    }
}

static void perform(struct history *history, const struct event *event)
{
    struct session *session = history->session;
    struct cpu *cpu = cpu_of(history);
    switch (event->kind) {
    case EVENT_KEY:
        machine_press_key(&session->machine, (uint8_t)event->value);
        history_announce(history, (struct traffic){TRAFFIC_KEY, .place = event->value});
        break;
    case EVENT_WORD:
        cpu->memory[event->place] = event->value;
        cpu_core_forget(session->core, event->place, 1);
        break;
    case EVENT_REGISTER:
        *(event->place == REG_STATUS ? &cpu->status : &cpu->reg[event->place]) = event->value;
        cpu->idle = cpu->idle && event->place != REG_P;
        break;
    case EVENT_RESET:
        session_load(session);
        break;
    }
}

static void perform_due_events(struct history *history)
{
    while (history->events_done < history->event_count &&
           history->events[history->events_done].clock <= cpu_of(history)->clock) {
        perform(history, &history->events[history->events_done++]);
    }
}

void history_apply(struct history *history, struct event event)
{
    event.clock = cpu_of(history)->clock;
    *APPEND(history->events, history->event_count) = event;
    perform_due_events(history);
}

static void note_key(void *context, uint8_t key)
{
    struct history *history = context;
    *APPEND(history->events, history->event_count) =
        (struct event){cpu_of(history)->clock, EVENT_KEY, 0, key};
    history->events_done = history->event_count;
    history_announce(history, (struct traffic){TRAFFIC_KEY, .place = key});
}

void history_open(struct history *history, struct session *session)
{
    *history = (struct history){.session = session, .media = session->media};
    session->media = history_media(history);
    session->key_listener = (struct key_listener){history, note_key};
    history_restart(history);
}

void history_restart(struct history *history)
{
    release_frontier(history);
    keep_first_checkpoints(history, 0);
    history->event_count = history->events_done = 0;
    history->frontier = cpu_of(history)->clock;
    history->last_transfer = NEVER;
    history_keep_checkpoint(history);
}

void history_close(struct history *history)
{
    history->session->media = history->media;
    history->session->key_listener = (struct key_listener){0};
    release_frontier(history);
    keep_first_checkpoints(history, 0);
    for (size_t i = 0; i < HISTORY_CHECKPOINTS; i++) {
        free(history->checkpoints[i].checkpoint);
    }
    free(history->events);
}

// The machine runs to a clock reading, so a count of instructions is approached from below.
static uint64_t safe_limit(const struct machine *machine, struct position goal)
{
    const struct cpu *cpu = &machine->cpu;
    uint64_t limit = earlier(goal.clock, cpu->clock + CLOCKS_PER_SECOND);
    if (goal.instructions != NEVER && cpu->idle && !(cpu->requests & cpu->status)) {
        uint64_t due = earlier(data_bus_next_event(&machine->bus), dmac_next_event(&machine->dmac));
        return earlier(limit, earlier(due, session_next_poll(cpu->clock)));
    }
    uint64_t more = earlier(goal.instructions - cpu->instructions - 1, CLOCKS_PER_SECOND);
    return earlier(limit, cpu->clock + 1 + more * FASTEST_INSTRUCTION_CLOCKS);
}

static enum session_stop replay(struct history *history, uint64_t limit)
{
    struct session *session = history->session;
    limit = earlier(limit, history->frontier);
    if (history->events_done < history->event_count) {
        limit = earlier(limit, history->events[history->events_done].clock);
    }
    uint64_t transfers = session->peripherals.transfers;
    enum machine_stop stop = machine_run(&session->machine, session->core, &session->media, limit);
    session->peripherals.transfers = transfers;
    perform_due_events(history);
    return stop == MACHINE_OBSERVED ? SESSION_OBSERVED : SESSION_RUNNING;
}

enum session_stop history_advance(struct history *history, struct position goal)
{
    const struct cpu *cpu = cpu_of(history);
    uint64_t limit = safe_limit(&history->session->machine, goal);
    enum session_stop end;
    if (history_is_replaying(history)) {
        end = replay(history, limit);
    } else {
        release_frontier(history);
        end = session_run(history->session, limit);
        history->frontier = cpu->clock;
        keep_within_cap(history);
    }
    struct position last = history->checkpoints[count_until(history, cpu->clock) - 1].position;
    if (cpu->instructions - last.instructions >= CHECKPOINT_INSTRUCTIONS &&
        session_wall_time(history->session) - history->last_kept >= checkpoint_seconds) {
        history_keep_checkpoint(history);
    }
    return end;
}

static void load_checkpoint(struct history *history, const struct milestone *checkpoint)
{
    if (!history->frontier_media) {
        history->frontier_media = journal_hold(journal_of(history));
        history->frontier_writes = journal_of(history)->writes;
    }
    checkpoint_restore_machine(checkpoint->checkpoint, history->session);
    history->events_done = checkpoint->events;
    history->last_transfer = NEVER;
    perform_due_events(history);
}

// An idle machine keeps its count of instructions, and the first moment with that count is meant.
static bool leads_to(struct position start, struct position goal)
{
    return start.clock <= goal.clock && start.instructions < goal.instructions;
}

void history_rewind(struct history *history, struct position goal)
{
    const struct cpu *cpu = cpu_of(history);
    const struct milestone *best = &history->checkpoints[history->checkpoint_count - 1];
    while (best > history->checkpoints && !leads_to(best->position, goal)) {
        best--;
    }
    if (cpu->clock < best->position.clock ||
        !leads_to((struct position){cpu->clock, cpu->instructions}, goal)) {
        load_checkpoint(history, best);
    }
}

void history_later_keys(const struct history *history, struct buffer *keys)
{
    for (size_t i = history->events_done; i < history->event_count; i++) {
        if (history->events[i].kind == EVENT_KEY) {
            buffer_append_byte(keys, (uint8_t)history->events[i].value);
        }
    }
}

void history_branch(struct history *history)
{
    struct session *session = history->session;
    if (!history_is_replaying(history)) {
        return;
    }
    peripherals_close_stale_stores(&session->peripherals);
    release_frontier(history);
    history->event_count = history->events_done;
    history->frontier = cpu_of(history)->clock;
    keep_first_checkpoints(history, count_until(history, history->frontier));
    session_restart_timers(session);
}
