// What each instruction does, once its operand is found. The interpreter and compiled code both run
// these very lines. Those that need more of the machine than step.h gives are in interpreter.c.
#pragma once

#include "cpu980b/alu.h"
#include "cpu980b/operands.h"

#define A REG(REG_A)
#define E REG(REG_E)
#define X REG(REG_X)
#define AE REG_A
#define VALUE ((uint16_t)step->value)
#define PAIR ((uint32_t)double_of(step->value, step->low_value))
#define BIT (0x8000U >> (step->word & 15))
#define SOURCE get_register(step, step->word >> 4 & 7U)
#define TARGET get_register(step, step->word & 15U)
#define TESTED get_register(step, step->word & 7U)

ALWAYS_INLINE wide get_register(struct step *step, unsigned number)
{
    if (UNLIKELY(number >= REG_P)) {
        return number == REG_P ? step->p : get_status(step);
    }
    return REG(number);
}

ALWAYS_INLINE void set_register(struct step *step, unsigned number, wide value)
{
    if (!UNLIKELY(number >= REG_P)) {
        REG(number) = (uint16_t)value;
    } else if (number == REG_P) {
        step->p = (uint16_t)value;
    } else {
        set_status(step, value);
    }
}

ALWAYS_INLINE void set_target(struct step *step, wide value)
{
    set_register(step, step->word & 15U, value);
}

ALWAYS_INLINE void exchange(struct step *step)
{
    wide source = SOURCE;
    set_register(step, step->word >> 4 & 7U, TARGET);
    set_target(step, source);
}

ALWAYS_INLINE void skip_if(struct step *step, bool condition)
{
    if (condition) {
        step->p = (uint16_t)(step->p + 1);
    }
}

ALWAYS_INLINE unsigned places(struct step *step)
{
    spend(step, step->word & 31U);
    return step->word & 31U;
}

ALWAYS_INLINE void rotate(struct step *step, unsigned number)
{
    REG(number) = rotate_word((uint16_t)REG(number), places(step));
}

ALWAYS_INLINE void shift_until(struct step *step, unsigned end_bit, bool wanted)
{
    unsigned count = 0;
    for (; ((A & end_bit) != 0) != wanted && count < (step->word & 31U); count++) {
        A = (uint16_t)(end_bit == SIGN ? A << 1 : A >> 1);
    }
    if (((A & end_bit) != 0) == wanted) {
        A ^= (uint16_t)end_bit;
    }
    X = (uint16_t)count;
    spend(step, count);
}

ALWAYS_INLINE void normalize(struct step *step)
{
    int32_t value = get_double(step, AE);
    unsigned count = 0;
    for (; count < 31 && value >= -(1 << 29) && value < 1 << 29; count++) {
        value *= 2;
    }
    set_double(step, AE, (uint32_t)value);
    X = (uint16_t)count;
    spend(step, count);
}

ALWAYS_INLINE void multiply(struct step *step)
{
    int32_t product = signed_word(A) * signed_word(VALUE);
    set_double(step, AE, (uint32_t)product);
    set_overflow(step, product == 1 << 30);
    spend(step, count_ones(VALUE));
}

ALWAYS_INLINE void divide(struct step *step)
{
    int32_t dividend = get_double(step, AE);
    int32_t divisor = signed_word(VALUE);
    if (UNLIKELY(divisor == 0) || UNLIKELY(dividend / divisor != (int16_t)(dividend / divisor))) {
        set_overflow(step, true);
        return;
    }
    A = (uint16_t)(dividend / divisor);
    E = (uint16_t)(dividend % divisor);
    set_overflow(step, false);
    spend(step, DIVISION_CLOCKS);
}

ALWAYS_INLINE void branch_if(struct step *step, bool condition)
{
    if (condition) {
        step->p = (uint16_t)step->address;
    }
}

ALWAYS_INLINE void move_register_file(struct step *step, bool to_memory)
{
    if (!(to_memory ? may_store(step, step->address, REG_P)
                    : may_use(step, step->address, REG_P))) {
        return;
    }
#pragma GCC unroll 7
    for (unsigned i = 0; i < REG_P; i++) {
        if (to_memory) {
            store(step, step->address + i, REG(i));
        } else {
            REG(i) = (uint16_t)load(step, step->address + i);
        }
    }
}

ALWAYS_INLINE void load_status_block(struct step *step)
{
    if (may_use(step, step->address, 2)) {
        step->p = load(step, step->address);
        set_status(step, load(step, step->address + 1U));
    }
}

ALWAYS_INLINE void use_bus(struct step *step, bool write)
{
    unsigned number = step->address & 7U;
    uint16_t value = (uint16_t)get_register(step, number);
    if (transfer(step, write, port_of(step->word), &value)) {
        set_register(step, number, value);
        skip_if(step, step->address & BUS_SKIP);
        spend(step, BUS_TRANSFER_CLOCKS);
    }
}

#define DOES(name, action)                                                                         \
    ALWAYS_INLINE void do_##name(struct step *step)                                                \
    {                                                                                              \
        action;                                                                                    \
    }

// clang-format off
DOES(LDA,  A = VALUE)
DOES(LDE,  E = VALUE)
DOES(LDX,  X = VALUE)
DOES(LDM,  REG(REG_M) = VALUE)
DOES(ADD,  A = (uint16_t)add(step, A, VALUE))
DOES(SUB,  A = (uint16_t)subtract(step, A, VALUE))
DOES(IOR,  A |= VALUE)
DOES(AND,  A &= VALUE)
DOES(CPL,  compare(step, (int32_t)A, VALUE))
DOES(CPA,  compare(step, signed_word(A), signed_word(VALUE)))
DOES(MPY,  multiply(step))
DOES(DIV,  divide(step))
DOES(STA,  store(step, step->address, A))
DOES(STE,  store(step, step->address, E))
DOES(STX,  store(step, step->address, X))
DOES(IMO,  store(step, step->address, VALUE + 1U))
DOES(DMT,  store(step, step->address, VALUE - 1U); skip_if(step, VALUE == 1))
DOES(BRU,  branch_if(step, true))
DOES(BRL,  REG(REG_L) = (uint16_t)step->p; branch_if(step, true))
DOES(BIX,  X = (uint16_t)(X + 1); branch_if(step, X != 0))
DOES(DLD,  A = VALUE; E = (uint16_t)step->low_value)
DOES(DST,  store(step, step->address, A); store(step, step->address + 1U, E))
DOES(DAD,  add_double(step, PAIR, 0))
DOES(DSB,  add_double(step, ~PAIR, 1))

DOES(RAD,  set_target(step, add(step, TARGET, SOURCE)))
DOES(RSU,  set_target(step, subtract(step, TARGET, SOURCE)))
DOES(RIN,  set_target(step, increment(step, SOURCE)))
DOES(RDE,  set_target(step, subtract(step, SOURCE, 1)))
DOES(RCO,  set_target(step, 0U - SOURCE))
DOES(RIV,  set_target(step, 0xFFFFU - SOURCE))
DOES(RMO,  set_target(step, SOURCE))
DOES(REO,  set_target(step, TARGET ^ SOURCE))
DOES(ROR,  set_target(step, TARGET | SOURCE))
DOES(RAN,  set_target(step, TARGET & SOURCE))
DOES(REX,  exchange(step))
DOES(RCA,  compare(step, signed_word(SOURCE), signed_word(TARGET)))
DOES(RCL,  compare(step, (int32_t)SOURCE, (int32_t)TARGET))

DOES(ARA,  A = (uint16_t)(signed_word(A) >> places(step)))
DOES(ARD,  set_double(step, AE, (uint32_t)(get_double(step, AE) >> places(step))))
DOES(ALA,  A = (uint16_t)shift_left_signed(step, 16, signed_word(A), places(step)))
DOES(ALD,  set_double(step, AE, shift_left_signed(step, DOUBLE_BITS, get_double(step, AE), places(step))))
DOES(LRA,  A = (uint16_t)((uint32_t)A >> places(step)))
DOES(LLA,  A = (uint16_t)((uint32_t)A << places(step)))
DOES(LRD,  set_long(step, AE, get_long(step, AE) >> places(step)))
DOES(LLD,  set_long(step, AE, get_long(step, AE) << places(step)))
DOES(CRA,  rotate(step, REG_A))
DOES(CRE,  rotate(step, REG_E))
DOES(CRX,  rotate(step, REG_X))
DOES(CRM,  rotate(step, REG_M))
DOES(CRS,  rotate(step, REG_S))
DOES(CRL,  rotate(step, REG_L))
DOES(CRB,  rotate(step, REG_B))
DOES(CRD,  set_long(step, AE, rotate_long(get_long(step, AE), places(step))))
DOES(CLD,  set_long(step, AE, rotate_long(get_long(step, AE), 32 - places(step))))
DOES(RTO,  shift_until(step, 1, true))
DOES(RTZ,  shift_until(step, 1, false))
DOES(LTO,  shift_until(step, SIGN, true))
DOES(LTZ,  shift_until(step, SIGN, false))
DOES(NRM,  normalize(step))

DOES(SZE,  skip_if(step, TESTED == 0))
DOES(SNZ,  skip_if(step, TESTED != 0))
DOES(SOO,  skip_if(step, TESTED == 0xFFFF))
DOES(SNO,  skip_if(step, TESTED != 0xFFFF))
DOES(SOD,  skip_if(step, TESTED & 1))
DOES(SEV,  skip_if(step, !(TESTED & 1)))
DOES(SMI,  skip_if(step, TESTED & SIGN))
DOES(SPL,  skip_if(step, !(TESTED & SIGN)))
DOES(SLT,  skip_if(step, was_less(step)))
DOES(SGE,  skip_if(step, !was_less(step)))
DOES(SEQ,  skip_if(step, was_equal(step)))
DOES(SNE,  skip_if(step, !was_equal(step)))
DOES(SGT,  skip_if(step, was_greater(step)))
DOES(SLE,  skip_if(step, !was_greater(step)))
DOES(SOV,  skip_if(step, has_overflow(step)))
DOES(SNV,  skip_if(step, !has_overflow(step)))
DOES(SOC,  skip_if(step, has_carry(step)))
DOES(SNC,  skip_if(step, !has_carry(step)))

DOES(TABZ, skip_if(step, !(A & BIT)))
DOES(TABO, skip_if(step, A & BIT))
DOES(TMBZ, skip_if(step, !(VALUE & BIT)))
DOES(TMBO, skip_if(step, VALUE & BIT))
DOES(SABZ, A &= (uint16_t)~BIT)
DOES(SABO, A |= (uint16_t)BIT)
DOES(SMBZ, store(step, step->address, VALUE & ~BIT))
DOES(SMBO, store(step, step->address, VALUE | BIT))

DOES(LRF,  move_register_file(step, false))
DOES(SRF,  move_register_file(step, true))
DOES(LSB,  load_status_block(step))
DOES(LSR,  load_status_block(step))
DOES(RDS,  use_bus(step, false))
DOES(WDS,  use_bus(step, true))
// clang-format on
