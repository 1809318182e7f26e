// From an instruction's operands to its words.
#include "asm/state.h"

#include <string.h>

#include "base/ascii.h"

struct encoding {
    enum operation operation;
    enum format format;
    bool extended;
    bool skips;
    unsigned length;
    uint16_t words[3];
};

static void set_mode(struct encoding *encoding, unsigned mode, int32_t displacement)
{
    encoding->words[0] |= (uint16_t)(mode << 8 | (displacement & 0xFF));
}

static bool encode_extended(struct assembler *assembler, struct statement *statement,
                            struct encoding *encoding)
{
    bool immediate = take(statement, "=");
    bool pair = encoding->format == FORMAT_LOAD_PAIR || encoding->format == FORMAT_STORE_PAIR;
    encoding->length = immediate && pair ? 3 : 2;
    if (take(statement, "*")) {
        return REJECT(assembler, "an extended instruction cannot be indirect");
    }
    if (!take_word(assembler, statement, &encoding->words[1])) {
        return false;
    }
    if (!immediate) {
        set_mode(encoding, take(statement, ",X") ? MODE_INDIRECT_INDEXED : MODE_INDIRECT, 0);
    }
    return encoding->length == 2 || (expect_comma(assembler, statement) &&
                                     take_word(assembler, statement, &encoding->words[2]));
}

static bool encode_immediate(struct assembler *assembler, struct statement *statement,
                             struct encoding *encoding)
{
    if (encoding->format == FORMAT_STORE || encoding->format == FORMAT_STORE_PAIR) {
        return REJECT(assembler, "%s stores, so it has no immediate form", statement->operation);
    }
    // An unsigned byte has a negative spelling only for IOR, where a real program shows it. To
    // take `AND =-2` or `CPL =-1` would be to drop the left byte of the operand in silence.
    bool is_unsigned = encoding->format == FORMAT_LOAD_BITS;
    int32_t least = is_unsigned && encoding->operation != OP_IOR ? 0 : INT8_MIN;
    int32_t value = 0;
    bool ok = take_in_range(assembler, statement, "a one-word (no @) immediate", least,
                            is_unsigned ? UINT8_MAX : INT8_MAX, &value);
    set_mode(encoding, MODE_IMMEDIATE, value);
    if (!ok && value < least && value >= INT8_MIN) {
        return REJECT(assembler,
                      "a one-word (no @) immediate must be 0 to 255, not %d: write =%d for that "
                      "byte, or @%s =%d for the whole word",
                      value, value & UINT8_MAX, statement->operation, value);
    }
    return ok;
}

static bool encode_relative(struct assembler *assembler, struct encoding *encoding, unsigned mode,
                            uint16_t target)
{
    int32_t displacement = (int16_t)(uint16_t)(target - location(assembler) - 1);
    // Displacement 0 would take the next word along; only BRU never comes to it.
    bool swallows = displacement == 0 && mode != MODE_RELATIVE_INDEXED &&
                    (encoding->operation != OP_BRU || mode == MODE_INDIRECT_INDEXED);
    if (displacement >= INT8_MIN && displacement <= INT8_MAX && !swallows) {
        set_mode(encoding, mode, displacement);
        return true;
    }
    int32_t from_base = target - assembler->at.base;
    if (assembler->at.base >= 0 && from_base >= 0 && from_base <= UINT8_MAX &&
        mode != MODE_INDIRECT_INDEXED) {
        set_mode(encoding, mode | MODE_BASE, from_base);
        return true;
    }
    if (swallows) {
        return REJECT(assembler, "the operand is the next word: displacement 0 means extended");
    }
    return REJECT(assembler,
                  "the displacement %d is out of reach (-128 to 127); use @, or a nearer POOL",
                  displacement);
}

static bool encode_memory(struct assembler *assembler, struct statement *statement,
                          struct encoding *encoding)
{
    if (encoding->extended) {
        return encode_extended(assembler, statement, encoding);
    }
    if (take(statement, "=")) {
        return encode_immediate(assembler, statement, encoding);
    }
    unsigned mode = take(statement, "*") ? MODE_INDIRECT : MODE_RELATIVE;
    uint16_t target;
    if (!take_word(assembler, statement, &target)) {
        return false;
    }
    mode |= take(statement, ",BR") ? MODE_BASE : 0;
    mode |= take(statement, ",X") ? MODE_RELATIVE_INDEXED : 0;
    mode |= take(statement, ",BR") ? MODE_BASE : 0;
    if (mode == MODE_IMMEDIATE) {
        return REJECT(assembler, "no mode is indirect, indexed and based at once");
    }
    if (!(mode & MODE_BASE)) {
        return encode_relative(assembler, encoding, mode, target);
    }
    set_mode(encoding, mode, target);
    return target <= UINT8_MAX ||
           REJECT(assembler, "the displacement %d is out of reach of B (0 to 255)",
                  (int16_t)target);
}

static bool take_register(struct assembler *assembler, struct statement *statement, unsigned last,
                          unsigned shift, uint16_t *word)
{
    int32_t number = 0;
    while (number < REGISTER_NAMES && !take(statement, register_names[number])) {
        number++;
    }
    if (number == REGISTER_NAMES) {
        if (take(statement, "PC")) {
            number = REG_P;
        } else if (!take_in_range(assembler, statement, "a register", 0, REG_STATUS, &number)) {
            error_prefix(&assembler->error, "a register (A E X M S L B P ST) was expected");
            return false;
        }
    }
    *word |= (uint16_t)(number << shift);
    return (unsigned)number <= last || REJECT(assembler, "ST can only be a destination register");
}

static bool take_field(struct assembler *assembler, struct statement *statement, const char *what,
                       int32_t most, uint16_t *word)
{
    int32_t value = 0;
    bool ok = take_in_range(assembler, statement, what, 0, most, &value);
    *word |= (uint16_t)value;
    return ok;
}

static bool encode_bus(struct assembler *assembler, struct statement *statement,
                       struct encoding *encoding)
{
    uint16_t port = 0;
    bool ok = take_field(assembler, statement, "a port", UINT8_MAX, &port) &&
              expect_comma(assembler, statement) &&
              take_register(assembler, statement, REG_P, 0, &encoding->words[1]);
    encoding->words[0] |= port_bits(port);
    encoding->skips = take(statement, ",SKIP");
    encoding->words[1] |= encoding->skips ? BUS_SKIP : 0;
    return ok;
}

static bool encode_operands(struct assembler *assembler, struct statement *statement,
                            struct encoding *encoding)
{
    uint16_t *words = encoding->words;
    if (encoding->extended && !format_has_mode(encoding->format)) {
        return REJECT(assembler, "%s has no extended form", statement->operation + 1);
    }
    switch (encoding->format) {
    case FORMAT_REGISTERS:
        return take_register(assembler, statement, REG_P, 4, words) &&
               expect_comma(assembler, statement) &&
               take_register(assembler, statement, REG_STATUS, 0, words);
    case FORMAT_SHIFT:
        return take_field(assembler, statement, "a shift count", 31, words);
    case FORMAT_REGISTER:
        return take_register(assembler, statement, REG_P, 0, words);
    case FORMAT_NIBBLE:
        return take_field(assembler, statement, "the operand", 15, words);
    case FORMAT_BYTE:
        return take_field(assembler, statement, "the operand", UINT8_MAX, words);
    case FORMAT_PLAIN:
        statement->operands = statement->comment = "";
        return true;
    case FORMAT_BIT_ADDRESS:
    case FORMAT_CHANNEL:
        return take_field(assembler, statement, "the first operand",
                          encoding->format == FORMAT_CHANNEL ? 7 : 15, words) &&
               expect_comma(assembler, statement) && take_word(assembler, statement, &words[1]);
    case FORMAT_ADDRESS:
        return take_word(assembler, statement, &words[1]);
    case FORMAT_BUS:
        return encode_bus(assembler, statement, encoding);
    default:
        return encode_memory(assembler, statement, encoding);
    }
}

bool assemble_instruction(struct assembler *assembler, struct statement *statement, bool *found)
{
    struct encoding encoding = {.extended = statement->operation[0] == '@'};
    encoding.operation = instruction_named(statement->operation + encoding.extended);
    bool is_call = ascii_casecmp(statement->operation, "SVC") == 0;
    *found = is_call || encoding.operation != OP_ILLEGAL;
    if (!*found) {
        return false;
    }
    const struct instruction *instruction = &instructions[encoding.operation];
    encoding.format = instruction->format;
    encoding.skips = instruction->traits & SKIPS;
    encoding.length = encoding.format >= FORMAT_BIT_ADDRESS ? 2 : 1;
    encoding.words[0] = is_call ? SUPERVISOR_CALL : instruction->opcode;
    bool ok = is_call ? take_field(assembler, statement, "a supervisor call", SUPERVISOR_CALLS - 1,
                                   encoding.words)
                      : encode_operands(assembler, statement, &encoding);
    ok = ok && expect_end(assembler, statement);
    if (ok && encoding.length > 1 && assembler->at.after_skip == assembler->at.address) {
        ok = REJECT(assembler, "a two-word instruction after a skip, which passes only one word");
    }
    // A faulty instruction keeps its room, so that one error does not cause others.
    for (unsigned i = 0; i < encoding.length; i++) {
        ok &= place_word(assembler, encoding.words[i], i == 0 ? WORD_INSTRUCTION : WORD_OPERAND);
    }
    assembler->at.after_skip = encoding.skips ? assembler->at.address : UINT32_MAX;
    return ok;
}
