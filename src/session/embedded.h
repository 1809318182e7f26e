// The files that the build puts inside the executable (see cmake/embed.cmake).
#pragma once

#include <stddef.h>
#include <stdint.h>

struct embedded_file {
    const char *name;
    const uint8_t *data; // followed by a NUL
    size_t length;
};

extern const struct embedded_file embedded_files[]; // ends with a NULL name

const struct embedded_file *embedded_find(const char *name); // or NULL
