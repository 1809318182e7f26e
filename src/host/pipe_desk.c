#include "host/pipe_desk.h"

#include <stdio.h>

static void show(void *context, uint8_t character)
{
    (void)context;
    if (belongs_in_transcript(character)) {
        putchar(character);
    }
    if (character == '\n') {
        fflush(stdout);
    }
}

static void tell(void *context, const char *message)
{
    (void)context;
    fflush(stdout);
    fprintf(stderr, "ti980: %s\n", message);
}

static enum wish listen(void *context, struct keys *keys, bool guest_wants_key, int milliseconds,
                        struct error *error)
{
    (void)guest_wants_key;
    (void)milliseconds;
    struct pipe_desk *pipe_desk = context;
    struct buffer *typed = &keys->typed;
    fflush(stdout);
    enum text_result result = text_read_line(&pipe_desk->reader, typed, error);
    // The bell key is no text, so it needs no line end; one after it would be an empty command.
    if (result == TEXT_LINE && typed->length >= keys->given + 2 &&
        typed->data[typed->length - 2] == '\a') {
        buffer_truncate(typed, typed->length - 1);
    }
    return result == TEXT_FAILED ? WISH_FAILED : WISH_NONE;
}

struct operator_desk pipe_desk_open(struct pipe_desk *pipe_desk, int fd, bool keep_case)
{
    text_reader_init(&pipe_desk->reader, "standard input", fd,
                     TEXT_ASCII | TEXT_CONTROLS | (keep_case ? 0 : TEXT_FOLD));
    return (struct operator_desk){pipe_desk, false, show, tell, listen};
}
