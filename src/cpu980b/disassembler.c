#include "cpu980b/disassembler.h"

#include "cpu980b/instructions.h"

static void append_address(struct buffer *text, const struct namer *namer, unsigned address)
{
    const char *name = namer ? namer->name(namer->context, (uint16_t)address) : NULL;
    if (name) {
        buffer_append_string(text, name);
    } else {
        buffer_printf(text, ">%04X", address & 0xFFFF);
    }
}

static void append_memory_operand(struct buffer *text, const struct namer *namer,
                                  const uint16_t *words, uint16_t address, enum operation operation)
{
    static const char *const suffixes[] = {"", ",BR", ",X", ",X,BR", "", ",BR", ",X", ""};
    enum mode mode = mode_of(words[0]);
    if (is_extended(words[0]) && mode == MODE_RELATIVE) {
        for (unsigned i = 1; i < instruction_length(operation, words[0]); i++) {
            buffer_printf(text, "%s>%04X", i == 1 ? "=" : ",", words[i]);
        }
    } else if (is_extended(words[0])) {
        append_address(text, namer, words[1]);
    } else if (mode == MODE_IMMEDIATE) {
        bool is_unsigned = instructions[operation].format == FORMAT_LOAD_BITS;
        buffer_printf(text, "=%d", is_unsigned ? words[0] & 0xFF : (int16_t)signed_byte(words[0]));
    } else {
        buffer_append_string(text, mode >= MODE_INDIRECT ? "*" : "");
        if (mode & MODE_BASE) {
            buffer_printf(text, "%d", words[0] & 0xFF);
        } else {
            append_address(text, namer, address + 1U + signed_byte(words[0]));
        }
    }
    buffer_append_string(text, suffixes[mode]);
}

static void append_operands(struct buffer *text, const struct namer *namer, const uint16_t *words,
                            const struct instruction *instruction)
{
    unsigned operand = words[0] - instruction->opcode;
    switch (instruction->format) {
    case FORMAT_REGISTERS:
        buffer_printf(text, "%s,%s", register_names[operand >> 4], register_names[operand & 15]);
        break;
    case FORMAT_REGISTER:
        buffer_append_string(text, register_names[operand]);
        break;
    case FORMAT_BIT_ADDRESS:
    case FORMAT_CHANNEL:
        buffer_printf(text, "%u,", operand);
        append_address(text, namer, words[1]);
        break;
    case FORMAT_ADDRESS:
        append_address(text, namer, words[1]);
        break;
    case FORMAT_BUS:
        buffer_printf(text, "%u,%s%s", port_of(words[0]), register_names[words[1] & 7],
                      words[1] & BUS_SKIP ? ",SKIP" : "");
        break;
    default:
        buffer_printf(text, "%u", operand);
    }
}

unsigned disassemble(const uint16_t words[3], uint16_t address, const struct namer *namer,
                     struct buffer *text)
{
    enum operation operation = instruction_decode(words[0]);
    const struct instruction *instruction = &instructions[operation];
    if (words[0] >= SUPERVISOR_CALL && words[0] < SUPERVISOR_CALL + SUPERVISOR_CALLS) {
        buffer_printf(text, "SVC  %d", words[0] - SUPERVISOR_CALL);
    } else if (operation == OP_ILLEGAL) {
        buffer_printf(text, "DATA >%04X", words[0]);
    } else if (instruction->format == FORMAT_PLAIN) {
        buffer_append_string(text, instruction->name);
    } else if (format_has_mode(instruction->format)) {
        buffer_printf(text, is_extended(words[0]) ? "@%s " : "%s  ", instruction->name);
        append_memory_operand(text, namer, words, address, operation);
    } else {
        buffer_printf(text, "%-4s ", instruction->name);
        append_operands(text, namer, words, instruction);
    }
    return instruction_length(operation, words[0]);
}
