#include "host/reel.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "solofs/gzip.h"
#include "solofs/image.h"
#include "solofs/tape_file.h"

static struct tape_item item_at(const struct buffer *bytes, size_t offset)
{
    return tape_file_next(bytes->data, bytes->length, offset);
}

static void append_items(struct reel *reel, const uint8_t *data, size_t length)
{
    size_t offset = reel->bytes.length;
    buffer_append(&reel->bytes, data, length);
    for (;;) {
        *APPEND(reel->starts, reel->start_count) = offset;
        struct tape_item item = item_at(&reel->bytes, offset);
        if (item.kind == TAPE_ITEM_END || item.next <= item.offset) {
            return;
        }
        offset = item.next;
    }
}

void reel_mount_bytes(struct reel *reel, const uint8_t *data, size_t length)
{
    reel_unmount(reel);
    reel->mounted = true;
    append_items(reel, data, length);
}

void reel_replace_tail(struct reel *reel, uint32_t number, const uint8_t *data, size_t length)
{
    buffer_truncate(&reel->bytes, reel->starts[number]);
    reel->start_count = number;
    append_items(reel, data, length);
}

void reel_leave_file(struct reel *reel)
{
    if (reel->writes_through) {
        close(reel->fd);
    }
    reel->writes_through = false;
}

// So that a file named by mistake is not written over.
static bool check_is_tape(const struct buffer *bytes, const char *path, struct error *error)
{
    return tape_file_recognise(bytes->data, bytes->length) ||
           FAIL(error, "%s: not a tape in simh's .tap format", path);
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
    if (reel->writes_through && file_same(path, reel->path)) {
        return FAIL(error, "%s: it is on the drive already", path);
    }
    if (!file_exists(path) && !file_replace(path, "", 0, error)) {
        return false;
    }
    struct buffer bytes = {0};
    bool is_protected = file_is_read_only(path);
    int fd = is_protected ? -1 : file_open_exclusive(path, error);
    bool ok = is_protected ? file_read(path, TAPE_FILE_LIMIT, &bytes, error)
                           : fd >= 0 && file_read_open(fd, path, TAPE_FILE_LIMIT, &bytes, error);
    ok = ok && inflate_if_compressed(&bytes, path, &is_protected, error) &&
         check_is_tape(&bytes, path, error);
    if (fd >= 0 && (!ok || is_protected)) {
        close(fd);
    }
    if (ok) {
        reel_mount_bytes(reel, bytes.data, bytes.length);
        reel->path = copy_string(path);
        reel->is_protected = is_protected;
        reel->writes_through = !is_protected;
        reel->fd = fd;
    }
    buffer_free(&bytes);
    return ok;
}

void reel_unmount(struct reel *reel)
{
    reel_leave_file(reel);
    buffer_free(&reel->bytes);
    free(reel->starts);
    free(reel->path);
    *reel = (struct reel){0};
}

enum media_result reel_read(const struct reel *reel, uint32_t number, uint16_t words[SECTOR_WORDS])
{
    if (!reel->mounted) {
        return MEDIA_NOT_READY;
    }
    if (number >= reel->start_count) {
        return MEDIA_TAPE_END;
    }
    struct tape_item item = item_at(&reel->bytes, reel->starts[number]);
    if (item.kind != TAPE_ITEM_RECORD) {
        return item.kind == TAPE_ITEM_MARK  ? MEDIA_TAPE_MARK
               : item.kind == TAPE_ITEM_END ? MEDIA_TAPE_END
                                            : MEDIA_BAD;
    }
    if (item.length > SECTOR_BYTES) {
        return MEDIA_REFUSED;
    }
    get_words(words, item.data, item.length / 2);
    if (item.length % 2) {
        words[item.length / 2] = item.data[item.length - 1]; // the file's padding may be anything
    }
    return MEDIA_DONE;
}

static bool write_through(const struct reel *reel, size_t start, const struct buffer *item,
                          struct error *error)
{
    if ((start == reel->bytes.length || ftruncate(reel->fd, (off_t)start) == 0) &&
        lseek(reel->fd, (off_t)start, SEEK_SET) >= 0 &&
        file_write_all(reel->fd, item->data, item->length)) {
        return true;
    }
    const char *cause = strerror(errno);
    bool clean = ftruncate(reel->fd, (off_t)start) == 0;
    return FAIL(error, "%s: a record was %s: %s", reel->path,
                clean ? "not written" : "not written whole", cause);
}

enum media_result reel_write(struct reel *reel, uint32_t number, const uint16_t *words,
                             struct error *error)
{
    if (!reel->mounted || reel->is_protected) {
        return MEDIA_NOT_READY;
    }
    if (number >= reel->start_count) {
        return MEDIA_TAPE_END;
    }
    struct buffer item = {0};
    if (words) {
        uint8_t bytes[SECTOR_BYTES];
        put_words(bytes, words, SECTOR_WORDS);
        tape_file_append_record(&item, bytes, sizeof bytes);
    } else {
        tape_file_append_mark(&item);
    }
    size_t start = reel->starts[number];
    bool ok = !reel->writes_through || write_through(reel, start, &item, error);
    buffer_truncate(&reel->bytes, start);
    reel->start_count = number + 1;
    if (ok) {
        buffer_append(&reel->bytes, item.data, item.length);
        *APPEND(reel->starts, reel->start_count) = reel->bytes.length;
    }
    buffer_free(&item);
    return ok ? MEDIA_DONE : MEDIA_BAD;
}
