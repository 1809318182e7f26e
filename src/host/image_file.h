// Disk images in the host's files.
#pragma once

#include "solofs/image.h"

// As image_parse, image_serialise and image_patch, but the file may be gzipped. Messages begin with
// `name` or `path`.
bool image_decode(struct image *image, const char *name, const uint8_t *data, size_t length,
                  struct error *error);
void image_encode(const struct image *image, struct buffer *file);
bool image_update(const struct image *image, struct buffer *file, struct error *error);

bool image_load(struct image *image, const char *path, struct error *error);
bool image_read_open(struct image *image, int fd, const char *path, struct error *error);

// Fails if a file that is to be written over holds a disk, or a tape with a record on it.
bool image_check_not_medium(const char *path, struct error *error);
