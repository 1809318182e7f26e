// Each TI instruction as x86-64 code; actions.h says what they mean.
//
// Whatever would fault, or store into a marked word, leaves for the interpreter before it has
// changed anything.
#include "cpu980b/x86_64/block.h"

#define HOST_A R8
#define HOST_E R9
#define HOST_X R10
#define HOST_L R13
#define HOST_B R14

// An address as the program sees it: a register's content (or nothing) plus a constant. The sum
// may pass 65535; then the interpreter takes over.
struct address {
    enum x86_register base;
    uint16_t offset;
};

static const struct outcome goes_on = {GOES_ON, ALWAYS, 0};

static void give_up_if(struct block *block, enum x86_condition condition)
{
    block_exit_if(block, condition, block->p, true);
}

static void zero_extend(struct x86 *code, enum x86_register target, struct x86_place word)
{
    x86_instruction(code, 32, X86_ZERO_EXTEND, target, word);
}

static struct x86_place word_after(struct x86_place place, unsigned words)
{
    place.offset += 2 * (int32_t)words;
    return place;
}

static struct x86_place reach(struct block *block, struct address address, unsigned words,
                              bool to_write)
{
    struct x86 *code = &block->code;
    struct window window = block->window;
    int32_t room = (int32_t)window.span - address.offset - (int32_t)(words - 1);
    int32_t first = window.bias + address.offset;
    if (room <= 0) {
        give_up_if(block, ALWAYS);
    } else if (address.base != NO_REGISTER && room < MEMORY_WORDS) {
        x86_calculate_constant(code, 32, X86_CMP, in_register(address.base), room);
        give_up_if(block, IF_NO_CARRY);
    }
    for (unsigned done = 0; to_write && done < words;) {
        unsigned count = words - done >= 4 ? 4 : words - done >= 2 ? 2 : 1;
        x86_test_constant(code, 8 * count,
                          in_memory(HOST_MARKS, address.base, 0, first + (int32_t)done),
                          MARKS_ON_WRITE * 0x01010101U);
        give_up_if(block, IF_NOT_ZERO);
        done += count;
    }
    return in_memory(HOST_MEMORY, address.base, 1, 2 * first);
}

static struct address sum(struct block *block, enum x86_register base, enum x86_register index,
                          uint16_t offset)
{
    if (index == NO_REGISTER && offset == 0) {
        return (struct address){base, 0};
    }
    x86_instruction(&block->code, 32, X86_LEA, RAX, in_memory(base, index, 0, offset));
    zero_extend(&block->code, RAX, in_register(RAX));
    return (struct address){RAX, 0};
}

static struct address through(struct block *block, struct address pointer)
{
    zero_extend(&block->code, RAX, reach(block, pointer, 1, false));
    return (struct address){RAX, 0};
}

static struct address find_address(struct block *block)
{
    uint16_t word = block->words[0];
    uint16_t relative = (uint16_t)(block->p + 1 + signed_byte(word));
    struct address near = {NO_REGISTER, relative};
    struct address based = {HOST_B, word & 0xFF};
    switch (mode_of(word)) {
    case MODE_RELATIVE:
        return near;
    case MODE_BASE:
        return based;
    case MODE_RELATIVE_INDEXED:
        return sum(block, HOST_X, NO_REGISTER, relative);
    case MODE_BASE_INDEXED:
        return sum(block, HOST_B, HOST_X, based.offset);
    case MODE_INDIRECT:
        return is_extended(word) && !address_word_is_data(block->operation, word)
                   ? (struct address){NO_REGISTER, block->words[1]}
                   : through(block, near);
    case MODE_BASE_INDIRECT:
        return through(block, based);
    case MODE_INDIRECT_INDEXED:
        if (is_extended(word)) {
            return sum(block, HOST_X, NO_REGISTER, block->words[1]);
        }
        return block->kind & CONTEXT_PREINDEX
                   ? through(block, sum(block, HOST_X, NO_REGISTER, relative))
                   : sum(block, through(block, near).base, HOST_X, 0);
    default:
        return (struct address){NO_REGISTER, signed_byte(word)};
    }
}

// Whether the operand is in the instruction; if so, its one or two words.
static bool find_constant(const struct block *block, uint16_t value[2])
{
    uint16_t word = block->words[0];
    enum format format = instructions[block->operation].format;
    if (mode_of(word) != MODE_IMMEDIATE) {
        value[0] = block->words[1];
        value[1] = block->words[2];
        return mode_of(word) == MODE_RELATIVE && is_extended(word);
    }
    value[0] = value[1] = format == FORMAT_LOAD_BITS ? word & 0xFF : signed_byte(word);
    if (format == FORMAT_LOAD_PAIR) {
        value[0] = word & 0x80 ? 0xFFFF : 0;
    }
    return true;
}

static struct x86_place word_operand(struct block *block)
{
    uint16_t value[2];
    if (!find_constant(block, value)) {
        return reach(block, find_address(block), 1, false);
    }
    x86_move_constant(&block->code, RCX, value[0]);
    return in_register(RCX);
}

static void load_operand(struct block *block, enum x86_register high, enum x86_register low)
{
    uint16_t value[2];
    enum x86_register targets[2] = {high, low};
    unsigned words = low == NO_REGISTER ? 1 : 2;
    if (find_constant(block, value)) {
        for (unsigned i = 0; i < words; i++) {
            x86_move_constant(&block->code, targets[i], value[i]);
        }
        return;
    }
    struct x86_place place = reach(block, find_address(block), words, false);
    for (unsigned i = 0; i < words; i++) {
        zero_extend(&block->code, targets[i], word_after(place, i));
    }
}

static void store_registers(struct block *block, struct address address, unsigned first,
                            unsigned count)
{
    struct x86_place place = reach(block, address, count, true);
    for (unsigned i = 0; i < count; i++) {
        x86_instruction(&block->code, 16, X86_STORE, host_register(first + i),
                        word_after(place, i));
    }
}

static void note_flags(struct x86 *code, enum x86_arithmetic operation)
{
    x86_set(code, IF_OVERFLOW, IN_WORKSPACE(overflow));
    x86_set(code, operation == X86_ADD ? IF_CARRY : IF_NO_CARRY, IN_WORKSPACE(carry));
}

static void calculate(struct x86 *code, enum x86_arithmetic operation, enum x86_register target,
                      struct x86_place source)
{
    x86_calculate(code, 16, operation, target, source);
    if (operation == X86_ADD || operation == X86_SUB) {
        note_flags(code, operation);
    }
}

static void compare(struct x86 *code, bool is_signed, enum x86_register left,
                    struct x86_place right)
{
    enum x86_opcode widen = is_signed ? X86_SIGN_EXTEND : X86_ZERO_EXTEND;
    x86_instruction(code, 32, widen, RCX, right);
    x86_instruction(code, 32, widen, HOST_COMPARE, in_register(left));
    x86_calculate(code, 32, X86_SUB, HOST_COMPARE, in_register(RCX));
}

// A double stands in the upper 31 bits of a host register, where the host's flags fit it.
// This joins two words into the first, and spoils the second.
static void join_double(struct x86 *code, enum x86_register high, enum x86_register low)
{
    x86_shift(code, 32, X86_SHL, high, 16);
    x86_calculate(code, 16, X86_ADD, low, in_register(low));
    x86_calculate(code, 32, X86_OR, high, in_register(low));
}

static void split_double(struct x86 *code)
{
    zero_extend(code, HOST_E, in_register(HOST_A));
    x86_shift(code, 32, X86_SHR, HOST_E, 1);
    x86_shift(code, 32, X86_SHR, HOST_A, 16);
    x86_move(code, RAX, HOST_A);
    x86_calculate_constant(code, 32, X86_AND, in_register(RAX), 0x8000);
    x86_calculate(code, 32, X86_OR, HOST_E, in_register(RAX));
}

static void calculate_double(struct block *block, enum x86_arithmetic operation)
{
    struct x86 *code = &block->code;
    load_operand(block, RDX, RCX);
    join_double(code, RDX, RCX);
    join_double(code, HOST_A, HOST_E);
    x86_calculate(code, 32, operation, HOST_A, in_register(RDX));
    note_flags(code, operation);
    split_double(code);
}

static void multiply(struct block *block)
{
    struct x86 *code = &block->code;
    load_operand(block, RCX, NO_REGISTER);
    x86_instruction(code, 32, X86_POPCOUNT, RDX, in_register(RCX));
    x86_shift(code, 32, X86_SHL, RDX, COUNT_BITS);
    x86_calculate(code, 64, X86_SUB, HOST_BUDGET, in_register(RDX));
    block->longest_clocks += 16;
    x86_instruction(code, 32, X86_SIGN_EXTEND, RCX, in_register(RCX));
    x86_instruction(code, 32, X86_SIGN_EXTEND, HOST_A, in_register(HOST_A));
    x86_instruction(code, 32, X86_IMUL, HOST_A, in_register(RCX));
    x86_calculate(code, 32, X86_ADD, HOST_A, in_register(HOST_A));
    x86_set(code, IF_OVERFLOW, IN_WORKSPACE(overflow));
    split_double(code);
}

static void divide(struct block *block)
{
    struct x86 *code = &block->code;
    x86_instruction(code, 32, X86_SIGN_EXTEND, RCX, word_operand(block));
    x86_instruction(code, 32, X86_TEST, RCX, in_register(RCX));
    give_up_if(block, IF_ZERO);
    x86_move(code, RAX, HOST_A);
    x86_move(code, RDX, HOST_E);
    join_double(code, RAX, RDX);
    x86_shift(code, 32, X86_SAR, RAX, 1);
    x86_move(code, RDX, RAX);
    x86_shift(code, 32, X86_SAR, RDX, 31);
    x86_unary(code, 32, X86_IDIV, in_register(RCX));
    x86_instruction(code, 32, X86_SIGN_EXTEND, RCX, in_register(RAX));
    x86_calculate(code, 32, X86_CMP, RCX, in_register(RAX));
    give_up_if(block, IF_NOT_ZERO);
    x86_set(code, IF_NOT_ZERO, IN_WORKSPACE(overflow));
    zero_extend(code, HOST_A, in_register(RAX));
    zero_extend(code, HOST_E, in_register(RDX));
}

static struct outcome branch(struct block *block)
{
    struct address target = find_address(block);
    if (target.base != NO_REGISTER) {
        x86_move(&block->code, RAX, sum(block, target.base, NO_REGISTER, target.offset).base);
    }
    if (block->operation == OP_BRL) {
        x86_move_constant(&block->code, HOST_L, block->next);
    }
    return (struct outcome){target.base == NO_REGISTER ? GOES_TO_TARGET : GOES_TO_EAX, ALWAYS,
                            target.offset};
}

static struct outcome translate_memory_instruction(struct block *block)
{
    struct x86 *code = &block->code;
    enum operation operation = block->operation;
    switch (operation) {
    case OP_LDA:
    case OP_LDE:
    case OP_LDX:
    case OP_LDM:
        load_operand(block, host_register(operation - OP_LDA), NO_REGISTER);
        break;
    case OP_STA:
    case OP_STE:
    case OP_STX:
        store_registers(block, find_address(block), operation - OP_STA, 1);
        break;
    case OP_DLD:
        load_operand(block, HOST_A, HOST_E);
        break;
    case OP_DST:
        store_registers(block, find_address(block), REG_A, 2);
        break;
    case OP_ADD:
    case OP_SUB:
        calculate(code, operation == OP_ADD ? X86_ADD : X86_SUB, HOST_A, word_operand(block));
        break;
    case OP_IOR:
    case OP_AND:
        calculate(code, operation == OP_IOR ? X86_OR : X86_AND, HOST_A, word_operand(block));
        break;
    case OP_DAD:
    case OP_DSB:
        calculate_double(block, operation == OP_DAD ? X86_ADD : X86_SUB);
        break;
    case OP_CPA:
    case OP_CPL:
        compare(code, operation == OP_CPA, HOST_A, word_operand(block));
        break;
    case OP_MPY:
        multiply(block);
        break;
    case OP_DIV:
        divide(block);
        break;
    case OP_IMO:
    case OP_DMT:
        x86_calculate_constant(code, 16, X86_ADD, reach(block, find_address(block), 1, true),
                               operation == OP_IMO ? 1 : -1);
        return (struct outcome){operation == OP_IMO ? GOES_ON : SKIPS_IF, IF_ZERO, 0};
    default:
        return branch(block);
    }
    return goes_on;
}

static struct outcome translate_register_instruction(struct block *block)
{
    static const enum x86_arithmetic arithmetic[] = {
        [OP_RAD] = X86_ADD, [OP_RSU] = X86_SUB, [OP_RIN] = X86_ADD, [OP_RDE] = X86_SUB,
        [OP_REO] = X86_XOR, [OP_ROR] = X86_OR,  [OP_RAN] = X86_AND};
    struct x86 *code = &block->code;
    enum operation operation = block->operation;
    bool branches = (block->words[0] & 15) == REG_P;
    enum x86_register source = host_register(block->words[0] >> 4 & 7U);
    enum x86_register target = branches ? RAX : host_register(block->words[0] & 15U);
    if (branches && operation != OP_RMO) {
        x86_move_constant(code, RAX, block->next);
    }
    switch (operation) {
    case OP_RMO:
        x86_move(code, target, source);
        break;
    case OP_RIN:
    case OP_RDE:
        x86_move(code, target, source);
        x86_calculate_constant(code, 16, arithmetic[operation], in_register(target), 1);
        note_flags(code, arithmetic[operation]);
        break;
    case OP_RCO:
    case OP_RIV:
        x86_move(code, target, source);
        x86_unary(code, 16, operation == OP_RCO ? X86_NEG : X86_NOT, in_register(target));
        break;
    case OP_REX:
        x86_move(code, RCX, source);
        x86_move(code, source, target);
        x86_move(code, target, RCX);
        break;
    case OP_RCA:
    case OP_RCL:
        compare(code, operation == OP_RCA, source, in_register(target));
        break;
    default:
        calculate(code, arithmetic[operation], target, in_register(source));
    }
    return (struct outcome){branches ? GOES_TO_EAX : GOES_ON, ALWAYS, 0};
}

static void shift_double_left(struct x86 *code, unsigned places)
{
    join_double(code, HOST_A, HOST_E);
    x86_move(code, RAX, HOST_A);
    x86_shift(code, 32, X86_SHL, HOST_A, places);
    x86_move(code, RCX, HOST_A);
    x86_shift(code, 32, X86_SAR, RCX, places);
    x86_calculate(code, 32, X86_CMP, RCX, in_register(RAX));
    x86_set(code, IF_NOT_ZERO, IN_WORKSPACE(overflow));
    x86_calculate_constant(code, 32, X86_AND, in_register(HOST_A), INT32_MAX);
    x86_calculate_constant(code, 32, X86_AND, in_register(RAX), INT32_MIN);
    x86_calculate(code, 32, X86_OR, HOST_A, in_register(RAX));
    split_double(code);
}

static void translate_shift(struct x86 *code, enum operation operation, unsigned places)
{
    switch (operation) {
    case OP_LRA:
        x86_shift(code, 32, X86_SHR, HOST_A, places);
        break;
    case OP_ARA:
    case OP_LLA:
        x86_shift(code, 16, operation == OP_ARA ? X86_SAR : X86_SHL, HOST_A, places);
        break;
    case OP_ARD:
        join_double(code, HOST_A, HOST_E);
        x86_shift(code, 32, X86_SAR, HOST_A, places);
        split_double(code);
        break;
    case OP_ALD:
        shift_double_left(code, places);
        break;
    case OP_LRD:
    case OP_LLD:
        x86_shift(code, 32, X86_SHL, HOST_A, 16);
        x86_calculate(code, 32, X86_OR, HOST_A, in_register(HOST_E));
        x86_shift(code, 32, operation == OP_LRD ? X86_SHR : X86_SHL, HOST_A, places);
        zero_extend(code, HOST_E, in_register(HOST_A));
        x86_shift(code, 32, X86_SHR, HOST_A, 16);
        break;
    default:
        x86_shift(code, 16, X86_ROR, host_register(operation - OP_CRA), places % 16);
    }
}

// Sets the host's flags, and says on which of them the instruction skips.
static enum x86_condition translate_test(struct x86 *code, enum operation operation, uint16_t word)
{
    static const enum x86_condition conditions[] = {
        [OP_SZE] = IF_ZERO,     [OP_SNZ] = IF_NOT_ZERO,    [OP_SOO] = IF_ZERO,
        [OP_SNO] = IF_NOT_ZERO, [OP_SOD] = IF_NOT_ZERO,    [OP_SEV] = IF_ZERO,
        [OP_SMI] = IF_SIGN,     [OP_SPL] = IF_NO_SIGN,     [OP_SLT] = IF_LESS,
        [OP_SGE] = IF_NOT_LESS, [OP_SEQ] = IF_ZERO,        [OP_SNE] = IF_NOT_ZERO,
        [OP_SGT] = IF_GREATER,  [OP_SLE] = IF_NOT_GREATER, [OP_SOV] = IF_NOT_ZERO,
        [OP_SNV] = IF_ZERO,     [OP_SOC] = IF_NOT_ZERO,    [OP_SNC] = IF_ZERO,
        [OP_TABZ] = IF_ZERO,    [OP_TABO] = IF_NOT_ZERO};
    enum x86_register tested = host_register(word & 7U);
    if (operation == OP_SOO || operation == OP_SNO) {
        x86_calculate_constant(code, 32, X86_CMP, in_register(tested), 0xFFFF);
    } else if (operation == OP_SOD || operation == OP_SEV) {
        x86_test_constant(code, 32, in_register(tested), 1);
    } else if (instructions[operation].format == FORMAT_REGISTER) {
        x86_instruction(code, 16, X86_TEST, tested, in_register(tested));
    } else if (instructions[operation].format == FORMAT_NIBBLE) {
        x86_test_constant(code, 32, in_register(HOST_A), 0x8000U >> (word & 15));
    } else if (operation == OP_SOV || operation == OP_SNV) {
        x86_test_constant(code, 8, IN_WORKSPACE(overflow), 1);
    } else if (operation == OP_SOC || operation == OP_SNC) {
        x86_test_constant(code, 8, IN_WORKSPACE(carry), 1);
    } else {
        x86_instruction(code, 32, X86_TEST, HOST_COMPARE, in_register(HOST_COMPARE));
    }
    return conditions[operation];
}

static struct outcome translate_other(struct block *block)
{
    struct x86 *code = &block->code;
    struct address address = {NO_REGISTER, block->words[1]};
    int32_t bit = 0x8000 >> (block->words[0] & 15);
    if (block->operation == OP_SRF) {
        store_registers(block, address, REG_A, REG_P);
    } else if (block->operation == OP_LRF) {
        struct x86_place file = reach(block, address, REG_P, false);
        for (unsigned number = 0; number < REG_P; number++) {
            zero_extend(code, host_register(number), word_after(file, number));
        }
    } else if (block->operation == OP_TMBZ || block->operation == OP_TMBO) {
        zero_extend(code, RAX, reach(block, address, 1, false));
        x86_test_constant(code, 32, in_register(RAX), (uint32_t)bit);
        return (struct outcome){SKIPS_IF, block->operation == OP_TMBZ ? IF_ZERO : IF_NOT_ZERO, 0};
    } else if (block->operation == OP_SABO) {
        x86_calculate_constant(code, 32, X86_OR, in_register(HOST_A), bit);
    } else if (block->operation == OP_SABZ) {
        x86_calculate_constant(code, 32, X86_AND, in_register(HOST_A), ~bit);
    } else {
        return (struct outcome){SKIPS_IF, translate_test(code, block->operation, block->words[0]),
                                0};
    }
    return goes_on;
}

bool block_can_translate(enum operation operation, uint16_t word)
{
    const struct instruction *instruction = &instructions[operation];
    switch (instruction->format) {
    case FORMAT_REGISTERS:
        return (word >> 4 & 7) != REG_P && (word & 15) != REG_STATUS &&
               ((word & 15) != REG_P || (operation != OP_RCA && operation != OP_RCL));
    case FORMAT_SHIFT:
        return operation <= OP_LLD ? operation != OP_ALA
                                   : operation >= OP_CRA && operation <= OP_CRM;
    case FORMAT_REGISTER:
        return (word & 7) != REG_P;
    case FORMAT_NIBBLE:
        return operation != OP_SSE && operation != OP_SSN;
    case FORMAT_PLAIN:
    case FORMAT_BIT_ADDRESS:
        return instruction->traits & SKIPS;
    case FORMAT_BRANCH:
        return operation != OP_BIX || mode_of(word) == MODE_RELATIVE;
    default:
        return format_has_mode(instruction->format) || operation == OP_LRF || operation == OP_SRF;
    }
}

static unsigned fixed_clocks(enum operation operation, uint16_t word)
{
    const struct instruction *instruction = &instructions[operation];
    if (!format_has_mode(instruction->format)) {
        return instruction->clocks + (instruction->format == FORMAT_SHIFT ? word & 31U : 0);
    }
    return (mode_of(word) == MODE_IMMEDIATE ? instruction->immediate_clocks : instruction->clocks) +
           mode_clocks(mode_of(word)) + (operation == OP_DIV ? DIVISION_CLOCKS : 0U);
}

struct outcome block_translate_instruction(struct block *block)
{
    enum operation operation = block->operation;
    enum format format = instructions[operation].format;
    struct outcome outcome = goes_on;
    if (operation == OP_BIX) {
        x86_calculate_constant(&block->code, 16, X86_ADD, in_register(HOST_X), 1);
    } else if (format_has_mode(format)) {
        outcome = translate_memory_instruction(block);
    } else if (format == FORMAT_REGISTERS) {
        outcome = translate_register_instruction(block);
    } else if (format == FORMAT_SHIFT) {
        translate_shift(&block->code, operation, block->words[0] & 31U);
    } else {
        outcome = translate_other(block);
    }
    block_count(block, fixed_clocks(operation, block->words[0]));
    if (operation == OP_BIX) {
        block_exit_if(block, IF_NOT_ZERO, find_address(block).offset, false);
    }
    return outcome;
}
