#include "host/session.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "host/embedded.h"

enum {
    LOOK_CLOCKS = CLOCKS_PER_SECOND / 10,
    PACED_STEP_CLOCKS = CLOCKS_PER_SECOND / 100,
    SHORTEST_NAP_MILLISECONDS = 20,
    SHORTEST_IDLE_NAP_MILLISECONDS = 80,
};

static const double listening_interval = 0.01;

struct session *session_create(enum cpu_core_kind kind, struct operator_desk desk)
{
    struct session *session = allocate(sizeof *session);
    const struct embedded_file *file = embedded_find("virtual_machine.obj");
    machine_init(&session->machine);
    session->core = cpu_core_create(kind);
    session->firmware = object_parse(file->name, file->data, file->length, &session->error);
    kernel_view_init(&session->kernel, session->firmware);
    session->desk = desk;
    session->peripherals.desk = &session->desk;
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
    session_start_waiting(session);
}

void session_start_waiting(struct session *session)
{
    session->last_rest = session->last_activity = session->machine.cpu.clock;
    pacing_restart(&session->pacing, session->machine.cpu.clock);
}

static enum session_end listen_to_operator(struct session *session, int milliseconds)
{
    static const enum session_end ends[] = {[WISH_NONE] = SESSION_GOES_ON,
                                            [WISH_TO_LEAVE] = SESSION_LEFT,
                                            [WISH_FOR_MONITOR] = SESSION_MONITOR_KEY,
                                            [WISH_FAILED] = SESSION_BAD_INPUT};
    if (!keys_waiting(&session->keys)) {
        keys_clear(&session->keys);
    }
    bool wanted = console_wants_key(&session->machine.bus.console);
    return ends[session->desk.listen(session->desk.context, &session->keys, wanted, milliseconds,
                                     &session->error)];
}

// A busy guest gets its key only after a pause, so that whatever the key before has set off (a
// reload, above all) comes first.
static bool is_ready_for_key(const struct machine *machine, bool resting)
{
    const struct console *console = &machine->bus.console;
    return console_wants_key(console) &&
           (resting || machine->cpu.clock - console->wanted_since >= LOOK_CLOCKS);
}

static enum session_end offer_key(struct session *session, bool resting)
{
    struct machine *machine = &session->machine;
    struct keys *keys = &session->keys;
    bool ready = is_ready_for_key(machine, resting);
    bool may_ring = ready || session->desk.is_live || (resting && session_bell_is_awaited(session));
    enum session_end end = SESSION_GOES_ON;
    if (may_ring && !session->desk.is_live && !keys_waiting(keys)) {
        end = listen_to_operator(session, 0);
    }
    if (keys_waiting(keys) && !machine->bus.console.has_key &&
        (keys->typed.data[keys->given] == '\a' ? may_ring : ready)) {
        uint8_t key = keys->typed.data[keys->given++];
        key = key == '\n' ? '\r' : key;
        machine_press_key(machine, key);
        if (session->key_log.note) {
            session->key_log.note(session->key_log.context, key);
        }
        session->last_activity = machine->cpu.clock;
    }
    return end;
}

static enum session_end look(struct session *session)
{
    uint64_t now = session->machine.cpu.clock;
    bool resting = machine_is_resting(&session->machine);
    bool computing = !resting && now - session->last_rest > LOOK_CLOCKS &&
                     kernel_is_resident(&session->kernel, &session->machine.cpu);
    if (session->transfers_seen != session->peripherals.transfers || computing) {
        session->transfers_seen = session->peripherals.transfers;
        session->last_activity = now;
    }
    session->last_rest = resting ? now : session->last_rest;
    enum session_end end = offer_key(session, resting);
    return end == SESSION_GOES_ON ? session_ending(session) : end;
}

// At full speed only a person's idle machine waits for the wall clock. A bare program that spins
// until a key comes counts as idle.
static int milliseconds_to_wait(struct session *session)
{
    const struct machine *machine = &session->machine;
    if (session->speed > 0) {
        int lead = pacing_lead(&session->pacing, machine->cpu.clock, session->speed);
        return lead >= SHORTEST_NAP_MILLISECONDS ? lead : 0;
    }
    if (!session->desk.is_live) {
        return 0;
    }
    if (session->last_activity > session->pacing.clock) {
        pacing_restart(&session->pacing, machine->cpu.clock);
    }
    bool spinning = !kernel_is_resident(&session->kernel, &machine->cpu) &&
                    console_wants_key(&machine->bus.console);
    if (!machine_is_resting(machine) && !spinning) {
        return 0;
    }
    int lead = pacing_lead(&session->pacing, machine->cpu.clock, 1);
    return lead >= SHORTEST_IDLE_NAP_MILLISECONDS ? lead : 0;
}

static enum session_end keep_pace(struct session *session)
{
    int wait = milliseconds_to_wait(session);
    if (!session->desk.is_live) {
        if (wait > 0) {
            sleep_milliseconds(wait);
        }
        return SESSION_GOES_ON;
    }
    if (wait == 0 && wall_seconds() - session->last_listened < listening_interval) {
        return SESSION_GOES_ON;
    }
    enum session_end end = listen_to_operator(session, wait);
    session->last_listened = wall_seconds();
    return end;
}

uint64_t session_next_look(uint64_t clock)
{
    return (clock / LOOK_CLOCKS + 1) * LOOK_CLOCKS;
}

enum session_end session_run(struct session *session, uint64_t until)
{
    struct machine *machine = &session->machine;
    enum session_end end = SESSION_GOES_ON;
    while (end == SESSION_GOES_ON && machine->cpu.clock < until) {
        if (machine->cpu.clock >= session->max_time) {
            return SESSION_TIME_UP;
        }
        uint64_t next_look = session_next_look(machine->cpu.clock);
        uint64_t limit = earlier(next_look, earlier(until, session->max_time));
        if (session->speed > 0) {
            limit = earlier(limit, machine->cpu.clock + PACED_STEP_CLOCKS);
        }
        enum machine_stop stop = machine_run(machine, session->core, &session->media, limit);
        if (stop == MACHINE_RESTING || machine->cpu.clock >= next_look) {
            end = look(session);
        }
        if (end == SESSION_GOES_ON) {
            end = stop == MACHINE_OBSERVED ? SESSION_OBSERVED : keep_pace(session);
        }
    }
    return end;
}
