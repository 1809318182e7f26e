// A machine at work on the host: its media, its operator, its pace, and when its run is over.
//
// Keys are handed over, and the end is judged, only when the machine comes to rest and at every
// tenth of an emulated second. So a run from a pipe is the same on every host.
#pragma once

#include "host/pacing.h"
#include "host/peripherals.h"
#include "kernel/kernel_view.h"
#include "machine/machine.h"

enum session_end {
    SESSION_GOES_ON,  // `until` was reached
    SESSION_OBSERVED, // the core's observer asked to stop
    SESSION_MONITOR_KEY,
    SESSION_LEFT, // by the operator
    SESSION_INPUT_USED_UP,
    SESSION_FINISHED, // every process has ended, or a bare program has halted
    SESSION_DEADLOCK,
    SESSION_KERNEL_ERROR,
    SESSION_BAD_INPUT,
    SESSION_TIME_UP,
};

// Where code that is booted in place of the disk's system goes: on D1, beyond SOLO's disk.
enum { SPARE_SYSTEM_SECTOR = 5120, SPARE_SYSTEM_SECTORS = 128 };

// Hears of each key as the machine gets it.
struct key_log {
    void *context;
    void (*note)(void *context, uint8_t key);
};

struct session {
    struct machine machine;
    struct cpu_core *core;
    struct object *firmware; // the kernel and interpreter
    struct object *program;  // if set, it is started instead, on the bare machine
    struct kernel_view kernel;
    struct peripherals peripherals;
    struct media media;
    struct operator_desk desk;
    struct keys keys;
    struct key_log key_log; // may be zeroed
    struct error error;     // what went wrong, after SESSION_BAD_INPUT

    double speed;      // times the real speed; 0 for as fast as possible
    uint64_t max_time; // on the machine's clock, or NEVER
    uint64_t patience; // see session_ending.c; 0 for the default

    uint64_t last_rest;
    uint64_t last_activity;
    uint64_t transfers_seen;
    bool told_of_end;
    struct pacing pacing;
    double last_listened;
};

struct session *session_create(enum cpu_core_kind kind, struct operator_desk desk);
void session_destroy(struct session *session);

// Takes the object over. One that has the kernel's symbols replaces the firmware.
void session_set_program(struct session *session, struct object *object);

// Boots this concurrent code instead of the disk's system, on a blank disk if none is mounted.
void session_set_system(struct session *session, const uint8_t *code, size_t length);

// Presses reset, and loads the firmware or program.
void session_start(struct session *session);

// Its two halves: what it does to the machine, and that patience and pace count from now.
void session_load(struct session *session);
void session_start_waiting(struct session *session);

// Runs until the clock reaches `until`, which may be NEVER, or something ends the run.
enum session_end session_run(struct session *session, uint64_t until);

// The next of the regular moments at which a key may be handed over.
uint64_t session_next_look(uint64_t clock);

// What session_run asks at each look: whether the bell key would do anything, and whether the run
// is over (SESSION_GOES_ON if not).
bool session_bell_is_awaited(const struct session *session);
enum session_end session_ending(struct session *session);

// Appends a sentence on a deadlock or kernel error.
void session_explain(const struct session *session, enum session_end end, struct buffer *text);
