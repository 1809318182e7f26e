// A machine that is set up for one case of a deck, and started. All its media are copies in memory,
// so a run writes to no file.
#pragma once

#include "deck/faults.h"
#include "deck/transcript.h"
#include "session/session.h"
#include "vm/debug_info.h"

struct deck_options {
    enum cpu_core_kind core;
    double speed;                    // as in a session
    const struct object *firmware;   // in place of the built-in one; or NULL
    void (*watch)(const char *text); // shows the output as it comes; or NULL
    double (*wall_clock)(void);      // needed for a speed
};

struct deck_rig {
    struct deck_case run;
    struct session *session;
    struct deck_faults faults;
    struct debug_info debug; // of `code`, if that is Pascal source
    struct deck_transcript console;
    struct deck_transcript printer;
    struct buffer paper; // printed, and not yet in the transcript
    uint64_t last_output;
    unsigned trace_devices;
    void (*watch)(const char *text);
    bool gives_up_early; // the caller may set this: the first wrong line ends the run
};

// NULL on failure, with a message that starts with the deck's PATH:LINE.
struct deck_rig *deck_rig_create(struct deck_case run, const struct deck_options *options,
                                 struct error *error);
void deck_rig_destroy(struct deck_rig *rig);

// Queues the keys of a `type` or `keys` line, for when the guest asks. Other lines have none.
void deck_rig_queue_keys(struct deck_rig *rig, const struct deck_line *line);
