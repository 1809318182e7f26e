#include "support/unit.h"

#include "vm/real.h"

#define REAL(...) ((struct real){{__VA_ARGS__}})
#define ONE REAL(0x4080)
#define LARGEST REAL(0x7fff, 0xffff, 0xffff, 0xffff)
#define SMALLEST REAL(0x0080)

typedef bool operation(struct real a, struct real b, struct real *result);

static void expect(operation *operate, struct real a, struct real b, struct real expected)
{
    struct real result;
    assert_true(operate(a, b, &result));
    assert_memory_equal(&result, &expected, sizeof result);
}

static struct real power_of_two(int power)
{
    return REAL((uint16_t)((129 + power) << 7));
}

TEST(small_integers_behave_as_integers)
{
    uint64_t seed = 1;
    for (int i = 0; i < 20000; i++) {
        int16_t m = (int16_t)((int)random_below(&seed, 361) - 180);
        int16_t n = (int16_t)((int)random_below(&seed, 361) - 180);
        struct real a = real_from_integer(m);
        struct real b = real_from_integer(n);
        expect(real_add, a, b, real_from_integer((int16_t)(m + n)));
        expect(real_subtract, a, b, real_from_integer((int16_t)(m - n)));
        expect(real_multiply, a, b, real_from_integer((int16_t)(m * n)));
        assert_int_equal(real_compare(a, b), (m > n) - (m < n));
        struct real quotient;
        int16_t whole = 0;
        assert_int_equal(real_divide(a, b, &quotient), n != 0);
        if (n != 0) {
            assert_true(real_truncate(quotient, &whole));
            assert_int_equal(whole, m / n);
        }
    }
}

TEST(ties_round_away_from_zero)
{
    expect(real_add, ONE, power_of_two(-56), REAL(0x4080, 0, 0, 1));
    expect(real_subtract, real_negate(ONE), power_of_two(-56), REAL(0xc080, 0, 0, 1));
    expect(real_add, ONE, power_of_two(-57), ONE);
    expect(real_subtract, ONE, power_of_two(-57), ONE);
    struct real past_the_tie = power_of_two(-57);
    past_the_tie.words[3] = 1;
    expect(real_subtract, ONE, past_the_tie, REAL(0x407f, 0xffff, 0xffff, 0xffff));
    expect(real_divide, ONE, real_from_integer(10), REAL(0x3ecc, 0xcccc, 0xcccc, 0xcccd));
}

TEST(results_out_of_range_are_errors)
{
    struct real result;
    int16_t whole = 0;
    assert_false(real_add(LARGEST, power_of_two(70), &result));
    expect(real_add, LARGEST, power_of_two(69), LARGEST);
    assert_false(real_multiply(SMALLEST, power_of_two(-1), &result));
    assert_false(real_subtract(REAL(0x0080, 0, 0, 1), SMALLEST, &result));
    assert_int_equal(real_compare(REAL(0x0080, 0, 0, 1), SMALLEST), 1);
    assert_false(real_truncate(power_of_two(15), &whole));
    assert_false(real_truncate(LARGEST, &whole));
    assert_true(real_truncate(REAL(0xc800, 0x00ff), &whole));
    assert_int_equal(whole, -32768);
}

TEST(exponent_zero_is_zero)
{
    struct real dirty = REAL(0x8055, 1, 2, 3);
    assert_int_equal(real_compare(dirty, REAL(0)), 0);
    expect(real_add, dirty, SMALLEST, SMALLEST);
    expect(real_multiply, dirty, LARGEST, REAL(0));
    assert_int_equal(real_absolute(dirty).words[3], 0);
    assert_int_equal(real_absolute(REAL(0xc080)).words[0], 0x4080);
}

TEST(text_is_a_pascal_constant)
{
    struct buffer text = {0};
    struct real values[] = {REAL(0), REAL(0xc100), REAL(0x3ecc, 0xcccc, 0xcccc, 0xcccd), LARGEST};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        real_to_text(values[i], &text);
        buffer_append_byte(&text, ' ');
    }
    assert_string_equal(buffer_string(&text), "0.0 -2.0 0.1 1.701411834604692E+38 ");
    buffer_free(&text);
}

TEST(text_is_rounded_from_all_56_bits)
{
    const struct {
        struct real value;
        const char *text;
    } cases[] = {
        {REAL(0x5a80, 0, 0, 1), "4503599627370496.0"},  // 2^52 + 1/8
        {REAL(0x5a80, 0, 0, 4), "4503599627370496.0"},  // ties go to even
        {REAL(0x5a80, 0, 0, 12), "4503599627370498.0"}, // in both directions
        {REAL(0x5a80, 0, 0, 5), "4503599627370497.0"},
        {REAL(0x5b00, 0, 0, 4), "9007199254740993.0"}, // 2^53 + 1, which no double holds
        {REAL(0x407f, 0xffff, 0xffff, 0xffff), "1.0"},
        {REAL(0x3a00), "0.0001220703125"},
        {REAL(0x3980), "6.103515625E-05"},
        {REAL(0x5b80), "1.801439850948198E+16"},
        {REAL(0x0080), "2.938735877055719E-39"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct buffer text = {0};
        real_to_text(cases[i].value, &text);
        assert_string_equal(buffer_string(&text), cases[i].text);
        buffer_free(&text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_integers_behave_as_integers),
        cmocka_unit_test(ties_round_away_from_zero),
        cmocka_unit_test(results_out_of_range_are_errors),
        cmocka_unit_test(exponent_zero_is_zero),
        cmocka_unit_test(text_is_a_pascal_constant),
        cmocka_unit_test(text_is_rounded_from_all_56_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
