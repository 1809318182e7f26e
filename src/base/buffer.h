// A growing run of bytes. A zeroed struct is an empty buffer.
#pragma once

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

struct buffer {
    uint8_t *data; // followed by a NUL that `length` does not count
    size_t length;
    size_t capacity;
};

// Adds `length` zero bytes and returns the first.
uint8_t *buffer_extend(struct buffer *buffer, size_t length);
void buffer_append(struct buffer *buffer, const void *data, size_t length);
void buffer_append_byte(struct buffer *buffer, uint8_t byte);
void buffer_append_word(struct buffer *buffer, uint16_t word); // low byte first
void buffer_append_string(struct buffer *buffer, const char *text);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_vprintf(struct buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
void buffer_truncate(struct buffer *buffer, size_t length);
const char *buffer_string(const struct buffer *buffer); // "" when empty
void buffer_free(struct buffer *buffer);

// Words as the PDP-11 stores them, low byte first.
static inline uint16_t word_at(const uint8_t *bytes)
{
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

static inline void put_word(uint8_t *bytes, uint16_t word)
{
    bytes[0] = (uint8_t)word;
    bytes[1] = (uint8_t)(word >> 8);
}

static inline void get_words(uint16_t *words, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        words[i] = word_at(bytes + 2 * i);
    }
}

static inline void put_words(uint8_t *bytes, const uint16_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        put_word(bytes + 2 * i, words[i]);
    }
}
