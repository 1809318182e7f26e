#include "support/unit.h"

#include <string.h>

#include "base/text.h"
#include "base/text_unicode.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static void expect_text(const char *data, size_t length, unsigned flags, const char *expected)
{
    struct buffer text = {0};
    struct error error;
    assert_true(text_decode("t", data, length, flags, &text, &error));
    assert_string_equal(buffer_string(&text), expected);
    buffer_free(&text);
}

static void expect_refusal(const char *data, size_t length, unsigned flags, const char *message)
{
    struct buffer text = {0};
    struct error error;
    assert_false(text_decode("t", data, length, flags, &text, &error));
    assert_contains(error.message, message);
    buffer_free(&text);
}

TEST(every_way_of_saving_gives_the_clean_text)
{
    const char *clean = "A\n\nB\n";
    expect_text(BYTES("A\n\nB\n"), TEXT_ASCII, clean);
    expect_text(BYTES("A\r\n\r\nB\r\n"), TEXT_ASCII, clean);
    expect_text(BYTES("A\r\rB\r"), TEXT_ASCII, clean);
    expect_text(BYTES("A\n\nB"), TEXT_ASCII, clean);
    expect_text(BYTES("A\n\nB\r\n\x1A"), TEXT_ASCII, clean);
    expect_text(BYTES("\357\273\277A\n\nB\n"), TEXT_ASCII, clean);
    expect_text(BYTES("\377\376A\0\r\0\n\0\n\0B\0"), TEXT_ASCII, clean);
    expect_text(BYTES("\376\377\0A\0\n\0\n\0B"), TEXT_ASCII, clean);
    expect_text(BYTES("A\0\n\0\n\0B\0"), TEXT_ASCII, clean);
    expect_text(BYTES(""), TEXT_ASCII, "");
}

TEST(tabs_and_case)
{
    expect_text(BYTES("ab\tc\n\td"), 0, "ab      c\n        d\n");
    expect_text(BYTES("a\u00A0b"), TEXT_ASCII, "a b\n");
    expect_text(BYTES("a{z}"), TEXT_FOLD, "A{Z}\n");
}

TEST(other_scripts_pass_unless_ascii_is_asked_for)
{
    expect_text(BYTES("\377\376\351\0\x3D\xD8\x00\xDE"), 0, "\u00E9\U0001F600\n");
    expect_refusal(BYTES("A\n\u00E9"), TEXT_ASCII, "t:2: SOLO cannot hold the character U+00E9");
    expect_refusal(BYTES("A\n\n\351\n"), TEXT_ASCII, "t:3: a byte that is neither");
}

TEST(control_characters)
{
    expect_text(BYTES("\a\177"), TEXT_ASCII | TEXT_CONTROLS, "\a\177\n");
    expect_refusal(BYTES("A\033"), TEXT_ASCII, "t:1: SOLO cannot hold the character U+001B");
    expect_refusal(BYTES("AB\0C"), 0, "not a text file");
    expect_refusal(BYTES("A\n\032B"), TEXT_ASCII, "t:2: SOLO cannot hold the character U+001A");
    expect_text(BYTES("'\032\n\nB'\032\n"), 0, "'\032\n\nB'\n");
    expect_text(BYTES("\001\032B"), TEXT_ASCII | TEXT_STORED, "\001\032B\n");
}

TEST(a_text_from_solo_ends_at_em)
{
    const unsigned readers[] = {0, TEXT_ASCII, TEXT_ASCII | TEXT_STORED};
    char page[512];
    memset(page, 0xEE, sizeof page);
    page[0] = 'A';
    page[1] = '\031';
    for (size_t i = 0; i < COUNT_OF(readers); i++) {
        expect_text(BYTES("A\n\031\0\0\0"), readers[i], "A\n");
        expect_text(BYTES("A\r\n\031STALE\r\n\377\0\031"), readers[i], "A\n");
        expect_text(BYTES("A\n\f\031STALE"), readers[i], "A\n\f\n");
        expect_text(BYTES("AB\031\n"), readers[i], "AB\n");
        expect_text(BYTES("AB\n\0\0\0"), readers[i], "AB\n");
        expect_text(BYTES("A\0\0"), readers[i], "A\n");
        expect_text(BYTES("\031\0\0\0"), readers[i], "");
        expect_text(BYTES("\377\376A\0\n\0\031\0B\0"), readers[i], "A\n");
        expect_text(page, sizeof page, readers[i], "A\n");
    }
}

TEST(a_stray_em_loses_no_text)
{
    char two_texts[1024] = "A\n\031";
    two_texts[512] = 'B';
    expect_refusal(two_texts, sizeof two_texts, TEXT_ASCII | TEXT_STORED, "t:2: an EM");
    expect_refusal(BYTES("IT\031S\n"), TEXT_ASCII, "t:1: an EM");
    expect_text(BYTES("; IT\031S\nB"), 0, "; IT\031S\nB\n");
    expect_text(BYTES("END.\031S\nB"), TEXT_TO_EM, "END.\n");
    expect_text(BYTES("A\n\031\nB\n\031\0\0"), TEXT_ASCII | TEXT_CONTROLS, "A\n\031\nB\n");
}

TEST(harmless_characters_are_passed_over)
{
    expect_text(BYTES("BE\u00ADGIN\u200B\u2060\u2009A\u3000\u202FB\u200E\u2028C\uFEFF"), TEXT_ASCII,
                "BEGIN A  B\nC\n");
    expect_text(BYTES("\u65E5\u3000\u0645\u200C\u0646"), 0, "\u65E5\u3000\u0645\u200C\u0646\n");
}

TEST(other_characters_are_named_with_their_replacement)
{
    expect_refusal(BYTES("\u2019"), TEXT_ASCII,
                   "U+2019 (right single quotation mark); write ' instead");
    expect_refusal(BYTES("\uFB01"), TEXT_ASCII, "U+FB01 (ligature); write fi instead");
    expect_refusal(BYTES("\uFF1B"), TEXT_ASCII, "U+FF1B (full-width form); write ; instead");
    expect_refusal(BYTES("A\240B"), TEXT_ASCII, "(hex A0), perhaps Latin-1");
    struct error error = {"no such command"};
    unicode_explain(&error, "plain\n\u2013");
    assert_string_equal(error.message, "no such command");
    unicode_explain(&error, "go \u2013x");
    assert_string_equal(error.message,
                        "no such command; the line holds U+2013 (en dash); write - instead");
}

static const char *const *pieces;

static long give_piece(intptr_t handle, uint8_t *bytes, size_t room)
{
    (void)handle;
    size_t length = *pieces ? strlen(*pieces) : 0;
    assert_true(length <= room);
    if (length > 0) {
        memcpy(bytes, *pieces++, length);
    }
    return (long)length;
}

TEST(a_stream_gives_a_line_without_waiting_for_more)
{
    static const char *const input[] = {"A\r", "\nB\xE2\x80", "\x8B\n\031STALE\n", NULL};
    struct text_reader reader;
    struct buffer text = {0};
    struct error error;
    pieces = input;
    text_reader_open(&reader, "pipe", give_piece, 0, 0);
    assert_int_equal(text_read_line(&reader, &text, &error), TEXT_LINE);
    assert_ptr_equal(pieces, input + 1);
    assert_int_equal(text_read_line(&reader, &text, &error), TEXT_LINE);
    assert_int_equal(text_read_line(&reader, &text, &error), TEXT_END);
    assert_int_equal(text_read_line(&reader, &text, &error), TEXT_END);
    assert_string_equal(buffer_string(&text), "A\nB\n");
    buffer_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_of_saving_gives_the_clean_text),
        cmocka_unit_test(tabs_and_case),
        cmocka_unit_test(other_scripts_pass_unless_ascii_is_asked_for),
        cmocka_unit_test(control_characters),
        cmocka_unit_test(a_text_from_solo_ends_at_em),
        cmocka_unit_test(a_stray_em_loses_no_text),
        cmocka_unit_test(harmless_characters_are_passed_over),
        cmocka_unit_test(other_characters_are_named_with_their_replacement),
        cmocka_unit_test(a_stream_gives_a_line_without_waiting_for_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
