#include "solofs/free_list.h"

enum {
    SET_PAGES = 120,
    SET_BYTES = 16,
    SETS_PER_SECTOR = 31,
    FIRST_AT = SETS_PER_SECTOR * SET_BYTES,
    COUNT_AT = FIRST_AT + 2,
    SECTOR_GAP = 2, // time to ask for the next page before it comes under the head
};

struct bit_place {
    unsigned sector;
    unsigned byte;
    uint8_t mask;
};

static struct bit_place place_of(unsigned page)
{
    unsigned set = page / SET_PAGES;
    unsigned member = page % SET_PAGES;
    return (struct bit_place){.sector = FREE_LIST_SECTOR + set / SETS_PER_SECTOR,
                              .byte = set % SETS_PER_SECTOR * SET_BYTES + member / 8,
                              .mask = (uint8_t)(1U << member % 8)};
}

bool free_list_has(const struct image *image, unsigned page)
{
    struct bit_place place = place_of(page);
    return image->sectors[place.sector][place.byte] & place.mask;
}

void free_list_mark(struct image *image, unsigned page, bool is_free)
{
    struct bit_place place = place_of(page);
    uint8_t *byte = &image->sectors[place.sector][place.byte];
    *byte = (uint8_t)(is_free ? *byte | place.mask : *byte & ~place.mask);
}

struct free_summary free_list_stated(const struct image *image)
{
    const uint8_t *sector = image->sectors[FREE_LIST_SECTOR];
    return (struct free_summary){word_at(sector + FIRST_AT), word_at(sector + COUNT_AT)};
}

struct free_summary free_list_counted(const struct image *image)
{
    struct free_summary summary = {.first = DISK_SECTORS};
    for (unsigned page = DISK_SECTORS; page-- > 0;) {
        if (free_list_has(image, page)) {
            summary.first = page;
            summary.count++;
        }
    }
    return summary;
}

void free_list_summarise(struct image *image)
{
    struct free_summary summary = free_list_counted(image);
    put_word(image->sectors[FREE_LIST_SECTOR] + FIRST_AT, (uint16_t)summary.first);
    put_word(image->sectors[FREE_LIST_SECTOR] + COUNT_AT, (uint16_t)summary.count);
}

// The free page to follow `page`: a gap further round its cylinder, or on the next that has one.
static unsigned free_page_after(const struct image *image, unsigned page)
{
    for (unsigned base = page - page % CYLINDER_SECTORS;; base += CYLINDER_SECTORS) {
        for (unsigned turn = 0; turn < CYLINDER_SECTORS; turn++) {
            unsigned candidate = base + (page + SECTOR_GAP + turn) % CYLINDER_SECTORS;
            if (free_list_has(image, candidate)) {
                return candidate;
            }
        }
    }
}

unsigned free_list_allocate(struct image *image, struct page_map *map)
{
    unsigned address = free_list_counted(image).first;
    free_list_mark(image, address, false);
    for (unsigned i = 0, page = address; i < map->length; i++) {
        page = free_page_after(image, page);
        free_list_mark(image, page, false);
        map->pages[i] = (uint16_t)page;
    }
    free_list_summarise(image);
    page_map_encode(map, image->sectors[address]);
    return address;
}

void free_list_release(struct image *image, const struct page_map *map, unsigned address)
{
    free_list_mark(image, address, true);
    for (unsigned i = 0; i < map->length; i++) {
        free_list_mark(image, map->pages[i], true);
    }
    free_list_summarise(image);
}
