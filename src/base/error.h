// A function that can fail returns false and leaves a sentence for the user in a struct error.
#pragma once

#include <stdbool.h>

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

struct error {
    char message[1024];
};

void error_format(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

// Puts "context: " before the message.
void error_prefix(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

static inline bool error_result(void)
{
    return false;
}

// `return FAIL(error, "%s: too short", path);` A macro, so that analysers see the false.
#define FAIL(error, ...) (error_format(error, __VA_ARGS__), error_result())
