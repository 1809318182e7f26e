// The firmware's real instructions, run one at a time on the machine, against the exact model.
#include "support/unit.h"

#include <string.h>

#include "session/session.h"
#include "vm/real.h"

enum { PAIRS = 100000, STACK_WORDS = 2 * REAL_WORDS };

struct bench {
    struct session *session;
    struct cpu *cpu;
    uint16_t fetch;
    uint16_t stack; // real address of the place for x and y
    uint64_t started;
};

static bool stop_after_start(void *context, const struct cpu *cpu, uint16_t address)
{
    (void)address;
    return cpu->clock > ((struct bench *)context)->started;
}

static const struct symbol *symbol(const struct bench *bench, const char *name)
{
    const struct symbol *found = object_symbol(bench->session->firmware, name);
    assert_non_null(found);
    return found;
}

// Boots a program that is never run, only for its stack, and stops at the first FETCH.
static int set_up(void **state)
{
    static struct bench bench;
    static const uint8_t program[] = {12, 0, 4, 0, 100, 0, 0, 0, 132, 0, 254, 255};
    struct session *session = session_create(CORE_COMPILED, (struct session_client){0});
    bench.session = session;
    bench.cpu = &session->machine.cpu;
    bench.fetch = symbol(&bench, "FETCH")->value;
    kernel_set(session->firmware, "QUIET", 1);
    kernel_set(session->firmware, "HAND_CLOCK", 1);
    session_set_system(session, program, sizeof program);
    session_start(session);
    cpu_core_observe(session->core, (struct cpu_observer){&bench, stop_after_start, NULL});
    cpu_core_mark(session->core, symbol(&bench, "FETCH")->address, MARK_BREAK, true);
    cpu_core_mark(session->core, symbol(&bench, "OVERFLOW_ERROR")->address, MARK_BREAK, true);
    assert_int_equal(session_run(session, NEVER), SESSION_OBSERVED);
    bench.stack = (uint16_t)(bench.cpu->reg[REG_S] - STACK_WORDS);
    *state = &bench;
    return 0;
}

static int tear_down(void **state)
{
    session_destroy(((struct bench *)*state)->session);
    return 0;
}

// The operands are given top first. `expected` is NULL for an overflow error.
static void check(struct bench *bench, const char *routine, const uint16_t *operands,
                  unsigned operand_words, const uint16_t *expected, unsigned result_words)
{
    struct cpu *cpu = bench->cpu;
    uint16_t bottom = (uint16_t)(bench->stack + STACK_WORDS);
    uint16_t *end = &cpu->memory[cpu_physical(cpu, bottom)];
    memcpy(end - operand_words, operands, operand_words * sizeof *operands);
    cpu->reg[REG_S] = (uint16_t)(bottom - operand_words);
    cpu->reg[REG_P] = symbol(bench, routine)->value;
    bench->started = cpu->clock;
    machine_run(&bench->session->machine, bench->session->core, &bench->session->media, NEVER);

    bool overflowed = cpu->reg[REG_P] != bench->fetch;
    if (expected ? overflowed || cpu->reg[REG_S] != bottom - result_words ||
                       memcmp(end - result_words, expected, result_words * sizeof *expected) != 0
                 : !overflowed) {
        struct buffer text = {0};
        for (unsigned i = 0; i < operand_words; i++) {
            buffer_printf(&text, " %04X", operands[i]);
        }
        fail_msg("%s on%s: %s %04X %04X %04X %04X", routine, buffer_string(&text),
                 overflowed ? "overflow" : "the stack ends in", end[-4], end[-3], end[-2], end[-1]);
    }
}

// Long runs of ones and zeros are what carries, ties and cancellation need.
static uint64_t random_fraction(uint64_t *seed)
{
    uint64_t bits = random_next(seed);
    uint64_t low_run = ((uint64_t)1 << random_below(seed, 56)) - 1;
    uint64_t one_bit = (uint64_t)1 << random_below(seed, 55);
    const uint64_t choices[] = {0,
                                UINT64_MAX,
                                bits & ~low_run,
                                bits | low_run,
                                one_bit,
                                low_run ^ one_bit,
                                ~low_run ^ one_bit,
                                bits,
                                bits,
                                bits};
    return choices[random_below(seed, COUNT_OF(choices))] & (((uint64_t)1 << 55) - 1);
}

static struct real make_real(uint64_t *seed, unsigned exponent, uint64_t fraction)
{
    uint64_t bits =
        (uint64_t)random_below(seed, 2) << 63 | (uint64_t)(exponent & 255) << 55 | fraction;
    return (struct real){
        {(uint16_t)(bits >> 48), (uint16_t)(bits >> 32), (uint16_t)(bits >> 16), (uint16_t)bits}};
}

// The second exponent is near the first, or makes a product or quotient at the end of the range.
static void random_pair(uint64_t *seed, struct real *x, struct real *y)
{
    static const unsigned edges[] = {0, 1, 2, 127, 128, 129, 143, 144, 145, 254, 255};
    unsigned first = random_below(seed, 3) ? random_below(seed, 256)
                                           : edges[random_below(seed, COUNT_OF(edges))];
    unsigned little = random_below(seed, 3) - 1;
    const unsigned seconds[] = {first,
                                first + little,
                                first + random_below(seed, 150) - 75,
                                first + 56 + little,
                                128 - first + little,
                                first + 128 + little,
                                edges[random_below(seed, COUNT_OF(edges))],
                                random_below(seed, 256)};
    uint64_t fraction = random_fraction(seed);
    *x = make_real(seed, first, fraction);
    fraction = random_below(seed, 6) ? random_fraction(seed) : fraction ^ random_below(seed, 4);
    *y = make_real(seed, seconds[random_below(seed, COUNT_OF(seconds))], fraction);
}

static void check_pair(struct bench *bench, struct real x, struct real y, unsigned relation)
{
    static const struct {
        const char *routine;
        bool (*model)(struct real, struct real, struct real *);
    } operations[] = {{"OP_ADDREAL", real_add},
                      {"OP_SUBREAL", real_subtract},
                      {"OP_MULREAL", real_multiply},
                      {"OP_DIVREAL", real_divide}};
    static const char *const relations[] = {"OP_LSREAL", "OP_EQREAL", "OP_GRREAL",
                                            "OP_NLREAL", "OP_NEREAL", "OP_NGREAL"};
    uint16_t operands[STACK_WORDS];
    memcpy(operands, y.words, sizeof y);
    memcpy(operands + REAL_WORDS, x.words, sizeof x);
    for (size_t i = 0; i < COUNT_OF(operations); i++) {
        struct real result;
        bool fits = operations[i].model(x, y, &result);
        check(bench, operations[i].routine, operands, STACK_WORDS, fits ? result.words : NULL,
              REAL_WORDS);
    }
    int order = real_compare(x, y);
    const uint16_t verdicts[] = {order<0, order == 0, order> 0, order >= 0, order != 0, order <= 0};
    check(bench, relations[relation], operands, STACK_WORDS, &verdicts[relation], 1);
}

static void check_single(struct bench *bench, struct real x)
{
    int16_t whole = 0;
    bool fits = real_truncate(x, &whole);
    struct real negated = real_negate(x);
    struct real absolute = real_absolute(x);
    check(bench, "OP_TRUNCREAL", x.words, REAL_WORDS, fits ? (uint16_t *)&whole : NULL, 1);
    check(bench, "OP_NEGREAL", x.words, REAL_WORDS, negated.words, REAL_WORDS);
    check(bench, "OP_ABSREAL", x.words, REAL_WORDS, absolute.words, REAL_WORDS);
}

static void seeded_operands_match_the_model(void **state)
{
    uint64_t seed = 1981;
    for (unsigned i = 0; i < PAIRS; i++) {
        struct real x;
        struct real y;
        random_pair(&seed, &x, &y);
        check_pair(*state, x, y, i % 6);
        check_single(*state, i % 2 ? x : make_real(&seed, 126 + i % 21, random_fraction(&seed)));
    }
}

static void every_integer_converts_and_truncates_back(void **state)
{
    for (int32_t value = INT16_MIN; value <= INT16_MAX; value++) {
        uint16_t word = (uint16_t)value;
        struct real real = real_from_integer((int16_t)value);
        check(*state, "OP_CONVWORD", &word, 1, real.words, REAL_WORDS);
        check(*state, "OP_TRUNCREAL", real.words, REAL_WORDS, &word, 1);
    }
}

// Worked out from the format, so that they do not lean on the model.
static void known_values(void **state)
{
    static const uint16_t three_one[] = {0x4140, 0, 0, 0, 0x4080, 0, 0, 0};
    static const uint16_t third[] = {0x3FAA, 0xAAAA, 0xAAAA, 0xAAAB};
    static const uint16_t half_place_one[] = {0x2480, 0, 0, 0, 0x4080, 0, 0, 0};
    static const uint16_t just_above_one[] = {0x4080, 0, 0, 1};
    static const uint16_t largest_twice[] = {0x7FFF, 0xFFFF, 0xFFFF, 0xFFFF,
                                             0x7FFF, 0xFFFF, 0xFFFF, 0xFFFF};
    static const uint16_t two_to_the_15th[] = {0x4800, 0, 0, 0};
    check(*state, "OP_DIVREAL", three_one, STACK_WORDS, third, REAL_WORDS);
    check(*state, "OP_ADDREAL", half_place_one, STACK_WORDS, just_above_one, REAL_WORDS);
    check(*state, "OP_ADDREAL", largest_twice, STACK_WORDS, NULL, 0);
    check(*state, "OP_TRUNCREAL", two_to_the_15th, REAL_WORDS, NULL, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_values),
        cmocka_unit_test(seeded_operands_match_the_model),
        cmocka_unit_test(every_integer_converts_and_truncates_back),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
