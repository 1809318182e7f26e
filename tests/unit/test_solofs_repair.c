// Repair, and that the advice it gives can be followed.
#include "support/unit.h"

#include <stdio.h>
#include <string.h>

#include "solofs/check.h"
#include "solofs/repair.h"
#include "solofs/volume.h"

static const char *const names[] = {"A", "B", "C", NEXT_NAME, CATALOG_NAME};
enum { TEXTS = 3, KIND_AT = 12, MAP_AT = 14 };

static struct image image;
static struct error error;

static void make_disk(void)
{
    static const uint8_t zeros[FILE_BYTE_LIMIT];
    volume_format(&image);
    for (size_t i = 0; i < TEXTS; i++) {
        assert_true(
            volume_put(&image, names[i], KIND_ASCII, (const uint8_t *)names[i], 1, 0, &error));
    }
    assert_true(
        volume_put(&image, NEXT_NAME, KIND_SCRATCH, zeros, sizeof zeros, VOLUME_PROTECT, &error));
}

static uint8_t *entry_bytes(const char *name)
{
    struct catalog catalog;
    struct catalog_entry entry;
    assert_true(catalog_open(&image, &catalog, &error));
    size_t slot = catalog_find(&image, &catalog, name, &entry);
    assert_true(slot > 0);
    return image.sectors[catalog.map.pages[(slot - 1) / ENTRIES_PER_PAGE]] +
           (slot - 1) % ENTRIES_PER_PAGE * ENTRY_BYTES;
}

static uint8_t *map_bytes(const char *name)
{
    return image.sectors[word_at(entry_bytes(name) + MAP_AT)];
}

static void expect_text(const char *name, char letter)
{
    struct catalog_entry entry;
    struct buffer pages = {0};
    assert_true(volume_read(&image, name, &entry, &pages, &error));
    assert_int_equal(entry.kind, KIND_ASCII);
    assert_int_equal(word_at(pages.data), letter | END_OF_TEXT << 8);
    buffer_free(&pages);
}

static void expect_repair(const char *note)
{
    struct buffer notes = {0};
    assert_false(check_allows_changes(&image, &error));
    assert_true(repair_volume(&image, &notes, &error));
    assert_contains(buffer_string(&notes), note);
    assert_true(check_allows_changes(&image, &error));
    expect_text("B", 'B');
    assert_int_equal(word_at(map_bytes(NEXT_NAME)), FILE_PAGE_LIMIT);
    buffer_free(&notes);
}

TEST(the_catalog_gets_its_own_entry_back)
{
    static struct image sound;
    for (int way = 0; way < 5; way++) {
        make_disk();
        sound = image;
        uint8_t *own = entry_bytes(CATALOG_NAME);
        if (way == 0) {
            memset(own, ' ', FILE_NAME_LIMIT);
        } else if (way == 1) {
            own[0] = 'K';
        } else if (way == 2) {
            put_word(own + KIND_AT, 77);
        } else {
            put_word(own + MAP_AT, way == 3 ? 9999 : word_at(entry_bytes("B") + MAP_AT));
        }
        expect_repair("entry for itself");
        assert_true(memcmp(image.sectors, sound.sectors, sizeof image.sectors) == 0);
    }
}

TEST(a_file_with_a_garbled_or_repeated_name_gets_a_new_one)
{
    const char *const wrong[] = {"\1", "B", CATALOG_NAME, NEXT_NAME, "-a"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        make_disk();
        memcpy(entry_bytes("A"), wrong[i], strlen(wrong[i]));
        expect_repair("is now called FOUND1");
        expect_text("FOUND1", 'A');
    }
    make_disk();
    put_word(entry_bytes("B") + KIND_AT, 0);
    expect_repair("B had no kind, and is now ASCII");
}

TEST(a_damaged_next_is_made_anew)
{
    make_disk();
    put_word(map_bytes(NEXT_NAME), 0);
    expect_repair("NEXT anew");
    put_word(map_bytes(NEXT_NAME) + 2, word_at(map_bytes("B") + 2));
    expect_repair("B shared a page");
}

TEST(nothing_is_written_through_a_wrong_catalog_map)
{
    static struct image before;
    for (int way = 0; way < 3; way++) {
        make_disk();
        const uint16_t words[] = {3, word_at(map_bytes("B") + 2),
                                  word_at(image.sectors[CATALOG_MAP] + 4)};
        put_word(image.sectors[CATALOG_MAP] + (way ? 2 : 0), words[way]);
        before = image;
        struct buffer notes = {0};
        assert_false(repair_volume(&image, &notes, &error));
        assert_contains(error.message, "disk recover");
        assert_true(memcmp(image.sectors, before.sectors, sizeof image.sectors) == 0);
    }
}

TEST(following_the_advice_mends_any_entry_or_map)
{
    uint64_t seed = 9;
    unsigned removals = 0;
    for (int round = 0; round < 150; round++) {
        make_disk();
        uint8_t *places[3];
        for (size_t i = 0; i < COUNT_OF(places); i++) {
            unsigned file = random_below(&seed, COUNT_OF(names));
            places[i] = file <= TEXTS && random_below(&seed, 2)
                            ? map_bytes(names[file]) + 2 * (size_t)random_below(&seed, 2)
                            : entry_bytes(names[file]) + 2 * (size_t)random_below(&seed, 8);
        }
        for (size_t i = 0; i < COUNT_OF(places); i++) {
            unsigned word = random_below(&seed, 2) ? CATALOG_MAP + random_below(&seed, 30)
                                                   : random_below(&seed, 1 << 16);
            put_word(places[i], (uint16_t)word);
        }
        struct buffer notes = {0};
        for (; !repair_volume(&image, &notes, &error); removals++) {
            char name[FILE_NAME_LIMIT + 1];
            assert_contains(error.message, "rm --force");
            const char *shared = strstr(error.message, "give up either");
            assert_int_equal(
                shared ? sscanf(strstr(error.message, " and "), " and %12[^)]", name)
                       : sscanf(strstr(error.message, "give up"), "give up the file %12s", name),
                1);
            assert_true(volume_remove(&image, name, VOLUME_FORCE, &error));
        }
        assert_true(check_allows_changes(&image, &error));
        buffer_free(&notes);
    }
    assert_true(removals > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_catalog_gets_its_own_entry_back),
        cmocka_unit_test(a_file_with_a_garbled_or_repeated_name_gets_a_new_one),
        cmocka_unit_test(a_damaged_next_is_made_anew),
        cmocka_unit_test(nothing_is_written_through_a_wrong_catalog_map),
        cmocka_unit_test(following_the_advice_mends_any_entry_or_map),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
