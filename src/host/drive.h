// The pack in a disk drive. A SOLO image is its first 4800 sectors; the rest lives only in memory.
#pragma once

#include "devices/media.h"
#include "solofs/image.h"

struct drive {
    uint8_t (*sectors)[SECTOR_BYTES]; // DRIVE_SECTORS of them; NULL if there is no pack
    char *path;                       // or NULL
    bool writes_through;
    int fd;
    enum image_container container;
    const char *scratch_reason; // why an image that was meant to be written is not; or NULL
};

// Each replaces the pack that was there; a failure leaves it.
bool drive_mount_file(struct drive *drive, const char *path, bool scratch, struct error *error);
void drive_mount_image(struct drive *drive, const struct image *image); // NULL for a blank pack
void drive_unmount(struct drive *drive);

// From now on the pack is written in memory only.
void drive_leave_file(struct drive *drive);

enum media_result drive_read(const struct drive *drive, unsigned sector,
                             uint16_t words[SECTOR_WORDS]);

// One write to the file, so a sector is old or new however the program ends. MEDIA_BAD sets
// `error`.
enum media_result drive_write(struct drive *drive, unsigned sector,
                              const uint16_t words[SECTOR_WORDS], struct error *error);
