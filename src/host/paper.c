#include "host/paper.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "host/home.h"

bool paper_open(struct paper *paper, const char *path, struct error *error)
{
    int fd = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (fd < 0) {
        return FAIL(error, "%s: %s", path, strerror(errno));
    }
    paper_close(paper);
    paper->path = copy_string(path);
    paper->fd = fd;
    return true;
}

bool paper_open_default(struct paper *paper, struct error *error)
{
    char stamp[32];
    time_t now = time(NULL);
    struct tm local;
    strftime(stamp, sizeof stamp, "%Y%m%d-%H%M%S", localtime_r(&now, &local));
    struct buffer path = {0};
    bool ok = home_path("printer", &path, error) && make_folders(buffer_string(&path), error);
    buffer_printf(&path, "/%s-%ld.txt", stamp, (long)getpid());
    ok = ok && paper_open(paper, buffer_string(&path), error);
    buffer_free(&path);
    return ok;
}

bool paper_print(struct paper *paper, const uint8_t *line, size_t length, struct error *error)
{
    if (paper->capture) {
        buffer_append(paper->capture, line, length);
        return true;
    }
    return file_write_all(paper->fd, line, length) ||
           FAIL(error, "%s: a line was not printed: %s", paper->path, strerror(errno));
}

void paper_close(struct paper *paper)
{
    if (paper->path) {
        close(paper->fd);
    }
    free(paper->path);
    *paper = (struct paper){0};
}
