#include "host/image_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "host/gzip.h"
#include "solofs/tape_file.h"

bool image_decode(struct image *image, const char *name, const uint8_t *data, size_t length,
                  struct error *error)
{
    struct buffer unpacked = {0};
    bool compressed = gzip_recognise(data, length);
    bool ok = compressed ? gzip_inflate(data, length, IMAGE_FILE_LIMIT, &unpacked, error) &&
                               image_parse(image, unpacked.data, unpacked.length, error)
                         : image_parse(image, data, length, error);
    if (ok) {
        image->compressed = compressed;
    } else {
        error_prefix(error, "%s", name);
    }
    buffer_free(&unpacked);
    return ok;
}

// Touching fresh memory is most of the time that a start takes, so the usual image, a plain one,
// is read straight into its place.
static bool read_plain(struct image *image, int fd)
{
    struct stat file;
    image->container = IMAGE_PLAIN;
    image->compressed = false;
    return fstat(fd, &file) == 0 && file.st_size == DISK_BYTES &&
           pread(fd, image->sectors, DISK_BYTES, 0) == DISK_BYTES && image_is_in_order(image);
}

bool image_read_open(struct image *image, int fd, const char *path, struct error *error)
{
    struct buffer file = {0};
    bool ok = read_plain(image, fd) || (file_read_open(fd, path, IMAGE_FILE_LIMIT, &file, error) &&
                                        image_decode(image, path, file.data, file.length, error));
    buffer_free(&file);
    return ok;
}

bool image_load(struct image *image, const char *path, struct error *error)
{
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0) {
        return FAIL(error, "%s: %s", path, strerror(errno));
    }
    bool ok = image_read_open(image, fd, path, error);
    close(fd);
    return ok;
}

void image_encode(const struct image *image, struct buffer *file)
{
    struct buffer unpacked = {0};
    image_serialise(image, image->compressed ? &unpacked : file);
    if (image->compressed) {
        gzip_deflate(unpacked.data, unpacked.length, file);
    }
    buffer_free(&unpacked);
}

bool image_update(const struct image *image, struct buffer *file, struct error *error)
{
    if (!gzip_recognise(file->data, file->length)) {
        return image_patch(image, file, error);
    }
    struct buffer unpacked = {0};
    bool ok = gzip_inflate(file->data, file->length, IMAGE_FILE_LIMIT, &unpacked, error) &&
              image_patch(image, &unpacked, error);
    if (ok) {
        buffer_truncate(file, 0);
        gzip_deflate(unpacked.data, unpacked.length, file);
    }
    buffer_free(&unpacked);
    return ok;
}

bool image_check_not_medium(const char *path, struct error *error)
{
    if (!file_is_regular(path)) {
        return true;
    }
    // Of a file that is too large, the beginning is enough.
    struct buffer file = {0};
    struct buffer unpacked = {0};
    struct error ignored;
    file_read(path, IMAGE_FILE_LIMIT, &file, &ignored);
    const struct buffer *bytes = &file;
    if (gzip_recognise(file.data, file.length)) {
        gzip_inflate(file.data, file.length, IMAGE_FILE_LIMIT, &unpacked, &ignored);
        bytes = &unpacked;
    }
    struct image *image = allocate(sizeof *image);
    const char *medium = image_parse(image, bytes->data, bytes->length, &ignored) ? "a disk image"
                         : tape_file_has_record(bytes->data, bytes->length)       ? "a tape"
                                                                                  : NULL;
    free(image);
    buffer_free(&unpacked);
    buffer_free(&file);
    return !medium || FAIL(error, "%s: it is %s, so it is left alone", path, medium);
}
