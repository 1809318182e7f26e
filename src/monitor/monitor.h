// The monitor: it steps, watches and operates a session, forwards and backwards, at the levels of
// Pascal, virtual code and the TI 980B. docs/monitor.md is its manual.
//
// From its creation to its end it stands between the session and the session's desk and media.
#pragma once

#include "host/session_snapshot.h"
#include "host/terminal_desk.h"

struct monitor_setup {
    struct session *session;        // started
    struct terminal_desk *terminal; // if that is the session's console; else NULL
    FILE *out;
    bool keep_case;
    bool scratch;       // disks that are attached are not written
    bool without_files; // refuse every command that names a file
};

struct monitor;

struct monitor *monitor_create(struct monitor_setup setup);

// Finishes the files that commands have begun, and gives the last news of the run: how the guest
// ended, if it did; SESSION_BAD_INPUT, with the session's error, after a failed script.
enum session_end monitor_destroy(struct monitor *monitor);

void monitor_add_debug_info(struct monitor *monitor, const struct debug_info *info); // copies it

bool monitor_execute(struct monitor *monitor, const char *line, struct error *error);

// Both carry out commands up to the first that fails, the last, or `quit`.
void monitor_run_script(struct monitor *monitor, const char *name, const void *data, size_t length);
void monitor_run_stream(struct monitor *monitor, const char *name, int fd);

// Whether a script's first command is `restore`.
bool monitor_script_restores(const void *data, size_t length);

// At a terminal: takes commands until the user leaves.
void monitor_converse(struct monitor *monitor);

// At a terminal: lets the guest run, and converses if the monitor key or a failure stops it.
void monitor_stand_by(struct monitor *monitor);
