// The monitor's text. Styles are single bytes within it, which become colours at a terminal and
// vanish elsewhere. No other control character gets through, whatever the guest's text holds.
#pragma once

#include "monitor/state.h"

#define PLAIN "\001"
#define FAINT "\002"
#define STRONG "\003"
#define IN_PASCAL "\004"
#define IN_VIRTUAL "\005"
#define IN_TI "\006"
#define ALARM "\016"

// One line, which begins on a line of its own.
void say(struct monitor *monitor, const char *format, ...) PRINTF_LIKE(2, 3);
void say_error(struct monitor *monitor);

// In double quotes, with the escapes that `send` takes.
void append_quoted(struct buffer *text, const uint8_t *data, size_t length);

// Pads with blanks, at least one, until the text from `start` on has `width` characters.
void pad_column(struct buffer *text, size_t start, size_t width);

static inline double seconds_of(uint64_t clocks)
{
    return (double)clocks / CLOCKS_PER_SECOND;
}

static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}
