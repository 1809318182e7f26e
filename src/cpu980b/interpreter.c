// The portable core: it runs any instruction, one at a time, on the CPU itself.
#include "cpu980b/step.h"

struct step {
    STEP_FIELDS;
    struct cpu *cpu;
    struct cpu_core *core;
    const struct cpu_bus *bus;
    struct window window;
    uint64_t clock;
    uint64_t deadline; // an instruction sets it to 0 to be the last before cpu_run looks again
    enum cpu_stop stop;
    uint16_t violation;
};

#define CPU (step->cpu)
#define REG(number) (CPU->reg[number])
#define MS REG_M

#include "cpu980b/actions.h"

ALWAYS_INLINE bool fault(struct step *step, uint16_t violation)
{
    step->faulted = true;
    step->violation = violation;
    return false;
}

ALWAYS_INLINE bool may_use(struct step *step, wide address, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        if (UNLIKELY(!window_allows(step->window, (uint16_t)(address + i + step->window.bias)))) {
            return fault(step, STATUS_ADDRESS_VIOLATION);
        }
    }
    return true;
}

ALWAYS_INLINE bool may_store(struct step *step, wide address, unsigned count)
{
    return may_use(step, address, count);
}

ALWAYS_INLINE bool is_privileged(struct step *step)
{
    return !(step->cpu->status & STATUS_PROTECT) || fault(step, STATUS_PRIVILEGE_VIOLATION);
}

ALWAYS_INLINE wide load(const struct step *step, wide address)
{
    return step->cpu->memory[(uint16_t)(address + step->window.bias)];
}

ALWAYS_INLINE void store(struct step *step, wide address, wide value)
{
    uint16_t physical = (uint16_t)(address + step->window.bias);
    step->cpu->memory[physical] = (uint16_t)value;
    if (UNLIKELY(step->core->marks[physical] & MARKS_ON_WRITE)) {
        core_marked_word_written(step->core, step->cpu, physical);
        step->deadline = 0;
    }
}

ALWAYS_INLINE wide address_word(const struct step *step)
{
    return load(step, step->p);
}

ALWAYS_INLINE void spend(struct step *step, unsigned clocks)
{
    step->clock += clocks;
}

ALWAYS_INLINE uint16_t get_status(struct step *step)
{
    return CPU->status;
}

ALWAYS_INLINE void set_status(struct step *step, wide value)
{
    CPU->status = (uint16_t)value;
    step->deadline = 0;
}

ALWAYS_INLINE bool preindexes(const struct step *step)
{
    return CPU->status & STATUS_PREINDEX;
}

ALWAYS_INLINE void compare(struct step *step, int32_t left, int32_t right)
{
    CPU->status = with_order(CPU->status, left - right);
}

ALWAYS_INLINE bool was_less(const struct step *step)
{
    return (CPU->status & STATUS_COMPARE) == STATUS_LESS;
}

ALWAYS_INLINE bool was_equal(const struct step *step)
{
    return (CPU->status & STATUS_COMPARE) == STATUS_EQUAL;
}

ALWAYS_INLINE bool was_greater(const struct step *step)
{
    return (CPU->status & STATUS_COMPARE) == STATUS_GREATER;
}

ALWAYS_INLINE void note_sum(struct step *step, wide sum, wide addends)
{
    CPU->status = with_sum(CPU->status, sum, addends);
}

ALWAYS_INLINE void set_overflow(struct step *step, bool on)
{
    CPU->status = with_flag(CPU->status, STATUS_OVERFLOW, on);
}

ALWAYS_INLINE bool has_overflow(const struct step *step)
{
    return CPU->status & STATUS_OVERFLOW;
}

ALWAYS_INLINE bool has_carry(const struct step *step)
{
    return CPU->status & STATUS_CARRY;
}

ALWAYS_INLINE void store_status_block(struct step *step)
{
    if (may_use(step, step->address, 2)) {
        store(step, step->address, step->p);
        store(step, step->address + 1U, CPU->status);
        step->p = (uint16_t)(step->address + 2);
    }
}

ALWAYS_INLINE bool may_use_bytes(struct step *step, uint32_t first, unsigned count)
{
    return count == 0 || may_use(step, first / 2, (first % 2 + count + 1) / 2);
}

ALWAYS_INLINE int32_t load_byte(const struct step *step, uint32_t address)
{
    return (uint8_t)(load(step, address / 2) >> (address % 2 ? 0 : 8));
}

ALWAYS_INLINE void store_byte(struct step *step, uint32_t address, int32_t byte)
{
    int32_t word = (uint16_t)load(step, address / 2);
    store(step, address / 2,
          (unsigned)(address % 2 ? (word & 0xFF00) | byte : (word & 0xFF) | byte << 8));
}

// Both leave the addresses past the last byte that they handled, and in X how many are left.
ALWAYS_INLINE void process_bytes(struct step *step, bool move)
{
    uint32_t from = (uint32_t)get_double(step, AE);
    uint32_t to = (uint32_t)get_double(step, MS);
    if (!may_use_bytes(step, from, X) || !may_use_bytes(step, to, X)) {
        return;
    }
    if (!move) {
        compare(step, 0, 0);
    }
    for (; X > 0 && (move || was_equal(step)); X--, from++, to++) {
        if (move) {
            store_byte(step, to, load_byte(step, from));
        } else {
            compare(step, load_byte(step, from), load_byte(step, to));
        }
        spend(step, move ? MOVED_BYTE_CLOCKS : COMPARED_BYTE_CLOCKS);
    }
    set_double(step, AE, from);
    set_double(step, MS, to);
}

ALWAYS_INLINE void end_with(struct step *step, enum cpu_stop stop)
{
    step->stop = stop;
    step->deadline = 0;
}

ALWAYS_INLINE bool transfer(struct step *step, bool write, unsigned port, uint16_t *value)
{
    enum cpu_transfer result = TRANSFER_ENDS_RUN;
    if (port <= PORT_UPPER_LIMIT) {
        uint16_t *limit = port == PORT_LOWER_LIMIT ? &CPU->lower_limit : &CPU->upper_limit;
        *value = *limit = write ? *value : *limit;
    } else {
        result = bus_transfer(step->bus, write, port, value);
    }
    if (result == TRANSFER_ENDS_RUN) {
        end_with(step, CPU_DID_IO);
    }
    return result != TRANSFER_REFUSED;
}

ALWAYS_INLINE void start_transfer(struct step *step)
{
    step->bus->start(step->bus->context, step->word & 7U, (uint16_t)step->address);
    end_with(step, CPU_DID_IO);
}

// clang-format off
DOES(SSE,  skip_if(step, (step->word & 15 & ~CPU->switches) == 0))
DOES(SSN,  skip_if(step, (step->word & 15 & ~CPU->switches) != 0))
DOES(SSB,  store_status_block(step))
DOES(MVC,  process_bytes(step, true))
DOES(CLC,  process_bytes(step, false))
DOES(ATI,  start_transfer(step))
DOES(IDL,  CPU->idle = true; end_with(step, CPU_RUNNING))
DOES(API,  fault(step, 0))
// clang-format on

#define AS_CASE(name, ...)                                                                         \
    case OP_##name:                                                                                \
        if (prepare_##name(step)) {                                                                \
            do_##name(step);                                                                       \
        }                                                                                          \
        break;

ALWAYS_INLINE void execute(struct step *step)
{
    if (!may_use(step, step->p, 1)) {
        return;
    }
    step->word = (uint16_t)load(step, step->p);
    step->p = (uint16_t)(step->p + 1);
    switch (step->core->operations[step->word]) {
        TI_INSTRUCTIONS(AS_CASE) // NOLINT(bugprone-branch-clone): LSB and LSR are alike
    default:
        fault(step, 0);
    }
}

enum cpu_stop core_interpret(struct cpu *cpu, struct cpu_core *core, const struct cpu_bus *bus,
                             uint64_t deadline)
{
    struct step step = {.cpu = cpu,
                        .core = core,
                        .bus = bus,
                        .window = window_of(cpu),
                        .clock = cpu->clock,
                        .deadline = deadline,
                        .p = cpu->reg[REG_P]};
    unsigned answer = core->answer;
    core->answer = NOT_ASKED;
    if (answer == STOP) {
        return CPU_OBSERVED;
    }
    uint64_t began = cpu->clock;
    do {
        uint16_t physical = (uint16_t)(step.p + step.window.bias);
        unsigned marks = core->marks[physical];
        if (UNLIKELY(marks & (MARK_BREAK | MARK_ENTRY))) {
            if ((marks & MARK_ENTRY) && step.clock > began) {
                return CPU_RUNNING;
            }
            if ((marks & MARK_BREAK) && (step.clock > began || answer == NOT_ASKED) &&
                core_ask_observer(core, cpu, physical)) {
                return CPU_OBSERVED;
            }
        }
        execute(&step);
        if (UNLIKELY(step.faulted)) {
            core_fault(cpu, core, step.violation);
            return CPU_RUNNING;
        }
        cpu->reg[REG_P] = (uint16_t)step.p;
        cpu->clock = step.clock;
        cpu->instructions++;
    } while (step.clock < step.deadline);
    return step.stop;
}
