// One writer for a file at a time.
#pragma once

#include "base/error.h"

// Opens a file to read and write, as its only writer; a rival is named by process number.
// Returns -1 on failure. POSIX drops the lock when the process closes any descriptor of the file.
int file_open_exclusive(const char *path, struct error *error);
