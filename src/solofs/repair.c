#include "solofs/repair.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solofs/check.h"
#include "solofs/content.h"
#include "solofs/free_list.h"
#include "solofs/volume.h"

struct mending {
    struct image *image;
    struct catalog catalog;
    struct buffer *notes;
};

static bool is_named(const struct catalog_entry *entry, const char *name)
{
    return strcmp(entry->name, name) == 0;
}

// How many times the file has the page, as its map or in it.
static unsigned uses_of(const struct page_map *map, unsigned address, unsigned page)
{
    unsigned uses = address == page;
    for (unsigned i = 0; i < map->length; i++) {
        uses += map->pages[i] == page;
    }
    return uses;
}

// Likewise for all files, the catalog counting as none. Sets `last` to the last of them but NEXT.
static unsigned count_uses(const struct mending *mending, unsigned page, struct catalog_entry *last)
{
    unsigned uses = 0;
    for (unsigned slot = 1; slot <= mending->catalog.slots; slot++) {
        struct catalog_entry entry;
        struct page_map map;
        if (catalog_read(mending->image, &mending->catalog, slot, &entry) && entry.name[0] &&
            entry.map != CATALOG_MAP && is_data_page(entry.map) &&
            page_map_decode(mending->image->sectors[entry.map], &map) &&
            uses_of(&map, entry.map, page) > 0) {
            uses += uses_of(&map, entry.map, page);
            *last = is_named(&entry, NEXT_NAME) ? *last : entry;
        }
    }
    return uses;
}

// Through a wrong map, mending the catalog would write over a file, or free every file's pages.
static bool check_catalog_map(const struct mending *mending, struct error *error)
{
    const struct catalog *catalog = &mending->catalog;
    unsigned misplaced = 0;
    unsigned placed = 0;
    for (unsigned slot = 1; slot <= catalog->slots; slot++) {
        unsigned page = catalog->map.pages[(slot - 1) / ENTRIES_PER_PAGE];
        struct catalog_entry entry;
        struct catalog_entry owner = {0};
        if (uses_of(&catalog->map, CATALOG_MAP, page) > 1) {
            return FAIL(error, "the catalog has page %u twice", page);
        }
        if (!catalog_read(mending->image, catalog, slot, &entry) &&
            count_uses(mending, page, &owner) > 0 && owner.name[0]) {
            return FAIL(error, "the catalog's map leads to page %u of %s", page, owner.name);
        }
        if (entry.name[0]) {
            ++*(entry.key == catalog_hash(catalog, entry.name) ? &placed : &misplaced);
        }
    }
    unsigned length = catalog->map.length;
    bool goes_on = length < CATALOG_PAGES && is_data_page(catalog->map.pages[length]);
    return length == CATALOG_PAGES || (placed > misplaced && !goes_on) ||
           FAIL(error, "the catalog's map has a wrong length, of %u pages", length);
}

static void vacate(struct mending *mending, unsigned slot)
{
    catalog_write(mending->image, &mending->catalog, slot, (struct catalog_entry){0});
}

// There must be a vacant slot.
static void enter(struct mending *mending, struct catalog_entry entry)
{
    catalog_write(mending->image, &mending->catalog,
                  catalog_vacancy(mending->image, &mending->catalog, entry.name), entry);
}

// Of two files with one name, the one that has always had it has the right key.
static bool has_lost_name(const struct mending *mending, const struct catalog_entry *entries,
                          unsigned slot)
{
    const struct catalog_entry *entry = &entries[slot];
    unsigned key = catalog_hash(&mending->catalog, entry->name);
    for (unsigned other = 1; other <= mending->catalog.slots; other++) {
        bool outranks =
            (entries[other].key == key) == (entry->key == key) ? other < slot : entry->key != key;
        if (outranks && is_named(&entries[other], entry->name)) {
            return true;
        }
    }
    struct error ignored;
    return entry->key != key && !volume_check_name(entry->name, &ignored);
}

static void mend_entry(struct mending *mending, unsigned slot, struct catalog_entry entry,
                       bool needs_name)
{
    struct buffer pages = {0};
    struct error ignored;
    bool readable =
        entry.map != CATALOG_MAP && volume_read_map(mending->image, entry.map, &pages, &ignored);
    if (needs_name && !readable) {
        buffer_printf(mending->notes, "Cleared catalog slot %u, which led to no file.\n", slot);
        vacate(mending, slot);
        return;
    }
    if (entry.kind < KIND_SCRATCH || entry.kind > KIND_CONCODE) {
        entry.kind = readable && !is_named(&entry, NEXT_NAME) ? content_kind(&pages) : KIND_SCRATCH;
        buffer_printf(mending->notes, "%s had no kind, and is now %s.\n", entry.name,
                      file_kind_name(entry.kind));
    }
    buffer_free(&pages);
    if (needs_name) {
        buffer_printf(mending->notes, "%s, in catalog slot %u, is now called ", entry.name, slot);
        catalog_unused_name(mending->image, &mending->catalog, "FOUND", entry.name);
        buffer_printf(mending->notes, "%s.\n", entry.name);
        vacate(mending, slot);
        enter(mending, entry);
    } else {
        catalog_write(mending->image, &mending->catalog, slot, entry);
    }
}

// The entry that is the catalog's by its name and its map, or else by one of them; or 0.
static unsigned find_own_entry(const struct catalog_entry *entries, unsigned slots)
{
    unsigned best = 0;
    int best_likeness = 0;
    for (unsigned slot = 1; slot <= slots; slot++) {
        int likeness = 2 * is_named(&entries[slot], CATALOG_NAME) +
                       (entries[slot].name[0] && entries[slot].map == CATALOG_MAP);
        if (likeness > best_likeness) {
            best = slot;
            best_likeness = likeness;
        }
    }
    return best;
}

// Each change rewrites all keys, so the entries are judged as they were at first.
static bool mend_entries(struct mending *mending, struct error *error)
{
    const struct catalog *catalog = &mending->catalog;
    struct catalog_entry *entries = allocate((catalog->slots + 1) * sizeof *entries);
    bool legible[SLOT_LIMIT + 1] = {0};
    for (unsigned slot = 1; slot <= catalog->slots; slot++) {
        legible[slot] = catalog_read(mending->image, catalog, slot, &entries[slot]);
    }
    unsigned own = find_own_entry(entries, catalog->slots);
    bool own_is_sound = legible[own] && is_named(&entries[own], CATALOG_NAME) &&
                        entries[own].map == CATALOG_MAP && entries[own].kind == KIND_SCRATCH;
    if (own && !own_is_sound) {
        vacate(mending, own);
    }
    for (unsigned slot = 1; slot <= catalog->slots; slot++) {
        const struct catalog_entry *entry = &entries[slot];
        if (slot == own || !entry->name[0]) {
            continue;
        }
        bool needs_name = is_named(entry, CATALOG_NAME) || has_lost_name(mending, entries, slot) ||
                          (!legible[slot] && strchr(entry->name, '?'));
        if (needs_name || !legible[slot]) {
            mend_entry(mending, slot, *entry, needs_name);
        }
    }
    free(entries);
    if (own_is_sound) {
        return true;
    }
    if (!catalog_vacancy(mending->image, catalog, CATALOG_NAME)) {
        return FAIL(error, "not repaired: the catalog has no slot for its own entry; `ti980 disk "
                           "rm --force` on any file frees one");
    }
    enter(mending, catalog_own_entry());
    buffer_append_string(mending->notes, "Restored the catalog's entry for itself.\n");
    return true;
}

// Sets `sharer` if a page of NEXT is another file's too.
static bool next_is_sound(const struct mending *mending, const struct catalog_entry *next,
                          struct catalog_entry *sharer)
{
    struct page_map map;
    struct error ignored;
    bool sound = page_map_read(mending->image, next->map, &map, &ignored);
    for (unsigned i = 0; sound && i <= map.length; i++) {
        unsigned page = i < map.length ? map.pages[i] : next->map;
        sound = uses_of(&mending->catalog.map, CATALOG_MAP, page) == 0 &&
                count_uses(mending, page, sharer) == 1;
    }
    return sound;
}

// NEXT cannot be removed, and holds only a program's last output.
static bool replace_next(struct mending *mending, unsigned slot, struct error *error)
{
    struct image *trial = allocate(sizeof *trial);
    *trial = *mending->image;
    catalog_write(trial, &mending->catalog, slot, (struct catalog_entry){0});
    bool ok = check_repair(trial, error) &&
              (free_list_counted(trial).count > FILE_PAGE_LIMIT ||
               FAIL(error, "not repaired: there is no room for a new NEXT; `ti980 disk rm --force` "
                           "on any file makes some"));
    if (ok) {
        struct page_map map = {.length = FILE_PAGE_LIMIT};
        struct catalog_entry next = {.name = NEXT_NAME, .kind = KIND_SCRATCH, .protected = true};
        next.map = free_list_allocate(trial, &map);
        catalog_write(trial, &mending->catalog, slot, next);
        *mending->image = *trial;
        buffer_append_string(mending->notes, "Made the scratch file NEXT anew.\n");
    }
    free(trial);
    return ok;
}

bool repair_volume(struct image *image, struct buffer *notes, struct error *error)
{
    struct mending mending = {.image = image, .notes = notes};
    struct error cause;
    if (!catalog_open(image, &mending.catalog, &cause) || !check_catalog_map(&mending, &cause)) {
        return FAIL(error, "not repaired (%.800s); " CHECK_SALVAGE_ADVICE, cause.message);
    }
    if (!mend_entries(&mending, error)) {
        return false;
    }
    struct catalog_entry next;
    struct catalog_entry sharer = {0};
    unsigned slot = catalog_find(image, &mending.catalog, NEXT_NAME, &next);
    if (!slot || next_is_sound(&mending, &next, &sharer)) {
        return check_repair(image, error);
    }
    bool ok = replace_next(&mending, slot, error);
    if (ok && sharer.name[0]) {
        buffer_printf(notes, "%s shared a page with it, and may have been written over.\n",
                      sharer.name);
    }
    return ok;
}
