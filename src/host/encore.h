// The user's own copy of Encore's disk.
#pragma once

#include "session/encore.h"

#define ENCORE_DISK "encore.dsk"

// Writes the image as a new file. It appears whole or not at all, and never replaces another.
bool encore_create_file(const char *path, const struct image *image, struct error *error);

// Sets `path` to the user's own disk in the home folder (see home.h), made on first use.
bool encore_user_disk(struct buffer *path, struct error *error);
