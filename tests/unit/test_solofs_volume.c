#include "support/unit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solofs/check.h"
#include "solofs/content.h"
#include "solofs/free_list.h"
#include "solofs/recover.h"
#include "solofs/volume.h"

enum { EMPTY_DISK_PAGES = DISK_SECTORS - CATALOG_MAP - 16 };

// As little as passes for concurrent code: a header, JUMP 2 and BEGINPROC.
static const uint8_t system_code[] = {14, 0, 6, 0, 0, 0, 0, 0, 132, 0, 2, 0, 168, 0};

static struct image *empty_disk(void)
{
    struct image *image = allocate(sizeof *image);
    struct error error;
    volume_format(image);
    assert_true(volume_write_system(image, system_code, sizeof system_code, &error));
    return image;
}

static struct buffer letters(size_t length, uint64_t seed)
{
    struct buffer text = {0};
    uint8_t *data = buffer_extend(&text, length);
    for (size_t i = 0; i < length; i++) {
        data[i] = (uint8_t)('A' + random_below(&seed, 26));
    }
    return text;
}

// A text whose letters follow from its length.
static bool put_text(struct image *image, const char *name, size_t length, unsigned flags,
                     struct error *error)
{
    struct buffer text = letters(length, length);
    bool ok = volume_put(image, name, KIND_ASCII, text.data, text.length, flags, error);
    buffer_free(&text);
    return ok;
}

static void expect_letters(struct buffer *found, size_t length)
{
    struct buffer text = letters(length, length);
    assert_int_equal(found->length, length);
    assert_true(memcmp(found->data, text.data, length) == 0);
    buffer_free(&text);
}

static void expect_text(const struct image *image, const char *name, size_t length)
{
    struct catalog_entry entry;
    struct buffer pages = {0};
    struct error error;
    assert_true(volume_read(image, name, &entry, &pages, &error));
    assert_int_equal(pages.length, (length / SECTOR_BYTES + 1) * SECTOR_BYTES);
    assert_true(content_trim(name, entry.kind, &pages, &error));
    expect_letters(&pages, length);
    buffer_free(&pages);
}

static void expect_spotless(const struct image *image)
{
    struct check_report report;
    check_volume(image, &report);
    assert_string_equal(buffer_string(&report.findings), "");
}

static void expect_put_refused(struct image *image, const char *name, size_t length, unsigned flags,
                               const char *cause)
{
    struct image *before = allocate(sizeof *before);
    struct error error;
    *before = *image;
    assert_false(put_text(image, name, length, flags, &error));
    assert_contains(error.message, cause);
    assert_true(memcmp(before->sectors, image->sectors, sizeof image->sectors) == 0);
    free(before);
}

TEST(an_empty_disk_is_laid_out_as_the_originals_are)
{
    struct image *image = empty_disk();
    struct catalog catalog;
    struct error error;
    expect_spotless(image);
    assert_true(catalog_open(image, &catalog, &error));
    assert_int_equal(catalog.slots, 240);
    assert_int_equal(catalog.map.pages[0], 156);
    assert_int_equal(catalog.map.pages[6], 155);
    assert_int_equal(catalog_hash(&catalog, "KERNELTEXT3"), 112);
    assert_int_equal(free_list_stated(image).count, EMPTY_DISK_PAGES);
    assert_memory_equal(image->sectors[SYSTEM_SECTOR], system_code, sizeof system_code);
    assert_false(volume_write_system(image, system_code, 64 * SECTOR_BYTES + 1, &error));
    free(image);
}

TEST(a_text_of_any_length_comes_back)
{
    struct image *image = empty_disk();
    struct error error;
    const size_t lengths[] = {0, 1, 511, 512, 513, FILE_BYTE_LIMIT - 1};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        assert_true(put_text(image, "T", lengths[i], VOLUME_REPLACE, &error));
        expect_text(image, "T", lengths[i]);
        expect_spotless(image);
    }
    expect_put_refused(image, "T", FILE_BYTE_LIMIT, VOLUME_REPLACE, "256 pages");
    free(image);
}

TEST(names_and_protection_are_respected)
{
    struct image *image = empty_disk();
    struct error error;
    const char *const bad_names[] = {"", "1A", "A B", "A.B", "a", "ABCDEFGHIJKLM", "TRUE"};
    for (size_t i = 0; i < COUNT_OF(bad_names); i++) {
        expect_put_refused(image, bad_names[i], 1, 0, "bad name");
    }
    assert_true(put_text(image, "_BCDEFGHIJK9", 1, 0, &error));
    expect_put_refused(image, "_BCDEFGHIJK9", 2, 0, "exists already");
    assert_true(put_text(image, "SAFE", 1, VOLUME_PROTECT, &error));
    expect_put_refused(image, "SAFE", 2, VOLUME_REPLACE, "protected");
    expect_put_refused(image, "CATALOG", 2, VOLUME_REPLACE | VOLUME_FORCE, "cannot do without");
    assert_false(volume_remove(image, "SAFE", 0, &error));
    assert_true(volume_remove(image, "SAFE", VOLUME_FORCE, &error));
    expect_spotless(image);
    free(image);
}

TEST(the_catalog_and_the_disk_fill_to_the_last_place)
{
    struct image *image = empty_disk();
    struct error error;
    char name[16];
    for (int i = 1; i < 240; i++) {
        snprintf(name, sizeof name, "F%d", i);
        assert_true(put_text(image, name, i <= 16 ? FILE_BYTE_LIMIT - 1 : 1, 0, &error));
    }
    expect_put_refused(image, "MORE", 1, 0, "catalog is full");
    size_t left = free_list_stated(image).count;
    expect_put_refused(image, name, (left + 1) * SECTOR_BYTES, VOLUME_REPLACE, "disk is full");
    assert_true(put_text(image, name, left * SECTOR_BYTES, VOLUME_REPLACE, &error));
    assert_int_equal(free_list_stated(image).count, 0);
    assert_int_equal(free_list_stated(image).first, DISK_SECTORS);
    expect_spotless(image);
    free(image);
}

TEST(random_changes_agree_with_a_model)
{
    struct image *image = empty_disk();
    size_t lengths[60] = {0}; // 0 for no file
    size_t free_pages = EMPTY_DISK_PAGES;
    uint64_t seed = 4;
    unsigned refusals = 0;
    for (int step = 0; step < 600; step++) {
        size_t *length = &lengths[random_below(&seed, COUNT_OF(lengths))];
        char name[16];
        struct error error;
        snprintf(name, sizeof name, "F%d", (int)(length - lengths));
        size_t wanted = random_below(&seed, 4) ? 1 + random_below(&seed, FILE_BYTE_LIMIT - 1) : 0;
        size_t room = free_pages + (*length ? *length / SECTOR_BYTES + 2 : 0);
        size_t needed = wanted ? wanted / SECTOR_BYTES + 2 : 0;
        if (*length) {
            expect_text(image, name, *length);
        }
        bool ok = wanted ? put_text(image, name, wanted, VOLUME_REPLACE, &error)
                         : volume_remove(image, name, 0, &error);
        assert_int_equal(ok, wanted ? needed <= room : *length != 0);
        if (ok) {
            *length = wanted;
            free_pages = room - needed;
        }
        refusals += needed > room;
        assert_int_equal(free_list_stated(image).count, free_pages);
        expect_spotless(image);
    }
    assert_true(refusals > 0);
    free(image);
}

TEST(a_removed_file_is_recovered_until_its_pages_are_used_again)
{
    struct image *image = empty_disk();
    struct error error;
    struct deleted_files files;
    assert_true(put_text(image, "KEPT", 700, 0, &error));
    assert_true(put_text(image, "TEXT", 3000, 0, &error));
    assert_true(volume_put(image, "CODE", KIND_CONCODE, system_code, 14, 0, &error));
    assert_true(volume_remove(image, "TEXT", 0, &error));
    assert_true(volume_remove(image, "CODE", 0, &error));
    recover_find(image, &files);
    assert_int_equal(files.count, 2);
    assert_int_equal(files.items[0].kind, KIND_ASCII);
    expect_letters(&files.items[0].content, 3000);
    assert_int_equal(files.items[1].kind, KIND_CONCODE);
    assert_int_equal(files.items[1].content.length, 14);
    recover_free(&files);

    assert_true(put_text(image, "NEW", 30000, 0, &error));
    recover_find(image, &files);
    assert_int_equal(files.count, 0);
    free(image);
}

// Mostly near the small numbers and page addresses that the structures hold.
static void damage(struct image *image, uint64_t *seed)
{
    unsigned sector = FREE_LIST_SECTOR + random_below(seed, 40);
    unsigned word = random_below(seed, random_below(seed, 2) ? 4 : 256);
    const unsigned ranges[] = {3, 300, 5000, 65536};
    unsigned value = random_below(seed, ranges[random_below(seed, COUNT_OF(ranges))]);
    put_word(image->sectors[sector] + 2 * (size_t)word, (uint16_t)value);
}

TEST(a_damaged_disk_is_reported_and_never_made_worse)
{
    struct image *sound = empty_disk();
    struct image *image = allocate(sizeof *image);
    struct error error;
    for (char name[] = "A"; name[0] <= 'H'; name[0]++) {
        assert_true(put_text(sound, name, 600, 0, &error));
    }
    uint64_t seed = 5;
    unsigned damaged = 0;
    unsigned repaired = 0;
    for (int round = 0; round < 500; round++) {
        *image = *sound;
        for (unsigned hits = 1 + random_below(&seed, 6); hits > 0; hits--) {
            damage(image, &seed);
        }
        struct check_report report;
        struct deleted_files files;
        check_volume(image, &report);
        buffer_free(&report.findings);
        recover_find(image, &files);
        recover_free(&files);
        damaged += report.errors > 0;
        assert_int_equal(put_text(image, "NEW", 9000, 0, &error), report.errors == 0);
        volume_remove(image, "C", VOLUME_FORCE, &error);
        if (check_repair(image, &error)) {
            repaired += report.errors > 0;
            assert_true(put_text(image, "LATER", 20000, 0, &error));
            assert_true(check_allows_changes(image, &error));
            expect_text(image, "LATER", 20000);
        }
    }
    assert_in_range(repaired, 10, damaged - 10);
    free(sound);
    free(image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_empty_disk_is_laid_out_as_the_originals_are),
        cmocka_unit_test(a_text_of_any_length_comes_back),
        cmocka_unit_test(names_and_protection_are_respected),
        cmocka_unit_test(the_catalog_and_the_disk_fill_to_the_last_place),
        cmocka_unit_test(random_changes_agree_with_a_model),
        cmocka_unit_test(a_removed_file_is_recovered_until_its_pages_are_used_again),
        cmocka_unit_test(a_damaged_disk_is_reported_and_never_made_worse),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
