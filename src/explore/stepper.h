// A bare machine with the scheduled kernel, run from one choice to the next.
#pragma once

#include "debugger/target.h"
#include "explore/explore.h"
#include "explore/scheduled_kernel.h"
#include "explore/world.h"

// clang-format off
#define STEPPER_SYMBOLS(X)                                                                        \
    X(CHOOSER) X(CHOICE) X(RUNNABLE) X(SERVED) X(PARKED) X(CHOOSE) X(BEGIN_STEP) X(MAKE_CALL)     \
    X(PROCESS_LOST) X(TWO_IN_MONITOR) X(CLOCK_SECONDS) X(CORE_BLOCKS_USED) X(COMMON_PAGES)        \
    X(VARIABLES_END) X(SYSTEM_CODE) X(NESTING)
// clang-format on

enum step_end {
    STEP_UNFINISHED,
    STEP_DONE,
    STEP_KERNEL_ERROR,
    STEP_ENDLESS,  // the running process has come back to a state that it was in
    STEP_TOO_LONG, // it has not, within the limit
    STEP_WILD,     // it has written outside the segments
};

// Brent's search for a cycle, over the jumps of a step that has become long.
struct loop_watch {
    bool is_on;
    uint64_t jumps;
    uint16_t reg[8];
    uint16_t *memory;
    unsigned last_difference;
};

struct stepper {
    struct session *session; // for its machine, core and firmware; it is never run
    struct target target;
    struct cpu *cpu; // these four lead into those two
    const struct kernel_view *kernel;
    const struct guest *guest;
    struct code_map *map;
    const char *name;              // of the program
    const struct debug_info *info; // or NULL
    struct world world;
    struct media media;
    STEPPER_SYMBOLS(AS_FIELD)

    uint64_t max_step_instructions;
    uint64_t step_began; // as a count of instructions
    bool is_in_step;     // the start of the program counts as one
    bool has_started;
    enum step_end end; // as the observer has found it
    struct loop_watch loop;
    unsigned highest_end; // of the segments, after any step
    uint16_t *remembered; // all memory, or NULL
    struct world_mark remembered_mark;

    // Hears of the instructions that its owner has marked.
    void (*reached)(void *context, uint16_t address);
    void *context;
};

// With a schedule, the kernel reads its choices from the disk, just as in a session.
struct stepper *stepper_create(const struct explore_program *program,
                               const struct explore_options *options, const struct rules *rules,
                               const struct schedule *schedule);
void stepper_destroy(struct stepper *stepper);

// From now on the choices are the caller's. Only between steps.
void stepper_leave_schedule(struct stepper *stepper);

void stepper_begin(struct stepper *stepper, unsigned choice);

// Takes what it uses from the budget of TI instructions.
enum step_end stepper_continue(struct stepper *stepper, uint64_t *budget);

// The first keeps the machine as it is between steps; the second puts it back, any number of times.
void stepper_remember(struct stepper *stepper);
void stepper_return(struct stepper *stepper);

// Changes memory between steps.
void stepper_write(struct stepper *stepper, unsigned address, const uint16_t *words,
                   unsigned count);

static inline uint16_t stepper_peek(const struct stepper *stepper, unsigned address)
{
    return stepper->cpu->memory[(uint16_t)address];
}

// Processes have indices from 1 to this.
static inline unsigned stepper_processes(const struct stepper *stepper)
{
    return stepper_peek(stepper, stepper->kernel->PROCESS_COUNT);
}

static inline uint16_t stepper_record(const struct stepper *stepper, unsigned process)
{
    return stepper_peek(stepper, stepper->kernel->PROCESS_TABLE + process - 1);
}

// A field of the head of a process that is not running.
static inline uint16_t stepper_head(const struct stepper *stepper, uint16_t record, uint16_t field)
{
    return stepper_peek(stepper, 0U + record + stepper->kernel->SAVED + field);
}

// The physical addresses of the first word after the code, and after the last segment.
unsigned stepper_data_start(const struct stepper *stepper);
unsigned stepper_data_end(const struct stepper *stepper);
