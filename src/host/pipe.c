#include "host/pipe.h"

#include <stdio.h>

#include "host/text_stream.h"
#include "solofs/format.h"

void pipe_open(struct pipe_console *pipe, int fd, bool keep_case)
{
    text_reader_init(&pipe->reader, "standard input", fd,
                     TEXT_ASCII | TEXT_CONTROLS | (keep_case ? 0 : TEXT_FOLD));
}

void pipe_close(struct pipe_console *pipe)
{
    buffer_free(&pipe->line.typed);
}

// The first thing typed after the guest has taken a key is its echo. Return is echoed as CR LF.
void pipe_type(struct pipe_console *pipe, const struct keys *keys, uint8_t character)
{
    if (pipe->echo_is_due && !keys_waiting(keys)) {
        pipe->echo_is_due = character == '\r';
    } else if (belongs_in_transcript(character)) {
        putchar(character);
        pipe->is_mid_line = character != '\n';
        if (character == '\n') {
            fflush(stdout);
        }
    }
}

void pipe_begin_line(struct pipe_console *pipe)
{
    if (pipe->is_mid_line) {
        putchar('\n');
    }
    pipe->is_mid_line = false;
}

static bool read_line(struct pipe_console *pipe, struct keys *keys, struct error *error)
{
    struct buffer *typed = &keys->typed;
    fflush(stdout);
    enum text_result result = text_read_line(&pipe->reader, typed, error);
    // The bell key is no text, so it needs no line end; one after it would be an empty command.
    if (result == TEXT_LINE && keys_waiting(keys) >= 2 && typed->data[typed->length - 2] == '\a') {
        buffer_truncate(typed, typed->length - 1);
    }
    return result != TEXT_FAILED;
}

bool pipe_read(struct pipe_console *pipe, struct keys *keys, struct error *error)
{
    if (!pipe->hides_echo) {
        return read_line(pipe, keys, error);
    }
    struct keys *line = &pipe->line;
    if (!keys_waiting(line) && !read_line(pipe, line, error)) {
        return false;
    }
    if (!keys_waiting(line) && pipe->owes_em) {
        buffer_append_byte(&line->typed, END_OF_TEXT);
        pipe->owes_em = false;
    }
    if (keys_waiting(line)) {
        uint8_t key = keys_take(line);
        buffer_append_byte(&keys->typed, key);
        pipe->echo_is_due = key != '\a';
    }
    return true;
}
