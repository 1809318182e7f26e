// What a user may write where a disk is wanted: `solo` for their own copy of SOLO, made on first
// use, or else the path of an image. `./solo` is a file of that name.
#pragma once

#include "base/buffer.h"

// Sets `path`.
bool disk_name_resolve(const char *name, struct buffer *path, struct error *error);
