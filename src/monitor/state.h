// What the monitor's commands share.
#pragma once

#include <stdio.h>

#include "debugger/profile.h"
#include "monitor/monitor.h"

struct trace {
    struct store file;     // closed for the monitor's own output
    struct buffer pending; // for that file
    struct error failure;  // of a write to it, or ""
    char *path;
    unsigned process; // the last one that the kernel served
};

// Where `examine`, `disassemble`, `decode` and `list` go on; each starts afresh after a move.
struct cursors {
    bool has_word, has_instruction, has_code, has_line;
    uint16_t word;
    uint16_t instruction;
    uint16_t code;
    const struct debug_info *program; // or NULL for a file of the firmware
    const struct object *object;
    unsigned file;
    int line;
};

struct profiling {
    uint64_t from, until;           // as `profile on` and `off` have set them
    uint64_t made_from, made_until; // what the last profile was asked to cover
    size_t view;                    // what is to be shown of it
    uint64_t rows;
};

struct script {
    char *name;
    struct buffer text;
    size_t next;   // where its next line begins
    unsigned line; // the number of the last
};

struct display {
    unsigned number;
    struct expression *expression;
    bool as_number;
};

enum { DEEPEST_SOURCE = 16 };

// The rest of a command, for when the motion that it has begun stops.
typedef bool command_end(struct monitor *monitor, const struct stop *stop);

struct monitor {
    struct monitor_setup setup;
    struct debugger *debugger;
    struct session *session; // these three are the debugger's
    struct target *target;
    const struct cpu *cpu;

    // The line that is being carried out.
    const struct monitor_command *command;
    command_end *pending; // or NULL
    struct motion motion;
    uint64_t repeats;               // of that
    enum session_stop interruption; // the front end's reason to stop it
    double typeahead_until;         // what is typed before then is left for the prompt
    struct error error;
    struct buffer repetition; // what an empty line stands for

    struct script scripts[DEEPEST_SOURCE + 1];
    unsigned script_depth;
    unsigned stream_line;
    unsigned nested_sources;
    bool is_standing_by;
    bool is_quitting;
    bool has_failed; // in a script

    enum { LEVEL_NOT_SET, LEVEL_SET_FOR_PROMPT, LEVEL_SET } level_state;
    enum level level;
    struct cursors cursors;
    struct display *displays;
    size_t display_count;
    unsigned last_display_number;
    struct buffer console; // its output that no `expect` has used
    struct buffer awaited;
    struct trace trace;
    struct profiling profiling;
    struct profile *profile; // the last one that was made
    char *timeline_path;     // to be written again at the end
    uint64_t timeline_until;
};

#define REFUSE(monitor, ...) FAIL(&(monitor)->error, __VA_ARGS__)

#define INTERRUPTED_IN_PAST "interrupted; the machine is where it was"

bool monitor_is_interrupted(const struct monitor *monitor); // by Ctrl-C, since the last call

// Begins a motion. The command returns, and `then` finishes it.
bool monitor_move(struct monitor *monitor, struct motion motion, command_end *then);

// Between two slices of a motion, lets the front end wait, read input and interrupt.
void monitor_serve(struct monitor *monitor);

// The level that `level` has set, if it applies here; else `otherwise`.
enum level monitor_level(const struct monitor *monitor, enum level otherwise);
enum name_order monitor_name_order(const struct monitor *monitor); // where variables come first

// The user is about to change the machine: whatever came after this moment is given up.
void monitor_branch(struct monitor *monitor, bool retypes_keys);

void monitor_forget_profile(struct monitor *monitor);
bool monitor_frame(struct monitor *monitor, struct frame *frame); // the selected one; or refuses
bool monitor_read_text(struct monitor *monitor, const char *path, struct buffer *text); // appends

// Refuses a file that is in use, as a medium or by the monitor.
bool monitor_may_use(struct monitor *monitor, const char *path);

// Also refuses a file that is not empty and does not begin as one of this kind does.
bool monitor_may_write(struct monitor *monitor, const char *path, const char *beginning,
                       const char *kind);
