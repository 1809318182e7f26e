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
#include "host/pipe_desk.h"
#include "host/session.h"
#include "host/terminal_desk.h"

extern const struct option machine_options[];

struct running {
    const struct arguments *arguments;
    struct session *session;
    struct pipe_desk pipe;
    struct terminal_desk terminal;
    bool at_terminal;
    bool hushed;          // no greeting at a terminal
    struct buffer system; // the code of --system
    double started;
};

// Reads the options and the input files, and makes the session. It creates and changes no file.
bool running_begin(struct running *running, const struct arguments *arguments, struct error *error);

// Mounts `solo`, `encore` or an image file on D1, and says so if it cannot be written.
bool running_mount_disk(struct running *running, const char *name, struct error *error);

// Opens the tape and the printer's file: the last step that can fail.
bool running_mount_outputs(struct running *running, struct error *error);

enum session_end running_go(struct running *running);

// Says why the run ended, if that is news, and gives the exit status.
int running_report(struct running *running, enum session_end end);

void running_end(struct running *running);
