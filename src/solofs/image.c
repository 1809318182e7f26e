#include "solofs/image.h"

#include <string.h>

#include "solofs/catalog.h"
#include "solofs/tape_file.h"
#include "vm/code_file.h"

enum {
    // An RK05 has three spare cylinders, and some versions of simh add a sector of their own.
    PACK_BYTES = DISK_BYTES + (3 * CYLINDER_SECTORS + 1) * SECTOR_BYTES,
    DECISIVE = 2, // the weight of the catalog's own map, or of a system, against one file's
};

// The place of a sector among the 4800 blocks of a file.
typedef unsigned sector_order(unsigned sector);

struct layout {
    const uint8_t *data;
    size_t length;
    size_t block_offsets[DISK_SECTORS];
    sector_order *order;
    enum image_container container;
};

static unsigned in_order(unsigned sector)
{
    return sector;
}

// BACKUP takes every sixth sector in turn, and begins each cylinder five sectors further round.
static unsigned interleaved(unsigned sector)
{
    unsigned cylinder = sector / CYLINDER_SECTORS;
    unsigned turned = (sector - 5 * cylinder) % CYLINDER_SECTORS;
    return cylinder * CYLINDER_SECTORS + 4 * (turned % 6) + turned / 6;
}

static size_t offset_of(const struct layout *layout, unsigned sector)
{
    return layout->block_offsets[layout->order(sector)];
}

static const uint8_t blank_sector[SECTOR_BYTES];

static bool is_present(const struct layout *layout, unsigned sector)
{
    return offset_of(layout, sector) < layout->length;
}

static const uint8_t *sector_of(const struct layout *layout, unsigned sector)
{
    return is_present(layout, sector) ? layout->data + offset_of(layout, sector) : blank_sector;
}

static bool holds_map(const struct layout *layout, unsigned sector)
{
    struct page_map map;
    return is_data_page(sector) && page_map_decode(sector_of(layout, sector), &map) &&
           page_map_in_order(&map, sector);
}

// How many files of a catalog page have a page map where they say. 0 for any other page.
static unsigned files_in_place(const struct layout *layout, const uint8_t *page)
{
    // Most pages are ruled out at a glance: a slot is vacant, or has a name and a small kind.
    if (page[0] != ' ' && (page[0] == 0 || page[FILE_NAME_LIMIT + 1] != 0)) {
        return 0;
    }
    unsigned count = 0;
    for (size_t offset = 0; offset < SECTOR_BYTES; offset += ENTRY_BYTES) {
        struct catalog_entry entry;
        if (!catalog_entry_decode(page + offset, &entry)) {
            return 0;
        }
        count += entry.name[0] && holds_map(layout, entry.map);
    }
    return count;
}

// How much the sectors look like SOLO's in this order. Catalog pages are looked for everywhere,
// so that no one damaged sector can hide a disk.
static unsigned likeness(const struct layout *layout)
{
    unsigned score = 0;
    if (code_file_recognize(sector_of(layout, SYSTEM_SECTOR), SECTOR_BYTES)) {
        score += DECISIVE;
    }
    if (holds_map(layout, CATALOG_MAP)) {
        score += DECISIVE;
    }
    for (unsigned sector = CATALOG_MAP + 1; sector < DISK_SECTORS; sector++) {
        score += files_in_place(layout, sector_of(layout, sector));
    }
    return score;
}

static bool choose_order(struct layout *layout, struct error *error)
{
    layout->order = interleaved;
    unsigned interleaved_score = likeness(layout);
    layout->order = in_order;
    unsigned plain_score = likeness(layout);
    if (interleaved_score > plain_score) {
        layout->order = interleaved;
        layout->container = layout->container == IMAGE_TAPE ? IMAGE_TAPE : IMAGE_INTERLEAVED;
    }
    return interleaved_score + plain_score > 0 ||
           FAIL(error, "not a SOLO disk: it has the size of one, but no catalog and no system");
}

// Finds the first tape file that has a good record for each sector.
static bool find_tape_blocks(struct layout *layout, size_t length, struct error *error)
{
    size_t records = 0;
    size_t most_records = 0;
    bool all_sectors = true;
    const uint8_t *bad_record = NULL;
    for (struct tape_item item = {0};;) {
        item = tape_file_next(layout->data, length, item.next);
        if (item.kind == TAPE_ITEM_RECORD || item.kind == TAPE_ITEM_BAD_RECORD) {
            if (records < DISK_SECTORS) {
                layout->block_offsets[records] = (size_t)(item.data - layout->data);
            }
            if (item.kind == TAPE_ITEM_BAD_RECORD) {
                bad_record = layout->data + item.offset;
            }
            all_sectors =
                all_sectors && item.kind == TAPE_ITEM_RECORD && item.length == SECTOR_BYTES;
            records++;
            continue;
        }
        if (records == DISK_SECTORS && all_sectors) {
            return true;
        }
        most_records = records > most_records ? records : most_records;
        if (item.kind == TAPE_ITEM_DAMAGED) {
            return FAIL(error, "the tape is cut short or damaged at byte %zu", item.offset);
        }
        if (item.kind == TAPE_ITEM_END && most_records == DISK_SECTORS && bad_record) {
            return FAIL(error, "the tape's record at byte %td is flagged as unreadable",
                        bad_record - layout->data);
        }
        if (item.kind == TAPE_ITEM_END) {
            return FAIL(error,
                        "no SOLO disk is on this tape: that takes a file of %d records of %d "
                        "bytes, and the longest file has %zu records",
                        DISK_SECTORS, SECTOR_BYTES, most_records);
        }
        records = 0;
        all_sectors = true;
    }
}

static bool find_layout(struct layout *layout, const uint8_t *data, size_t length,
                        struct error *error)
{
    layout->data = data;
    layout->length = length;
    if (length != DISK_BYTES && tape_file_has_record(data, length)) {
        layout->container = IMAGE_TAPE;
        return find_tape_blocks(layout, length, error) && choose_order(layout, error);
    }
    if (length == 0) {
        return FAIL(error, "the file is empty");
    }
    layout->container = IMAGE_PLAIN;
    for (size_t block = 0; block < DISK_SECTORS; block++) {
        layout->block_offsets[block] = block * SECTOR_BYTES;
    }
    if (length >= DISK_BYTES && length <= PACK_BYTES) {
        return choose_order(layout, error);
    }
    // simh's file reaches only as far as the last sector that was written.
    if (length < DISK_BYTES && length % SECTOR_BYTES == 0 && choose_order(layout, error) &&
        is_present(layout, CATALOG_MAP)) {
        return true;
    }
    return FAIL(error, "too %s for a SOLO disk: it has %zu bytes, and a disk has %d",
                length < DISK_BYTES ? "short" : "long", length, DISK_BYTES);
}

// Whether a text or a code file runs on into a page that is not there. A scratch file cannot tell.
static bool is_cut_off(const struct layout *layout, unsigned kind, const struct page_map *map)
{
    size_t code_length = word_at(sector_of(layout, map->pages[0]));
    for (size_t i = 0; kind != KIND_SCRATCH && i + 1 < map->length; i++) {
        const uint8_t *page = sector_of(layout, map->pages[i]);
        if (kind == KIND_ASCII ? memchr(page, END_OF_TEXT, SECTOR_BYTES) || page[0] == 0
                               : code_length <= (i + 1) * SECTOR_BYTES) {
            return false;
        }
        if (!is_present(layout, map->pages[i + 1])) {
            return true;
        }
    }
    return false;
}

static bool fail_as_cut_short(const struct layout *layout, const char *name, struct error *error)
{
    return FAIL(error,
                "cut short: it has %zu bytes, and lacks part of %s; padded with zeros to %d bytes, "
                "it opens as a damaged disk",
                layout->length, name, DISK_BYTES);
}

// Tells a file that lacks only unwritten sectors from a copy that broke off.
static bool check_nothing_is_lost(const struct layout *layout, struct error *error)
{
    struct page_map catalog;
    bool has_catalog = page_map_decode(sector_of(layout, CATALOG_MAP), &catalog);
    for (size_t i = 0; has_catalog && i < catalog.length; i++) {
        if (!is_present(layout, catalog.pages[i])) {
            return fail_as_cut_short(layout, CATALOG_NAME, error);
        }
        const uint8_t *page = sector_of(layout, catalog.pages[i]);
        for (size_t offset = 0; offset < SECTOR_BYTES; offset += ENTRY_BYTES) {
            struct catalog_entry entry;
            struct page_map map;
            if (catalog_entry_decode(page + offset, &entry) && entry.name[0] &&
                is_data_page(entry.map) &&
                (!is_present(layout, entry.map) ||
                 (page_map_decode(sector_of(layout, entry.map), &map) &&
                  is_cut_off(layout, entry.kind, &map)))) {
                return fail_as_cut_short(layout, entry.name, error);
            }
        }
    }
    return true;
}

bool image_parse(struct image *image, const uint8_t *data, size_t length, struct error *error)
{
    struct layout layout;
    if (!find_layout(&layout, data, length, error) ||
        (length < DISK_BYTES && !check_nothing_is_lost(&layout, error))) {
        return false;
    }
    image->container = layout.container;
    image->compressed = false;
    for (unsigned sector = 0; sector < DISK_SECTORS; sector++) {
        memcpy(image->sectors[sector], sector_of(&layout, sector), SECTOR_BYTES);
    }
    return true;
}

bool image_is_in_order(const struct image *image)
{
    struct layout layout;
    struct error ignored;
    return find_layout(&layout, (const uint8_t *)image->sectors, DISK_BYTES, &ignored) &&
           layout.container == IMAGE_PLAIN;
}

void image_serialise(const struct image *image, struct buffer *file)
{
    if (image->container == IMAGE_TAPE) {
        for (unsigned sector = 0; sector < DISK_SECTORS; sector++) {
            tape_file_append_record(file, image->sectors[sector], SECTOR_BYTES);
        }
        tape_file_append_mark(file);
        tape_file_append_mark(file);
        return;
    }
    uint8_t *start = buffer_extend(file, DISK_BYTES);
    for (unsigned sector = 0; sector < DISK_SECTORS; sector++) {
        memcpy(start + image_sector_offset(image->container, sector), image->sectors[sector],
               SECTOR_BYTES);
    }
}

bool image_patch(const struct image *image, struct buffer *file, struct error *error)
{
    struct layout layout;
    if (!find_layout(&layout, file->data, file->length, error)) {
        return false;
    }
    if (file->length < DISK_BYTES) {
        buffer_extend(file, DISK_BYTES - file->length);
    }
    for (unsigned sector = 0; sector < DISK_SECTORS; sector++) {
        memcpy(file->data + offset_of(&layout, sector), image->sectors[sector], SECTOR_BYTES);
    }
    return true;
}

size_t image_sector_offset(enum image_container container, unsigned sector)
{
    return (size_t)(container == IMAGE_INTERLEAVED ? interleaved(sector) : sector) * SECTOR_BYTES;
}

const char *image_container_name(enum image_container container)
{
    static const char *const names[] = {"plain", "interleaved", "tape"};
    return names[container];
}
