#include "support/unit.h"

#include <unistd.h>

#include "base/text.h"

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
    expect_refusal(BYTES("\031"), TEXT_ASCII, "t:1: SOLO cannot hold the control character 25");
    expect_refusal(BYTES("AB\0"), 0, "not a text file");
    expect_refusal(BYTES("A\n\032B"), 0, "t:2: a Ctrl-Z");
}

TEST(a_stream_gives_a_line_without_waiting_for_more)
{
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    struct text_reader reader;
    struct buffer text = {0};
    struct error error;
    text_reader_init(&reader, "pipe", ends[0], 0);
    assert_int_equal(write(ends[1], "A\r", 2), 2);
    assert_int_equal(text_read_line(&reader, &text, &error), TEXT_LINE);
    assert_int_equal(write(ends[1], "\nB\n", 3), 3);
    close(ends[1]);
    assert_int_equal(text_read_line(&reader, &text, &error), TEXT_LINE);
    assert_int_equal(text_read_line(&reader, &text, &error), TEXT_END);
    assert_string_equal(buffer_string(&text), "A\nB\n");
    close(ends[0]);
    buffer_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_of_saving_gives_the_clean_text),
        cmocka_unit_test(tabs_and_case),
        cmocka_unit_test(other_scripts_pass_unless_ascii_is_asked_for),
        cmocka_unit_test(control_characters),
        cmocka_unit_test(a_stream_gives_a_line_without_waiting_for_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
