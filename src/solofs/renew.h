// Bringing Encore's own files on a user's disk up to date.
//
// Each file that we ship has a stamp in its catalog entry: a hash of its name, kind and pages. A
// file whose stamp is right is ours to replace or remove, and every other file is the user's.
#pragma once

#include "solofs/format.h"

// Stamps every text and code file, as the last step in making a disk to ship.
void renew_stamp_files(struct image *image);

// Makes our files and the system segment those of `fresh`, and appends a line to `notes` for each
// change. A file of the user's that has the name of one of ours stays as it is; with `displace` it
// gets another name instead. A failure changes nothing.
bool renew_volume(struct image *image, const struct image *fresh, bool displace,
                  struct buffer *notes, struct error *error);
