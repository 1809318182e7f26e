// What a user may write where a disk is wanted: `solo` or `encore` for their own disk of that
// system, made on first use, or else the path of an image. `./solo` is a file of that name.
#pragma once

#include "base/buffer.h"

// Sets `path`.
bool disk_name_resolve(const char *name, struct buffer *path, struct error *error);

bool disk_name_is_reserved(const char *name);
