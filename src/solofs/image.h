// A SOLO disk in memory, and the files that can hold one:
//
//   plain        the sectors in order
//   interleaved  each cylinder's 24 sectors in the order in which BACKUP copies them
//   tape         a simh tape with a file of 4800 records, in either order
//
// The first two may lack sectors at the end that were never written. They are told apart by content
// alone, and a damaged disk still loads while its catalog or its system can be made out. An image
// is 2.4 MB: keep it off the stack.
#pragma once

#include "base/buffer.h"

enum { DISK_SECTORS = 4800, SECTOR_BYTES = 512, DISK_BYTES = DISK_SECTORS * SECTOR_BYTES };
enum { CYLINDER_SECTORS = 24, IMAGE_FILE_LIMIT = 8 << 20 };

enum image_container { IMAGE_PLAIN, IMAGE_INTERLEAVED, IMAGE_TAPE };

struct image {
    uint8_t sectors[DISK_SECTORS][SECTOR_BYTES];
    enum image_container container;
    bool compressed; // the file is gzipped, which is for the host to see to
};

bool image_parse(struct image *image, const uint8_t *data, size_t length, struct error *error);

// For a file that was read straight into `sectors`: whether it is a plain image.
bool image_is_in_order(const struct image *image);

// Appends the file that the image's `container` describes.
void image_serialise(const struct image *image, struct buffer *file);

// Puts the image's sectors into `file`, the bytes it was parsed from, and keeps all else that they
// hold: a tape's other files, a pack's spare cylinders.
bool image_patch(const struct image *image, struct buffer *file, struct error *error);

// Where a sector lies in a plain or interleaved file.
size_t image_sector_offset(enum image_container container, unsigned sector);

const char *image_container_name(enum image_container container);
