// What the parts of the monitor share.
#pragma once

#include <stdio.h>

#include "kernel/naming.h"
#include "monitor/history.h"
#include "monitor/monitor.h"

enum level { LEVEL_TI, LEVEL_VIRTUAL, LEVEL_LINE };

// Where a step ends.
struct goal {
    bool is_set;
    enum level level;
    uint16_t address;      // at LEVEL_TI, physical
    unsigned process;      // or 0 for any
    unsigned least_height; // of the frame; see frames.h
    uint64_t count;        // of such places still to be reached
};

enum trace_kind { TRACE_TI, TRACE_VIRTUAL, TRACE_KERNEL, TRACE_IO, TRACE_KINDS };

struct trace {
    bool is_on[TRACE_KINDS];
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

struct monitor {
    struct session *session;
    const struct cpu *cpu;
    struct monitor_setup setup;
    struct history history;
    struct guest guest;
    struct code_map map;
    enum { UNKNOWN_RELEASE, OUR_RELEASE, ANOTHER_RELEASE } firmware_release;
    struct object *loadable; // see firmware.h; or NULL

    double typeahead_until; // what is typed before then is left for the prompt
    struct error error;
    struct buffer repetition; // what an empty line stands for
    unsigned script_depth;
    unsigned stream_line;
    unsigned nested_sources;
    bool is_entered; // false while it only stands by
    bool is_quitting;
    bool has_failed;          // in a script
    enum session_stop ending; // of the last run at the frontier

    struct breakpoint *breakpoints;
    size_t breakpoint_count;
    unsigned last_breakpoint_number;
    struct breakpoint *hit; // what stopped the run, or NULL
    struct error hit_error; // of its condition, or ""
    uint16_t hit_address;   // the word that was written
    bool hit_by_transfer;
    struct goal goal;
    uint64_t resumed_at;
    double planned_at;                     // the marks, on the wall clock
    uint8_t marks[MEMORY_WORDS];           // as the core has them, with the reasons of observer.h
    uint8_t wanted[MEMORY_WORDS];          // as they are being planned
    bool line_stops[MEMORY_WORDS];         // by real address: a line breakpoint needs to see it
    bool is_entered_routine[MEMORY_WORDS]; // likewise; at any time since the plan
    unsigned map_edition;

    enum level level; // of the last step or stop: what `next` and `finish` go by
    unsigned process; // chosen by the user, or 0
    unsigned frame;
    struct cursors cursors;
    unsigned opcode_in_hand; // names a routine that serves several

    struct buffer heard; // the console's output that no `expect` has used
    const char *awaited;
    bool has_heard;
    struct trace trace;
    uint64_t profile_from;
    uint64_t profile_until;
    struct profile *profile; // the last one that was made
    char *timeline_path;     // to be written again at the end
    uint64_t timeline_until;
};

#define REFUSE(monitor, ...) FAIL(&(monitor)->error, __VA_ARGS__)

#define NO_SYSTEM_YET "no system is running yet; `vstep` runs to its first instruction"

void monitor_enter(struct monitor *monitor); // before the first command

bool monitor_is_interrupted(const struct monitor *monitor); // by Ctrl-C, since the last call

// The machine is at another moment, or has been changed.
void monitor_note_move(struct monitor *monitor);

// The user is about to change the machine: whatever came after this moment is given up.
void monitor_branch(struct monitor *monitor, bool retype_keys);

// Before and after a change that the history cannot replay.
void monitor_end_history(struct monitor *monitor);
void monitor_begin_history(struct monitor *monitor);

// The process that commands speak of: the chosen one, the running one, or a likely one; or 0.
unsigned monitor_subject(struct monitor *monitor);
bool monitor_frame(struct monitor *monitor, struct frame *frame); // the chosen one; or refuses

bool monitor_read_text(struct monitor *monitor, const char *path, struct buffer *text); // appends

// Refuses a file that is in use, as a medium or by the monitor.
bool monitor_may_use(struct monitor *monitor, const char *path);

// Also refuses a file that is not empty and does not begin as one of this kind does.
bool monitor_may_write(struct monitor *monitor, const char *path, const char *beginning,
                       const char *kind);
