#include "session/reel.h"

#include <stdlib.h>

#include "base/memory.h"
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

void reel_unmount(struct reel *reel)
{
    store_close(&reel->store);
    buffer_free(&reel->bytes);
    free(reel->starts);
    free(reel->name);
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
    bool ok = store_write(&reel->store, start, item.data, item.length, error);
    buffer_truncate(&reel->bytes, start);
    reel->start_count = number + 1;
    if (ok) {
        buffer_append(&reel->bytes, item.data, item.length);
        *APPEND(reel->starts, reel->start_count) = reel->bytes.length;
    }
    buffer_free(&item);
    return ok ? MEDIA_DONE : MEDIA_BAD;
}
