#include "session/encore.h"

#include <string.h>

#include "session/embedded.h"

// The file has only the sectors that are not blank, each after its number.
void encore_unpack(struct image *image)
{
    const struct embedded_file *file = embedded_find("encore.sectors");
    for (size_t at = 0; at < file->length; at += 2 + SECTOR_BYTES) {
        memcpy(image->sectors[word_at(file->data + at)], file->data + at + 2, SECTOR_BYTES);
    }
}
