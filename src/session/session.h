// A machine at work: its firmware, media and keys, its pace, and when its run is over.
//
// Nothing here blocks. session_run returns when its caller has something to do:
//
//     do {
//         stop = session_run(session, NEVER);
//         if (stop == SESSION_WAITING) <take keys for at most session->wait_milliseconds>
//         if (stop == SESSION_NEEDS_INPUT) <add a line of keys, if there is one>
//     } while (session_can_resume(stop));
//
// The session polls when the machine comes to rest, and at every tenth of an emulated second. Only
// then is a key handed over or the end judged, so the same input gives the same run on every host.
#pragma once

#include "kernel/kernel_view.h"
#include "machine/machine.h"
#include "session/keys.h"
#include "session/peripherals.h"

enum session_stop {
    SESSION_RUNNING,     // `until` was reached
    SESSION_WAITING,     // it is ahead of the wall clock, or it is time to look for live keys
    SESSION_NEEDS_INPUT, // of a stream; session_run must be called again before anything else
    SESSION_OBSERVED,    // the core's observer asked to stop

    // A front end's own reasons, which session_run never returns.
    SESSION_INTERRUPTED, // by the monitor key or Ctrl-C
    SESSION_QUIT,
    SESSION_BAD_INPUT, // see `error`

    SESSION_INPUT_USED_UP,
    SESSION_FINISHED, // every process has ended, or a bare program has halted
    SESSION_DEADLOCK,
    SESSION_KERNEL_ERROR,
    SESSION_TIME_UP,
};

static inline bool session_can_resume(enum session_stop stop)
{
    return stop == SESSION_WAITING || stop == SESSION_NEEDS_INPUT;
}

enum session_input {
    INPUT_QUEUED, // the keys that wait are all there is
    INPUT_STREAM, // more is asked for, by SESSION_NEEDS_INPUT, when the guest is ready for it
    INPUT_LIVE,   // a person: idle time passes as on the wall, and waiting for keys is no end
};

// Where code that is booted in place of the disk's system goes: on D1, beyond SOLO's disk.
enum { SPARE_SYSTEM_SECTOR = 5120, SPARE_SYSTEM_SECTORS = 128 };

// Hears of each key as the machine gets it.
struct key_listener {
    void *context;
    void (*pressed)(void *context, uint8_t key);
};

struct stall { // see stall.h
    uint64_t sampled;
    uint32_t checksum;
    bool is_reported;
};

// What one poll leaves for the next. Times are on the machine's clock.
struct poll_state {
    uint64_t last_rest;
    uint64_t last_activity;
    uint64_t transfers_seen;
    struct stall stall;
    bool has_reported_end;
    bool awaits_input; // a poll is half done
    bool was_observed; // to be reported after that poll
};

struct session {
    struct machine machine;
    struct cpu_core *core;
    struct object *firmware; // the kernel and interpreter
    struct object *program;  // if set, it is started instead, on the bare machine
    struct kernel_view kernel;
    struct peripherals peripherals;
    struct media media;
    struct session_client client;
    struct keys keys;
    struct key_listener key_listener; // may be zeroed
    struct error error;

    enum session_input input;
    double speed;      // times the real speed; 0 for as fast as possible
    uint64_t max_time; // on the machine's clock, or NEVER
    uint64_t patience; // see ending.c; 0 for the default

    struct poll_state poll;
    int wait_milliseconds; // after SESSION_WAITING; may be 0
    double paced_wall;     // the wall clock's reading when the machine's was...
    uint64_t paced_clock;
    double last_wait; // on the wall clock
};

struct session *session_create(enum cpu_core_kind kind, struct session_client client);
void session_destroy(struct session *session);

// Takes the object over. One that has the kernel's symbols replaces the firmware.
void session_set_program(struct session *session, struct object *object);

// Boots this concurrent code instead of the disk's system, on a blank disk if none is mounted.
void session_set_system(struct session *session, const uint8_t *code, size_t length);

// Presses reset, and loads the firmware or program.
void session_start(struct session *session);

// Its two halves: what it does to the machine, and that patience and pace count from now.
void session_load(struct session *session);
void session_restart_timers(struct session *session);

// Replaces the machine, and tells the core only of the words that differ.
void session_set_machine(struct session *session, const struct machine *machine);

// Runs until the clock reaches `until`, which may be NEVER, or there is another reason to stop.
enum session_stop session_run(struct session *session, uint64_t until);

// The time of the next regular poll.
uint64_t session_next_poll(uint64_t clock);

// Appends a sentence on a deadlock or kernel error.
void session_explain(const struct session *session, enum session_stop stop, struct buffer *text);

// In seconds. Without a wall clock, this is the machine's time.
double session_wall_time(const struct session *session);

// After a pause, so that the machine does not race to catch up.
void session_restart_pacing(struct session *session);
