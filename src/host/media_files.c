#include "host/media_files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/text.h"
#include "host/file_lock.h"
#include "host/gzip.h"
#include "host/home.h"
#include "host/image_file.h"
#include "solofs/tape_file.h"

struct open_file {
    int fd;
    char *path;
    const struct image *pack; // of a disk
    enum image_container container;
    const char *failure; // of a text
    bool is_pipe;        // or a socket
};

static void close_file(void *context)
{
    struct open_file *file = context;
    close(file->fd);
    free(file->path);
    free(file);
}

static struct open_file *new_file(int fd, const char *path)
{
    struct open_file *file = allocate(sizeof *file);
    file->fd = fd;
    file->path = copy_string(path);
    return file;
}

// One write to the file, so a sector is old or new however the program ends.
static bool write_sector(void *context, size_t offset, const uint8_t *data, size_t length,
                         struct error *error)
{
    const struct open_file *file = context;
    unsigned sector = (unsigned)(offset / SECTOR_BYTES);
    off_t place = (off_t)image_sector_offset(file->container, sector);
    ssize_t written;
    do {
        written = pwrite(file->fd, data, length, place);
    } while (written < 0 && errno == EINTR);
    if (written == (ssize_t)length) {
        return true;
    }
    const char *cause = strerror(written < 0 ? errno : ENOSPC);
    bool torn = written > 0 &&
                pwrite(file->fd, file->pack->sectors[sector], (size_t)written, place) != written;
    return FAIL(error, "%s: sector %u was %s: %s", file->path, sector,
                torn ? "only partly written" : "not written", cause);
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

// The 600 page faults of reading an image are half of a start. With huge pages there are two.
static struct image *allocate_pack(void)
{
#if defined(__linux__) && defined(MADV_HUGEPAGE)
    enum { HUGE_PAGE = 2 << 20 };
    size_t bytes = ((size_t)DRIVE_SECTORS * SECTOR_BYTES / HUGE_PAGE + 1) * HUGE_PAGE;
    void *pack = aligned_alloc(HUGE_PAGE, bytes);
    // Linux zeroes what is not needed, without touching it.
    if (pack && madvise(pack, bytes, MADV_DONTNEED) == 0) {
        madvise(pack, bytes, MADV_HUGEPAGE);
        return pack;
    }
    free(pack);
#endif
    return drive_allocate_pack();
}

bool drive_mount_file(struct drive *drive, const char *path, bool scratch, struct error *error)
{
    struct image *pack = allocate_pack();
    const char *reason = scratch ? NULL : why_file_is_unwritable(path);
    int fd = -1;
    bool ok =
        scratch || reason ? image_load(pack, path, error) : load_locked(pack, path, &fd, error);
    if (ok && fd >= 0 && (pack->compressed || pack->container == IMAGE_TAPE)) {
        reason = pack->compressed ? "compressed" : "a tape";
    }
    if (fd >= 0 && (!ok || reason)) {
        close(fd);
        fd = -1;
    }
    if (!ok) {
        free(pack);
        return false;
    }
    enum image_container container = pack->container;
    drive_mount_pack(drive, pack);
    drive->name = copy_string(path);
    drive->scratch_reason = reason;
    if (fd >= 0) {
        struct open_file *file = new_file(fd, path);
        file->pack = pack;
        file->container = container;
        drive->store = (struct store){file, .write = write_sector, .close = close_file};
    }
    return true;
}

static bool write_record(void *context, size_t offset, const uint8_t *data, size_t length,
                         struct error *error)
{
    const struct open_file *file = context;
    off_t start = (off_t)offset;
    if ((lseek(file->fd, 0, SEEK_END) == start || ftruncate(file->fd, start) == 0) &&
        lseek(file->fd, start, SEEK_SET) >= 0 && file_write_all(file->fd, data, length)) {
        return true;
    }
    const char *cause = strerror(errno);
    bool clean = ftruncate(file->fd, start) == 0;
    return FAIL(error, "%s: a record was %s: %s", file->path,
                clean ? "not written" : "not written whole", cause);
}

static bool inflate_if_compressed(struct buffer *bytes, const char *path, bool *is_protected,
                                  struct error *error)
{
    if (!gzip_recognise(bytes->data, bytes->length)) {
        return true;
    }
    struct buffer packed = *bytes;
    *bytes = (struct buffer){0};
    *is_protected = true;
    bool ok = gzip_inflate(packed.data, packed.length, TAPE_FILE_LIMIT, bytes, error);
    if (!ok) {
        error_prefix(error, "%s", path);
    }
    buffer_free(&packed);
    return ok;
}

bool reel_mount_file(struct reel *reel, const char *path, struct error *error)
{
    if (!file_exists(path) && !file_replace(path, "", 0, error)) {
        return false;
    }
    struct buffer bytes = {0};
    bool is_protected = file_is_read_only(path);
    int fd = is_protected ? -1 : file_open_exclusive(path, error);
    bool ok = is_protected ? file_read(path, TAPE_FILE_LIMIT, &bytes, error)
                           : fd >= 0 && file_read_open(fd, path, TAPE_FILE_LIMIT, &bytes, error);
    ok = ok && inflate_if_compressed(&bytes, path, &is_protected, error) &&
         (tape_file_recognise(bytes.data, bytes.length) ||
          FAIL(error, "%s: not a tape in simh's .tap format", path));
    if (fd >= 0 && (!ok || is_protected)) {
        close(fd);
    }
    if (ok) {
        reel_mount_bytes(reel, bytes.data, bytes.length);
        reel->name = copy_string(path);
        reel->is_protected = is_protected;
    }
    if (ok && !is_protected) {
        reel->store =
            (struct store){new_file(fd, path), .write = write_record, .close = close_file};
    }
    buffer_free(&bytes);
    return ok;
}

static bool append_text(void *context, size_t offset, const uint8_t *data, size_t length,
                        struct error *error)
{
    (void)offset;
    const struct open_file *file = context;
    fflush(stdout); // the text may go to the same place
    // The usual line for an ordinary file needs none of the care for signals, which takes longer.
    ssize_t written = file->is_pipe ? 0 : write(file->fd, data, length);
    if (written == (ssize_t)length) {
        return true;
    }
    data += written > 0 ? written : 0;
    length -= written > 0 ? (size_t)written : 0;
    return file_write_all(file->fd, data, length) ||
           FAIL(error, "%s: %s: %s", file->path, file->failure, strerror(errno));
}

static bool open_text(struct store *store, int fd, const char *path, const char *failure)
{
    if (fd < 0) {
        return false;
    }
    struct open_file *file = new_file(fd, path);
    struct stat status;
    file->failure = failure;
    file->is_pipe = fstat(fd, &status) != 0 || S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode);
    *store = (struct store){file, .write = append_text, .close = close_file};
    return true;
}

bool text_store_create(struct store *store, const char *path, const char *failure,
                       struct error *error)
{
    return open_text(store, file_open_output(path, O_CREAT | O_TRUNC, error), path, failure);
}

bool paper_open(struct paper *paper, const char *path, struct error *error)
{
    struct store store;
    int fd = -1;
    if (strcmp(path, "-") == 0) {
        path = "standard output";
        fd = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
        error_format(error, "%s: %s", path, strerror(errno));
    } else if (image_check_not_medium(path, error)) {
        fd = file_open_output(path, O_CREAT | O_APPEND, error);
    }
    if (!open_text(&store, fd, path, "a line was not printed")) {
        return false;
    }
    paper_close(paper);
    paper->name = copy_string(path);
    paper->store = store;
    return true;
}

bool paper_open_default(struct paper *paper, struct error *error)
{
    char stamp[32];
    time_t now = time(NULL);
    struct tm local;
    strftime(stamp, sizeof stamp, "%Y%m%d-%H%M%S", localtime_r(&now, &local));
    struct buffer path = {0};
    bool ok =
        home_path("printer", &path, error) && make_private_folders(buffer_string(&path), error);
    buffer_printf(&path, "/%s-%ld.txt", stamp, (long)getpid());
    ok = ok && paper_open(paper, buffer_string(&path), error);
    buffer_free(&path);
    return ok;
}

bool hopper_add_file(struct hopper *hopper, const char *path, struct error *error)
{
    struct buffer file = {0};
    bool ok = file_read(path, TEXT_FILE_LIMIT, &file, error) &&
              hopper_add_text(hopper, path, file.data, file.length, error);
    buffer_free(&file);
    return ok;
}

bool peripherals_check_unused(const struct peripherals *peripherals, const char *path,
                              struct error *error)
{
    static const char *const media[] = {"disk D0", "the disk", "the tape", "the printer's file"};
    for (unsigned i = 0; i < COUNT_OF(media); i++) {
        const char *mounted = peripherals_name(peripherals, i);
        if (mounted && file_same(path, mounted)) {
            return FAIL(error, "%s: it is %s already", path, media[i]);
        }
    }
    return true;
}
