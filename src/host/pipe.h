// The console in a pipe: standard input a line at a time, as the guest asks, and the transcript
// alone on standard output.
#pragma once

#include "base/text.h"
#include "session/session.h"

struct pipe_console {
    struct text_reader reader;
    bool is_mid_line;

    // For a program that is run as a filter: standard output is only what it wrote, without the
    // kernel's echo of its input. So the guest gets one key at a time.
    bool hides_echo;
    bool owes_em; // after the input, which is a job's
    bool echo_is_due;
    struct keys line;
};

void pipe_open(struct pipe_console *pipe, int fd, bool keep_case); // with `fd` -1 there is no input
void pipe_close(struct pipe_console *pipe);

void pipe_type(struct pipe_console *pipe, const struct keys *keys, uint8_t character);
void pipe_begin_line(struct pipe_console *pipe);

// Adds to the keys, unless the input has ended.
bool pipe_read(struct pipe_console *pipe, struct keys *keys, struct error *error);
