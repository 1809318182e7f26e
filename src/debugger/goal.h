// Where a step ends, forwards or backwards.
#pragma once

#include "debugger/marks.h"
#include "debugger/place.h"

enum level { LEVEL_TI, LEVEL_VIRTUAL, LEVEL_LINE };

struct goal {
    uint64_t count; // of such sites still to be reached; 0 for no goal
    enum level level;
    uint16_t address;      // at LEVEL_TI, physical
    unsigned process;      // or 0 for any
    unsigned least_height; // of the frame; see kernel/frames.h
    unsigned least_line;   // these two apply only at that very height
    uint16_t least_instruction;
    bool in_users_lines; // see target_is_users_line
    struct place place;  // if it has a line: this will do too, in any process
};

void goal_add_marks(const struct goal *goal, struct marks *marks);
bool goal_is_at(const struct goal *goal, struct target *target, const struct site *site);

// If the CPU is about to call a subroutine or the kernel, or to be interrupted in a program, sets
// the goal to where it will come back.
bool goal_after_call(struct goal *goal, const struct target *target);

// If the CPU has come here by `word`, a return, sets the goal to the call.
bool goal_before_return(struct goal *goal, const struct target *target, uint16_t word);

// Whether `word`, which the CPU has just carried out, has left a subroutine or the kernel.
bool goal_has_returned(const struct cpu *cpu, uint16_t word);

static inline uint16_t next_word(const struct cpu *cpu)
{
    return cpu->memory[cpu_physical(cpu, cpu->reg[REG_P])];
}
