#include "session/session.h"

#include <stdlib.h>
#include <string.h>

#include "base/difference.h"
#include "base/memory.h"
#include "session/embedded.h"
#include "session/ending.h"
#include "session/pacing.h"
#include "session/stall.h"

enum { POLL_CLOCKS = CLOCKS_PER_SECOND / 10, PACED_STEP_CLOCKS = CLOCKS_PER_SECOND / 100 };

struct session *session_create(enum cpu_core_kind kind, struct session_client client)
{
    struct session *session = allocate(sizeof *session);
    const struct embedded_file *file = embedded_find("virtual_machine.obj");
    machine_init(&session->machine);
    session->core = cpu_core_create(kind);
    session->firmware = object_parse(file->name, file->data, file->length, &session->error);
    kernel_view_init(&session->kernel, session->firmware);
    session->client = client;
    session->peripherals.client = &session->client;
    session->media = peripherals_media(&session->peripherals);
    session->max_time = NEVER;
    return session;
}

void session_destroy(struct session *session)
{
    peripherals_free(&session->peripherals);
    object_destroy(session->firmware);
    object_destroy(session->program);
    cpu_core_destroy(session->core);
    buffer_free(&session->keys.typed);
    free(session);
}

void session_set_program(struct session *session, struct object *object)
{
    struct kernel_view view;
    bool is_kernel = kernel_view_init(&view, object);
    struct object **place = is_kernel ? &session->firmware : &session->program;
    object_destroy(*place);
    *place = object;
    if (is_kernel) {
        session->kernel = view;
    }
}

void session_set_system(struct session *session, const uint8_t *code, size_t length)
{
    struct drive *drive = &session->peripherals.drives[SYSTEM_DRIVE];
    size_t room = SPARE_SYSTEM_SECTORS * SECTOR_BYTES;
    if (!drive->sectors) {
        drive_mount_image(drive, NULL);
    }
    memcpy(drive->sectors + SPARE_SYSTEM_SECTOR, code, length < room ? length : room);
    kernel_set(session->firmware, "SYSTEM_SECTOR", SPARE_SYSTEM_SECTOR);
}

void session_load(struct session *session)
{
    machine_reset(&session->machine);
    object_load(session->program ? session->program : session->firmware, &session->machine.cpu);
    cpu_core_forget(session->core, 0, MEMORY_WORDS);
}

void session_start(struct session *session)
{
    session_load(session);
    session_restart_timers(session);
}

void session_restart_timers(struct session *session)
{
    session->poll.last_rest = session->poll.last_activity = session->machine.cpu.clock;
    session->poll.stall = (struct stall){0};
    session->poll.awaits_input = false;
    session_restart_pacing(session);
}

void session_set_machine(struct session *session, const struct machine *machine)
{
    const uint16_t *old = session->machine.cpu.memory;
    const uint16_t *new = machine->cpu.memory;
    size_t size = sizeof machine->cpu.memory;
    for (size_t at = 0; (at = next_difference(old, new, at, size)) < size; at++) {
        cpu_core_forget(session->core, (uint16_t)(at / sizeof *old), 1);
    }
    session->machine = *machine;
}

// A busy guest gets its key only after a pause, so that whatever the key before has set off (a
// reload, above all) comes first.
static bool is_ready_for_key(const struct machine *machine)
{
    const struct console *console = &machine->bus.console;
    return console_wants_key(console) &&
           (machine_is_resting(machine) ||
            machine->cpu.clock - console->wanted_since >= POLL_CLOCKS);
}

static bool is_ready_for_bell(const struct session *session)
{
    return is_ready_for_key(&session->machine) || session->input == INPUT_LIVE ||
           (machine_is_resting(&session->machine) && session_awaits_bell(session));
}

static void offer_key(struct session *session)
{
    struct machine *machine = &session->machine;
    struct keys *keys = &session->keys;
    if (!keys_waiting(keys) || machine->bus.console.has_key ||
        !(keys->typed.data[keys->given] == '\a' ? is_ready_for_bell(session)
                                                : is_ready_for_key(machine))) {
        return;
    }
    uint8_t key = keys_take(keys);
    key = key == '\n' ? '\r' : key;
    machine_press_key(machine, key);
    if (session->key_listener.pressed) {
        session->key_listener.pressed(session->key_listener.context, key);
    }
    session->poll.last_activity = machine->cpu.clock;
}

static void note_activity(struct session *session)
{
    struct poll_state *poll = &session->poll;
    uint64_t now = session->machine.cpu.clock;
    bool resting = machine_is_resting(&session->machine);
    bool computing = !resting && now - poll->last_rest > POLL_CLOCKS &&
                     kernel_is_resident(&session->kernel, &session->machine.cpu);
    if (poll->transfers_seen != session->peripherals.transfers || computing) {
        poll->transfers_seen = session->peripherals.transfers;
        poll->last_activity = now;
    }
    if (resting) {
        poll->last_rest = now;
    }
}

static enum session_stop finish_poll(struct session *session)
{
    session->poll.awaits_input = false;
    offer_key(session);
    if (session->input == INPUT_LIVE) {
        session_check_stall(session);
    }
    enum session_stop stop = session_ending(session);
    return stop == SESSION_RUNNING && session->poll.was_observed ? SESSION_OBSERVED : stop;
}

static enum session_stop begin_poll(struct session *session, bool was_observed)
{
    note_activity(session);
    session->poll.was_observed = was_observed;
    session->poll.awaits_input = session->input == INPUT_STREAM && !keys_waiting(&session->keys) &&
                                 is_ready_for_bell(session);
    return session->poll.awaits_input ? SESSION_NEEDS_INPUT : finish_poll(session);
}

uint64_t session_next_poll(uint64_t clock)
{
    return (clock / POLL_CLOCKS + 1) * POLL_CLOCKS;
}

static enum session_stop run_to_poll(struct session *session, uint64_t until)
{
    struct machine *machine = &session->machine;
    if (machine->cpu.clock >= session->max_time) {
        return SESSION_TIME_UP;
    }
    uint64_t next_poll = session_next_poll(machine->cpu.clock);
    uint64_t limit = earlier(next_poll, earlier(until, session->max_time));
    if (session->speed > 0) {
        limit = earlier(limit, machine->cpu.clock + PACED_STEP_CLOCKS);
    }
    enum machine_stop stop = machine_run(machine, session->core, &session->media, limit);
    if (stop == MACHINE_RESTING || machine->cpu.clock >= next_poll) {
        return begin_poll(session, stop == MACHINE_OBSERVED);
    }
    return stop == MACHINE_OBSERVED ? SESSION_OBSERVED : SESSION_RUNNING;
}

enum session_stop session_run(struct session *session, uint64_t until)
{
    while (session->poll.awaits_input || session->machine.cpu.clock < until) {
        enum session_stop stop =
            session->poll.awaits_input ? finish_poll(session) : run_to_poll(session, until);
        if (stop != SESSION_RUNNING) {
            return stop;
        }
        if (session_should_wait(session)) {
            return SESSION_WAITING;
        }
    }
    return SESSION_RUNNING;
}
