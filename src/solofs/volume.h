// The files of a SOLO disk. A change that fails leaves the image as it was, and one that succeeds
// leaves a disk that SOLO's own FILE can go on with. Names are in upper case.
//
// To make a disk: volume_format, volume_write_system, then volume_put for each file. SOLO's FILE
// needs a protected SCRATCH file called NEXT, of 255 pages, as well.
#pragma once

#include "solofs/catalog.h"

// Clears every sector, and makes a free list and a catalog of 240 slots that holds only itself.
void volume_format(struct image *image);

// Writes concurrent code into the system segment, where it is booted from.
bool volume_write_system(struct image *image, const uint8_t *code, size_t length,
                         struct error *error);

// Appends the whole pages of the file whose map is at `address`, in the catalog or not.
// content_trim cuts them down to the text or the code.
bool volume_read_map(const struct image *image, unsigned address, struct buffer *pages,
                     struct error *error);

// Likewise for the file called `name`.
bool volume_read(const struct image *image, const char *name, struct catalog_entry *entry,
                 struct buffer *pages, struct error *error);

// Whether SOLO's commands can spell the name.
bool volume_check_name(const char *name, struct error *error);

enum {
    VOLUME_PROTECT = 1 << 0, // the new file is protected
    VOLUME_REPLACE = 1 << 1, // it may take the place of an old one
    VOLUME_FORCE = 1 << 2,   // protection is overruled
    VOLUME_RAW = 1 << 3,     // a text brings its own EM
};

// The last page is filled with zeros. A damaged disk is refused.
bool volume_put(struct image *image, const char *name, enum file_kind kind, const uint8_t *data,
                size_t length, unsigned flags, struct error *error);

// A damaged disk is refused, but VOLUME_FORCE takes the entry out of it and frees no page.
bool volume_remove(struct image *image, const char *name, unsigned flags, struct error *error);
