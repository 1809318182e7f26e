// Where the user's own files live: $XDG_DATA_HOME/ti980, by default ~/.local/share/ti980.
#pragma once

#include "base/buffer.h"

#define ORIGINALS_FOLDER "originals"

// Sets `path` to the place of `name` there, or of the folder itself for "". Creates nothing.
bool home_path(const char *name, struct buffer *path, struct error *error);
