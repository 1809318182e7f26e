// Whether a disk's catalog, page maps, free list and code files agree with each other.
//
// An error can make SOLO fail or lose data. A warning is something odd that SOLO lives with; the
// original disks have some.
#pragma once

#include "solofs/format.h"

#define CHECK_SALVAGE_ADVICE                                                                       \
    "`ti980 disk recover` saves the files that `ti980 disk get` cannot find"

struct check_report {
    struct buffer findings; // lines that begin "error: " or "warning: "; the caller frees it
    unsigned errors;
    unsigned warnings;
    unsigned files;
    unsigned free_pages;
};

void check_volume(const struct image *image, struct check_report *report);

// False, with the first error, unless files can safely be made and removed. What files hold does
// not matter to that.
bool check_allows_changes(const struct image *image, struct error *error);

// Rebuilds the free list and the catalog's keys and search lengths from the files. Fails, and
// changes nothing, while a file's own entry or map is wrong: only its owner can give a file up.
bool check_repair(struct image *image, struct error *error);
