// SOLO's structures as they lie on the disk. A page is a sector; words are stored low byte first.
//
//     0..23   the PDP-11's kernel, which the TI 980B does not use
//    24..87   the system that is booted
//    88..151  the system that START last loaded
//   152..153  the free list
//   154       the catalog's page map
//   155..     page maps and the pages of files
#pragma once

#include "solofs/image.h"

enum {
    SYSTEM_SECTOR = 24,
    OTHER_SYSTEM_SECTOR = 88,
    SYSTEM_SECTORS = 64,
    FREE_LIST_SECTOR = 152,
    CATALOG_MAP = 154,
    FILE_PAGE_LIMIT = 255,
    FILE_BYTE_LIMIT = FILE_PAGE_LIMIT * SECTOR_BYTES,
    FILE_NAME_LIMIT = 12,
    ENTRY_BYTES = 32,
    SPARE_BYTES = 10,
    ENTRIES_PER_PAGE = SECTOR_BYTES / ENTRY_BYTES,
    END_OF_TEXT = 25, // EM
};

// Whether a file or its map may lie there.
static inline bool is_data_page(unsigned sector)
{
    return sector >= CATALOG_MAP && sector < DISK_SECTORS;
}

// A file's length in pages, then their addresses.
struct page_map {
    unsigned length;
    uint16_t pages[FILE_PAGE_LIMIT];
};

// Fills `map` in any case; false unless there are 1 to 255 pages, all of them data pages.
bool page_map_decode(const uint8_t *sector, struct page_map *map);
void page_map_encode(const struct page_map *map, uint8_t *sector);

// FILE makes maps that lie below all their pages, which never go back to an earlier cylinder, and
// it relies on both when it frees them.
bool page_map_in_order(const struct page_map *map, unsigned address);

enum file_kind { KIND_EMPTY, KIND_SCRATCH, KIND_ASCII, KIND_SEQCODE, KIND_CONCODE };

const char *file_kind_name(unsigned kind); // as SOLO spells it; "?" for no kind of SOLO's

struct catalog_entry {
    char name[FILE_NAME_LIMIT + 1]; // without the padding; "" in a vacant slot
    unsigned kind;
    unsigned map;
    bool protected;
    uint8_t spare[SPARE_BYTES]; // SOLO does not use them
    unsigned key;               // the slot that the name hashes to, counted from 1
    unsigned search_length;     // how many names hash to this slot, whatever it holds itself
};

// Fills `entry` in any case, with ? for what cannot be printed; false if name or kind is garbled.
bool catalog_entry_decode(const uint8_t *bytes, struct catalog_entry *entry);
void catalog_entry_encode(const struct catalog_entry *entry, uint8_t *bytes);
void catalog_entry_set_links(uint8_t *bytes, unsigned key, unsigned search_length);
