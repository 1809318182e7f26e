#include "pascal/unit.h"

#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK_SIZE = 1 << 16, MESSAGE_LIMIT = 600, EXCERPT_REACH = 100 };

struct chunk {
    struct chunk *previous;
    size_t used;
    size_t size;
    alignas(max_align_t) char bytes[];
};

void unit_init(struct unit *unit, bool concurrent)
{
    *unit = (struct unit){.concurrent = concurrent, .checks = true, .line_numbers = true};
    buffer_extend(&unit->constants, SET_SIZE); // the empty set, which every set is built from
}

void unit_free(struct unit *unit)
{
    while (unit->memory) {
        struct chunk *chunk = unit->memory;
        unit->memory = chunk->previous;
        free(chunk);
    }
    buffer_free(&unit->constants);
}

void *unit_allocate(struct unit *unit, size_t size)
{
    size += -size % alignof(max_align_t);
    if (!unit->memory || unit->memory->size - unit->memory->used < size) {
        size_t capacity = size > CHUNK_SIZE ? size : CHUNK_SIZE;
        struct chunk *chunk = allocate(sizeof *chunk + capacity);
        chunk->previous = unit->memory;
        chunk->size = capacity;
        unit->memory = chunk;
    }
    unit->memory->used += size;
    return unit->memory->bytes + unit->memory->used - size;
}

static char *format_list(struct unit *unit, const char *format, va_list arguments)
    PRINTF_LIKE(2, 0);

static char *format_list(struct unit *unit, const char *format, va_list arguments)
{
    char text[MESSAGE_LIMIT];
    vsnprintf(text, sizeof text, format, arguments);
    size_t size = strlen(text) + 1;
    return memcpy(unit_allocate(unit, size), text, size);
}

char *unit_format(struct unit *unit, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = format_list(unit, format, arguments);
    va_end(arguments);
    return text;
}

static bool is_after(struct position a, struct position b)
{
    return a.line > b.line || (a.line == b.line && a.column > b.column);
}

static void record(struct unit *unit, struct diagnostic diagnostic)
{
    size_t at = unit->errors + unit->warnings;
    for (; at > 0 && is_after(unit->diagnostics[at - 1].position, diagnostic.position); at--) {
        unit->diagnostics[at] = unit->diagnostics[at - 1];
    }
    unit->diagnostics[at] = diagnostic;
    ++*(diagnostic.is_error ? &unit->errors : &unit->warnings);
}

void error_at(struct unit *unit, struct position position, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (unit->errors < DIAGNOSTIC_LIMIT) {
        record(unit, (struct diagnostic){position, true, format_list(unit, format, arguments)});
    }
    va_end(arguments);
}

void warning_at(struct unit *unit, struct position position, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (unit->warnings < DIAGNOSTIC_LIMIT) {
        record(unit, (struct diagnostic){position, false, format_list(unit, format, arguments)});
    }
    va_end(arguments);
}

// Of a very long line, only the part around the caret is shown.
static void append_excerpt(const char *line, int caret, struct buffer *messages)
{
    int first = caret > EXCERPT_REACH ? caret - EXCERPT_REACH : 1;
    int column = 0;
    for (; *line && *line != '\n' && column <= caret + EXCERPT_REACH; line++) {
        column += !is_continuation_byte(*line);
        if (column >= first && column <= caret + EXCERPT_REACH) {
            uint8_t byte = (uint8_t)*line;
            buffer_append_byte(messages, byte < ' ' || byte == 0x7f ? ' ' : byte);
        }
    }
    buffer_printf(messages, "\n%*s^\n", caret - first, "");
}

void unit_report(struct unit *unit, const char *name, const char *text, struct buffer *messages)
{
    int line = 1;
    for (size_t i = 0; i < unit->errors + unit->warnings; i++) {
        const struct diagnostic *diagnostic = &unit->diagnostics[i];
        for (; line < diagnostic->position.line && strchr(text, '\n'); line++) {
            text = strchr(text, '\n') + 1;
        }
        buffer_printf(messages, "%s:%d:%d: %s: %s\n", name, diagnostic->position.line,
                      diagnostic->position.column, diagnostic->is_error ? "error" : "warning",
                      diagnostic->message);
        append_excerpt(text, diagnostic->position.column, messages);
    }
    if (unit->errors == DIAGNOSTIC_LIMIT) {
        buffer_printf(messages, "%s: stopped after %d errors\n", name, DIAGNOSTIC_LIMIT);
    }
}
