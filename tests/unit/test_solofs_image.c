#include "support/unit.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "host/gzip.h"
#include "host/image_file.h"
#include "solofs/tape_file.h"
#include "solofs/volume.h"

// A disk with nothing in its kernel and system segments, and a few files of random bytes.
static struct image *sample_disk(unsigned files)
{
    struct image *image = allocate(sizeof *image);
    uint64_t seed = 1;
    volume_format(image);
    for (unsigned i = 0; i < files; i++) {
        uint8_t data[5000];
        for (size_t j = 0; j < sizeof data; j++) {
            data[j] = (uint8_t)random_next(&seed);
        }
        char name[] = {(char)('A' + i), '\0'};
        struct error error;
        assert_true(volume_put(image, name, KIND_SCRATCH, data, sizeof data, 0, &error));
    }
    return image;
}

static void expect_disk(const struct buffer *file, const struct image *expected)
{
    struct image *image = allocate(sizeof *image);
    struct error error;
    assert_true(image_decode(image, "i", file->data, file->length, &error));
    assert_int_equal(image->container, expected->container);
    assert_int_equal(image->compressed, expected->compressed);
    assert_true(memcmp(image->sectors, expected->sectors, sizeof image->sectors) == 0);
    free(image);
}

static void expect_round_trip(const struct image *image)
{
    struct buffer file = {0};
    image_encode(image, &file);
    expect_disk(&file, image);
    buffer_free(&file);
}

static void expect_refusal(const uint8_t *data, size_t length, const char *cause)
{
    struct image *image = allocate(sizeof *image);
    struct error error;
    assert_false(image_decode(image, "NAME", data, length, &error));
    assert_contains(error.message, "NAME: ");
    assert_contains(error.message, cause);
    free(image);
}

TEST(every_container_is_told_by_its_content)
{
    for (unsigned files = 0; files <= 8; files += 8) {
        struct image *image = sample_disk(files);
        for (unsigned form = 0; form < 6; form++) {
            image->container = (enum image_container)(form / 2);
            image->compressed = form % 2;
            expect_round_trip(image);
        }
        free(image);
    }
}

TEST(the_interleaving_is_the_order_of_backup)
{
    const unsigned order[] = {0, 6,  12, 18, 1, 7,  13, 19, 2,  8,  14, 20, 3,  9,  15, 21,
                              4, 10, 16, 22, 5, 11, 17, 23, 29, 35, 41, 47, 30, 36, 42, 24};
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        assert_int_equal(image_sector_offset(IMAGE_INTERLEAVED, order[i]), i * SECTOR_BYTES);
        assert_int_equal(image_sector_offset(IMAGE_PLAIN, order[i]), order[i] * SECTOR_BYTES);
    }
}

TEST(a_disk_without_its_catalog_map_still_loads)
{
    struct image *image = sample_disk(8);
    memset(image->sectors[CATALOG_MAP], 0xFF, SECTOR_BYTES);
    expect_round_trip(image);
    image->container = IMAGE_INTERLEAVED;
    expect_round_trip(image);
    free(image);
}

TEST(a_backup_tape_loads_and_keeps_its_other_files_when_changed)
{
    struct image *image = sample_disk(3);
    struct buffer blocks = {0};
    image->container = IMAGE_INTERLEAVED;
    image_encode(image, &blocks);
    struct buffer tape = {0};
    tape_file_append_mark(&tape);
    tape_file_append_record(&tape, "AUTOLOAD", 8);
    buffer_append(&tape, "\2\0\0\x80NO\2\0\0\x80", 10); // a bad record, in another file
    tape_file_append_mark(&tape);
    for (size_t offset = 0; offset < blocks.length; offset += SECTOR_BYTES) {
        tape_file_append_record(&tape, blocks.data + offset, SECTOR_BYTES);
    }
    tape_file_append_mark(&tape);
    image->container = IMAGE_TAPE;
    expect_disk(&tape, image);

    struct error error;
    assert_true(volume_remove(image, "B", 0, &error));
    assert_true(image_update(image, &tape, &error));
    expect_disk(&tape, image);
    assert_memory_equal(tape.data + 8, "AUTOLOAD", 8);
    buffer_free(&blocks);
    buffer_free(&tape);
    free(image);
}

TEST(a_file_may_lack_its_unwritten_sectors_but_no_others)
{
    struct image *image = sample_disk(1);
    uint8_t text[30 * SECTOR_BYTES];
    memset(text, 'A', sizeof text);
    struct error error;
    assert_true(volume_put(image, "TEXT", KIND_ASCII, text, sizeof text, 0, &error));
    for (image->container = IMAGE_PLAIN; image->container < IMAGE_TAPE; image->container++) {
        struct buffer file = {0};
        image_serialise(image, &file);
        size_t length = file.length;
        while (file.data[length - SECTOR_BYTES] == 0) {
            length -= SECTOR_BYTES;
        }
        expect_refusal(file.data, length - SECTOR_BYTES, "lacks part of TEXT");
        expect_refusal(file.data, 160 * SECTOR_BYTES, " short");
        buffer_truncate(&file, length);
        expect_disk(&file, image);
        image->sectors[DISK_SECTORS - 1][0] = 1;
        assert_true(image_patch(image, &file, &error));
        expect_disk(&file, image);
        image->sectors[DISK_SECTORS - 1][0] = 0;
        buffer_free(&file);
    }
    free(image);
}

TEST(what_is_no_disk_is_refused_with_the_cause)
{
    struct image *image = sample_disk(1);
    struct buffer file = {0};
    expect_refusal(NULL, 0, "empty");
    image_encode(image, &file);
    expect_refusal(file.data, file.length - 1, "too short");
    buffer_extend(&file, 1 << 20);
    expect_refusal(file.data, file.length, "too long");

    memset(file.data, 0, file.length);
    expect_refusal(file.data, sizeof image->sectors, "not a SOLO disk");
    uint64_t seed = 2;
    for (size_t i = 0; i < file.length; i++) {
        file.data[i] = (uint8_t)random_next(&seed);
    }
    expect_refusal(file.data, sizeof image->sectors, "not a SOLO disk");

    buffer_truncate(&file, 0);
    image->container = IMAGE_TAPE;
    image_encode(image, &file);
    expect_refusal(file.data, 10 * 520 + 100, "damaged at byte 5200");
    expect_refusal(file.data, 10 * 520, "longest file has 10 records");
    file.data[520 + 3] = file.data[2 * 520 - 1] = 0x80;
    expect_refusal(file.data, file.length, "byte 520 is flagged");

    buffer_truncate(&file, 0);
    image->compressed = true;
    image_encode(image, &file);
    expect_refusal(file.data, file.length - 1, "ends too soon");
    file.data[file.length - 6] ^= 1;
    expect_refusal(file.data, file.length, "gzip data is damaged");
    buffer_free(&file);
    free(image);
}

TEST(inflation_stops_at_its_limit)
{
    struct buffer zeros = {0};
    struct buffer packed = {0};
    struct buffer unpacked = {0};
    struct error error;
    buffer_extend(&zeros, 1 << 20);
    for (int member = 0; member < 20; member++) {
        gzip_deflate(zeros.data, zeros.length, &packed);
    }
    expect_refusal(packed.data, packed.length, "more than the limit");
    assert_false(gzip_inflate(packed.data, packed.length, 1000, &unpacked, &error));
    assert_in_range(unpacked.length, 1001, 100000);
    buffer_truncate(&unpacked, 0);
    assert_true(gzip_inflate(packed.data, packed.length, 20 << 20, &unpacked, &error));
    assert_int_equal(unpacked.length, 20 << 20);
    buffer_free(&zeros);
    buffer_free(&packed);
    buffer_free(&unpacked);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_container_is_told_by_its_content),
        cmocka_unit_test(the_interleaving_is_the_order_of_backup),
        cmocka_unit_test(a_disk_without_its_catalog_map_still_loads),
        cmocka_unit_test(a_backup_tape_loads_and_keeps_its_other_files_when_changed),
        cmocka_unit_test(a_file_may_lack_its_unwritten_sectors_but_no_others),
        cmocka_unit_test(what_is_no_disk_is_refused_with_the_cause),
        cmocka_unit_test(inflation_stops_at_its_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
