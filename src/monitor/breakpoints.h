// Breakpoints and watches. break_commands.c makes them; breakpoints.c finds them in a run.
#pragma once

#include "monitor/observer.h"
#include "monitor/values.h"

enum { BREAKPOINT_LIMIT = 1000 };

struct breakpoint {
    enum {
        BREAK_AT_ADDRESS,
        BREAK_AT_OPCODE,
        BREAK_AT_LINE,
        BREAK_AT_KERNEL_CALL,
        BREAK_ON_WRITE
    } kind;
    unsigned number;
    char *description;
    char *condition;  // or NULL
    unsigned process; // or 0 for any
    uint64_t hits;

    uint16_t address; // physical
    unsigned opcode;
    unsigned call; // KERNEL_CALLS for any

    unsigned line;
    enum { IN_ANY_CODE, IN_THE_SYSTEM, IN_A_JOB, IN_ONE_PROGRAM } within;
    const struct debug_info *program; // that one program...
    unsigned offset;                  // and the place in its code
    bool opcodes[VM_WAIT + 1];        // that the line has been seen to begin with

    unsigned words; // that are watched
    uint16_t *seen; // as they were before the last write
    struct value variable;
};

// Adds their marks to the plan, and applies it.
void breakpoints_arm(struct monitor *monitor);
void breakpoints_map_caller(struct monitor *monitor);
void breakpoints_study_code(struct monitor *monitor);

// Most of the marks that a line breakpoint needs are reached on other lines, so this is quick.
static inline bool breakpoints_may_matter(struct monitor *monitor, const struct site *site)
{
    if (site->opcode == VM_EXITPROC) {
        breakpoints_map_caller(monitor);
    }
    if (monitor->map_edition != monitor->map.edition) {
        breakpoints_study_code(monitor);
    }
    return (monitor->marks[site->address] & MARK_ALWAYS) ||
           (site->word && monitor->line_filter[site->word->line % LINE_FILTER_SIZE]);
}

// Both say whether to stop, and then set the monitor's `hit`.
bool breakpoints_reached(struct monitor *monitor, const struct site *site);
bool breakpoints_written(struct monitor *monitor, uint16_t address);

// The line closest to the breakpoint's at which code that is in use could stop; or 0.
unsigned breakpoint_nearest_line(struct monitor *monitor, const struct breakpoint *breakpoint);

void breakpoint_note_words(struct monitor *monitor, struct breakpoint *watch);

// Says why the run stopped. After a run backwards, a watch's `seen` words are the newer ones.
void breakpoints_report(struct monitor *monitor, bool backwards);

void breakpoint_free(struct breakpoint *breakpoint);
