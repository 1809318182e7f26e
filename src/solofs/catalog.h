// The catalog: a hash table that is itself a file, with its page map at a fixed address.
//
// A name lies in the slot that it hashes to, or in the next that was vacant. Each slot counts the
// names that hash to it, and SOLO searches on until it has seen that many. Slots count from 1.
#pragma once

#include "solofs/format.h"

#define CATALOG_NAME "CATALOG"
#define NEXT_NAME "NEXT" // FILE cuts every new file from this one

enum { CATALOG_PAGES = 15, SLOT_LIMIT = FILE_PAGE_LIMIT * ENTRIES_PER_PAGE };

struct catalog {
    struct page_map map;
    unsigned slots;
};

// Reads the map at `address`, or says what is wrong with it.
bool page_map_read(const struct image *image, unsigned address, struct page_map *map,
                   struct error *error);

bool catalog_open(const struct image *image, struct catalog *catalog, struct error *error);
unsigned catalog_hash(const struct catalog *catalog, const char *name);

// False if the entry is garbled.
bool catalog_read(const struct image *image, const struct catalog *catalog, unsigned slot,
                  struct catalog_entry *entry);

// The name's slot, or 0. Looks in every slot, so it also finds what SOLO has lost track of.
unsigned catalog_find(const struct image *image, const struct catalog *catalog, const char *name,
                      struct catalog_entry *entry);

// Where a new name belongs, or 0 if the catalog is full.
unsigned catalog_vacancy(const struct image *image, const struct catalog *catalog,
                         const char *name);

// Sets `name` to the stem, cut to fit, and the first number that makes it no file's name.
void catalog_unused_name(const struct image *image, const struct catalog *catalog, const char *stem,
                         char name[FILE_NAME_LIMIT + 1]);

struct catalog_entry catalog_own_entry(void);

// Sets a slot, and every key and search length that follows from it. An empty name vacates it.
void catalog_write(struct image *image, const struct catalog *catalog, unsigned slot,
                   struct catalog_entry entry);

// Sets counts[1..slots] to what the search lengths should be.
void catalog_count_keys(const struct image *image, const struct catalog *catalog,
                        uint16_t counts[SLOT_LIMIT + 1]);

// The key that the entry in `slot` should have, given those counts.
unsigned catalog_proper_key(const struct catalog *catalog, const struct catalog_entry *entry,
                            unsigned slot, const uint16_t counts[SLOT_LIMIT + 1]);

// Makes every key and search length agree with the names.
void catalog_rehash(struct image *image, const struct catalog *catalog);
