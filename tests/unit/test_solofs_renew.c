// Renewing a disk, from one made-up release to the next.
#include "support/unit.h"

#include <string.h>

#include "solofs/check.h"
#include "solofs/free_list.h"
#include "solofs/renew.h"
#include "solofs/volume.h"
#include "vm/instructions.h"

static struct image disk;
static struct image fresh;
static struct error error;
static struct buffer notes;
static const uint8_t zeros[FILE_BYTE_LIMIT];

static void put_text(struct image *image, const char *name, const char *text, unsigned flags)
{
    assert_true(volume_put(image, name, KIND_ASCII, (const uint8_t *)text, strlen(text),
                           flags | VOLUME_REPLACE | VOLUME_FORCE, &error));
}

// Programs are told apart by the size of their stacks.
static void install_system(struct image *image, const char *name, uint16_t stack)
{
    const uint16_t words[] = {14, 6, stack, 0, VM_JUMP, 2, VM_BEGINPROC};
    uint8_t code[sizeof words];
    put_words(code, words, COUNT_OF(words));
    assert_true(volume_write_system(image, code, sizeof code, &error));
    assert_true(!name || volume_put(image, name, KIND_CONCODE, code, sizeof code, 0, &error));
}

static void make_releases(void)
{
    volume_format(&disk);
    put_text(&disk, "SAME", "SAME", VOLUME_PROTECT);
    fresh = disk;
    install_system(&disk, "ENCORE", 2);
    install_system(&fresh, "ENCORE", 4);
    put_text(&disk, "EXAMPLE", "OLD", 0);
    put_text(&fresh, "EXAMPLE", "NEW", VOLUME_PROTECT);
    put_text(&disk, "DROPPED", "OLD", VOLUME_PROTECT);
    put_text(&fresh, "ADDEDEXAMPLE", "NEW", VOLUME_PROTECT);
    renew_stamp_files(&disk);
    renew_stamp_files(&fresh);
}

static struct catalog_entry expect_text(const char *name, const char *text)
{
    struct catalog_entry entry = {0};
    struct buffer pages = {0};
    assert_int_equal(volume_read(&disk, name, &entry, &pages, &error), text != NULL);
    if (text) {
        assert_memory_equal(pages.data, text, strlen(text));
    }
    buffer_free(&pages);
    return entry;
}

static void renew(bool displace)
{
    buffer_truncate(&notes, 0);
    assert_true(renew_volume(&disk, &fresh, displace, &notes, &error));
    assert_true(check_allows_changes(&disk, &error));
    assert_memory_equal(disk.sectors[SYSTEM_SECTOR], fresh.sectors[SYSTEM_SECTOR], SECTOR_BYTES);
}

static void expect_refusal(const char *cause)
{
    static struct image before;
    before = disk;
    assert_false(renew_volume(&disk, &fresh, true, &notes, &error));
    assert_contains(error.message, cause);
    assert_true(memcmp(before.sectors, disk.sectors, sizeof disk.sectors) == 0);
}

TEST(our_files_are_renewed_added_and_removed)
{
    make_releases();
    put_text(&disk, "MINE", "MINE", VOLUME_PROTECT);
    renew(false);
    assert_false(expect_text("EXAMPLE", "NEW").protected);
    assert_true(expect_text("ADDEDEXAMPLE", "NEW").protected);
    expect_text("DROPPED", NULL);
    expect_text("SYSTEM1", NULL);
    expect_text("MINE", "MINE");
    assert_contains(buffer_string(&notes), "removed  DROPPED");
    assert_null(strstr(buffer_string(&notes), "SAME"));
    renew(false);
    assert_int_equal(notes.length, 0);

    put_text(&fresh, "EXAMPLE", "NEWER", 0);
    renew(false);
    expect_text("EXAMPLE", "NEWER");
}

TEST(the_users_files_stay_whatever_their_names)
{
    make_releases();
    put_text(&disk, "EXAMPLE", "EDITED", 0);
    put_text(&disk, "EXAMPLE1", "MINE", 0);
    put_text(&disk, "ADDEDEXAMPLE", "FIRST", 0);
    // Written in place, so that its stamp stays.
    disk.sectors[word_at(disk.sectors[expect_text("DROPPED", "OLD").map] + 2)][0] = 'E';
    renew(false);
    expect_text("EXAMPLE", "EDITED");
    expect_text("ADDEDEXAMPLE", "FIRST");
    assert_contains(buffer_string(&notes), "kept     your EXAMPLE");
    renew(true);
    expect_text("EXAMPLE", "NEW");
    expect_text("EXAMPLE1", "MINE");
    expect_text("EXAMPLE2", "EDITED");
    expect_text("ADDEDEXAMPLE", "NEW");
    expect_text("ADDEDEXAMPL1", "FIRST");
    expect_text("DROPPED", "ELD");
}

TEST(a_system_that_no_file_holds_is_saved)
{
    make_releases();
    install_system(&disk, "MINE", 6);
    renew(false);
    expect_text("SYSTEM1", NULL);
    install_system(&disk, NULL, 'X');
    renew(false);
    struct catalog_entry saved = expect_text("SYSTEM1", "\16");
    assert_int_equal(saved.kind, KIND_CONCODE);
    assert_int_equal(disk.sectors[word_at(disk.sectors[saved.map] + 2)][4], 'X');
}

TEST(a_refusal_changes_nothing)
{
    make_releases();
    assert_true(volume_put(&fresh, "BIG", KIND_SCRATCH, zeros, sizeof zeros, 0, &error));
    for (char name[] = "A"; free_list_counted(&disk).count > FILE_PAGE_LIMIT; name[0]++) {
        assert_true(volume_put(&disk, name, KIND_SCRATCH, zeros, sizeof zeros, 0, &error));
    }
    expect_refusal("for want of room");

    make_releases();
    disk.sectors[FREE_LIST_SECTOR][498]++;
    expect_refusal("damaged");

    make_releases();
    disk.sectors[0][0] = 1; // a kernel
    install_system(&disk, "SOLO", 6);
    expect_refusal("not an Encore disk");

    volume_format(&disk);
    put_text(&disk, "EXAMPLE", "MINE", 0);
    expect_refusal("not an Encore disk");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(our_files_are_renewed_added_and_removed),
        cmocka_unit_test(the_users_files_stay_whatever_their_names),
        cmocka_unit_test(a_system_that_no_file_holds_is_saved),
        cmocka_unit_test(a_refusal_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
