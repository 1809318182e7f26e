#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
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

// A pipe that has lost its reader is a failed write like any other, not a signal.
bool file_write_all(int fd, const void *data, size_t length)
{
    struct sigaction before;
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = SIG_IGN}, &before);
    for (const uint8_t *next = data; length > 0;) {
        ssize_t count = write(fd, next, length);
        if (count < 0 && errno != EINTR) {
            break;
        }
        if (count > 0) {
            next += count;
            length -= (size_t)count;
        }
    }
    int cause = errno;
    sigaction(SIGPIPE, &before, NULL);
    errno = cause;
    return length == 0;
}

static bool same_inode(const struct stat *one, const struct stat *other)
{
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

// Standard output or error, if that goes to this ordinary file; or -1.
static int standard_stream_of(const char *path)
{
    struct stat named;
    struct stat stream;
    for (int fd = STDOUT_FILENO; fd <= STDERR_FILENO; fd++) {
        if (fstat(fd, &stream) == 0 && S_ISREG(stream.st_mode) && stat(path, &named) == 0 &&
            same_inode(&named, &stream)) {
            return fd;
        }
    }
    return -1;
}

bool file_is_standard_stream(const char *path)
{
    return standard_stream_of(path) >= 0;
}

int file_open_output(const char *path, int flags, struct error *error)
{
    int stream = standard_stream_of(path);
    int fd = stream >= 0 ? fcntl(stream, F_DUPFD_CLOEXEC, 0)
                         : open(path, O_WRONLY | O_CLOEXEC | flags, 0666);
    if (fd < 0) {
        fail_with_errno(error, path);
    }
    return fd;
}

static bool write_in_place(const char *path, const void *data, size_t length, struct error *error)
{
    int fd = file_open_output(path, 0, error);
    if (fd < 0) {
        return false;
    }
    fflush(NULL); // the file may be that of a stream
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
    if (existed && (!S_ISREG(old.st_mode) || file_is_standard_stream(path))) {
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
    return stat(path, &first) == 0 && stat(other, &second) == 0 && same_inode(&first, &second);
}

static bool make_folders_as(const char *path, mode_t mode, struct error *error)
{
    size_t length = strlen(path);
    bool ok = true;
    for (size_t end = 1; ok && end <= length; end++) {
        if (end == length || path[end] == '/') {
            char *folder = copy_span(path, end);
            ok = file_exists(folder) || mkdir(folder, mode) == 0 || errno == EEXIST ||
                 fail_with_errno(error, folder);
            free(folder);
        }
    }
    return ok;
}

bool make_folders(const char *path, struct error *error)
{
    return make_folders_as(path, 0777, error);
}

bool make_private_folders(const char *path, struct error *error)
{
    return make_folders_as(path, 0700, error);
}
