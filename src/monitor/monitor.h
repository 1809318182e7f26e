// The monitor: the debugger's commands, a line in and text out. docs/monitor.md is its manual.
#pragma once

#include "base/text.h"
#include "debugger/motion.h"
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

// Its own, which a front end may also use between commands.
struct debugger *monitor_debugger(const struct monitor *monitor);

// A line is begun, and then advanced a slice at a time for as long as it is running; an empty one
// repeats the last step. Between slices the caller serves the debugger's `stop.session`, as
// debugger/motion.h says. After monitor_interrupt, the line ends within a few slices.
enum monitor_status { MONITOR_DONE, MONITOR_FAILED, MONITOR_RUNNING };

enum monitor_status monitor_begin(struct monitor *monitor, const char *line, struct error *error);
enum monitor_status monitor_advance(struct monitor *monitor, struct error *error);
void monitor_interrupt(struct monitor *monitor);

// From now on, lines that come from no script go by Pascal lines, if the user has loaded a program.
void monitor_prefer_pascal(struct monitor *monitor);

// The rest are for a front end that can wait, in the `serve` of its monitor_io.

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
void monitor_answer(struct monitor *monitor, const char *line); // says the error, if any
bool monitor_has_quit(const struct monitor *monitor);

// Appends a line that the monitor has said, and its end, with ANSI colours or with none.
void monitor_render(const char *line, bool has_colour, struct buffer *text);
