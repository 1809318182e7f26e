#include "solofs/recover.h"

#include <stdlib.h>

#include "base/memory.h"
#include "solofs/content.h"
#include "solofs/volume.h"

// A scratch file such as NEXT holds its pages without having written them, so it hides nothing.
static void mark_written_pages(const struct image *image, bool written[DISK_SECTORS])
{
    struct catalog catalog;
    struct error error;
    if (!catalog_open(image, &catalog, &error)) {
        return;
    }
    for (unsigned slot = 1; slot <= catalog.slots; slot++) {
        struct catalog_entry entry;
        struct page_map map;
        catalog_read(image, &catalog, slot, &entry);
        if (!entry.name[0] || !page_map_read(image, entry.map, &map, &error)) {
            continue;
        }
        written[entry.map] = true;
        if (entry.kind != KIND_SCRATCH || entry.map == CATALOG_MAP) {
            for (unsigned i = 0; i < map.length; i++) {
                written[map.pages[i]] = true;
            }
        }
    }
}

static bool pages_differ(const struct page_map *map)
{
    bool seen[DISK_SECTORS] = {0};
    for (unsigned i = 0; i < map->length; i++) {
        if (seen[map->pages[i]]) {
            return false;
        }
        seen[map->pages[i]] = true;
    }
    return true;
}

void recover_find(const struct image *image, struct deleted_files *files)
{
    bool written[DISK_SECTORS] = {0};
    mark_written_pages(image, written);
    *files = (struct deleted_files){0};
    for (unsigned address = CATALOG_MAP + 1; address < DISK_SECTORS; address++) {
        struct page_map map;
        if (written[address] || !page_map_decode(image->sectors[address], &map) ||
            !page_map_in_order(&map, address) || !pages_differ(&map) || written[map.pages[0]]) {
            continue;
        }
        struct deleted_file *file = APPEND(files->items, files->count);
        *file = (struct deleted_file){.map = address, .pages = map.length, .kind = KIND_SCRATCH};
        for (unsigned i = 0; i < map.length; i++) {
            file->reused_pages += written[map.pages[i]];
        }
        struct error error;
        if (volume_read_map(image, address, &file->content, &error) && file->reused_pages == 0) {
            file->kind = content_kind(&file->content);
            content_trim("", file->kind, &file->content, &error);
        }
    }
}

void recover_free(struct deleted_files *files)
{
    for (size_t i = 0; i < files->count; i++) {
        buffer_free(&files->items[i].content);
    }
    free(files->items);
    *files = (struct deleted_files){0};
}
