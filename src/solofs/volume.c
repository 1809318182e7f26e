#include "solofs/volume.h"

#include <string.h>

#include "solofs/check.h"
#include "solofs/free_list.h"

#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZ_"

void volume_format(struct image *image)
{
    memset(image->sectors, 0, sizeof image->sectors);
    for (unsigned page = CATALOG_MAP; page < FREE_LIST_BITS; page++) {
        free_list_mark(image, page, true);
    }
    struct catalog catalog = {.map.length = CATALOG_PAGES,
                              .slots = CATALOG_PAGES * ENTRIES_PER_PAGE};
    free_list_allocate(image, &catalog.map);
    for (unsigned i = 0; i < CATALOG_PAGES; i++) {
        for (size_t offset = 0; offset < SECTOR_BYTES; offset += ENTRY_BYTES) {
            catalog_entry_encode(&(struct catalog_entry){0},
                                 image->sectors[catalog.map.pages[i]] + offset);
        }
    }
    catalog_write(image, &catalog, catalog_hash(&catalog, CATALOG_NAME), catalog_own_entry());
}

// Fills a sector with the page numbered `index` of the data, and zeros past its end.
static void write_page(uint8_t *sector, const uint8_t *data, size_t length, size_t index)
{
    size_t start = index * SECTOR_BYTES;
    memset(sector, 0, SECTOR_BYTES);
    if (start < length) {
        memcpy(sector, data + start, length - start < SECTOR_BYTES ? length - start : SECTOR_BYTES);
    }
}

bool volume_write_system(struct image *image, const uint8_t *code, size_t length,
                         struct error *error)
{
    if (length > (size_t)SYSTEM_SECTORS * SECTOR_BYTES) {
        return FAIL(error, "a system of %zu bytes does not fit the system segment of %d", length,
                    SYSTEM_SECTORS * SECTOR_BYTES);
    }
    for (size_t i = 0; i < SYSTEM_SECTORS; i++) {
        write_page(image->sectors[SYSTEM_SECTOR + i], code, length, i);
    }
    return true;
}

bool volume_read_map(const struct image *image, unsigned address, struct buffer *pages,
                     struct error *error)
{
    struct page_map map;
    if (!page_map_read(image, address, &map, error)) {
        return false;
    }
    for (unsigned i = 0; i < map.length; i++) {
        buffer_append(pages, image->sectors[map.pages[i]], SECTOR_BYTES);
    }
    return true;
}

// Gives the slot, or 0 and a message.
static unsigned find_file(const struct image *image, struct catalog *catalog, const char *name,
                          struct catalog_entry *entry, struct error *error)
{
    if (!catalog_open(image, catalog, error)) {
        return 0;
    }
    unsigned slot = catalog_find(image, catalog, name, entry);
    if (!slot) {
        error_format(error, "there is no file called %s", name);
    }
    return slot;
}

bool volume_read(const struct image *image, const char *name, struct catalog_entry *entry,
                 struct buffer *pages, struct error *error)
{
    struct catalog catalog;
    if (!find_file(image, &catalog, name, entry, error)) {
        return false;
    }
    if (!volume_read_map(image, entry->map, pages, error)) {
        error_prefix(error, "%s", name);
        return false;
    }
    return true;
}

bool volume_check_name(const char *name, struct error *error)
{
    size_t length = strlen(name);
    const char *cause = NULL;
    if (strspn(name, LETTERS) == 0 || strspn(name, LETTERS "0123456789") != length) {
        cause = "a name is a letter and then letters and digits, with _ as a letter";
    } else if (length > FILE_NAME_LIMIT) {
        cause = "a name has at most 12 characters";
    } else if (strcmp(name, "TRUE") == 0 || strcmp(name, "FALSE") == 0) {
        cause = "SOLO's commands take it for a boolean";
    }
    return !cause || FAIL(error, "\"%.100s\" is a bad name for a SOLO file: %s", name, cause);
}

static bool may_remove(const struct catalog_entry *entry, unsigned flags, struct error *error)
{
    if (strcmp(entry->name, CATALOG_NAME) == 0 || strcmp(entry->name, NEXT_NAME) == 0) {
        return FAIL(error, "%s is protected, and SOLO cannot do without it", entry->name);
    }
    return !entry->protected || (flags & VOLUME_FORCE) ||
           FAIL(error, "%s is protected; --force overrules that", entry->name);
}

// Checks that a file of `pages` fits, and frees the pages of the one it replaces.
static bool make_room(struct image *image, const struct catalog_entry *old, unsigned pages,
                      struct error *error)
{
    struct page_map old_map;
    if (old && !page_map_read(image, old->map, &old_map, error)) {
        return false;
    }
    unsigned room = free_list_counted(image).count + (old ? old_map.length + 1 : 0);
    if (pages + 1 > room) {
        return FAIL(error, "the disk is full: the file and its map take %u pages, and %u are free",
                    pages + 1, room);
    }
    if (old) {
        free_list_release(image, &old_map, old->map);
    }
    return true;
}

// Gives the slot for a new file, with room made for it, or 0 and a message.
static unsigned claim_slot(struct image *image, const struct catalog *catalog, const char *name,
                           unsigned pages, unsigned flags, struct error *error)
{
    struct catalog_entry old;
    unsigned slot = catalog_find(image, catalog, name, &old);
    bool ok;
    if (slot) {
        ok = may_remove(&old, flags, error) &&
             ((flags & VOLUME_REPLACE) ||
              FAIL(error, "%s exists already; --replace replaces it", name)) &&
             make_room(image, &old, pages, error);
    } else {
        slot = catalog_vacancy(image, catalog, name);
        ok = (slot || FAIL(error, "the catalog is full: it holds %u files", catalog->slots)) &&
             make_room(image, NULL, pages, error);
    }
    return ok ? slot : 0;
}

bool volume_put(struct image *image, const char *name, enum file_kind kind, const uint8_t *data,
                size_t length, unsigned flags, struct error *error)
{
    bool add_end = kind == KIND_ASCII && !(flags & VOLUME_RAW);
    size_t pages = (length + add_end + SECTOR_BYTES - 1) / SECTOR_BYTES;
    if (pages > FILE_PAGE_LIMIT) {
        return FAIL(error, "%s would take %zu pages, and a file has at most %d", name, pages,
                    FILE_PAGE_LIMIT);
    }
    struct catalog catalog;
    if (!volume_check_name(name, error) || !check_allows_changes(image, error) ||
        !catalog_open(image, &catalog, error)) {
        return false;
    }
    struct page_map map = {.length = pages > 0 ? (unsigned)pages : 1};
    unsigned slot = claim_slot(image, &catalog, name, map.length, flags, error);
    if (!slot) {
        return false;
    }
    struct catalog_entry entry = {
        .kind = kind, .map = free_list_allocate(image, &map), .protected = flags & VOLUME_PROTECT};
    memcpy(entry.name, name, strlen(name) + 1);
    for (size_t i = 0; i < map.length; i++) {
        write_page(image->sectors[map.pages[i]], data, length, i);
    }
    if (add_end) {
        image->sectors[map.pages[map.length - 1]][length % SECTOR_BYTES] = END_OF_TEXT;
    }
    catalog_write(image, &catalog, slot, entry);
    return true;
}

bool volume_remove(struct image *image, const char *name, unsigned flags, struct error *error)
{
    bool sound = check_allows_changes(image, error);
    if (!sound && !(flags & VOLUME_FORCE)) {
        return false;
    }
    struct catalog catalog;
    struct catalog_entry entry;
    unsigned slot = find_file(image, &catalog, name, &entry, error);
    if (!slot || !may_remove(&entry, flags, error)) {
        return false;
    }
    struct page_map map;
    if (sound && page_map_read(image, entry.map, &map, error)) {
        free_list_release(image, &map, entry.map);
    }
    catalog_write(image, &catalog, slot, (struct catalog_entry){0});
    return true;
}
