// A schedule: which process takes each step of one program. docs/explore.md describes its file.
#pragma once

#include "base/buffer.h"
#include "kernel/kernel_view.h"

enum {
    SCHEDULE_VERSION = 1,
    THE_CLOCK = 0, // as a choice; any other is a process's index
    CHOICES = KERNEL_PROCESS_LIMIT + 1,
    PROCESS_NAME_SIZE = 48,
    TURN_LIMIT = 500000, // of a schedule, which must fit on the disk
    TURN_STEP_LIMIT = UINT16_MAX,
    INPUT_LIMIT = INT16_MAX,
};

// The kernel calls before which another process may be chosen.
enum points {
    POINTS_MONITORS, // entering or initializing a monitor, REALTIME, and all IO but output
    POINTS_OUTPUT,   // output too
    POINTS_ALL,
};

struct turn {
    uint16_t choice;
    uint16_t steps;
};

// Turns of the same choice are joined. A zeroed struct is an empty list.
struct turns {
    struct turn *items;
    size_t count;
};

void turns_add(struct turns *turns, unsigned choice, unsigned steps);
void turns_copy(struct turns *to, const struct turns *from);
uint64_t turns_steps(const struct turns *turns);
size_t turns_switches(const struct turns *turns);
void turns_free(struct turns *turns);

// What decides which schedules there are, and which of them fail. Texts are lines that end in LF.
struct rules {
    enum points points;
    bool any_speed;
    struct buffer checks;   // invariants
    struct buffer may_wait; // names of process types and variables
    struct buffer input;    // typed at the console
};

void rules_copy(struct rules *to, const struct rules *from);
bool rules_check_input(const struct rules *rules, struct error *error);
void rules_free(struct rules *rules);

// Puts the next line in `line`, without its LF. False at the end of the text.
bool take_line(const char **text, struct buffer *line);

struct schedule {
    unsigned code_length;
    uint32_t checksum;
    struct rules rules;
    struct turns turns;
    bool stops; // at a fault that the kernel cannot see; otherwise the run goes on at random
    char names[CHOICES][PROCESS_NAME_SIZE]; // for the file's comments; may be empty
};

void schedule_format(const struct schedule *schedule, struct buffer *text);

bool schedule_recognize(const struct buffer *text); // as meant for one, though perhaps damaged

// `text` is as base/text.h gives it. Free the schedule either way.
bool schedule_parse(const char *name, const char *text, struct schedule *schedule,
                    struct error *error);

// `code` is a code file.
void schedule_set_program(struct schedule *schedule, const struct buffer *code);
bool schedule_is_for(const struct schedule *schedule, const struct buffer *code);

void schedule_free(struct schedule *schedule);
