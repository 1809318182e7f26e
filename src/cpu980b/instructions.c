#include "cpu980b/instructions.h"

#include <string.h>

#include "base/ascii.h"

#define AS_ENTRY(name, opcode, format, clocks, immediate_clocks, traits)                           \
    {#name, opcode, FORMAT_##format, clocks, immediate_clocks, traits},

const struct instruction instructions[OPERATION_COUNT] = {{"", 0, FORMAT_PLAIN, 0, 0, 0},
                                                          TI_INSTRUCTIONS(AS_ENTRY)};

const char *const register_names[REGISTER_NAMES] = {"A", "E", "X", "M", "S", "L", "B", "P", "ST"};

static unsigned operand_bits(enum format format)
{
    static const uint16_t bits[] = {
        [FORMAT_REGISTERS] = 0x7F, [FORMAT_SHIFT] = 0x1F, [FORMAT_REGISTER] = 0x07,
        [FORMAT_NIBBLE] = 0x0F,    [FORMAT_BYTE] = 0xFF,  [FORMAT_BIT_ADDRESS] = 0x0F,
        [FORMAT_CHANNEL] = 0x07,   [FORMAT_BUS] = 0x065F,
    };
    return format_has_mode(format) ? 0x07FF : bits[format];
}

static bool operand_is_legal(enum format format, uint16_t word)
{
    if (format == FORMAT_STORE || format == FORMAT_STORE_PAIR) {
        return mode_of(word) != MODE_IMMEDIATE;
    }
    return format != FORMAT_REGISTERS || (word & 0xF) <= REG_STATUS;
}

enum operation instruction_decode(uint16_t word)
{
    for (enum operation operation = OP_ILLEGAL + 1; operation < OPERATION_COUNT; operation++) {
        const struct instruction *instruction = &instructions[operation];
        if ((word & ~operand_bits(instruction->format)) == instruction->opcode) {
            return operand_is_legal(instruction->format, word) ? operation : OP_ILLEGAL;
        }
    }
    return OP_ILLEGAL;
}

void instruction_decode_all(uint8_t operations[1 << 16])
{
    memset(operations, OP_ILLEGAL, 1 << 16);
    for (enum operation operation = OP_ILLEGAL + 1; operation < OPERATION_COUNT; operation++) {
        const struct instruction *instruction = &instructions[operation];
        unsigned bits = operand_bits(instruction->format);
        unsigned operand = 0;
        do {
            uint16_t word = (uint16_t)(instruction->opcode | operand);
            if (operand_is_legal(instruction->format, word)) {
                operations[word] = (uint8_t)operation;
            }
            operand = (operand - bits) & bits; // the next subset of `bits`
        } while (operand != 0);
    }
}

enum operation instruction_named(const char *name)
{
    enum operation operation = OPERATION_COUNT - 1;
    while (operation != OP_ILLEGAL && ascii_casecmp(instructions[operation].name, name) != 0) {
        operation--;
    }
    return operation;
}

unsigned instruction_length(enum operation operation, uint16_t word)
{
    enum format format = instructions[operation].format;
    if (!format_has_mode(format)) {
        return format >= FORMAT_BIT_ADDRESS ? 2 : 1;
    }
    if (!is_extended(word)) {
        return 1;
    }
    bool pair = format == FORMAT_LOAD_PAIR || format == FORMAT_STORE_PAIR;
    return pair && mode_of(word) == MODE_RELATIVE ? 3 : 2;
}
