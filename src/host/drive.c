#include "host/drive.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"

void drive_mount_image(struct drive *drive, const struct image *image)
{
    drive_unmount(drive);
    drive->sectors = allocate(DRIVE_SECTORS * sizeof *drive->sectors);
    if (image) {
        memcpy(drive->sectors, image->sectors, sizeof image->sectors);
        drive->container = image->container;
    }
}

static bool load_locked(struct image *image, const char *path, int *fd, struct error *error)
{
    struct buffer content = {0};
    *fd = file_open_exclusive(path, error);
    bool ok = *fd >= 0 && file_read_open(*fd, path, IMAGE_FILE_LIMIT, &content, error) &&
              image_decode(image, path, content.data, content.length, error);
    buffer_free(&content);
    return ok;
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
    struct image *image = allocate(sizeof *image);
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
        drive_mount_image(drive, image);
        drive->path = copy_string(path);
        drive->writes_through = fd >= 0;
        drive->fd = fd;
        drive->scratch_reason = reason;
    }
    free(image);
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
    for (size_t i = 0; i < SECTOR_WORDS; i++) {
        words[i] = word_at(drive->sectors[sector] + 2 * i);
    }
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
    for (size_t i = 0; i < SECTOR_WORDS; i++) {
        put_word(bytes + 2 * i, words[i]);
    }
    if (drive->writes_through && sector < DISK_SECTORS &&
        !write_through(drive, sector, bytes, error)) {
        return MEDIA_BAD;
    }
    memcpy(drive->sectors[sector], bytes, SECTOR_BYTES);
    return MEDIA_DONE;
}
