#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/ascii.h"
#include "base/file.h"
#include "cli/command.h"
#include "host/download.h"
#include "host/home.h"
#include "host/originals.h"
#include "solofs/image.h"

enum { READ_ONLY = 0444 };

// An image on its way into the store.
struct delivery {
    const struct original *original;
    bool needed;
    struct buffer content;
    struct buffer path;
    struct buffer draft; // its path until all are written
};

static bool is_url(const char *source)
{
    return ascii_ncasecmp(source, "http://", 7) == 0 || ascii_ncasecmp(source, "https://", 8) == 0;
}

static void join(struct buffer *path, const char *folder, const char *within, const char *name)
{
    size_t length = strlen(folder);
    buffer_truncate(path, 0);
    buffer_printf(path, "%s%s%s%s", folder, length && folder[length - 1] == '/' ? "" : "/", within,
                  name);
}

static bool is_plain_file(const char *path)
{
    struct stat file;
    return stat(path, &file) == 0 && S_ISREG(file.st_mode);
}

// In a clone of the images' repository they are in Images/, and the top has folders of their names.
static bool find_in_folder(const char *folder, const char *name, struct buffer *path,
                           struct error *error)
{
    static const char *const places[] = {"", "Images/"};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        join(path, folder, places[i], name);
        if (is_plain_file(buffer_string(path))) {
            return true;
        }
    }
    struct stat found;
    if (stat(folder, &found) != 0 || !S_ISDIR(found.st_mode)) {
        return FAIL(error, "%s: neither a folder nor an http or https address", folder);
    }
    return FAIL(error, "%s: there is no %s in this folder or in its Images/", folder, name);
}

static bool obtain(struct delivery *delivery, const char *source, struct error *error)
{
    const char *name = delivery->original->name;
    struct buffer *content = &delivery->content;
    struct buffer origin = {0};
    bool ok;
    buffer_truncate(content, 0);
    if (is_url(source)) {
        join(&origin, source, "", name);
        notice("getting %s", buffer_string(&origin));
        ok = download(buffer_string(&origin), IMAGE_FILE_LIMIT, content, error);
    } else {
        ok = find_in_folder(source, name, &origin, error) &&
             file_read(buffer_string(&origin), IMAGE_FILE_LIMIT, content, error);
    }
    ok = ok && original_verify(delivery->original, buffer_string(&origin), content, error);
    buffer_free(&origin);
    return ok;
}

static bool write_draft(struct delivery *delivery, struct error *error)
{
    buffer_printf(&delivery->draft, "%s.%ld", buffer_string(&delivery->path), (long)getpid());
    return file_replace(buffer_string(&delivery->draft), delivery->content.data,
                        delivery->content.length, error);
}

static bool install(const struct delivery *delivery, struct error *error)
{
    const char *path = buffer_string(&delivery->path);
    if (delivery->needed && rename(buffer_string(&delivery->draft), path) != 0) {
        return FAIL(error, "%s: %s", path, strerror(errno));
    }
    return file_is_read_only(path) || chmod(path, READ_ONLY) == 0 ||
           FAIL(error, "%s: %s", path, strerror(errno));
}

// Nothing is written until all have been checked, and nothing is in place until all are written.
static bool deliver(struct delivery *deliveries, size_t count, const char *source,
                    const char *folder, struct error *error)
{
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        struct delivery *delivery = &deliveries[i];
        join(&delivery->path, folder, "", delivery->original->name);
        delivery->needed = !original_read_stored(delivery->original, &delivery->content, error);
        ok = !delivery->needed || obtain(delivery, source, error);
    }
    ok = ok && make_private_folders(folder, error);
    for (size_t i = 0; ok && i < count; i++) {
        ok = !deliveries[i].needed || write_draft(&deliveries[i], error);
    }
    for (size_t i = 0; ok && i < count; i++) {
        ok = install(&deliveries[i], error);
    }
    return ok;
}

static bool fetch(const char *source, const char *folder, struct error *error)
{
    struct original_list images;
    originals_list_images(&images);
    struct delivery deliveries[ORIGINAL_LIMIT] = {0};
    for (size_t i = 0; i < images.count; i++) {
        deliveries[i].original = &images.items[i];
    }
    bool ok = deliver(deliveries, images.count, source, folder, error);
    for (size_t i = 0; i < images.count; i++) {
        struct delivery *delivery = &deliveries[i];
        if (ok) {
            printf("%-18s %s\n", images.items[i].name,
                   delivery->needed ? "stored" : "already there");
        } else if (delivery->draft.length > 0) {
            unlink(buffer_string(&delivery->draft));
        }
        buffer_free(&delivery->content);
        buffer_free(&delivery->path);
        buffer_free(&delivery->draft);
    }
    if (ok) {
        printf("The originals are in %s; `ti980` boots SOLO.\n", folder);
    }
    return ok;
}

static int run(const struct arguments *arguments)
{
    struct buffer default_source = {0};
    struct buffer folder = {0};
    struct error error;
    originals_source(&default_source);
    const char *source = option_value(arguments, "from");
    bool ok =
        home_path(ORIGINALS_FOLDER, &folder, &error) &&
        fetch(source ? source : buffer_string(&default_source), buffer_string(&folder), &error);
    buffer_free(&default_source);
    buffer_free(&folder);
    return ok ? EXIT_OK : report(EXIT_USAGE, &error);
}

static const struct option options[] = {
    {"from", 0, "DIR|URL", "take them from this folder or web folder"},
    {0},
};

const struct command command_fetch = {
    .name = "fetch",
    .usage = "[--from DIR|URL]",
    .summary = "Get the original SOLO images",
    .details = "Downloads the four images (10 MB) from github.com/classic-tools/Solo with curl,\n"
               "checks their SHA-256 and stores them read-only: all of them or none. A stored\n"
               "image is fetched again only if it is damaged. Your own `solo` disk is not touched.",
    .options = options,
    .run = run,
};
