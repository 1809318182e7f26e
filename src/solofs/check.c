#include "solofs/check.h"

#include <string.h>

#include "solofs/content.h"
#include "solofs/free_list.h"
#include "solofs/volume.h"
#include "vm/code_file.h"

enum { NOBODY = 0, THE_CATALOG = SLOT_LIMIT + 1 };
enum severity { WARNING, ERROR };

struct survey {
    const struct image *image;
    struct catalog catalog;
    uint16_t owners[DISK_SECTORS]; // a slot, NOBODY or THE_CATALOG
    struct check_report report;
    struct error first_error;
    bool first_error_is_shared; // by two files, either of which may be the sound one
    unsigned first_error_slot;  // of the entry that was being checked then, or 0
};

static void note(struct survey *survey, enum severity severity, const char *format, ...)
    PRINTF_LIKE(3, 4);

static void note(struct survey *survey, enum severity severity, const char *format, ...)
{
    struct buffer *findings = &survey->report.findings;
    buffer_append_string(findings, severity == ERROR ? "error: " : "warning: ");
    size_t start = findings->length;
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(findings, format, arguments);
    va_end(arguments);
    if (severity == WARNING) {
        survey->report.warnings++;
    } else if (survey->report.errors++ == 0) {
        error_format(&survey->first_error, "%s", buffer_string(findings) + start);
    }
    buffer_append_byte(findings, '\n');
}

static struct catalog_entry entry_of(const struct survey *survey, unsigned owner)
{
    struct catalog_entry entry = {.name = CATALOG_NAME};
    if (owner != THE_CATALOG) {
        catalog_read(survey->image, &survey->catalog, owner, &entry);
    }
    return entry;
}

static void claim_pages(struct survey *survey, unsigned owner, const struct page_map *map,
                        unsigned address)
{
    bool reported = false; // once is enough for a file
    for (unsigned i = 0; i <= map->length; i++) {
        unsigned page = i == 0 ? address : map->pages[i - 1];
        unsigned rival = survey->owners[page];
        if (rival == NOBODY) {
            survey->owners[page] = (uint16_t)owner;
        } else if (!reported) {
            struct catalog_entry ours = entry_of(survey, owner);
            struct catalog_entry theirs = entry_of(survey, rival);
            if (rival == owner) {
                note(survey, ERROR, "%s: page %u is in the file twice", ours.name, page);
            } else {
                survey->first_error_is_shared |= survey->report.errors == 0 && rival != THE_CATALOG;
                note(survey, ERROR, "page %u is in two files, %s and %s", page, theirs.name,
                     ours.name);
            }
            reported = true;
        }
    }
}

static void check_map(struct survey *survey, unsigned slot, const struct catalog_entry *entry)
{
    struct page_map map;
    struct error error;
    if (!page_map_read(survey->image, entry->map, &map, &error)) {
        note(survey, ERROR, "%s: %s", entry->name, error.message);
        return;
    }
    claim_pages(survey, slot, &map, entry->map);
    if (!page_map_in_order(&map, entry->map)) {
        note(survey, WARNING, "%s: its pages are not in the order that FILE needs to free them",
             entry->name);
    }
    if (strcmp(entry->name, NEXT_NAME) == 0 && map.length != FILE_PAGE_LIMIT) {
        note(survey, WARNING, "NEXT: it has %u pages, and FILE counts on %d", map.length,
             FILE_PAGE_LIMIT);
    }
}

static void check_entry(struct survey *survey, unsigned slot)
{
    struct catalog_entry entry;
    struct catalog_entry namesake;
    bool legible = catalog_read(survey->image, &survey->catalog, slot, &entry);
    if (!entry.name[0]) {
        return;
    }
    survey->report.files++;
    if (!legible) {
        note(survey, ERROR, "%s: the name or the kind in catalog slot %u is garbled", entry.name,
             slot);
    } else if (catalog_find(survey->image, &survey->catalog, entry.name, &namesake) != slot) {
        note(survey, ERROR, "%s: two files have this name", entry.name);
    }
    if (strcmp(entry.name, CATALOG_NAME) != 0) {
        check_map(survey, slot, &entry);
    } else if (entry.map != CATALOG_MAP) {
        note(survey, ERROR, "CATALOG: its entry gives page %u for its map, not %d", entry.map,
             CATALOG_MAP);
    }
}

// The entries and their maps, from which all else follows. False if there is no catalog to go by.
static bool check_files(struct survey *survey)
{
    struct error error;
    if (!catalog_open(survey->image, &survey->catalog, &error)) {
        note(survey, ERROR, "%s", error.message);
        return false;
    }
    claim_pages(survey, THE_CATALOG, &survey->catalog.map, CATALOG_MAP);
    for (unsigned slot = 1; slot <= survey->catalog.slots; slot++) {
        check_entry(survey, slot);
        if (survey->report.errors > 0 && !survey->first_error_slot) {
            survey->first_error_slot = slot;
        }
    }
    struct catalog_entry itself;
    if (!catalog_find(survey->image, &survey->catalog, CATALOG_NAME, &itself)) {
        note(survey, ERROR, "the catalog has no entry for itself");
    }
    return true;
}

static void check_hashing(struct survey *survey)
{
    uint16_t counts[SLOT_LIMIT + 1];
    catalog_count_keys(survey->image, &survey->catalog, counts);
    for (unsigned slot = 1; slot <= survey->catalog.slots; slot++) {
        struct catalog_entry entry = entry_of(survey, slot);
        unsigned key = catalog_proper_key(&survey->catalog, &entry, slot, counts);
        if (entry.key != key) {
            note(survey, ERROR, "%s: catalog slot %u has the key %u, and should have %u",
                 entry.name[0] ? entry.name : "a vacant entry", slot, entry.key, key);
        }
        if (entry.search_length != counts[slot]) {
            note(survey, ERROR, "catalog slot %u has a search length of %u, and should have %u",
                 slot, entry.search_length, counts[slot]);
        }
    }
}

static bool should_be_free(const struct survey *survey, unsigned page)
{
    return page >= DISK_SECTORS || (is_data_page(page) && survey->owners[page] == NOBODY);
}

static void check_free_pages(struct survey *survey)
{
    unsigned lost = 0;
    unsigned wrongly_free = 0;
    unsigned example = 0;
    for (unsigned page = DISK_SECTORS; page-- > 0;) {
        bool is_free = free_list_has(survey->image, page);
        if (is_free && !should_be_free(survey, page)) {
            wrongly_free++;
            example = page;
        }
        lost += !is_free && should_be_free(survey, page);
    }
    if (wrongly_free > 0) {
        struct catalog_entry owner = {.name = "the system"};
        if (is_data_page(example)) {
            owner = entry_of(survey, survey->owners[example]);
        }
        note(survey, ERROR, "pages in use are on the free list: %u, the first being page %u of %s",
             wrongly_free, example, owner.name);
    }
    if (lost > 0) {
        note(survey, WARNING, "pages that are neither free nor in any file: %u", lost);
    }
}

static void check_free_summary(struct survey *survey)
{
    struct free_summary stated = free_list_stated(survey->image);
    struct free_summary counted = free_list_counted(survey->image);
    survey->report.free_pages = counted.count;
    if (stated.count != counted.count) {
        note(survey, ERROR, "the free list counts %u pages, but holds %u", stated.count,
             counted.count);
    }
    if (stated.first != counted.first) {
        note(survey, ERROR, "the free list gives page %u as its first, which is page %u",
             stated.first, counted.first);
    }
    if (!free_list_has(survey->image, DISK_SECTORS)) {
        note(survey, WARNING, "the free list has lost its end: FILE may fail as the disk fills");
    }
}

static bool check_structure(struct survey *survey)
{
    if (!check_files(survey)) {
        return false;
    }
    check_hashing(survey);
    check_free_pages(survey);
    check_free_summary(survey);
    return true;
}

static void check_content(struct survey *survey, const struct catalog_entry *entry)
{
    struct buffer pages = {0};
    struct error error;
    if (volume_read_map(survey->image, entry->map, &pages, &error) &&
        !content_trim(entry->name, entry->kind, &pages, &error)) {
        // FILE(CREATE, ...) labels whatever NEXT held, so a file need never have been of its kind.
        bool was_code = entry->kind != KIND_ASCII && code_file_recognize(pages.data, pages.length);
        note(survey, was_code ? ERROR : WARNING, "%s", error.message);
    }
    buffer_free(&pages);
}

// A disk of data alone has no system, and is none the worse.
static void check_system(struct survey *survey)
{
    const uint8_t *segment = (const uint8_t *)survey->image->sectors + SYSTEM_SECTOR * SECTOR_BYTES;
    size_t length = SYSTEM_SECTORS * SECTOR_BYTES;
    enum file_kind kind;
    struct error error;
    if (!content_code_kind("the system", segment, length, &kind, &error)) {
        if (code_file_recognize(segment, length)) {
            note(survey, ERROR, "%s", error.message);
        } else {
            note(survey, WARNING, "the system segment holds no code, so the disk cannot be booted");
        }
    }
}

void check_volume(const struct image *image, struct check_report *report)
{
    struct survey survey = {.image = image};
    if (check_structure(&survey)) {
        for (unsigned slot = 1; slot <= survey.catalog.slots; slot++) {
            struct catalog_entry entry = entry_of(&survey, slot);
            if (entry.name[0]) {
                check_content(&survey, &entry);
            }
        }
    }
    check_system(&survey);
    *report = survey.report;
}

bool check_allows_changes(const struct image *image, struct error *error)
{
    struct survey survey = {.image = image};
    check_structure(&survey);
    buffer_free(&survey.report.findings);
    return survey.report.errors == 0 ||
           FAIL(error, "the disk is damaged (%.900s); `ti980 disk check` says more",
                survey.first_error.message);
}

static bool fail_with_advice(const struct survey *survey, struct error *error)
{
    const char *cause = survey->first_error.message;
    struct catalog_entry culprit =
        entry_of(survey, survey->first_error_slot ? survey->first_error_slot : THE_CATALOG);
    if (!culprit.name[0] || strcmp(culprit.name, CATALOG_NAME) == 0 ||
        strcmp(culprit.name, NEXT_NAME) == 0) {
        return FAIL(error, "not repaired (%.800s); " CHECK_SALVAGE_ADVICE, cause);
    }
    if (survey->first_error_is_shared) {
        return FAIL(error,
                    "not repaired (%.800s); copy both out with `ti980 disk get --raw`, give up "
                    "either with `ti980 disk rm --force`, and repair again",
                    cause);
    }
    return FAIL(error,
                "not repaired (%.800s); give up the file %s with `ti980 disk rm --force`, and "
                "repair again",
                cause, culprit.name);
}

bool check_repair(struct image *image, struct error *error)
{
    struct survey survey = {.image = image};
    check_files(&survey);
    buffer_free(&survey.report.findings);
    if (survey.report.errors > 0) {
        return fail_with_advice(&survey, error);
    }
    catalog_rehash(image, &survey.catalog);
    for (unsigned page = 0; page < FREE_LIST_BITS; page++) {
        free_list_mark(image, page, should_be_free(&survey, page));
    }
    free_list_summarise(image);
    return true;
}
