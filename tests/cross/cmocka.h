// The part of cmocka's interface that our tests use, for targets that cmocka is not installed for.
// The first failure ends the program.
#pragma once

#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define print_message printf
#define fail_msg(...)                                                                              \
    (printf("%s:%d: ", __FILE__, __LINE__), printf(__VA_ARGS__), printf("\n"), exit(1))
#define fail() fail_msg("failed")
#define CHECK(holds, text) ((holds) ? (void)0 : fail_msg("failed: %s", text))

#define assert_true(a) CHECK(a, #a)
#define assert_false(a) CHECK(!(a), "not " #a)
#define assert_null(a) assert_false(a)
#define assert_non_null(a) assert_true(a)
#define assert_ptr_equal(a, b) CHECK((const void *)(a) == (const void *)(b), #a " == " #b)
#define assert_ptr_not_equal(a, b) CHECK((const void *)(a) != (const void *)(b), #a " != " #b)
#define assert_int_equal(a, b) CHECK((uintmax_t)(a) == (uintmax_t)(b), #a " == " #b)
#define assert_int_not_equal(a, b) CHECK((uintmax_t)(a) != (uintmax_t)(b), #a " != " #b)
#define assert_in_range(a, low, high)                                                              \
    CHECK(is_in_range((uintmax_t)(a), (uintmax_t)(low), (uintmax_t)(high)), #a " in range")
#define assert_string_equal(a, b) CHECK(strcmp(a, b) == 0, #a " == " #b)
#define assert_string_not_equal(a, b) CHECK(strcmp(a, b) != 0, #a " != " #b)
#define assert_memory_equal(a, b, size) CHECK(memcmp(a, b, size) == 0, #a " == " #b)
#define assert_memory_not_equal(a, b, size) CHECK(memcmp(a, b, size) != 0, #a " != " #b)

typedef int fixture(void **state);

struct CMUnitTest {
    const char *name;
    void (*run)(void **state);
    fixture *setup, *teardown;
};

// clang-format off
#define cmocka_unit_test_setup_teardown(test, setup, teardown) {#test, test, setup, teardown}
// clang-format on
#define cmocka_unit_test(test) cmocka_unit_test_setup_teardown(test, NULL, NULL)
#define cmocka_unit_test_setup(test, setup) cmocka_unit_test_setup_teardown(test, setup, NULL)
#define cmocka_run_group_tests(tests, setup, teardown)                                             \
    run_tests(tests, sizeof(tests) / sizeof *(tests), setup, teardown)

// Weak, so that the files of one program share it.
__attribute__((weak)) jmp_buf skipped_test;
#define skip() longjmp(skipped_test, 1)

static inline int is_in_range(uintmax_t value, uintmax_t low, uintmax_t high)
{
    return low <= value && value <= high;
}

static inline void run_test(const struct CMUnitTest *test, void *state)
{
    printf("%s\n", test->name);
    assert_true(!test->setup || test->setup(&state) == 0);
    if (setjmp(skipped_test) == 0) {
        test->run(&state);
    } else {
        printf("%s ... skipped\n", test->name);
    }
    assert_true(!test->teardown || test->teardown(&state) == 0);
}

static inline int run_tests(const struct CMUnitTest *tests, size_t count, fixture *setup,
                            fixture *teardown)
{
    void *state = NULL;
    assert_true(!setup || setup(&state) == 0);
    for (size_t i = 0; i < count; i++) {
        run_test(&tests[i], state);
    }
    return teardown ? teardown(&state) : 0;
}
