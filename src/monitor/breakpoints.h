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

    unsigned words; // that are watched
    uint16_t *seen; // as they were before the last write
    struct value variable;
};

// Adds their marks to the plan, and applies it.
void breakpoints_arm(struct monitor *monitor);

// The marks that a line breakpoint needs are mostly reached on other lines, so this must be quick.
static inline bool breakpoints_may_matter(const struct monitor *monitor, uint16_t address)
{
    unsigned opcode = monitor->cpu->reg[REG_X];
    return monitor->line_stops[monitor->cpu->reg[REG_B]] ||
           (monitor->marks[address] & MARK_ALWAYS) || opcode == VM_ENTERPROG ||
           opcode == VM_EXITPROC;
}

// The site at a mark that may matter. If it shows new code, the marks that this needs are set.
struct site breakpoints_site(struct monitor *monitor, uint16_t address);

// Both say whether to stop, and then set the monitor's `hit`.
bool breakpoints_reached(struct monitor *monitor, const struct site *site);
bool breakpoints_written(struct monitor *monitor, uint16_t address);

// The line closest to the breakpoint's at which code that is in use could stop; or 0.
unsigned breakpoint_nearest_line(struct monitor *monitor, const struct breakpoint *breakpoint);

void breakpoint_note_words(struct monitor *monitor, struct breakpoint *watch);

// Says why the run stopped. After a run backwards, a watch's `seen` words are the newer ones.
void breakpoints_report(struct monitor *monitor, bool backwards);

void breakpoint_free(struct breakpoint *breakpoint);
