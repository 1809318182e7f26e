#include "base/buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

uint8_t *buffer_extend(struct buffer *buffer, size_t length)
{
    size_t needed = buffer->length + length + 1;
    if (!buffer->data || needed > buffer->capacity) {
        buffer->capacity = needed > 2 * buffer->capacity ? needed + 32 : 2 * buffer->capacity;
        buffer->data = reallocate(buffer->data, buffer->capacity);
    }
    uint8_t *added = buffer->data + buffer->length;
    memset(added, 0, length + 1);
    buffer->length += length;
    return added;
}

void buffer_append(struct buffer *buffer, const void *data, size_t length)
{
    uint8_t *added = buffer_extend(buffer, length);
    if (length > 0) {
        memcpy(added, data, length);
    }
}

void buffer_append_byte(struct buffer *buffer, uint8_t byte)
{
    *buffer_extend(buffer, 1) = byte;
}

void buffer_append_word(struct buffer *buffer, uint16_t word)
{
    put_word(buffer_extend(buffer, 2), word);
}

void buffer_append_string(struct buffer *buffer, const char *text)
{
    buffer_append(buffer, text, strlen(text));
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

void buffer_vprintf(struct buffer *buffer, const char *format, va_list arguments)
{
    va_list trial;
    va_copy(trial, arguments);
    int length = vsnprintf(NULL, 0, format, trial);
    va_end(trial);
    if (length > 0) {
        char *added = (char *)buffer_extend(buffer, (size_t)length);
        vsnprintf(added, (size_t)length + 1, format, arguments);
    }
}

void buffer_truncate(struct buffer *buffer, size_t length)
{
    if (length < buffer->length) {
        buffer->length = length;
        buffer->data[length] = 0;
    }
}

const char *buffer_string(const struct buffer *buffer)
{
    return buffer->data ? (const char *)buffer->data : "";
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}
