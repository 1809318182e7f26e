#include "cpu980b/x86_64/x86.h"

static void put(struct x86 *code, uint32_t value, unsigned bytes)
{
    for (; bytes > 0; bytes--, value >>= 8) {
        code->bytes[code->length++] = (uint8_t)value;
    }
}

static bool fits_byte(int32_t value)
{
    return value >= INT8_MIN && value <= INT8_MAX;
}

static void put_place(struct x86 *code, unsigned field, struct x86_place place)
{
    unsigned base = place.base & 7U;
    if (!place.in_memory) {
        put(code, 0xC0 | field << 3 | base, 1);
        return;
    }
    bool short_offset = fits_byte(place.offset);
    unsigned form = (short_offset ? 0x40U : 0x80U) | field << 3;
    if (place.index == NO_REGISTER && base != RSP) {
        put(code, form | base, 1);
    } else {
        put(code, form | RSP, 1);
        put(code,
            place.scale << 6 | (place.index == NO_REGISTER ? RSP : place.index & 7U) << 3 | base,
            1);
    }
    put(code, (uint32_t)place.offset, short_offset ? 1 : 4);
}

// `field` is a register, or the rest of the opcode.
static void encode(struct x86 *code, unsigned bits, unsigned opcode, unsigned field,
                   struct x86_place place)
{
    unsigned extension = (bits == 64 ? 8U : 0U) | (field & 8) >> 1 | (place.index & 8U) >> 2 |
                         (place.base & 8U) >> 3;
    put(code, 0x66, bits == 16);
    put(code, opcode >> 16, opcode > 0xFFFF);
    put(code, 0x40 | extension, extension != 0);
    put(code, opcode >> 8, opcode > 0xFF);
    put(code, opcode, 1);
    put_place(code, field & 7, place);
}

void x86_instruction(struct x86 *code, unsigned bits, enum x86_opcode opcode,
                     enum x86_register name, struct x86_place place)
{
    encode(code, bits, opcode, name, place);
}

void x86_calculate(struct x86 *code, unsigned bits, enum x86_arithmetic operation,
                   enum x86_register target, struct x86_place source)
{
    encode(code, bits, (unsigned)operation << 3 | 3, target, source);
}

void x86_calculate_constant(struct x86 *code, unsigned bits, enum x86_arithmetic operation,
                            struct x86_place target, int32_t constant)
{
    bool is_short = fits_byte(constant);
    encode(code, bits, bits == 8 ? 0x80 : is_short ? 0x83 : 0x81, operation, target);
    put(code, (uint32_t)constant, is_short ? 1 : bits == 16 ? 2 : 4);
}

void x86_test_constant(struct x86 *code, unsigned bits, struct x86_place place, uint32_t mask)
{
    encode(code, bits, bits == 8 ? 0xF6 : 0xF7, 0, place);
    put(code, mask, bits / 8);
}

void x86_unary(struct x86 *code, unsigned bits, enum x86_unary operation, struct x86_place place)
{
    encode(code, bits, 0xF7, operation, place);
}

void x86_shift(struct x86 *code, unsigned bits, enum x86_shift kind, enum x86_register name,
               unsigned places)
{
    encode(code, bits, 0xC1, kind, in_register(name));
    put(code, places, 1);
}

void x86_move(struct x86 *code, enum x86_register target, enum x86_register source)
{
    if (target != source) {
        encode(code, 32, X86_LOAD, target, in_register(source));
    }
}

static void encode_short(struct x86 *code, unsigned opcode, enum x86_register name)
{
    put(code, 0x41, name >= R8);
    put(code, opcode | (name & 7U), 1);
}

void x86_move_constant(struct x86 *code, enum x86_register target, uint32_t constant)
{
    encode_short(code, 0xB8, target);
    put(code, constant, 4);
}

void x86_set(struct x86 *code, enum x86_condition condition, struct x86_place byte)
{
    encode(code, 8, 0x0F90U | condition, 0, byte);
}

void x86_push(struct x86 *code, enum x86_register name)
{
    encode_short(code, 0x50, name);
}

void x86_pop(struct x86 *code, enum x86_register name)
{
    encode_short(code, 0x58, name);
}

void x86_return(struct x86 *code)
{
    put(code, 0xC3, 1);
}

void x86_call(struct x86 *code, size_t target)
{
    put(code, 0xE8, 1);
    put(code, 0, 4);
    x86_aim(code, code->length, target);
}

void x86_call_through(struct x86 *code, struct x86_place pointer)
{
    encode(code, 32, 0xFF, 2, pointer);
}

void x86_jump_to_register(struct x86 *code, enum x86_register name)
{
    encode(code, 32, 0xFF, 4, in_register(name));
}

size_t x86_jump(struct x86 *code, enum x86_condition condition)
{
    if (condition == ALWAYS) {
        put(code, 0xE9, 1);
    } else {
        put(code, 0x800FU | (unsigned)condition << 8, 2);
    }
    put(code, 0, 4);
    return code->length;
}

void x86_patch(struct x86 *code, size_t end, uint32_t value)
{
    for (size_t i = end - 4; i < end; i++, value >>= 8) {
        code->bytes[i] = (uint8_t)value;
    }
}

void x86_aim(struct x86 *code, size_t jump, size_t target)
{
    x86_patch(code, jump, (uint32_t)(target - (code->origin + jump)));
}
