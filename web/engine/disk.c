// Images and their files. Each function is given its image, and none touches the machine.
#include <string.h>

#include "base/text.h"
#include "page.h"
#include "session/encore.h"
#include "solofs/content.h"
#include "solofs/volume.h"

static struct image image;

static bool take_image(const uint8_t *disk, size_t length)
{
    if (length != DISK_BYTES) {
        return FAIL(&refusal, "the stored disk is damaged: it has %zu bytes", length);
    }
    memcpy(image.sectors, disk, length);
    return true;
}

static bool reply_image(void)
{
    buffer_append(&reply, image.sectors, DISK_BYTES);
    return true;
}

EXPORT bool disk_encore(void)
{
    memset(&image, 0, sizeof image);
    encore_unpack(&image);
    return reply_image();
}

EXPORT bool disk_decode(const char *name, const uint8_t *data, size_t length)
{
    if (!image_parse(&image, data, length, &refusal)) {
        error_prefix(&refusal, "%s", name);
        return false;
    }
    return reply_image();
}

EXPORT bool disk_list(const uint8_t *disk, size_t length)
{
    struct catalog catalog;
    struct catalog_entry entry;
    struct page_map map;
    struct error ignored;
    if (!take_image(disk, length) || !catalog_open(&image, &catalog, &refusal)) {
        return false;
    }
    json_open(NULL, '[');
    for (unsigned slot = 1; slot <= catalog.slots; slot++) {
        if (catalog_read(&image, &catalog, slot, &entry) && entry.name[0]) {
            json_open(NULL, '{');
            json_string("name", entry.name);
            json_string("kind", file_kind_name(entry.kind));
            json_number("pages", page_map_read(&image, entry.map, &map, &ignored) ? map.length : 0);
            json_flag("protected", entry.protected);
            json_close('}');
        }
    }
    json_close(']');
    return true;
}

// A file that has no proper end is given as its whole pages.
EXPORT bool disk_get_file(const uint8_t *disk, size_t length, const char *name)
{
    struct catalog_entry entry;
    if (!take_image(disk, length) || !volume_read(&image, name, &entry, &reply, &refusal)) {
        return false;
    }
    content_trim(name, entry.kind, &reply, &refusal);
    return true;
}

// As `ti980 disk put --replace` does.
EXPORT bool disk_put_file(const uint8_t *disk, size_t disk_length, const char *name,
                          const uint8_t *data, size_t length)
{
    enum file_kind kind = KIND_ASCII;
    struct buffer content = {0};
    bool ok = take_image(disk, disk_length) && volume_check_name(name, &refusal);
    if (ok && code_file_recognize(data, length)) {
        ok = content_code_kind(name, data, length, &kind, &refusal);
        buffer_append(&content, data, length);
    } else if (ok) {
        ok = text_decode(name, data, length, TEXT_ASCII | TEXT_FOLD | TEXT_STORED | TEXT_TO_EM,
                         &content, &refusal);
    }
    ok = ok &&
         volume_put(&image, name, kind, content.data, content.length, VOLUME_REPLACE, &refusal);
    buffer_free(&content);
    return ok && reply_image();
}
