// simh's tape format, marker by marker and class by class.
#include "support/unit.h"

#include <stdlib.h>

#include "base/memory.h"
#include "solofs/tape_file.h"

static void add_marker(struct buffer *tape, uint32_t marker)
{
    buffer_append_word(tape, (uint16_t)marker);
    buffer_append_word(tape, (uint16_t)(marker >> 16));
}

static void add_record(struct buffer *tape, uint32_t class, uint32_t length)
{
    add_marker(tape, class << 28 | length);
    buffer_extend(tape, length + length % 2);
    add_marker(tape, class << 28 | length);
}

// A record shows as its length, a bad one with ?, a mark as |, the end as . and damage as !.
// Empties the tape.
static void expect_items(struct buffer *tape, const char *expected)
{
    struct buffer found = {0};
    struct tape_item item = {0};
    do {
        item = tape_file_next(tape->data, tape->length, item.next);
        if (item.data) {
            buffer_printf(&found, "%zu", item.length);
        }
        buffer_append_byte(&found, (uint8_t) " ?|.!"[item.kind]);
    } while (item.next > item.offset);
    assert_string_equal(buffer_string(&found), expected);
    buffer_free(&found);
    buffer_free(tape);
}

static void expect_between_records(uint32_t marker, const char *expected)
{
    struct buffer tape = {0};
    add_record(&tape, 0, 1);
    add_marker(&tape, marker);
    add_record(&tape, 0, 2);
    expect_items(&tape, expected);
}

TEST(a_record_is_padded_and_framed_by_its_length)
{
    struct buffer tape = {0};
    tape_file_append_record(&tape, "ODD", 3);
    tape_file_append_mark(&tape);
    assert_int_equal(tape.length, 16);
    assert_memory_equal(tape.data, "\3\0\0\0ODD\0\3\0\0\0\0\0\0\0", 16);
    assert_memory_equal(tape_file_next(tape.data, tape.length, 0).data, "ODD", 3);
    expect_items(&tape, "3 |.");
}

TEST(each_marker_has_its_meaning)
{
    expect_between_records(0x00000000, "1 |2 .");
    expect_between_records(0xFFFFFFFF, "1 .");
    const uint32_t skipped[] = {0xFFFFFFFE, 0x70000000, 0x7FFFFFFF, 0xF0000000,
                                0xFFFDFFFF, 0xFFFEFFFE, 0xFFFF0000, 0xFFFFFFFD};
    for (size_t i = 0; i < COUNT_OF(skipped); i++) {
        expect_between_records(skipped[i], "1 2 .");
    }
}

TEST(a_half_gap_is_two_bytes)
{
    struct buffer tape = {0};
    for (unsigned gaps = 1; gaps <= 3; gaps++) {
        add_record(&tape, 0, 2);
        buffer_append_word(&tape, 0xFFFF);
        for (unsigned i = 0; i < gaps; i++) {
            add_marker(&tape, 0xFFFFFFFE);
        }
    }
    expect_items(&tape, "2 2 2 .");
}

TEST(only_good_and_bad_records_are_seen)
{
    for (uint32_t class = 0; class < 15; class += class == 6 ? 2 : 1) {
        struct buffer tape = {0};
        add_record(&tape, class, 5);
        add_record(&tape, 0, 2);
        assert_true(tape_file_recognise(tape.data, tape.length));
        expect_items(&tape, class == 0 ? "5 2 ." : class == 8 ? "5?2 ." : "2 .");
    }
}

TEST(a_bad_or_private_record_may_have_no_data)
{
    struct buffer tape = {0};
    add_record(&tape, 8, 0);
    add_record(&tape, 1, 0);
    add_record(&tape, 0, 2);
    expect_items(&tape, "0?2 .");
}

TEST(damage_ends_the_tape)
{
    struct buffer tape = {0};
    for (size_t length = 13; length < 24; length++) {
        add_record(&tape, 0, 4);
        add_record(&tape, 0, 4);
        buffer_truncate(&tape, length);
        expect_items(&tape, "4 !");
    }
    add_record(&tape, 0, 4);
    tape.data[tape.length - 1] = 0x80;
    add_record(&tape, 0, 4);
    expect_items(&tape, "!");
}

#define RECOGNISED(bytes) tape_file_recognise((const uint8_t *)(bytes), sizeof(bytes) - 1)

TEST(other_files_are_not_taken_for_tapes)
{
    assert_true(RECOGNISED(""));
    assert_true(RECOGNISED("\0\0\0\0\xFE\xFF\xFF\xFF"));
    assert_true(RECOGNISED("next\2\0\0\0OK\2\0\0\0cut"));
    assert_false(RECOGNISED("next"));
    assert_false(RECOGNISED("nextstep\n"));
    assert_false(RECOGNISED("\0\0\0\0a disk"));
    assert_false(RECOGNISED("\xFE\xFF\xFF\xFFgarbage"));
}

TEST(no_tape_leads_outside_itself)
{
    const uint8_t likely[] = {0, 0, 0, 0, 0, 1, 2, 0x10, 0x70, 0x80, 0xFE, 0xFF, 0xFF};
    uint64_t seed = 3;
    for (int round = 0; round < 20000; round++) {
        size_t length = 1 + random_below(&seed, 24);
        uint8_t *tape = allocate(length);
        for (size_t i = 0; i < length; i++) {
            tape[i] = likely[random_below(&seed, sizeof likely)];
        }
        size_t offset = random_below(&seed, (unsigned)length + 1);
        assert_in_range(tape_file_next(tape, length, offset).next, offset, length);
        free(tape);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_record_is_padded_and_framed_by_its_length),
        cmocka_unit_test(each_marker_has_its_meaning),
        cmocka_unit_test(a_half_gap_is_two_bytes),
        cmocka_unit_test(only_good_and_bad_records_are_seen),
        cmocka_unit_test(a_bad_or_private_record_may_have_no_data),
        cmocka_unit_test(damage_ends_the_tape),
        cmocka_unit_test(other_files_are_not_taken_for_tapes),
        cmocka_unit_test(no_tape_leads_outside_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
