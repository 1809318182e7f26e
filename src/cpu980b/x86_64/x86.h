// Just enough of an x86-64 assembler for the translator. It only writes bytes, so it builds
// anywhere.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// clang-format off
enum x86_register {
    RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI, R8, R9, R10, R11, R12, R13, R14, R15, NO_REGISTER
};

// Each is followed by its opposite.
enum x86_condition {
    IF_OVERFLOW, IF_NO_OVERFLOW, IF_CARRY, IF_NO_CARRY, IF_ZERO, IF_NOT_ZERO,
    IF_SIGN = 8, IF_NO_SIGN, IF_LESS = 12, IF_NOT_LESS, IF_NOT_GREATER, IF_GREATER, ALWAYS
};

enum x86_arithmetic { X86_ADD, X86_OR, X86_AND = 4, X86_SUB, X86_XOR, X86_CMP };
enum x86_shift { X86_ROR = 1, X86_SHL = 4, X86_SHR, X86_SAR = 7 };
enum x86_unary { X86_NOT = 2, X86_NEG, X86_IDIV = 7 };

// Instructions of the form `register, register or memory`.
enum x86_opcode {
    X86_TEST = 0x85, X86_STORE = 0x89, X86_LOAD = 0x8B, X86_LEA = 0x8D, X86_IMUL = 0x0FAF,
    X86_ZERO_EXTEND = 0x0FB7, X86_SIGN_EXTEND = 0x0FBF, X86_POPCOUNT = 0xF30FB8
};
// clang-format on

enum { X86_CODE_BYTES = 1 << 15 };

struct x86 {
    uint8_t bytes[X86_CODE_BYTES];
    size_t length;
    size_t origin; // the offset at which the first byte will stand
};

// A register, or memory at base + (index << scale) + offset.
struct x86_place {
    bool in_memory;
    enum x86_register base;
    enum x86_register index;
    unsigned scale;
    int32_t offset;
};

static inline struct x86_place in_register(enum x86_register name)
{
    return (struct x86_place){false, name, NO_REGISTER, 0, 0};
}

static inline struct x86_place in_memory(enum x86_register base, enum x86_register index,
                                         unsigned scale, int32_t offset)
{
    return (struct x86_place){true, base, index, scale, offset};
}

// `bits` is the operand size: 16, 32 or 64, and where it says so 8.
void x86_instruction(struct x86 *code, unsigned bits, enum x86_opcode opcode,
                     enum x86_register name, struct x86_place place);
void x86_calculate(struct x86 *code, unsigned bits, enum x86_arithmetic operation,
                   enum x86_register target, struct x86_place source);
void x86_calculate_constant(struct x86 *code, unsigned bits, enum x86_arithmetic operation,
                            struct x86_place target, int32_t constant); // or 8
void x86_test_constant(struct x86 *code, unsigned bits, struct x86_place place,
                       uint32_t mask); // or 8
void x86_unary(struct x86 *code, unsigned bits, enum x86_unary operation, struct x86_place place);
void x86_shift(struct x86 *code, unsigned bits, enum x86_shift kind, enum x86_register name,
               unsigned places);
void x86_move(struct x86 *code, enum x86_register target, enum x86_register source); // 32 bits
void x86_move_constant(struct x86 *code, enum x86_register target, uint32_t constant);
void x86_set(struct x86 *code, enum x86_condition condition, struct x86_place byte);
void x86_push(struct x86 *code, enum x86_register name);
void x86_pop(struct x86 *code, enum x86_register name);
void x86_return(struct x86 *code);
void x86_call(struct x86 *code, size_t target);
void x86_call_through(struct x86 *code, struct x86_place pointer);
void x86_jump_to_register(struct x86 *code, enum x86_register name);

// Jumps are to offsets, as `origin` is. x86_jump returns a handle for x86_aim.
size_t x86_jump(struct x86 *code, enum x86_condition condition);
void x86_aim(struct x86 *code, size_t jump, size_t target);
void x86_patch(struct x86 *code, size_t end, uint32_t value); // the four bytes before `end`

static inline size_t x86_here(const struct x86 *code)
{
    return code->origin + code->length;
}

static inline enum x86_condition x86_opposite(enum x86_condition condition)
{
    return (enum x86_condition)(condition ^ 1U);
}
