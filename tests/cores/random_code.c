#include "cores/random_code.h"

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

struct body random_body(uint64_t number)
{
    uint64_t seed = number << 32;
    struct body body = {.bias = number % 2 ? USER_BIAS : 0, .length = 4 + random_below(&seed, 60)};
    unsigned at = 0;
    while (at < body.length) {
        uint16_t word = body.words[at] = random_instruction(&seed);
        body.kinds[at++] = WORD_INSTRUCTION;
        for (unsigned extra = instruction_length(instruction_decode(word), word); extra > 1;
             extra--) {
            body.words[at] = random_value(&seed);
            body.kinds[at++] = random_below(&seed, 4) ? WORD_OPERAND : WORD_DATA;
        }
    }
    for (unsigned jumps = 0; jumps < 3; jumps++, at += 2) {
        body.words[at] = 0x7C00; // @BRU
        body.words[at + 1] = BODY - body.bias;
        body.kinds[at] = WORD_INSTRUCTION;
        body.kinds[at + 1] = WORD_OPERAND;
    }
    return body;
}
