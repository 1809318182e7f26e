#include "host/deck_files.h"

#include <string.h>

#include "base/file.h"
#include "host/image_file.h"
#include "host/originals.h"

static bool find_original(const char *name, struct original *original, struct error *error)
{
    struct original_list images;
    originals_list_images(&images);
    for (size_t i = 0; i < images.count; i++) {
        if (strcmp(images.items[i].name, name) == 0) {
            *original = images.items[i];
            return true;
        }
    }
    return FAIL(error, "no original is called %s", name);
}

static bool lacks_original(const char *name, struct error *why)
{
    struct buffer path = {0};
    struct original original;
    bool lacks = find_original(name, &original, why) && !originals_path(name, &path, why);
    buffer_free(&path);
    return lacks;
}

static bool read_original(const char *name, struct buffer *content, struct error *error)
{
    struct original original;
    return find_original(name, &original, error) && original_read_stored(&original, content, error);
}

const struct deck_files host_deck_files = {file_exists, file_read, lacks_original, read_original,
                                           image_decode};
