// The Concurrent Pascal in library/, which is built in.
#pragma once

struct pascal_library_unit {
    const char *name; // as in {$include NAME}
    const char *text;
};

extern const struct pascal_library_unit pascal_library[]; // ends with a NULL name

const struct pascal_library_unit *pascal_library_find(const char *name); // in any case; or NULL
