#include "session/drive.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

struct image *drive_allocate_pack(void)
{
    return allocate((size_t)DRIVE_SECTORS * SECTOR_BYTES);
}

void drive_mount_pack(struct drive *drive, struct image *pack)
{
    drive_unmount(drive);
    drive->sectors = (void *)pack;
    memset((uint8_t *)pack + sizeof pack->sectors, 0, sizeof *pack - sizeof pack->sectors);
}

void drive_mount_image(struct drive *drive, const struct image *image)
{
    static const uint8_t blank[SECTOR_BYTES];
    struct image *pack = drive_allocate_pack();
    for (unsigned i = 0; image && i < DISK_SECTORS; i++) {
        if (memcmp(image->sectors[i], blank, SECTOR_BYTES) != 0) {
            memcpy(pack->sectors[i], image->sectors[i], SECTOR_BYTES);
        }
    }
    drive_mount_pack(drive, pack);
}

void drive_unmount(struct drive *drive)
{
    store_close(&drive->store);
    free(drive->sectors);
    free(drive->name);
    *drive = (struct drive){0};
}

enum media_result drive_read(const struct drive *drive, unsigned sector,
                             uint16_t words[SECTOR_WORDS])
{
    if (!drive->sectors) {
        return MEDIA_NOT_READY;
    }
    get_words(words, drive->sectors[sector], SECTOR_WORDS);
    return MEDIA_DONE;
}

enum media_result drive_write(struct drive *drive, unsigned sector,
                              const uint16_t words[SECTOR_WORDS], struct error *error)
{
    if (!drive->sectors) {
        return MEDIA_NOT_READY;
    }
    uint8_t bytes[SECTOR_BYTES];
    put_words(bytes, words, SECTOR_WORDS);
    if (sector < DISK_SECTORS &&
        !store_write(&drive->store, (size_t)sector * SECTOR_BYTES, bytes, SECTOR_BYTES, error)) {
        return MEDIA_BAD;
    }
    memcpy(drive->sectors[sector], bytes, SECTOR_BYTES);
    return MEDIA_DONE;
}
