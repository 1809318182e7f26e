#include "host/originals.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include <nettle/sha2.h>
#include <nettle/version.h>

#include "base/file.h"
#include "host/home.h"
#include "session/embedded.h"
#include "solofs/image.h"

static void sha256_text(const struct buffer *content, char text[SHA256_TEXT_BYTES])
{
    struct sha256_ctx context;
    uint8_t digest[SHA256_DIGEST_SIZE];
    sha256_init(&context);
    sha256_update(&context, content->length, (const uint8_t *)buffer_string(content));
#if NETTLE_VERSION_MAJOR >= 4
    sha256_digest(&context, digest);
#else
    sha256_digest(&context, sizeof digest, digest);
#endif
    for (size_t i = 0; i < sizeof digest; i++) {
        snprintf(text + 2 * i, 3, "%02x", digest[i]);
    }
}

// What follows `keyword` the next time that it opens a line of the list, or NULL.
static const char *after_keyword(const char *from, const char *keyword)
{
    char opening[16];
    snprintf(opening, sizeof opening, "\n%s ", keyword);
    const char *text = from ? from : (const char *)embedded_find("disks/originals.txt")->data;
    const char *found = strstr(text, opening);
    return found ? found + strlen(opening) : NULL;
}

static void read_list(const char *keyword, struct original_list *list)
{
    list->count = 0;
    for (const char *line = after_keyword(NULL, keyword); line && list->count < ORIGINAL_LIMIT;
         line = after_keyword(line, keyword)) {
        struct original *item = &list->items[list->count];
        list->count += sscanf(line, "%64s %63s", item->sha256, item->name) == 2;
    }
}

void originals_list_images(struct original_list *list)
{
    read_list("image", list);
}

void originals_list_decks(struct original_list *list)
{
    read_list("deck", list);
}

void originals_source(struct buffer *url)
{
    const char *line = after_keyword(NULL, "source");
    buffer_truncate(url, 0);
    buffer_append(url, line, line ? strcspn(line, "\r\n") : 0);
}

const struct original *originals_identify(const struct original_list *list,
                                          const struct buffer *content)
{
    char sha256[SHA256_TEXT_BYTES];
    sha256_text(content, sha256);
    for (size_t i = 0; i < list->count; i++) {
        if (strcmp(list->items[i].sha256, sha256) == 0) {
            return &list->items[i];
        }
    }
    return NULL;
}

bool original_verify(const struct original *original, const char *origin,
                     const struct buffer *content, struct error *error)
{
    char sha256[SHA256_TEXT_BYTES];
    sha256_text(content, sha256);
    return strcmp(sha256, original->sha256) == 0 ||
           FAIL(error, "%s: not the original %s: its SHA-256 is %s, and should be %s", origin,
                original->name, sha256, original->sha256);
}

bool original_read_stored(const struct original *original, struct buffer *content,
                          struct error *error)
{
    struct buffer path = {0};
    buffer_truncate(content, 0);
    bool ok = originals_path(original->name, &path, error);
    if (ok && !(file_read(buffer_string(&path), IMAGE_FILE_LIMIT, content, error) &&
                original_verify(original, buffer_string(&path), content, error))) {
        struct error cause = *error;
        ok = FAIL(error, "%.900s; `ti980 fetch` mends it", cause.message);
    }
    buffer_free(&path);
    return ok;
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
    struct original_list images;
    originals_list_images(&images);
    for (size_t i = 0; i < images.count; i++) {
        if (strcmp(images.items[i].name, ORIGINAL_SOLO) == 0) {
            return original_read_stored(&images.items[i], content, error);
        }
    }
    return FAIL(error, "%s is not in the list of originals", ORIGINAL_SOLO);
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
