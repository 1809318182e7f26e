#include "cores/random_code.h"

#include "devices/data_bus.h"
#include "support/unit.h"

uint16_t random_value(uint64_t *seed)
{
    static const uint16_t edges[] = {0, 1, 0x7FFF, 0x8000, 0x8001, 0xFFFF, USER_WORDS - 1, BODY};
    uint16_t any = (uint16_t)random_next(seed);
    switch (random_below(seed, 4)) {
    case 0:
        return edges[any % COUNT_OF(edges)];
    case 1:
        return any % USER_WORDS;
    case 2:
        return (uint16_t)(any % 64 - 32);
    default:
        return any;
    }
}

static uint16_t random_instruction(uint64_t *seed)
{
    for (;;) {
        enum operation operation =
            1 + random_below(seed, random_below(seed, 3) ? OPERATION_COUNT - 1 : OP_DAD);
        const struct instruction *instruction = &instructions[operation];
        uint16_t noise = (uint16_t)random_next(seed);
        unsigned mode_bits = random_below(seed, 4) ? 0x7FF : 0x700;
        unsigned low_bits = (1U << random_below(seed, 8)) - 1;
        uint16_t word =
            (uint16_t)(instruction->opcode |
                       (noise & (format_has_mode(instruction->format) ? mode_bits : low_bits)));
        if (instruction->format == FORMAT_BRANCH && random_below(seed, 4)) {
            return (uint16_t)(instruction->opcode | ((noise % 24 - 8) & 0xFF));
        }
        bool is_wild = (instruction->traits & PRIVILEGED) || operation == OP_SSB ||
                       operation == OP_MVC || operation == OP_CLC ||
                       (instruction->format == FORMAT_REGISTERS && (word & 15) >= REG_P);
        if (instruction_decode(word) == operation && (!is_wild || random_below(seed, 8) == 0)) {
            return word;
        }
    }
}

static void add_word(struct body *body, unsigned word, enum word_kind kind)
{
    body->words[body->length] = (uint16_t)word;
    body->kinds[body->length++] = (uint8_t)kind;
}

static void add_any_instruction(struct body *body, uint64_t *seed)
{
    uint16_t word = random_below(seed, 40) ? random_instruction(seed) : SUPERVISOR_CALL;
    add_word(body, word, WORD_INSTRUCTION);
    for (unsigned extra = instruction_length(instruction_decode(word), word); extra > 1; extra--) {
        add_word(body, random_value(seed), random_below(seed, 4) ? WORD_OPERAND : WORD_DATA);
    }
}

// Now and then the index lies beside the table, or is whatever X was.
static void add_table_jump(struct body *body, uint64_t *seed)
{
    if (random_below(seed, 8)) {
        unsigned index = (random_below(seed, TABLE_WORDS + 2) - 1) & 0xFF;
        add_word(body, instructions[OP_LDX].opcode | MODE_IMMEDIATE << 8 | index, WORD_INSTRUCTION);
    }
    unsigned distance = body->table - (body->length + 1);
    add_word(body, instructions[OP_BRU].opcode | MODE_INDIRECT_INDEXED << 8 | distance,
             WORD_INSTRUCTION);
}

static void add_privileged_instruction(struct body *body, uint64_t *seed)
{
    static const uint8_t ports[] = {PORT_BUS,     PORT_CONSOLE,     PORT_CONSOLE_CONTROL,
                                    PORT_PRINTER, PORT_CARD_READER, PORT_CARD_READER_CONTROL,
                                    PORT_TIMER};
    if (random_below(seed, 4) == 0) {
        add_word(body, instructions[OP_LSB].opcode, WORD_INSTRUCTION);
        add_word(body, BODY + body->table + 2 * random_below(seed, TABLE_WORDS / 2), WORD_OPERAND);
        return;
    }
    uint16_t opcode = instructions[random_below(seed, 2) ? OP_RDS : OP_WDS].opcode;
    add_word(body, opcode | port_bits(ports[random_below(seed, COUNT_OF(ports))]),
             WORD_INSTRUCTION);
    add_word(body, random_next(seed) & (BUS_SKIP | 7), WORD_OPERAND);
}

static void fill_table(struct body *body, uint64_t *seed)
{
    enum { UNBIASED = 0xFFFF & ~STATUS_BIAS };
    for (unsigned i = 0; i < TABLE_WORDS; i++) {
        unsigned target = BODY - body->bias + random_below(seed, body->length);
        bool is_status = !body->bias && i % 2;
        body->words[body->table + i] =
            (uint16_t)(is_status ? random_next(seed) & UNBIASED : target);
        body->kinds[body->table + i] = WORD_DATA;
    }
}

struct body random_body(uint64_t number)
{
    uint64_t seed = number << 32;
    unsigned least = 4 + random_below(&seed, 60);
    struct body body = {.bias = number % 2 ? USER_BIAS : 0, .table = least + 8};
    // Some carry a new B from one block into the next.
    bool moves_base = number % 3 == 0;
    if (moves_base) {
        add_word(&body, instructions[OP_LDE].opcode | MODE_BASE << 8 | random_below(&seed, 0x100),
                 WORD_INSTRUCTION);
    }
    while (body.length < least) {
        if (number % 4 < 2 || random_below(&seed, body.bias ? 6 : 2)) {
            add_any_instruction(&body, &seed);
        } else if (body.bias) {
            add_table_jump(&body, &seed);
        } else {
            add_privileged_instruction(&body, &seed);
        }
    }
    if (moves_base) {
        add_word(&body, instructions[OP_REX].opcode | REG_E << 4 | REG_B, WORD_INSTRUCTION);
    }
    for (unsigned at = body.length; at < body.table; at++) {
        bool is_jump = (at - body.length) % 2 == 0 && at + 1 < body.table;
        body.words[at] = is_jump ? 0x7C00 : BODY - body.bias; // @BRU
        body.kinds[at] = is_jump ? WORD_INSTRUCTION : WORD_OPERAND;
    }
    fill_table(&body, &seed);
    return body;
}
