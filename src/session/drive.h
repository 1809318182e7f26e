// The pack in a disk drive. A SOLO image is its first 4800 sectors; only those reach the store.
#pragma once

#include "devices/media.h"
#include "session/store.h"
#include "solofs/image.h"

struct drive {
    uint8_t (*sectors)[SECTOR_BYTES]; // DRIVE_SECTORS of them; NULL if there is no pack
    char *name;                       // of its file, or NULL
    struct store store;
    const char *scratch_reason; // why an image that was meant to be written is not; or NULL
};

// A blank image with room for the rest of a pack, so that it can be mounted without a copy.
// Touching fresh memory is most of the time that a start takes.
struct image *drive_allocate_pack(void);

// Both replace the pack that was there.
void drive_mount_pack(struct drive *drive, struct image *pack);         // takes it over
void drive_mount_image(struct drive *drive, const struct image *image); // NULL for a blank pack
void drive_unmount(struct drive *drive);

enum media_result drive_read(const struct drive *drive, unsigned sector,
                             uint16_t words[SECTOR_WORDS]);

// MEDIA_BAD sets `error`.
enum media_result drive_write(struct drive *drive, unsigned sector,
                              const uint16_t words[SECTOR_WORDS], struct error *error);
