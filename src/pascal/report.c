#include "pascal/report.h"

#include <string.h>

enum { EXCERPT_REACH = 100 };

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

static void append_hint(const char *hint, struct buffer *messages)
{
    for (const char *lead = "hint: "; *hint; lead = "      ") {
        size_t length = strcspn(hint, "\n");
        buffer_printf(messages, "%s%.*s\n", lead, (int)length, hint);
        hint += length + (hint[length] == '\n');
    }
}

// The text has each hint once. The latest diagnostic does not count.
static bool was_given(const struct pascal_result *result, const char *hint)
{
    for (size_t i = 0; i + 1 < result->diagnostic_count; i++) {
        if (result->diagnostics[i].hint && strcmp(result->diagnostics[i].hint, hint) == 0) {
            return true;
        }
    }
    return false;
}

void report_add(struct pascal_result *result, struct pascal_diagnostic place, const char *message,
                const char *hint)
{
    place.file = copy_string(debug_file_name(&result->debug, place.file_number));
    place.message = copy_string(message);
    place.hint = hint ? copy_string(hint) : NULL;
    *APPEND(result->diagnostics, result->diagnostic_count) = place;
    ++*(place.is_error ? &result->errors : &result->warnings);

    const char *text = buffer_string(debug_file_text(&result->debug, place.file_number));
    for (int line = 1; line < place.line && strchr(text, '\n'); line++) {
        text = strchr(text, '\n') + 1;
    }
    buffer_printf(&result->messages, "%s:%d:%d: %s: %s\n", place.file, place.line, place.column,
                  place.is_error ? "error" : "warning", message);
    append_excerpt(text, place.column, &result->messages);
    append_hint(hint && !was_given(result, hint) ? hint : "", &result->messages);
}

void report_unit(struct pascal_result *result, const struct unit *unit)
{
    for (size_t i = 0; i < unit->errors + unit->warnings; i++) {
        const struct diagnostic *diagnostic = &unit->diagnostics[i];
        struct debug_position at = debug_position_of(&result->debug, diagnostic->position.line);
        struct pascal_diagnostic place = {.file_number = at.file,
                                          .line = at.line,
                                          .column = diagnostic->position.column,
                                          .length = diagnostic->position.width,
                                          .is_error = diagnostic->is_error};
        place.length += place.length == 0;
        report_add(result, place, diagnostic->message, diagnostic->hint);
    }
    if (unit->errors == DIAGNOSTIC_LIMIT) {
        buffer_printf(&result->messages, "%s: stopped after %d errors\n", result->debug.source_name,
                      DIAGNOSTIC_LIMIT);
    }
}
