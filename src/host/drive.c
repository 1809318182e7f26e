#include "host/drive.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"

// Touching fresh memory is most of the time that a start takes. So a pack is allocated as an image
// with room after it, and a file is read straight into it.
static struct image *allocate_pack(void)
{
    return allocate((size_t)DRIVE_SECTORS * SECTOR_BYTES);
}

static void adopt_pack(struct drive *drive, struct image *pack)
{
    drive_unmount(drive);
    drive->container = pack->container;
    drive->sectors = (void *)pack;
    memset((uint8_t *)pack + sizeof pack->sectors, 0, sizeof *pack - sizeof pack->sectors);
}

void drive_mount_image(struct drive *drive, const struct image *image)
{
    static const uint8_t blank[SECTOR_BYTES];
    struct image *pack = allocate_pack();
    for (unsigned i = 0; image && i < DISK_SECTORS; i++) {
        if (memcmp(image->sectors[i], blank, SECTOR_BYTES) != 0) {
            memcpy(pack->sectors[i], image->sectors[i], SECTOR_BYTES);
        }
    }
    pack->container = image ? image->container : IMAGE_PLAIN;
    adopt_pack(drive, pack);
}

static bool load_locked(struct image *image, const char *path, int *fd, struct error *error)
{
    *fd = file_open_exclusive(path, error);
    return *fd >= 0 && image_read_open(image, *fd, path, error);
}

static const char *why_file_is_unwritable(const char *path)
{
    struct stat file;
    if (stat(path, &file) == 0 && !S_ISREG(file.st_mode)) {
        return "not an ordinary file";
    }
    return file_is_read_only(path) ? "read-only" : NULL;
}

bool drive_mount_file(struct drive *drive, const char *path, bool scratch, struct error *error)
{
    if (drive->writes_through && file_same(path, drive->path)) {
        return FAIL(error, "%s: it is in the drive already", path);
    }
    struct image *image = allocate_pack();
    const char *reason = scratch ? NULL : why_file_is_unwritable(path);
    int fd = -1;
    bool ok =
        scratch || reason ? image_load(image, path, error) : load_locked(image, path, &fd, error);
    if (ok && fd >= 0 && (image->compressed || image->container == IMAGE_TAPE)) {
        reason = image->compressed ? "compressed" : "a tape";
    }
    if (fd >= 0 && (!ok || reason)) {
        close(fd);
        fd = -1;
    }
    if (ok) {
        adopt_pack(drive, image);
        drive->path = copy_string(path);
        drive->writes_through = fd >= 0;
        drive->fd = fd;
        drive->scratch_reason = reason;
    } else {
        free(image);
    }
    return ok;
}

void drive_leave_file(struct drive *drive)
{
    if (drive->writes_through) {
        close(drive->fd);
    }
    drive->writes_through = false;
}

void drive_unmount(struct drive *drive)
{
    drive_leave_file(drive);
    free(drive->sectors);
    free(drive->path);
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

static bool write_through(const struct drive *drive, unsigned sector, const uint8_t *bytes,
                          struct error *error)
{
    off_t offset = (off_t)image_sector_offset(drive->container, sector);
    ssize_t written;
    do {
        written = pwrite(drive->fd, bytes, SECTOR_BYTES, offset);
    } while (written < 0 && errno == EINTR);
    if (written == SECTOR_BYTES) {
        return true;
    }
    const char *cause = strerror(written < 0 ? errno : ENOSPC);
    bool torn = written > 0 &&
                pwrite(drive->fd, drive->sectors[sector], (size_t)written, offset) != written;
    return FAIL(error, "%s: sector %u was %s: %s", drive->path, sector,
                torn ? "only partly written" : "not written", cause);
}

enum media_result drive_write(struct drive *drive, unsigned sector,
                              const uint16_t words[SECTOR_WORDS], struct error *error)
{
    if (!drive->sectors) {
        return MEDIA_NOT_READY;
    }
    uint8_t bytes[SECTOR_BYTES];
    put_words(bytes, words, SECTOR_WORDS);
    if (drive->writes_through && sector < DISK_SECTORS &&
        !write_through(drive, sector, bytes, error)) {
        return MEDIA_BAD;
    }
    memcpy(drive->sectors[sector], bytes, SECTOR_BYTES);
    return MEDIA_DONE;
}
