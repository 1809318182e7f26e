// Where the line printer's output goes: to the end of a file, a line at a time.
#pragma once

#include "base/buffer.h"

struct paper {
    char *path; // NULL until a file is open
    int fd;
    struct buffer *capture; // if set, the output goes here instead
};

// Replaces the file that was there; a failure leaves it.
bool paper_open(struct paper *paper, const char *path, struct error *error);

// A new file, named after the time, in the home folder's `printer`.
bool paper_open_default(struct paper *paper, struct error *error);

bool paper_print(struct paper *paper, const uint8_t *line, size_t length, struct error *error);
void paper_close(struct paper *paper);
