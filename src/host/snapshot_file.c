#include "host/snapshot_file.h"

#include <zlib.h>

#include "base/file.h"
#include "machine/snapshot.h"

static uint32_t checksum(const struct buffer *contents)
{
    return (uint32_t)crc32(0, contents->data, (uInt)contents->length);
}

void snapshot_seal(const struct buffer *contents, struct buffer *file)
{
    snapshot_write_header((struct snapshot_header){(uint32_t)contents->length, checksum(contents)},
                          file);
    size_t start = file->length;
    uLongf length = compressBound(contents->length);
    compress(buffer_extend(file, length), &length, contents->data, contents->length);
    buffer_truncate(file, start + length);
}

bool snapshot_write(const char *path, const struct buffer *contents, struct error *error)
{
    struct buffer file = {0};
    snapshot_seal(contents, &file);
    bool ok = file_replace(path, file.data, file.length, error);
    buffer_free(&file);
    return ok;
}

static bool unseal(const uint8_t *file, size_t length, struct buffer *contents, struct error *error)
{
    struct snapshot_header header;
    if (!snapshot_read_header(file, length, &header, error)) {
        return false;
    }
    uLongf got = header.length;
    uLong packed = length - SNAPSHOT_HEADER_BYTES;
    int result =
        uncompress2(buffer_extend(contents, got), &got, file + SNAPSHOT_HEADER_BYTES, &packed);
    bool whole = packed == length - SNAPSHOT_HEADER_BYTES;
    if (result != Z_OK && whole && got < header.length) {
        return FAIL(error, "the snapshot is damaged: it is cut short");
    }
    return (result == Z_OK && whole && got == header.length &&
            checksum(contents) == header.checksum) ||
           FAIL(error, "the snapshot is damaged: its checksum does not match");
}

struct saved_session *snapshot_parse(const char *name, const uint8_t *file, size_t length,
                                     struct error *error)
{
    struct buffer contents = {0};
    struct saved_session *saved =
        unseal(file, length, &contents, error) ? saved_session_parse(&contents, error) : NULL;
    if (!saved) {
        error_prefix(error, "%s", name);
    }
    buffer_free(&contents);
    return saved;
}

struct saved_session *snapshot_read(const char *path, struct error *error)
{
    struct buffer file = {0};
    struct saved_session *saved = file_read(path, SNAPSHOT_LIMIT, &file, error)
                                      ? snapshot_parse(path, file.data, file.length, error)
                                      : NULL;
    buffer_free(&file);
    return saved;
}
