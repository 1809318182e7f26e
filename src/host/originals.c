#include "host/originals.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include <nettle/sha2.h>

#include "base/file.h"
#include "host/embedded.h"
#include "host/home.h"
#include "solofs/image.h"

void sha256_text(const uint8_t *data, size_t length, char text[SHA256_TEXT_BYTES])
{
    struct sha256_ctx context;
    uint8_t digest[SHA256_DIGEST_SIZE];
    sha256_init(&context);
    sha256_update(&context, length, data);
    sha256_digest(&context, sizeof digest, digest);
    for (size_t i = 0; i < sizeof digest; i++) {
        snprintf(text + 2 * i, 3, "%02x", digest[i]);
    }
}

void originals_list(struct original_list *list)
{
    *list = (struct original_list){0};
    const char *line = (const char *)embedded_find("disks/originals.txt")->data;
    for (; line && list->count < ORIGINAL_LIMIT; line = strchr(line + 1, '\n')) {
        struct original *image = &list->images[list->count];
        if (sscanf(line, " image %64s %63s", image->sha256, image->name) == 2) {
            list->count++;
        }
        (void)sscanf(line, " source %255s", list->source);
    }
}

bool original_read(const struct original *original, const char *path, struct buffer *content,
                   struct error *error)
{
    buffer_truncate(content, 0);
    if (!file_read(path, IMAGE_FILE_LIMIT, content, error)) {
        return false;
    }
    char sha256[SHA256_TEXT_BYTES];
    sha256_text(content->data, content->length, sha256);
    return strcmp(sha256, original->sha256) == 0 ||
           FAIL(error, "%s: not the original %s: its SHA-256 is %s, and should be %s", path,
                original->name, sha256, original->sha256);
}

bool originals_path(const char *name, struct buffer *path, struct error *error)
{
    if (!home_path(ORIGINALS_FOLDER, path, error)) {
        return false;
    }
    buffer_printf(path, "/%s", name);
    return file_exists(buffer_string(path)) ||
           FAIL(error, "the original %s has not been fetched: run `ti980 fetch`", name);
}

bool originals_present(void)
{
    struct buffer path = {0};
    struct error error;
    bool present = originals_path(ORIGINAL_SOLO, &path, &error) ||
                   (home_path(ORIGINAL_SOLO, &path, &error) && file_exists(buffer_string(&path)));
    buffer_free(&path);
    return present;
}

static bool read_original_solo(struct buffer *content, struct error *error)
{
    struct original_list list;
    originals_list(&list);
    const struct original *solo = list.images;
    while (strcmp(solo->name, ORIGINAL_SOLO) != 0) {
        solo++;
    }
    struct buffer path = {0};
    bool ok = originals_path(ORIGINAL_SOLO, &path, error);
    if (ok && !original_read(solo, buffer_string(&path), content, error)) {
        struct error cause = *error;
        ok = FAIL(error, "%.900s; `ti980 fetch` mends it", cause.message);
    }
    buffer_free(&path);
    return ok;
}

// Of two programs that start at once, the later must not replace a disk that the earlier is using.
static bool create_once(const char *path, const struct buffer *content, struct error *error)
{
    struct buffer draft = {0};
    buffer_printf(&draft, "%s.%ld", path, (long)getpid());
    const char *draft_path = buffer_string(&draft);
    bool ok = file_replace(draft_path, content->data, content->length, error);
    if (ok && link(draft_path, path) != 0 && errno != EEXIST && rename(draft_path, path) != 0) {
        ok = FAIL(error, "%s: %s", path, strerror(errno));
    }
    unlink(draft_path);
    buffer_free(&draft);
    return ok;
}

bool originals_user_disk(struct buffer *path, struct error *error)
{
    if (!home_path(ORIGINAL_SOLO, path, error)) {
        return false;
    }
    struct buffer content = {0};
    bool ok =
        file_exists(buffer_string(path)) ||
        (read_original_solo(&content, error) && create_once(buffer_string(path), &content, error));
    buffer_free(&content);
    return ok;
}
