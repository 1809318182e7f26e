// cmocka with the headers it needs first, and seeded random numbers.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

// SplitMix64: the same sequence from the same seed on every host.
uint64_t random_next(uint64_t *seed);
unsigned random_below(uint64_t *seed, unsigned limit);

void assert_contains(const char *text, const char *part);
