// The portable core: what each instruction does. This is the definition that the translator is
// held against.
#include "cpu980b/alu.h"
#include "cpu980b/step.h"

#define A (step->cpu->reg[REG_A])
#define E (step->cpu->reg[REG_E])
#define X (step->cpu->reg[REG_X])
#define AE (&step->cpu->reg[REG_A])
#define MS (&step->cpu->reg[REG_M])
#define CPU (step->cpu)
#define VALUE (step->value)
#define PAIR ((uint32_t)double_of(step->value, step->low_value))
#define BIT (0x8000U >> (step->word & 15))
#define ORDER (step->cpu->status & STATUS_COMPARE)
#define SOURCE get_register(step, step->word >> 4 & 7U)
#define TARGET get_register(step, step->word & 15U)
#define TESTED get_register(step, step->word & 7U)

ALWAYS_INLINE uint16_t get_register(const struct step *step, unsigned number)
{
    if (UNLIKELY(number >= REG_P)) {
        return number == REG_P ? step->p : CPU->status;
    }
    return CPU->reg[number];
}

ALWAYS_INLINE void go_to(struct step *step, unsigned address)
{
    step->p = (uint16_t)address;
    if (step->stops_at_branch) {
        step->deadline = 0;
    }
}

ALWAYS_INLINE void set_register(struct step *step, unsigned number, unsigned value)
{
    if (!UNLIKELY(number >= REG_P)) {
        CPU->reg[number] = (uint16_t)value;
    } else if (number == REG_P) {
        go_to(step, value);
    } else {
        CPU->status = (uint16_t)value;
        step->deadline = 0;
    }
}

ALWAYS_INLINE void set_target(struct step *step, unsigned value)
{
    set_register(step, step->word & 15U, value);
}

ALWAYS_INLINE void exchange(struct step *step)
{
    uint16_t source = SOURCE;
    set_register(step, step->word >> 4 & 7U, TARGET);
    set_target(step, source);
}

ALWAYS_INLINE void skip_if(struct step *step, bool condition)
{
    if (condition) {
        step->p++;
    }
}

ALWAYS_INLINE unsigned places(struct step *step)
{
    step->clock += step->word & 31U;
    return step->word & 31U;
}

ALWAYS_INLINE void rotate(struct step *step, unsigned number)
{
    CPU->reg[number] = rotate_word(CPU->reg[number], places(step));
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
    step->clock += count;
}

ALWAYS_INLINE void normalize(struct step *step)
{
    int32_t value = get_double(AE);
    unsigned count = 0;
    for (; count < 31 && value >= -(1 << 29) && value < 1 << 29; count++) {
        value *= 2;
    }
    set_double(AE, (uint32_t)value);
    X = (uint16_t)count;
    step->clock += count;
}

ALWAYS_INLINE void multiply(struct step *step)
{
    int32_t product = signed_word(A) * signed_word(VALUE);
    set_double(AE, (uint32_t)product);
    set_flag(CPU, STATUS_OVERFLOW, product == 1 << 30);
    step->clock += (unsigned)__builtin_popcount(VALUE);
}

ALWAYS_INLINE void divide(struct step *step)
{
    int32_t dividend = get_double(AE);
    int32_t quotient = VALUE ? dividend / signed_word(VALUE) : SIGN;
    bool fits = quotient >= -SIGN && quotient < SIGN;
    set_flag(CPU, STATUS_OVERFLOW, !fits);
    if (fits) {
        A = (uint16_t)quotient;
        E = (uint16_t)(dividend - quotient * signed_word(VALUE));
        step->clock += DIVISION_CLOCKS;
    }
}

ALWAYS_INLINE void branch_if(struct step *step, bool condition)
{
    if (condition) {
        go_to(step, step->address);
    }
}

ALWAYS_INLINE void store_status_block(struct step *step)
{
    if (may_use(step, step->address, 2)) {
        store(step, step->address, step->p);
        store(step, step->address + 1U, CPU->status);
        step->p = (uint16_t)(step->address + 2);
    }
}

ALWAYS_INLINE void load_status_block(struct step *step)
{
    step->p = load(step, step->address);
    set_register(step, REG_STATUS, load(step, step->address + 1U));
}

ALWAYS_INLINE void move_register_file(struct step *step, bool to_memory)
{
    if (!may_use(step, step->address, REG_P)) {
        return;
    }
    for (unsigned i = 0; i < REG_P; i++) {
        if (to_memory) {
            store(step, step->address + i, CPU->reg[i]);
        } else {
            CPU->reg[i] = load(step, step->address + i);
        }
    }
}

ALWAYS_INLINE bool may_use_bytes(struct step *step, uint32_t first, unsigned count)
{
    return count == 0 || may_use(step, first / 2, (first % 2 + count + 1) / 2);
}

ALWAYS_INLINE int32_t load_byte(const struct step *step, uint32_t address)
{
    return address % 2 ? load(step, address / 2) & 0xFF : load(step, address / 2) >> 8;
}

ALWAYS_INLINE void store_byte(struct step *step, uint32_t address, int32_t byte)
{
    int32_t word = load(step, address / 2);
    store(step, address / 2,
          (unsigned)(address % 2 ? (word & 0xFF00) | byte : (word & 0xFF) | byte << 8));
}

// Both leave the addresses past the last byte that they handled, and in X how many are left.
ALWAYS_INLINE void process_bytes(struct step *step, bool move)
{
    uint32_t from = (uint32_t)get_double(AE);
    uint32_t to = (uint32_t)get_double(MS);
    if (!may_use_bytes(step, from, X) || !may_use_bytes(step, to, X)) {
        return;
    }
    if (!move) {
        compare(CPU, 0, 0);
    }
    for (; X > 0 && (move || ORDER == STATUS_EQUAL); X--, from++, to++) {
        if (move) {
            store_byte(step, to, load_byte(step, from));
        } else {
            compare(CPU, load_byte(step, from), load_byte(step, to));
        }
        step->clock += move ? MOVED_BYTE_CLOCKS : COMPARED_BYTE_CLOCKS;
    }
    set_double(AE, from);
    set_double(MS, to);
}

ALWAYS_INLINE void end_with(struct step *step, enum cpu_stop stop)
{
    step->stop = stop;
    step->deadline = 0;
}

// A device sees the clock as it was when the instruction began.
ALWAYS_INLINE void use_bus(struct step *step, bool write)
{
    unsigned port = port_of(step->word);
    unsigned number = step->address & 7U;
    uint16_t value = get_register(step, number);
    if (port <= PORT_UPPER_LIMIT) {
        uint16_t *limit = port == PORT_LOWER_LIMIT ? &CPU->lower_limit : &CPU->upper_limit;
        value = *limit = write ? value : *limit;
    } else if (!(write ? step->bus->write(step->bus->context, port, value)
                       : step->bus->read(step->bus->context, port, &value))) {
        return;
    }
    set_register(step, number, value);
    skip_if(step, step->address & BUS_SKIP);
    step->clock += BUS_TRANSFER_CLOCKS;
    end_with(step, CPU_DID_IO);
}

ALWAYS_INLINE void start_transfer(struct step *step)
{
    step->bus->start(step->bus->context, step->word & 7U, step->address);
    end_with(step, CPU_DID_IO);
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
DOES(LDM,  CPU->reg[REG_M] = VALUE)
DOES(ADD,  A = add(CPU, A, VALUE))
DOES(SUB,  A = subtract(CPU, A, VALUE))
DOES(IOR,  A |= VALUE)
DOES(AND,  A &= VALUE)
DOES(CPL,  compare(CPU, A, VALUE))
DOES(CPA,  compare(CPU, signed_word(A), signed_word(VALUE)))
DOES(MPY,  multiply(step))
DOES(DIV,  divide(step))
DOES(STA,  store(step, step->address, A))
DOES(STE,  store(step, step->address, E))
DOES(STX,  store(step, step->address, X))
DOES(IMO,  store(step, step->address, VALUE + 1U))
DOES(DMT,  store(step, step->address, VALUE - 1U); skip_if(step, VALUE == 1))
DOES(BRU,  branch_if(step, true))
DOES(BRL,  CPU->reg[REG_L] = step->p; branch_if(step, true))
DOES(BIX,  branch_if(step, ++X != 0))
DOES(DLD,  A = VALUE; E = step->low_value)
DOES(DST,  store(step, step->address, A); store(step, step->address + 1U, E))
DOES(DAD,  set_double(AE, add_bits(CPU, DOUBLE_BITS, (uint32_t)get_double(AE), PAIR, 0)))
DOES(DSB,  set_double(AE, add_bits(CPU, DOUBLE_BITS, (uint32_t)get_double(AE), ~PAIR, 1)))

DOES(RAD,  set_target(step, add(CPU, TARGET, SOURCE)))
DOES(RSU,  set_target(step, subtract(CPU, TARGET, SOURCE)))
DOES(RIN,  set_target(step, add(CPU, SOURCE, 1)))
DOES(RDE,  set_target(step, subtract(CPU, SOURCE, 1)))
DOES(RCO,  set_target(step, 0U - SOURCE))
DOES(RIV,  set_target(step, 0xFFFFU - SOURCE))
DOES(RMO,  set_target(step, SOURCE))
DOES(REO,  set_target(step, TARGET ^ SOURCE))
DOES(ROR,  set_target(step, TARGET | SOURCE))
DOES(RAN,  set_target(step, TARGET & SOURCE))
DOES(REX,  exchange(step))
DOES(RCA,  compare(CPU, signed_word(SOURCE), signed_word(TARGET)))
DOES(RCL,  compare(CPU, SOURCE, TARGET))

DOES(ARA,  A = (uint16_t)(signed_word(A) >> places(step)))
DOES(ARD,  set_double(AE, (uint32_t)(get_double(AE) >> places(step))))
DOES(ALA,  A = (uint16_t)shift_left_signed(CPU, 16, signed_word(A), places(step)))
DOES(ALD,  set_double(AE, shift_left_signed(CPU, DOUBLE_BITS, get_double(AE), places(step))))
DOES(LRA,  A = (uint16_t)((uint32_t)A >> places(step)))
DOES(LLA,  A = (uint16_t)((uint32_t)A << places(step)))
DOES(LRD,  set_long(AE, get_long(AE) >> places(step)))
DOES(LLD,  set_long(AE, get_long(AE) << places(step)))
DOES(CRA,  rotate(step, REG_A))
DOES(CRE,  rotate(step, REG_E))
DOES(CRX,  rotate(step, REG_X))
DOES(CRM,  rotate(step, REG_M))
DOES(CRS,  rotate(step, REG_S))
DOES(CRL,  rotate(step, REG_L))
DOES(CRB,  rotate(step, REG_B))
DOES(CRD,  set_long(AE, rotate_long(get_long(AE), places(step))))
DOES(CLD,  set_long(AE, rotate_long(get_long(AE), 32 - places(step))))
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
DOES(SSE,  skip_if(step, (step->word & 15 & ~CPU->switches) == 0))
DOES(SSN,  skip_if(step, (step->word & 15 & ~CPU->switches) != 0))
DOES(SLT,  skip_if(step, ORDER == STATUS_LESS))
DOES(SGE,  skip_if(step, ORDER != STATUS_LESS))
DOES(SEQ,  skip_if(step, ORDER == STATUS_EQUAL))
DOES(SNE,  skip_if(step, ORDER != STATUS_EQUAL))
DOES(SGT,  skip_if(step, ORDER == STATUS_GREATER))
DOES(SLE,  skip_if(step, ORDER != STATUS_GREATER))
DOES(SOV,  skip_if(step, CPU->status & STATUS_OVERFLOW))
DOES(SNV,  skip_if(step, !(CPU->status & STATUS_OVERFLOW)))
DOES(SOC,  skip_if(step, CPU->status & STATUS_CARRY))
DOES(SNC,  skip_if(step, !(CPU->status & STATUS_CARRY)))

DOES(TABZ, skip_if(step, !(A & BIT)))
DOES(TABO, skip_if(step, A & BIT))
DOES(TMBZ, skip_if(step, !(VALUE & BIT)))
DOES(TMBO, skip_if(step, VALUE & BIT))
DOES(SABZ, A &= (uint16_t)~BIT)
DOES(SABO, A |= (uint16_t)BIT)
DOES(SMBZ, store(step, step->address, VALUE & ~BIT))
DOES(SMBO, store(step, step->address, VALUE | BIT))

DOES(SSB,  store_status_block(step))
DOES(LSB,  load_status_block(step))
DOES(LSR,  load_status_block(step))
DOES(LRF,  move_register_file(step, false))
DOES(SRF,  move_register_file(step, true))
DOES(MVC,  process_bytes(step, true))
DOES(CLC,  process_bytes(step, false))
DOES(RDS,  use_bus(step, false))
DOES(WDS,  use_bus(step, true))
DOES(ATI,  start_transfer(step))
DOES(IDL,  CPU->idle = true; end_with(step, CPU_RUNNING))
DOES(API,  fault(step, 0))
// clang-format on

ALWAYS_INLINE bool is_allowed(struct step *step, enum operation operation, enum format format,
                              unsigned traits)
{
    bool writes_status = format == FORMAT_REGISTERS && (step->word & 15) == REG_STATUS &&
                         operation != OP_RCA && operation != OP_RCL;
    return !UNLIKELY(writes_status || (traits & PRIVILEGED)) || is_privileged(step);
}

#define AS_CASE(name, opcode, format, clocks, immediate_clocks, traits)                            \
    case OP_##name:                                                                                \
        if (is_allowed(step, OP_##name, FORMAT_##format, traits) &&                                \
            find_operand(step, FORMAT_##format, clocks, immediate_clocks)) {                       \
            do_##name(step);                                                                       \
        }                                                                                          \
        break;

ALWAYS_INLINE void execute(struct step *step)
{
    if (!may_use(step, step->p, 1)) {
        return;
    }
    step->word = load(step, step->p++);
    switch (step->core->operations[step->word]) {
        TI_INSTRUCTIONS(AS_CASE) // NOLINT(bugprone-branch-clone): LSB and LSR are alike
    default:
        fault(step, 0);
    }
}

enum cpu_stop core_interpret(struct cpu *cpu, struct cpu_core *core, const struct cpu_bus *bus,
                             uint64_t deadline, enum reach reach)
{
    struct step step = {.cpu = cpu,
                        .core = core,
                        .bus = bus,
                        .window = window_of(cpu),
                        .clock = cpu->clock,
                        .deadline = reach == ONE_INSTRUCTION ? 0 : deadline,
                        .stops_at_branch = reach == TO_NEXT_BRANCH,
                        .p = cpu->reg[REG_P]};
    unsigned answer = core->answer;
    core->answer = NOT_ASKED;
    if (answer == STOP) {
        return CPU_OBSERVED;
    }
    uint64_t asked_at = answer == GO_ON ? cpu->clock : NEVER;
    do {
        uint16_t physical = (uint16_t)(step.p + step.window.bias);
        if (UNLIKELY(core->marks[physical] & MARK_BREAK) && step.clock != asked_at &&
            core_ask_observer(core, cpu, physical)) {
            return CPU_OBSERVED;
        }
        execute(&step);
        if (UNLIKELY(step.faulted)) {
            cpu->clock += FAULT_CLOCKS;
            core_interrupt(cpu, core, VECTOR_INTERNAL, step.violation);
            return CPU_RUNNING;
        }
        cpu->reg[REG_P] = step.p;
        cpu->clock = step.clock;
        cpu->instructions++;
    } while (step.clock < step.deadline);
    return step.stop;
}
