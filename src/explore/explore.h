// The search over the schedules of a concurrent program. docs/explore.md has the method.
//
//     struct explorer *explorer = explorer_create(&program, &options, &error);
//     while (!explorer_run(explorer, 10000000)) {
//         <show explorer_result(explorer)->states; perhaps explorer_stop(explorer, "...")>
//     }
//     explore_report(explorer_result(explorer), 100, &text);
//     explorer_destroy(explorer);
//
// It has a machine of its own. To watch a schedule in a session or a debugger, see replay.h.
#pragma once

#include "explore/schedule.h"
#include "vm/debug_info.h"

// What these point to must outlive the explorer.
struct explore_program {
    const char *name;
    const struct buffer *code;      // a concurrent code file
    const struct debug_info *debug; // or NULL
};

enum explore_method {
    EXPLORE_STATES,      // every state, once
    EXPLORE_RANDOM,      // `runs` schedules, by probabilistic concurrency testing (PCT)
    EXPLORE_BRUTE_FORCE, // every schedule in turn, with no reduction and no matching of states
    EXPLORE_REPLAY,      // `schedule` alone, under its own rules
};

enum { DEFAULT_MEGABYTES = 512, MOST_MEGABYTES = 16384, DEFAULT_STEP_INSTRUCTIONS = 500000000 };

// A zeroed struct asks for a search of all states, within the default limits.
struct explore_options {
    enum explore_method method;
    struct rules rules; // its `points` follow from the other options
    bool outputs;       // list what the program can print, and go on after a fault
    uint64_t runs;
    uint32_t seed;
    const struct schedule *schedule;
    uint64_t max_states;
    uint64_t max_bytes;
    uint64_t max_step_instructions;
    enum cpu_core_kind core;
};

enum verdict { VERDICT_PENDING, VERDICT_NO_FAULT, VERDICT_FAULT, VERDICT_LIMIT };

enum fault {
    FAULT_NONE,
    FAULT_ERROR, // a run-time error or a failed check
    FAULT_DEADLOCK,
    FAULT_LOST_PROCESS,
    FAULT_TWO_IN_MONITOR,
    FAULT_INVARIANT,
    FAULT_ENDLESS, // a process computes for ever
};

// A stretch of a schedule in which one process runs.
struct explore_row {
    unsigned process;      // its index, or THE_CLOCK
    unsigned line;         // a program line (see vm/debug_info.h), or 0
    struct buffer place;   // "bank.pas:41", or ""
    struct buffer action;  // "ACC.PUT(1)", "resumes in A.ACQUIRE", "a second passes"
    struct buffer effects; // a line each: "ACC.BALANCE = 1", "prints ...", "delays in A.Q"
    uint64_t clock;        // of a session that replays the schedule, when the row begins...
    uint64_t end_clock;    // ...and when its effects have been had
};

struct explore_output {
    struct buffer console;
    struct buffer printer;
    enum fault fault; // that ends the run, if any
    bool goes_on;     // the program never ends, but prints no more
    struct schedule schedule;
};

struct explore_result {
    // These five are up to date after each slice.
    uint64_t states;
    uint64_t steps;
    uint64_t runs;  // that were finished, unless the method is EXPLORE_STATES
    uint64_t bytes; // that the states take
    unsigned depth; // every schedule of up to so many steps has been tried

    enum verdict verdict;
    enum fault fault;
    struct buffer summary;     // one sentence
    struct buffer details;     // lines that tell where the processes are
    struct buffer extent;      // a sentence on how far the search went, unless the summary says it
    struct buffer assumptions; // a line each; with no fault, or at a limit

    bool has_schedule;        // to the fault, or to a step that the search could not take
    struct schedule schedule; // its `names` are those of the processes in the rows
    uint64_t end_clock;       // of a session that replays it
    struct buffer file_name;  // of the main source, as the rows' places have it
    struct explore_row *rows;
    size_t row_count;
    uint64_t steps_without_rows; // the first ones, of a very long schedule

    struct explore_output *outputs; // sorted by their text
    size_t output_count;
};

struct explorer;

// NULL if a check or a name in the rules is wrong, or the schedule is another program's.
struct explorer *explorer_create(const struct explore_program *program,
                                 const struct explore_options *options, struct error *error);
void explorer_destroy(struct explorer *explorer);

// Works for about `budget` TI instructions. Returns true once there is a verdict.
bool explorer_run(struct explorer *explorer, uint64_t budget);

// Gives up searching, as in "Stopped by the time limit". Go on calling explorer_run: a fault that
// has been found is still put into rows.
void explorer_stop(struct explorer *explorer, const char *cause);

const struct explore_result *explorer_result(const struct explorer *explorer);

// Appends the whole result as text, with the rows as a table of at most about `width` columns.
void explore_report(const struct explore_result *result, unsigned width, struct buffer *text);

// Appends "1,234 states", or "1 state".
void append_count(uint64_t count, const char *noun, struct buffer *text);
