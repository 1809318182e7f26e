// Breakpoints and watches, and how they are found in a run.
#pragma once

#include "debugger/expression.h"
#include "debugger/marks.h"
#include "debugger/place.h"

enum { BREAKPOINT_LIMIT = 1000 };

struct breakpoint {
    enum {
        BREAK_AT_ADDRESS,
        BREAK_AT_OPCODE,
        BREAK_AT_LINE,
        BREAK_AT_KERNEL_CALL,
        BREAK_ON_WRITE
    } kind;
    uint16_t address; // physical
    unsigned opcode;
    struct place place;
    unsigned call;         // KERNEL_CALLS for any
    unsigned words;        // that are watched, from `address` on
    struct value variable; // that they hold, if its kind says so

    struct expression *condition; // or NULL
    unsigned process;             // or 0 for any
    bool is_temporary;            // deleted at its first stop
    bool is_disabled;
    char *name; // of a watched variable, or NULL

    unsigned number;
    uint64_t hits;
    uint16_t *old_words; // as they were before the last write
};

// What has stopped a run.
struct hit {
    struct breakpoint *breakpoint; // or NULL
    uint16_t address;              // that was written
    bool by_transfer;              // by the DMAC
    bool condition_failed;         // it could not be evaluated...
    struct error error;            // for this reason
};

struct breakpoints {
    struct target *target;
    struct marks *marks;
    struct breakpoint *list;
    size_t count;
    unsigned last_number;
    struct hit hit;
    struct breakpoint expired; // a temporary one, kept for its hit

    bool line_stops[MEMORY_WORDS];         // by real address: a line breakpoint needs to see it
    bool is_entered_routine[MEMORY_WORDS]; // likewise; at any time since they were armed
    unsigned map_edition;
};

// Takes the condition and the name over, even on failure. What these return lasts until the next
// breakpoint is added or deleted. Change breakpoints only between motions.
struct breakpoint *breakpoints_add(struct breakpoints *set, struct breakpoint breakpoint,
                                   struct error *error);
struct breakpoint *breakpoints_find(struct breakpoints *set, unsigned number); // or NULL
void breakpoints_delete(struct breakpoints *set, struct breakpoint *breakpoint);
void breakpoints_free(struct breakpoints *set);

// The line closest to the place's at which code that is in use could stop; or 0.
unsigned breakpoints_nearest_line(struct breakpoints *set, const struct place *place);

// A watch's words, as the memory that its variable had before the write.
struct debug_memory breakpoint_old_memory(const struct breakpoint *watch);

// The rest is for motions.

// Adds their marks to the plan, and applies it.
void breakpoints_arm(struct breakpoints *set);

// The marks that a line breakpoint needs are mostly reached on other lines, so this must be quick.
static inline bool breakpoints_may_matter(const struct breakpoints *set, const struct cpu *cpu,
                                          uint16_t address)
{
    unsigned opcode = cpu->reg[REG_X];
    return set->line_stops[cpu->reg[REG_B]] || (set->marks->applied[address] & MARK_ALWAYS) ||
           opcode == VM_ENTERPROG || opcode == VM_EXITPROC;
}

// The site at a mark that may matter. If it shows new code, the marks that this needs are set.
struct site breakpoints_site(struct breakpoints *set, uint16_t address);

// Both say whether to stop, and then set `hit`.
bool breakpoints_reached(struct breakpoints *set, const struct site *site);
bool breakpoints_written(struct breakpoints *set, uint16_t address, bool by_transfer);

// At the end of a motion that has a hit.
void breakpoints_settle_hit(struct breakpoints *set, bool backwards);

void breakpoint_keep_words(struct breakpoint *watch, const struct cpu *cpu);
