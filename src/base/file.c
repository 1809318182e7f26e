#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"

static bool fail_with_errno(struct error *error, const char *path)
{
    return FAIL(error, "%s: %s", path, strerror(errno));
}

bool file_read_open(int fd, const char *path, size_t limit, struct buffer *content,
                    struct error *error)
{
    uint8_t chunk[1 << 16];
    for (size_t total = 0; total <= limit;) {
        ssize_t count = read(fd, chunk, sizeof chunk);
        if (count < 0 && errno == EINTR) {
            continue;
        }
        if (count < 0) {
            return fail_with_errno(error, path);
        }
        buffer_append(content, chunk, (size_t)count);
        if (count == 0) {
            return true;
        }
        total += (size_t)count;
    }
    return FAIL(error, "%s: larger than the limit of %zu bytes", path, limit);
}

bool file_read(const char *path, size_t limit, struct buffer *content, struct error *error)
{
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0) {
        return fail_with_errno(error, path);
    }
    bool ok = file_read_open(fd, path, limit, content, error);
    close(fd);
    return ok;
}

bool file_write_all(int fd, const void *data, size_t length)
{
    for (const uint8_t *next = data; length > 0;) {
        ssize_t count = write(fd, next, length);
        if (count < 0 && errno != EINTR) {
            return false;
        }
        if (count > 0) {
            next += count;
            length -= (size_t)count;
        }
    }
    return true;
}

static bool write_in_place(const char *path, const void *data, size_t length, struct error *error)
{
    int fd = open(path, O_WRONLY | O_CLOEXEC);
    if (fd < 0) {
        return fail_with_errno(error, path);
    }
    bool ok = file_write_all(fd, data, length) || fail_with_errno(error, path);
    close(fd);
    return ok;
}

static mode_t default_permissions(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

bool file_replace(const char *path, const void *data, size_t length, struct error *error)
{
    struct stat old;
    bool existed = stat(path, &old) == 0;
    if (existed && !S_ISREG(old.st_mode)) {
        return write_in_place(path, data, length, error);
    }
    if (existed && file_is_read_only(path)) {
        return FAIL(error, "%s: the file is read-only", path);
    }
    char *resolved = realpath(path, NULL);
    const char *target = resolved ? resolved : path;
    struct buffer draft = {0};
    buffer_printf(&draft, "%s.new-XXXXXX", target);
    int fd = mkstemp((char *)draft.data);
    bool ok = fd >= 0 && fchmod(fd, existed ? old.st_mode & 0777 : default_permissions()) == 0 &&
              file_write_all(fd, data, length) && fsync(fd) == 0 &&
              rename(buffer_string(&draft), target) == 0;
    if (!ok) {
        fail_with_errno(error, path);
    }
    if (fd >= 0) {
        close(fd);
        if (!ok) {
            unlink(buffer_string(&draft));
        }
    }
    buffer_free(&draft);
    free(resolved);
    return ok;
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool file_is_regular(const char *path)
{
    struct stat file;
    return stat(path, &file) == 0 && S_ISREG(file.st_mode);
}

bool file_is_read_only(const char *path)
{
    struct stat file;
    return stat(path, &file) == 0 && ((file.st_mode & 0222) == 0 || access(path, W_OK) != 0);
}

bool file_same(const char *path, const char *other)
{
    struct stat first;
    struct stat second;
    return stat(path, &first) == 0 && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool make_folders(const char *path, struct error *error)
{
    size_t length = strlen(path);
    bool ok = true;
    for (size_t end = 1; ok && end <= length; end++) {
        if (end == length || path[end] == '/') {
            char *folder = copy_span(path, end);
            ok = file_exists(folder) || mkdir(folder, 0777) == 0 || errno == EEXIST ||
                 fail_with_errno(error, folder);
            free(folder);
        }
    }
    return ok;
}
