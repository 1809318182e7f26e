// Encore's disk, which the build makes from disks/ and puts inside the executable.
#pragma once

#include "solofs/image.h"

// Writes a fresh disk on a blank image.
void encore_unpack(struct image *image);
