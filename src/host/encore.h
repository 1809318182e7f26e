// Encore's disk, which the build makes from disks/ and puts inside the executable.
#pragma once

#include "solofs/image.h"

#define ENCORE_DISK "encore.dsk"

// Sets `image` to a fresh disk, in the plain container.
bool encore_fresh_image(struct image *image, struct error *error);

// Writes the image as a new file. It appears whole or not at all, and never replaces another.
bool encore_create_file(const char *path, const struct image *image, struct error *error);

// Sets `path` to the user's own disk in the home folder (see home.h), made on first use.
bool encore_user_disk(struct buffer *path, struct error *error);
