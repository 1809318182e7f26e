#include "pascal/unit.h"

#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pascal/hints.h"

enum { CHUNK_SIZE = 1 << 16, MESSAGE_LIMIT = 600 };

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
    for (size_t i = 0; i < at; i++) {
        const struct diagnostic *other = &unit->diagnostics[i];
        if (other->is_error && !is_after(other->position, diagnostic.position) &&
            !is_after(diagnostic.position, other->position)) {
            return;
        }
    }
    for (; at > 0 && is_after(unit->diagnostics[at - 1].position, diagnostic.position); at--) {
        unit->diagnostics[at] = unit->diagnostics[at - 1];
    }
    unit->diagnostics[at] = diagnostic;
    unit->latest = &unit->diagnostics[at];
    ++*(diagnostic.is_error ? &unit->errors : &unit->warnings);
}

void error_at(struct unit *unit, struct position position, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    unit->latest = NULL;
    if (unit->errors < DIAGNOSTIC_LIMIT) {
        record(unit,
               (struct diagnostic){position, true, format_list(unit, format, arguments), NULL});
    }
    va_end(arguments);
}

void warning_at(struct unit *unit, struct position position, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    unit->latest = NULL;
    if (unit->warnings < DIAGNOSTIC_LIMIT) {
        record(unit,
               (struct diagnostic){position, false, format_list(unit, format, arguments), NULL});
    }
    va_end(arguments);
}

void advise(struct unit *unit, const char *habit)
{
    if (unit->latest && !unit->latest->hint) {
        unit->latest->hint = hint_for(habit, unit->concurrent);
    }
}

void advise_at(struct unit *unit, struct position position, const char *hint)
{
    for (size_t i = 0; i < unit->errors + unit->warnings; i++) {
        struct diagnostic *diagnostic = &unit->diagnostics[i];
        if (!diagnostic->hint && diagnostic->position.line == position.line &&
            diagnostic->position.column == position.column) {
            diagnostic->hint = hint;
        }
    }
}

bool follows_error(const struct unit *unit, struct position position)
{
    for (size_t i = 0; i < unit->errors + unit->warnings; i++) {
        const struct diagnostic *diagnostic = &unit->diagnostics[i];
        if (diagnostic->is_error && diagnostic->position.line == position.line &&
            !is_after(diagnostic->position, position)) {
            return true;
        }
    }
    return false;
}

const char *unit_place(struct unit *unit, struct position position, struct position from)
{
    struct debug_position at = debug_position_of(unit->sources, position.line);
    if (at.file == debug_position_of(unit->sources, from.line).file) {
        return unit_format(unit, "on line %d", at.line);
    }
    return unit_format(unit, "at %s:%d", debug_file_name(unit->sources, at.file), at.line);
}
