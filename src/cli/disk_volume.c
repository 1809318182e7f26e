// The actions on a disk as a whole: ls, check, new, renew and convert.
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/ascii.h"
#include "base/file.h"
#include "base/memory.h"
#include "cli/disk_actions.h"
#include "host/disk_names.h"
#include "host/encore.h"
#include "host/file_lock.h"
#include "host/image_file.h"
#include "solofs/catalog.h"
#include "solofs/check.h"
#include "solofs/free_list.h"
#include "solofs/renew.h"
#include "solofs/repair.h"

static const char *plural(unsigned count)
{
    return count == 1 ? "" : "s";
}

static int by_name(const void *one, const void *other)
{
    return strcmp(((const struct catalog_entry *)one)->name,
                  ((const struct catalog_entry *)other)->name);
}

// Returns the file's length in pages.
static unsigned print_entry(const struct image *image, const struct catalog_entry *entry)
{
    printf("%-12s %-8s %-11s ", entry->name, file_kind_name(entry->kind),
           entry->protected ? "protected" : "unprotected");
    struct page_map map;
    struct error error;
    if (!page_map_read(image, entry->map, &map, &error)) {
        printf("damaged: %s\n", error.message);
        return 0;
    }
    printf("%3u page%s\n", map.length, plural(map.length));
    return map.length;
}

int disk_ls(struct disk_request *request)
{
    if (!disk_open(request)) {
        return EXIT_USAGE;
    }
    const struct image *image = &request->disk->image;
    struct catalog catalog;
    if (!catalog_open(image, &catalog, &request->error)) {
        return disk_failure(request, EXIT_GUEST_FAILED);
    }
    struct catalog_entry *entries = allocate(catalog.slots * sizeof *entries);
    unsigned files = 0;
    for (unsigned slot = 1; slot <= catalog.slots; slot++) {
        catalog_read(image, &catalog, slot, &entries[files]);
        files += entries[files].name[0] != '\0';
    }
    qsort(entries, files, sizeof *entries, by_name);
    unsigned pages = 0;
    for (unsigned i = 0; i < files; i++) {
        pages += print_entry(image, &entries[i]);
    }
    free(entries);
    printf("%u file%s in %u page%s; free pages: %u; free catalog slots: %u\n", files, plural(files),
           pages, plural(pages), free_list_counted(image).count, catalog.slots - files);
    return check_allows_changes(image, &request->error) ? EXIT_OK
                                                        : disk_failure(request, EXIT_GUEST_FAILED);
}

// Saves the disk unless it still is as `before`, which is freed, and then prints the notes.
static bool save_changes(struct disk_request *request, struct image *before, struct buffer *notes,
                         bool *changed)
{
    *changed = memcmp(before->sectors, request->disk->image.sectors, sizeof before->sectors) != 0;
    bool ok = !*changed || disk_save(request);
    if (ok) {
        fputs(buffer_string(notes), stdout);
    }
    free(before);
    buffer_free(notes);
    return ok;
}

static struct image *copy_image(const struct image *image)
{
    struct image *copy = allocate(sizeof *copy);
    *copy = *image;
    return copy;
}

static int repair(struct disk_request *request)
{
    struct image *before = copy_image(&request->disk->image);
    struct buffer notes = {0};
    bool repaired = repair_volume(&request->disk->image, &notes, &request->error);
    bool changed;
    if (!save_changes(request, before, &notes, &changed)) {
        return EXIT_USAGE;
    }
    if (!repaired) {
        return disk_failure(request, EXIT_GUEST_FAILED);
    }
    puts(changed ? "Rebuilt the free list and the catalog's hashing."
                 : "The free list and the catalog's hashing need no repair.");
    return EXIT_OK;
}

int disk_renew(struct disk_request *request)
{
    struct image *image = &request->disk->image;
    if (!disk_open_to_change(request)) {
        return EXIT_USAGE;
    }
    struct image *fresh = allocate(sizeof *fresh);
    encore_unpack(fresh);
    struct image *before = copy_image(image);
    struct buffer notes = {0};
    bool renewed =
        renew_volume(image, fresh, disk_flag(request, "replace"), &notes, &request->error);
    free(fresh);
    bool changed;
    if (!save_changes(request, before, &notes, &changed)) {
        return EXIT_USAGE;
    }
    if (!renewed) {
        return disk_refusal(request);
    }
    printf("%s: %s\n", request->disk->name,
           changed ? "Encore is renewed, and your files are kept" : "there is nothing to renew");
    return EXIT_OK;
}

int disk_check(struct disk_request *request)
{
    bool repairing = disk_flag(request, "repair");
    if (!(repairing ? disk_open_to_change(request) : disk_open(request))) {
        return EXIT_USAGE;
    }
    int status = repairing ? repair(request) : EXIT_OK;
    if (status == EXIT_USAGE) {
        return status;
    }
    const struct image *image = &request->disk->image;
    struct check_report report;
    check_volume(image, &report);
    printf("%s%s: %s image%s, %u file%s, %u free page%s: %u error%s, %u warning%s\n",
           buffer_string(&report.findings), request->disk->name,
           image_container_name(image->container), image->compressed ? ", gzipped" : "",
           report.files, plural(report.files), report.free_pages, plural(report.free_pages),
           report.errors, plural(report.errors), report.warnings, plural(report.warnings));
    buffer_free(&report.findings);
    return report.errors > 0 ? EXIT_GUEST_FAILED : status;
}

// Whether the first `*length` characters of the name end so; if they do, the ending is taken off.
static bool take_ending(const char *name, size_t *length, const char *ending)
{
    size_t size = strlen(ending);
    bool ends_so = *length >= size && ascii_ncasecmp(name + *length - size, ending, size) == 0;
    *length -= ends_so ? size : 0;
    return ends_so;
}

static bool choose_container(struct image *image, const char *path, const char *wanted,
                             struct error *error)
{
    size_t length = strlen(path);
    image->compressed = take_ending(path, &length, ".gz");
    if (!wanted) {
        image->container = take_ending(path, &length, ".tap")    ? IMAGE_TAPE
                           : take_ending(path, &length, ".rk05") ? IMAGE_INTERLEAVED
                                                                 : IMAGE_PLAIN;
        return true;
    }
    for (enum image_container container = IMAGE_PLAIN; container <= IMAGE_TAPE; container++) {
        if (ascii_casecmp(wanted, image_container_name(container)) == 0) {
            image->container = container;
            return true;
        }
    }
    return FAIL(error, "--to takes plain, interleaved or tape, not %s", wanted);
}

static bool write_image(const struct image *image, const char *path, bool replace,
                        struct error *error)
{
    int lock = -1;
    if (file_exists(path)) {
        if (!replace) {
            return disk_fail_as_taken(path, "", error);
        }
        lock = file_open_exclusive(path, error);
        if (lock < 0) {
            return false;
        }
    }
    struct buffer file = {0};
    image_encode(image, &file);
    bool ok = file_replace(path, file.data, file.length, error);
    buffer_free(&file);
    if (lock >= 0) {
        close(lock);
    }
    return ok;
}

int disk_new(struct disk_request *request)
{
    struct image *image = &request->disk->image;
    struct error *error = &request->error;
    const char *path = request->operands[0];
    bool ok =
        !disk_name_is_reserved(path) ||
        FAIL(error, "%s is your own disk, which is made on first use; ./%s is a file of that name",
             path, path);
    encore_unpack(image);
    ok = ok && choose_container(image, path, option_value(request->arguments, "to"), error) &&
         encore_create_file(path, image, error);
    return ok ? EXIT_OK : EXIT_USAGE;
}

int disk_convert(struct disk_request *request)
{
    struct image *image = &request->disk->image;
    struct error *error = &request->error;
    struct buffer out = {0};
    bool ok = disk_open(request) && disk_name_resolve(request->operands[1], &out, error) &&
              choose_container(image, buffer_string(&out), option_value(request->arguments, "to"),
                               error) &&
              write_image(image, buffer_string(&out), disk_flag(request, "replace"), error);
    buffer_free(&out);
    return ok ? EXIT_OK : EXIT_USAGE;
}
