// The facts of standing P in docs/machine.md, which a real 980B program of 1980 relies on. Each is
// a short program of ours, run over seeded inputs.
#include "support/unit.h"

#include <stdlib.h>

#include "base/memory.h"
#include "support/assembly.h"

enum { RUNS = 600 };

struct pair {
    unsigned a;
    unsigned e;
};

// A quarter of the words are those at which skips and carries change.
static uint16_t some_word(uint64_t *seed)
{
    static const uint16_t edges[] = {0, 1, 0x7FFF, 0x8000, 0xFFFF};
    return random_below(seed, 4) == 0 ? edges[random_below(seed, COUNT_OF(edges))]
                                      : (uint16_t)random_next(seed);
}

static void check_object(const struct object *object, struct pair (*fact)(struct pair))
{
    struct cpu *cpu = allocate(sizeof *cpu);
    struct cpu_core *core = cpu_core_create(CORE_PORTABLE);
    const struct cpu_bus bus = {0};
    uint64_t seed = 1980;
    object_load(object, cpu);
    for (unsigned run = 0; run < RUNS; run++) {
        struct pair in;
        in.a = cpu->reg[REG_A] = some_word(&seed);
        in.e = cpu->reg[REG_E] = some_word(&seed);
        cpu->reg[REG_P] = object->entry;
        cpu->idle = 0;
        assert_int_equal(cpu_run(cpu, core, &bus, cpu->clock + CLOCKS_PER_MILLISECOND), CPU_IDLE);
        struct pair out = fact(in);
        if (cpu->reg[REG_A] != (uint16_t)out.a || cpu->reg[REG_E] != (uint16_t)out.e) {
            fail_msg("run %u: A=%X E=%X gave A=%X E=%X, not A=%X E=%X", run, in.a, in.e,
                     cpu->reg[REG_A], cpu->reg[REG_E], (uint16_t)out.a, (uint16_t)out.e);
        }
    }
    cpu_core_destroy(core);
    free(cpu);
}

// The lines must turn A and E into what the fact says.
static void check(const char *lines, struct pair (*fact)(struct pair))
{
    struct buffer source = {0};
    buffer_printf(&source, " ORG >100\n%s IDL\n END >100\n", lines);
    struct object *object = object_of_string(buffer_string(&source));
    check_object(object, fact);
    object_destroy(object);
    buffer_free(&source);
}

static struct pair shifted_by_five(struct pair in)
{
    return (struct pair){in.a >> 5, in.e};
}

TEST(c840_plus_a_count_shifts_a_right)
{
    check(" DATA >C840+5\n", shifted_by_five);
}

static struct pair e_plus_a_byte(struct pair in)
{
    return (struct pair){in.e + (in.a & 0x7F), in.e};
}

// The word that is stored is an `ADD =n`, with another n nearly each time.
TEST(an_instruction_stored_two_words_ahead_is_executed_as_stored)
{
    check(" AND =>7F\n @ADD =>2700\n STA $+2\n RMO E,A\n ADD =0\n", e_plus_a_byte);
}

static struct pair a_xor_into_e(struct pair in)
{
    return (struct pair){in.a, in.a ^ in.e};
}

static struct pair e_or_into_a(struct pair in)
{
    return (struct pair){in.a | in.e, in.e};
}

TEST(reo_and_ror_take_the_source_first)
{
    check(" REO A,E\n", a_xor_into_e);
    check(" ROR E,A\n", e_or_into_a);
}

static struct pair b0_into_the_right_byte(struct pair in)
{
    return (struct pair){in.a | 0x00B0, in.e};
}

TEST(ior_of_minus_80_leaves_the_left_byte_alone)
{
    check(" IOR =-80\n", b0_into_the_right_byte);
}

static struct pair whole_words(struct pair in)
{
    return (struct pair){in.a | 0x9234, 0xFEDC};
}

TEST(an_extended_immediate_has_sixteen_bits)
{
    check(" @IOR =>9234\n @LDE =>FEDC\n", whole_words);
}

static struct pair next_double(struct pair in)
{
    unsigned sum = (in.a << 15 | (in.e & 0x7FFF)) + 1;
    unsigned high = sum >> 15 & 0xFFFF;
    return (struct pair){high, (high & 0x8000) | (sum & 0x7FFF)};
}

TEST(a_doubles_second_word_has_the_sign_and_then_fifteen_bits)
{
    check(" DAD =1\n", next_double);
}

// Two additions follow each skip, so that the sum tells how many words it passed.
static struct pair skips_taken(struct pair in)
{
    unsigned sze = in.a == 0 ? 0 : 1;
    unsigned snz = in.a != 0 ? 0 : 4;
    unsigned smi = in.a & 0x8000 ? 0 : 16;
    return (struct pair){sze + 2 + snz + 8 + smi + 32, in.a};
}

TEST(sze_snz_and_smi_skip_one_word)
{
    check(" RMO A,E\n LDA =0\n"
          " SZE E\n ADD =1\n ADD =2\n"
          " SNZ E\n ADD =4\n ADD =8\n"
          " SMI E\n ADD =16\n ADD =32\n",
          skips_taken);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(c840_plus_a_count_shifts_a_right),
        cmocka_unit_test(an_instruction_stored_two_words_ahead_is_executed_as_stored),
        cmocka_unit_test(reo_and_ror_take_the_source_first),
        cmocka_unit_test(ior_of_minus_80_leaves_the_left_byte_alone),
        cmocka_unit_test(an_extended_immediate_has_sixteen_bits),
        cmocka_unit_test(a_doubles_second_word_has_the_sign_and_then_fifteen_bits),
        cmocka_unit_test(sze_snz_and_smi_skip_one_word),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
