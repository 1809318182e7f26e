// How an instruction finds its operand. What can fault is checked here, before anything changes.
#pragma once

#include "cpu980b/step.h"

ALWAYS_INLINE bool aim(struct step *step, wide address)
{
    step->address = (uint16_t)address;
    return true;
}

ALWAYS_INLINE bool aim_through(struct step *step, wide pointer, wide offset)
{
    return may_use(step, pointer, 1) && aim(step, load(step, pointer) + offset);
}

ALWAYS_INLINE bool aim_through_next_word(struct step *step, wide offset)
{
    bool allowed = may_use(step, step->p, 1) && aim(step, address_word(step) + offset);
    step->p = (uint16_t)(step->p + 1);
    return allowed;
}

ALWAYS_INLINE bool find_address(struct step *step, unsigned operand_words)
{
    unsigned displacement = step->word & 0xFFU;
    wide relative = (uint16_t)(step->p + signed_byte(step->word));
    wide based = REG(REG_B) + displacement;
    switch (mode_of(step->word)) {
    case MODE_RELATIVE:
        step->p = (uint16_t)(step->p + (displacement == 0 ? operand_words : 0));
        return aim(step, relative);
    case MODE_BASE:
        step->address = based; // seldom wraps round, and may_use allows for that
        return true;
    case MODE_RELATIVE_INDEXED:
        spend(step, mode_clocks(MODE_RELATIVE_INDEXED));
        return aim(step, relative + REG(REG_X));
    case MODE_BASE_INDEXED:
        spend(step, mode_clocks(MODE_BASE_INDEXED));
        return aim(step, based + REG(REG_X));
    case MODE_INDIRECT:
        spend(step, mode_clocks(MODE_INDIRECT));
        return displacement == 0 ? aim_through_next_word(step, 0) : aim_through(step, relative, 0);
    case MODE_BASE_INDIRECT:
        spend(step, mode_clocks(MODE_BASE_INDIRECT));
        return aim_through(step, based, 0);
    case MODE_INDIRECT_INDEXED:
        spend(step, mode_clocks(MODE_INDIRECT_INDEXED));
        if (displacement == 0) {
            return aim_through_next_word(step, REG(REG_X));
        }
        return preindexes(step) ? aim_through(step, relative + REG(REG_X), 0)
                                : aim_through(step, relative, REG(REG_X));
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

ALWAYS_INLINE bool take_operand(struct step *step, unsigned words, unsigned traits)
{
    if (!(traits & STORES ? may_store(step, step->address, words)
                          : may_use(step, step->address, words))) {
        return false;
    }
    step->value = load(step, step->address);
    step->low_value = words == 2 ? load(step, step->address + 1U) : 0;
    return true;
}

// Sets `address` and `value` as the format has them, and counts the instruction's basic time.
ALWAYS_INLINE bool find_operand(struct step *step, enum format format, unsigned clocks,
                                unsigned immediate_clocks, unsigned traits)
{
    if (format_has_mode(format) && mode_of(step->word) == MODE_IMMEDIATE) {
        spend(step, immediate_clocks);
        take_immediate(step, format);
        return true;
    }
    spend(step, clocks);
    if (format_has_mode(format)) {
        unsigned words = format == FORMAT_LOAD_PAIR || format == FORMAT_STORE_PAIR ? 2 : 1;
        return find_address(step, words) &&
               (format == FORMAT_BRANCH || take_operand(step, words, traits));
    }
    if (format >= FORMAT_BIT_ADDRESS && !aim_through_next_word(step, 0)) {
        return false;
    }
    return format != FORMAT_BIT_ADDRESS || take_operand(step, 1, traits);
}

ALWAYS_INLINE bool is_allowed(struct step *step, enum operation operation, enum format format,
                              unsigned traits)
{
    bool writes_status = format == FORMAT_REGISTERS && (step->word & 15) == REG_STATUS &&
                         operation != OP_RCA && operation != OP_RCL;
    return !UNLIKELY(writes_status || (traits & PRIVILEGED)) || is_privileged(step);
}

// prepare_LDA and the like: all that comes before an instruction's action.
#define AS_PREPARATION(name, opcode, format, clocks, immediate_clocks, traits)                     \
    ALWAYS_INLINE bool prepare_##name(struct step *step)                                           \
    {                                                                                              \
        return is_allowed(step, OP_##name, FORMAT_##format, traits) &&                             \
               find_operand(step, FORMAT_##format, clocks, immediate_clocks, traits);              \
    }
TI_INSTRUCTIONS(AS_PREPARATION)
