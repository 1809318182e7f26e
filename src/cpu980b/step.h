// One instruction in progress in the interpreter, and how it finds its operand.
//
// Everything that can fault is checked here, before the instruction changes anything.
#pragma once

#include "cpu980b/core.h"

struct step {
    struct cpu *cpu;
    struct cpu_core *core;
    const struct cpu_bus *bus;
    struct window window;
    uint64_t clock;
    uint64_t deadline; // an instruction sets it to 0 to be the last before cpu_run looks again
    bool stops_at_branch;
    enum cpu_stop stop;
    uint16_t word;
    uint16_t p;       // the address of the next word
    uint16_t address; // of the operand, as the program sees it
    uint16_t value;
    uint16_t low_value; // the second word of a pair
    bool faulted;
    uint16_t violation;
};

ALWAYS_INLINE bool fault(struct step *step, uint16_t violation)
{
    step->faulted = true;
    step->violation = violation;
    return false;
}

ALWAYS_INLINE bool may_use(struct step *step, unsigned address, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        if (UNLIKELY(!window_allows(step->window, (uint16_t)(address + i + step->window.bias)))) {
            return fault(step, STATUS_ADDRESS_VIOLATION);
        }
    }
    return true;
}

ALWAYS_INLINE bool is_privileged(struct step *step)
{
    return !(step->cpu->status & STATUS_PROTECT) || fault(step, STATUS_PRIVILEGE_VIOLATION);
}

ALWAYS_INLINE uint16_t load(const struct step *step, unsigned address)
{
    return step->cpu->memory[(uint16_t)(address + step->window.bias)];
}

ALWAYS_INLINE void store(struct step *step, unsigned address, unsigned value)
{
    uint16_t physical = (uint16_t)(address + step->window.bias);
    step->cpu->memory[physical] = (uint16_t)value;
    if (UNLIKELY(step->core->marks[physical] & MARKS_ON_WRITE)) {
        core_marked_word_written(step->core, step->cpu, physical);
        step->deadline = 0;
    }
}

ALWAYS_INLINE bool aim(struct step *step, unsigned address)
{
    step->address = (uint16_t)address;
    return true;
}

ALWAYS_INLINE bool aim_through(struct step *step, unsigned pointer, unsigned offset)
{
    return may_use(step, pointer, 1) && aim(step, load(step, pointer) + offset);
}

ALWAYS_INLINE bool find_address(struct step *step, unsigned operand_words)
{
    const uint16_t *reg = step->cpu->reg;
    unsigned displacement = step->word & 0xFFU;
    unsigned relative = (unsigned)step->p + signed_byte(step->word);
    unsigned based = reg[REG_B] + displacement;
    switch (mode_of(step->word)) {
    case MODE_RELATIVE:
        step->p = (uint16_t)(step->p + (displacement == 0 ? operand_words : 0));
        return aim(step, relative);
    case MODE_BASE:
        return aim(step, based);
    case MODE_RELATIVE_INDEXED:
        step->clock += mode_clocks(MODE_RELATIVE_INDEXED);
        return aim(step, relative + reg[REG_X]);
    case MODE_BASE_INDEXED:
        step->clock += mode_clocks(MODE_BASE_INDEXED);
        return aim(step, based + reg[REG_X]);
    case MODE_INDIRECT:
        step->clock += mode_clocks(MODE_INDIRECT);
        step->p = (uint16_t)(step->p + (displacement == 0));
        return aim_through(step, relative, 0);
    case MODE_BASE_INDIRECT:
        step->clock += mode_clocks(MODE_BASE_INDIRECT);
        return aim_through(step, based, 0);
    case MODE_INDIRECT_INDEXED:
        step->clock += mode_clocks(MODE_INDIRECT_INDEXED);
        step->p = (uint16_t)(step->p + (displacement == 0));
        return displacement != 0 && (step->cpu->status & STATUS_PREINDEX)
                   ? aim_through(step, relative + reg[REG_X], 0)
                   : aim_through(step, relative, reg[REG_X]);
    default:
        return aim(step, signed_byte(step->word));
    }
}

ALWAYS_INLINE void take_immediate(struct step *step, enum format format)
{
    step->address = step->low_value = step->value = signed_byte(step->word);
    if (format == FORMAT_LOAD_BITS) {
        step->value &= 0xFF;
    } else if (format == FORMAT_LOAD_PAIR) {
        step->value = step->low_value & 0x8000 ? 0xFFFF : 0;
    }
}

ALWAYS_INLINE bool find_memory_operand(struct step *step, enum format format)
{
    unsigned words = format == FORMAT_LOAD_PAIR || format == FORMAT_STORE_PAIR ? 2 : 1;
    if (!find_address(step, words)) {
        return false;
    }
    if (format == FORMAT_BRANCH) {
        return true;
    }
    step->value = load(step, step->address);
    step->low_value = words == 2 ? load(step, step->address + 1U) : 0;
    return may_use(step, step->address, words);
}

// Sets `address` and `value` as the format has them, and counts the instruction's basic time.
ALWAYS_INLINE bool find_operand(struct step *step, enum format format, unsigned clocks,
                                unsigned immediate_clocks)
{
    if (format_has_mode(format) && mode_of(step->word) == MODE_IMMEDIATE) {
        step->clock += immediate_clocks;
        take_immediate(step, format);
        return true;
    }
    step->clock += clocks;
    if (format_has_mode(format)) {
        return find_memory_operand(step, format);
    }
    if (format >= FORMAT_BIT_ADDRESS && !aim_through(step, step->p++, 0)) {
        return false;
    }
    if (format == FORMAT_BIT_ADDRESS) {
        step->value = load(step, step->address);
        return may_use(step, step->address, 1);
    }
    return true;
}
