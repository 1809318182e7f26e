#include "solofs/format.h"

#include <string.h>

enum { KIND_AT = 12, MAP_AT = 14, PROTECTED_AT = 16, SPARE_AT = 18 };
enum { KEY_AT = 28, SEARCH_LENGTH_AT = 30 };

bool page_map_decode(const uint8_t *sector, struct page_map *map)
{
    map->length = word_at(sector);
    bool sound = map->length >= 1 && map->length <= FILE_PAGE_LIMIT;
    for (size_t i = 0; i < FILE_PAGE_LIMIT; i++) {
        map->pages[i] = word_at(sector + 2 + 2 * i);
        sound = sound && (i >= map->length || is_data_page(map->pages[i]));
    }
    return sound;
}

void page_map_encode(const struct page_map *map, uint8_t *sector)
{
    memset(sector, 0, SECTOR_BYTES);
    put_word(sector, (uint16_t)map->length);
    for (size_t i = 0; i < map->length; i++) {
        put_word(sector + 2 + 2 * i, map->pages[i]);
    }
}

bool page_map_in_order(const struct page_map *map, unsigned address)
{
    unsigned previous = address;
    for (unsigned i = 0; i < map->length; previous = map->pages[i++]) {
        if (map->pages[i] <= address ||
            map->pages[i] / CYLINDER_SECTORS < previous / CYLINDER_SECTORS) {
            return false;
        }
    }
    return true;
}

const char *file_kind_name(unsigned kind)
{
    static const char *const names[] = {"EMPTY", "SCRATCH", "ASCII", "SEQCODE", "CONCODE"};
    return kind < COUNT_OF(names) ? names[kind] : "?";
}

bool catalog_entry_decode(const uint8_t *bytes, struct catalog_entry *entry)
{
    *entry = (struct catalog_entry){.kind = word_at(bytes + KIND_AT),
                                    .map = word_at(bytes + MAP_AT),
                                    .protected = word_at(bytes + PROTECTED_AT) != 0,
                                    .key = word_at(bytes + KEY_AT),
                                    .search_length = word_at(bytes + SEARCH_LENGTH_AT)};
    memcpy(entry->spare, bytes + SPARE_AT, SPARE_BYTES);
    size_t length = FILE_NAME_LIMIT;
    while (length > 0 && bytes[length - 1] == ' ') {
        length--;
    }
    bool sound = length == 0 || (entry->kind >= KIND_SCRATCH && entry->kind <= KIND_CONCODE);
    for (size_t i = 0; i < length; i++) {
        bool printable = bytes[i] > ' ' && bytes[i] <= '~';
        entry->name[i] = (char)(printable ? bytes[i] : '?');
        sound = sound && printable;
    }
    return sound;
}

void catalog_entry_encode(const struct catalog_entry *entry, uint8_t *bytes)
{
    memset(bytes, ' ', FILE_NAME_LIMIT);
    memcpy(bytes, entry->name, strnlen(entry->name, FILE_NAME_LIMIT));
    put_word(bytes + KIND_AT, (uint16_t)entry->kind);
    put_word(bytes + MAP_AT, (uint16_t)entry->map);
    put_word(bytes + PROTECTED_AT, entry->protected);
    memcpy(bytes + SPARE_AT, entry->spare, SPARE_BYTES);
    catalog_entry_set_links(bytes, entry->key, entry->search_length);
}

void catalog_entry_set_links(uint8_t *bytes, unsigned key, unsigned search_length)
{
    put_word(bytes + KEY_AT, (uint16_t)key);
    put_word(bytes + SEARCH_LENGTH_AT, (uint16_t)search_length);
}
