#include "host/file_lock.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool take_lock(int fd, const char *path, struct error *error)
{
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    if (fcntl(fd, F_SETLK, &lock) == 0) {
        return true;
    }
    if (errno != EACCES && errno != EAGAIN) {
        return FAIL(error, "%s: %s", path, strerror(errno));
    }
    if (fcntl(fd, F_GETLK, &lock) == 0 && lock.l_type != F_UNLCK) {
        return FAIL(error, "%s: in use by process %ld", path, (long)lock.l_pid);
    }
    return FAIL(error, "%s: in use by another process", path);
}

int file_open_exclusive(const char *path, struct error *error)
{
    for (;;) {
        int fd = open(path, O_RDWR | O_CLOEXEC);
        if (fd < 0) {
            error_format(error, "%s: %s", path, strerror(errno));
            return -1;
        }
        if (!take_lock(fd, path, error)) {
            close(fd);
            return -1;
        }
        // The last holder may have replaced the file between our open and our lock.
        struct stat opened;
        struct stat named;
        if (fstat(fd, &opened) != 0 || stat(path, &named) != 0 ||
            (opened.st_dev == named.st_dev && opened.st_ino == named.st_ino)) {
            return fd;
        }
        close(fd);
    }
}
