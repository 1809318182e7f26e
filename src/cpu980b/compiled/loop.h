// For block.h: a section as one function, with its blocks under a switch. In WebAssembly that is
// three times as fast as calls, because the registers stay in locals and no call is checked.
#pragma once

#define HOME registers
#define REGISTER_HOME(number) registers.reg[number]

#define JUMP_TO(block) goto block;
#define JUMP(entry) goto dispatch;
#define STOP(p)                                                                                    \
    committed_cost = 0, committed_p = p;                                                           \
    goto back;

#define AS_CASE(block, number, start)                                                              \
    case number:                                                                                   \
        goto block;
#define ENTRY(block, number) number

#define SECTION(name)                                                                              \
    static enum handover name(struct compiled_state *state, uint16_t *memory, uint64_t clocks,     \
                              compiled_entry entry)                                                \
    {                                                                                              \
        struct compiled_registers registers;                                                       \
        int64_t budget = cost_of((unsigned)clocks, 0);                                             \
        int64_t committed_cost;                                                                    \
        wide committed_p;                                                                          \
        if (!base_is_safe(state->cpu->reg[REG_B], SPAN)) {                                         \
            return TO_INTERPRETER;                                                                 \
        }                                                                                          \
        take_cpu(state, &registers, clocks);                                                       \
    dispatch:                                                                                      \
        switch (entry) {                                                                           \
            BLOCKS(AS_CASE)                                                                        \
        default:                                                                                   \
            __builtin_unreachable();                                                               \
        }

#define BLOCK(block)                                                                               \
    block : {
#define END_BLOCK }

#define END_SECTION                                                                                \
    back:                                                                                          \
    return return_cpu(state, &registers, committed_p, budget, committed_cost);                     \
    }
