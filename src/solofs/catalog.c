#include "solofs/catalog.h"

#include <stdio.h>
#include <string.h>

bool page_map_read(const struct image *image, unsigned address, struct page_map *map,
                   struct error *error)
{
    if (!is_data_page(address)) {
        return FAIL(error, "its page map is said to be at page %u, outside the files' pages %d..%d",
                    address, CATALOG_MAP, DISK_SECTORS - 1);
    }
    if (page_map_decode(image->sectors[address], map)) {
        return true;
    }
    if (map->length < 1 || map->length > FILE_PAGE_LIMIT) {
        return FAIL(error, "the page map at %u gives a length of %u pages, outside 1..%d", address,
                    map->length, FILE_PAGE_LIMIT);
    }
    const uint16_t *page = map->pages;
    while (is_data_page(*page)) {
        page++;
    }
    return FAIL(error, "the page map at %u points %s, to page %u", address,
                *page < DISK_SECTORS ? "into the system's pages" : "off the disk", *page);
}

bool catalog_open(const struct image *image, struct catalog *catalog, struct error *error)
{
    if (!page_map_read(image, CATALOG_MAP, &catalog->map, error)) {
        error_prefix(error, "the catalog cannot be read");
        return false;
    }
    catalog->slots = catalog->map.length * ENTRIES_PER_PAGE;
    return true;
}

unsigned catalog_hash(const struct catalog *catalog, const char *name)
{
    unsigned key = 1;
    for (; *name; name++) {
        key = key * (uint8_t)*name % catalog->slots + 1;
    }
    return key;
}

static unsigned page_of(const struct catalog *catalog, unsigned slot)
{
    return catalog->map.pages[(slot - 1) / ENTRIES_PER_PAGE];
}

static unsigned offset_of(unsigned slot)
{
    return (slot - 1) % ENTRIES_PER_PAGE * ENTRY_BYTES;
}

static uint8_t *slot_bytes(struct image *image, const struct catalog *catalog, unsigned slot)
{
    return &image->sectors[page_of(catalog, slot)][offset_of(slot)];
}

bool catalog_read(const struct image *image, const struct catalog *catalog, unsigned slot,
                  struct catalog_entry *entry)
{
    return catalog_entry_decode(&image->sectors[page_of(catalog, slot)][offset_of(slot)], entry);
}

// Goes once round the table, from the slot that `origin` hashes to.
static unsigned search(const struct image *image, const struct catalog *catalog, const char *origin,
                       const char *wanted, struct catalog_entry *entry)
{
    unsigned slot = catalog_hash(catalog, origin);
    for (unsigned seen = 0; seen < catalog->slots; seen++, slot = slot % catalog->slots + 1) {
        catalog_read(image, catalog, slot, entry);
        if (strcmp(entry->name, wanted) == 0) {
            return slot;
        }
    }
    return 0;
}

unsigned catalog_find(const struct image *image, const struct catalog *catalog, const char *name,
                      struct catalog_entry *entry)
{
    return *name ? search(image, catalog, name, name, entry) : 0;
}

unsigned catalog_vacancy(const struct image *image, const struct catalog *catalog, const char *name)
{
    struct catalog_entry entry;
    return search(image, catalog, name, "", &entry);
}

void catalog_unused_name(const struct image *image, const struct catalog *catalog, const char *stem,
                         char name[FILE_NAME_LIMIT + 1])
{
    struct catalog_entry entry;
    uint16_t number = 1;
    do {
        char digits[sizeof "65535"];
        size_t count = (size_t)snprintf(digits, sizeof digits, "%u", (unsigned)number++);
        size_t length = strnlen(stem, FILE_NAME_LIMIT - count);
        memcpy(name, stem, length);
        memcpy(name + length, digits, count + 1);
    } while (catalog_find(image, catalog, name, &entry));
}

struct catalog_entry catalog_own_entry(void)
{
    return (struct catalog_entry){
        .name = CATALOG_NAME, .kind = KIND_SCRATCH, .map = CATALOG_MAP, .protected = true};
}

void catalog_count_keys(const struct image *image, const struct catalog *catalog,
                        uint16_t counts[SLOT_LIMIT + 1])
{
    memset(counts, 0, (SLOT_LIMIT + 1) * sizeof *counts);
    for (unsigned slot = 1; slot <= catalog->slots; slot++) {
        struct catalog_entry entry;
        catalog_read(image, catalog, slot, &entry);
        if (entry.name[0]) {
            counts[catalog_hash(catalog, entry.name)]++;
        }
    }
}

unsigned catalog_proper_key(const struct catalog *catalog, const struct catalog_entry *entry,
                            unsigned slot, const uint16_t counts[SLOT_LIMIT + 1])
{
    if (entry->name[0]) {
        return catalog_hash(catalog, entry->name);
    }
    // On the original disks some vacant slots have their own number, which no search will meet.
    return entry->key == slot && counts[slot] == 0 ? slot : 0;
}

void catalog_rehash(struct image *image, const struct catalog *catalog)
{
    uint16_t counts[SLOT_LIMIT + 1];
    catalog_count_keys(image, catalog, counts);
    for (unsigned slot = 1; slot <= catalog->slots; slot++) {
        struct catalog_entry entry;
        catalog_read(image, catalog, slot, &entry);
        catalog_entry_set_links(slot_bytes(image, catalog, slot),
                                catalog_proper_key(catalog, &entry, slot, counts), counts[slot]);
    }
}

void catalog_write(struct image *image, const struct catalog *catalog, unsigned slot,
                   struct catalog_entry entry)
{
    catalog_entry_encode(&entry, slot_bytes(image, catalog, slot));
    catalog_rehash(image, catalog);
}
