// The free list: a bit for each page, set while it is free, in Pascal sets of 120 pages, 31 sets to
// a sector. The first sector ends with a summary: the lowest free page and the number free.
//
// The bits go on past the last page of the disk, and those stay set: when FILE takes the last free
// page it still looks for the next, and one of them ends the search.
#pragma once

#include "solofs/format.h"

enum { FREE_LIST_BITS = 7440 };

struct free_summary {
    unsigned first;
    unsigned count;
};

bool free_list_has(const struct image *image, unsigned page);
struct free_summary free_list_stated(const struct image *image);
struct free_summary free_list_counted(const struct image *image);

// After marking pages, bring the summary up to date.
void free_list_mark(struct image *image, unsigned page, bool is_free);
void free_list_summarise(struct image *image);

// Takes `map->length` pages and one for the map, which must all be there, in the order that FILE
// expects. Writes the map and returns its address.
unsigned free_list_allocate(struct image *image, struct page_map *map);
void free_list_release(struct image *image, const struct page_map *map, unsigned address);
