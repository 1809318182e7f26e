// The monitor: it steps, watches and operates a session, forwards and backwards, at the levels of
// Pascal, virtual code and the TI 980B. docs/monitor.md is its manual.
//
// From its creation to its end it stands between the session and the session's media.
#pragma once

#include "base/text.h"
#include "monitor/io.h"

struct monitor_setup {
    struct session *session; // started
    struct monitor_io io;
    bool keep_case;
    bool scratch; // disks that are attached are not written
};

struct monitor;

struct monitor *monitor_create(struct monitor_setup setup);

// Finishes the files that commands have begun, and gives the last news of the run: how the guest
// ended, if it did; SESSION_BAD_INPUT, with the session's error, after a failed script.
enum session_stop monitor_destroy(struct monitor *monitor);

void monitor_add_debug_info(struct monitor *monitor, const struct debug_info *info); // copies it

bool monitor_execute(struct monitor *monitor, const char *line, struct error *error);

// Carries out commands up to the first that fails, the last, or `quit`.
void monitor_run_script(struct monitor *monitor, const char *name, const void *data, size_t length);

// The same for the next line of a stream; false when there is no more to do.
bool monitor_run_line(struct monitor *monitor, struct text_reader *reader);

// Whether a script's first command is `restore`.
bool monitor_script_restores(const void *data, size_t length);

// For a prompt. The first two greet the user and say where the machine is; but monitor_stand_by
// first lets the guest run, and is false unless the monitor key or a failure has stopped it.
void monitor_greet(struct monitor *monitor);
bool monitor_stand_by(struct monitor *monitor);
void monitor_answer(struct monitor *monitor, const char *line); // an empty one repeats the last
bool monitor_has_quit(const struct monitor *monitor);

// Appends a line that the monitor has said, and its end, with ANSI colours or with none.
void monitor_render(const char *line, bool has_colour, struct buffer *text);
