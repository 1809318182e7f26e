// Users' text from a pipe or a terminal.
#pragma once

#include "base/text.h"

// Opens a reader on a descriptor. With -1 there is no input.
void text_reader_init(struct text_reader *reader, const char *name, int fd, unsigned flags);
