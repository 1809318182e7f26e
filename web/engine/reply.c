#include "reply.h"

#include <inttypes.h>
#include <string.h>

struct buffer reply;
struct error refusal;

EXPORT void reply_clear(void)
{
    buffer_truncate(&reply, 0);
}

EXPORT void reply_with_refusal(void)
{
    reply_clear();
    buffer_append_string(&reply, refusal.message);
}

EXPORT const uint8_t *reply_data(void)
{
    return reply.data;
}

EXPORT size_t reply_length(void)
{
    return reply.length;
}

static void begin_value(const char *key)
{
    if (reply.length > 0 && !strchr("[{", reply.data[reply.length - 1])) {
        buffer_append_byte(&reply, ',');
    }
    if (key) {
        buffer_printf(&reply, "\"%s\":", key);
    }
}

void json_open(const char *key, char bracket)
{
    begin_value(key);
    buffer_append_byte(&reply, (uint8_t)bracket);
}

void json_close(char bracket)
{
    buffer_append_byte(&reply, (uint8_t)bracket);
}

void json_null(const char *key)
{
    begin_value(key);
    buffer_append_string(&reply, "null");
}

void json_flag(const char *key, bool value)
{
    begin_value(key);
    buffer_append_string(&reply, value ? "true" : "false");
}

void json_number(const char *key, uint64_t value)
{
    begin_value(key);
    buffer_printf(&reply, "%" PRIu64, value);
}

void json_span(const char *key, const char *text, size_t length)
{
    begin_value(key);
    buffer_append_byte(&reply, '"');
    for (size_t i = 0; i < length; i++) {
        uint8_t byte = (uint8_t)text[i];
        if (byte < ' ' || byte == '"' || byte == '\\') {
            buffer_printf(&reply, "\\u%04x", byte);
        } else {
            buffer_append_byte(&reply, byte);
        }
    }
    buffer_append_byte(&reply, '"');
}

void json_string(const char *key, const char *text)
{
    json_span(key, text, strlen(text));
}

void json_buffer(const char *key, const struct buffer *text)
{
    json_span(key, buffer_string(text), text->length);
}

void json_take(const char *key, struct buffer *text)
{
    json_buffer(key, text);
    buffer_free(text);
}
