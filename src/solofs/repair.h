// Mending a disk. No file's content is changed, and only its owner gives a file up.
#pragma once

#include "solofs/format.h"

// Mends the catalog's own entry and those that are garbled or share a name, makes a damaged NEXT
// anew, and goes on with check_repair. Appends a line to `notes` for each entry that it changes.
// On failure the entries stay mended, and the message gives the next step.
bool repair_volume(struct image *image, struct buffer *notes, struct error *error);
