// For block.h: a section as one function for each block, which ends by calling the next. An
// optimiser makes that call a jump, and allots registers far better in small functions.
#pragma once

// M and S travel as arguments. Few instructions disturb them, so programs keep their pointers
// there.
#define HOME (state->registers)
#define REGISTER_HOME(number)                                                                      \
    (*((number) == REG_M ? &m : (number) == REG_S ? &s : &HOME.reg[number]))

#define PARAMETERS struct compiled_state *state, uint16_t *memory, int64_t budget, wide m, wide s
#define JUMP_TO(block) return block(state, memory, budget, m, s);
#define JUMP JUMP_TO
#define STOP(p) return stop(state, p, budget, m, s, 0);

// `cost` is apart from `budget`, or the compiler would keep a second budget at hand in each block.
static __attribute__((noinline, unused)) enum handover
stop(struct compiled_state *state, wide p, int64_t budget, wide m, wide s, int64_t cost)
{
    HOME.reg[REG_M] = m;
    HOME.reg[REG_S] = s;
    return return_cpu(state, &HOME, p, budget, cost);
}

#define AS_PROTOTYPE(block, number, start) static enum handover block(PARAMETERS);
#define ENTRY(block, number) block

#define SECTION(name)                                                                              \
    BLOCKS(AS_PROTOTYPE)                                                                           \
    static enum handover name(struct compiled_state *state, uint16_t *memory, uint64_t clocks,     \
                              compiled_entry entry)                                                \
    {                                                                                              \
        if (!base_is_safe(state->cpu->reg[REG_B], SPAN)) {                                         \
            return TO_INTERPRETER;                                                                 \
        }                                                                                          \
        take_cpu(state, &HOME, clocks);                                                            \
        return entry(state, memory, cost_of((unsigned)clocks, 0), HOME.reg[REG_M],                 \
                     HOME.reg[REG_S]);                                                             \
    }

#define BLOCK(block)                                                                               \
    static enum handover block(PARAMETERS)                                                         \
    {                                                                                              \
        compiled_entry entry __attribute__((unused));                                              \
        int64_t committed_cost;                                                                    \
        wide committed_p;

#define END_BLOCK                                                                                  \
    back:                                                                                          \
    return stop(state, committed_p, budget, m, s, committed_cost);                                 \
    }

#define END_SECTION
