// The console in a pipe: standard input a line at a time, as the guest asks, and the transcript
// alone on standard output.
#pragma once

#include "base/text.h"
#include "host/operator.h"

struct pipe_desk {
    struct text_reader reader;
};

// With `fd` -1 there is no input.
struct operator_desk pipe_desk_open(struct pipe_desk *pipe_desk, int fd, bool keep_case);
