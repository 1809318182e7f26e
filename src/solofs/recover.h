// Deleted files. FILE erases only the name, so a file's page map and its pages stay as they were
// until they are used again.
#pragma once

#include "solofs/format.h"

struct deleted_file {
    unsigned map;
    unsigned pages;
    unsigned reused_pages; // those that now belong to a text or a code file in the catalog
    // KIND_SCRATCH unless it is a whole text or a whole code file, with no page reused.
    enum file_kind kind;
    struct buffer content; // trimmed, if the kind says how
};

struct deleted_files {
    struct deleted_file *items; // by the address of the map
    size_t count;
};

// With no catalog to go by, every file counts as deleted.
void recover_find(const struct image *image, struct deleted_files *files);
void recover_free(struct deleted_files *files);
