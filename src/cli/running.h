// What the commands that run the machine share: their options, and the run itself.
//
//     struct running running;
//     if (running_begin(&running, arguments, &error) && <mount a disk, set the program> &&
//         running_mount_outputs(&running, &error)) {
//         status = running_report(&running, running_go(&running));
//     }
//     running_end(&running);
#pragma once

#include "cli/command.h"
#include "host/frontend.h"
#include "session/saved.h"
#include "vm/debug_info.h"

extern const struct option machine_options[];

struct running {
    const struct arguments *arguments;
    struct session *session;
    struct frontend frontend;
    bool hushed;          // no greeting at a terminal
    struct buffer system; // the code of --system
    bool needs_no_disk;   // a snapshot will bring the machine, its disks and its program
    bool stops_first;     // in the monitor, for commands from standard input
    struct buffer script;
    struct saved_session *snapshot; // of --restore, or NULL
    struct debug_info *programs;
    size_t program_count;
    double started;
};

// --core and --speed, for a command that makes its own sessions. A speed of 0 is the highest.
bool running_read_core(const struct arguments *arguments, enum cpu_core_kind *kind,
                       struct error *error);
bool running_read_speed(const struct arguments *arguments, double *speed, struct error *error);

// Reads the options and the input files, and makes the session. It creates and changes no file.
bool running_begin(struct running *running, const struct arguments *arguments, struct error *error);

// Mounts `solo`, `encore` or an image file on D1, and says so if it cannot be written.
bool running_mount_disk(struct running *running, const char *name, struct error *error);

// Opens the tape and the printer's file: the last step that can fail.
bool running_mount_outputs(struct running *running, struct error *error);

// Takes `info` over, and leaves it empty. The monitor uses it wherever it finds that code in
// memory.
void running_add_debug_info(struct running *running, struct debug_info *info);

enum session_stop running_go(struct running *running);

// Says why the run ended, if that is news, and gives the exit status.
int running_report(struct running *running, enum session_stop end);

void running_end(struct running *running);

// Opens the monitor on a session that the caller has prepared and started, and gives the exit
// status. Meanwhile the console is standard input and output, after the keys that wait in the
// session. --script and --monitor-key are used if the command has them. `info` may be NULL.
int running_monitor(const struct arguments *arguments, struct session *session,
                    struct debug_info *info);
