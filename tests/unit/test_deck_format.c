#include <string.h>

#include "deck/deck.h"
#include "deck/transcript.h"
#include "session/embedded.h"
#include "support/unit.h"

#define HEADING "ti980 deck 1\n"

static struct deck parsed(const char *text)
{
    struct deck deck;
    struct error error;
    if (!deck_parse("a.deck", text, strlen(text), &deck, &error)) {
        fail_msg("%s", error.message);
    }
    return deck;
}

TEST(a_case_has_the_common_lines_and_its_own)
{
    struct deck deck = parsed("# first\n" HEADING "code original solo.dsk 972\nkernel tick 5\n"
                              "case one\n  kernel   tick 7  \ncase two\nwait 1.25\n");
    assert_int_equal(deck_run_count(&deck), 2);
    struct deck_case one = deck_case_at(&deck, 0);
    struct deck_case two = deck_case_at(&deck, 1);
    assert_string_equal(deck_case_name(two), "two");
    assert_int_equal(deck_find(one, DECK_TICK_LENGTH)->number, 7);
    assert_int_equal(deck_find(two, DECK_TICK_LENGTH)->number, 5);
    assert_int_equal(deck_find(two, DECK_CODE)->page_map, 972);
    assert_int_equal(deck_find(two, DECK_WAIT)->number, 1250);
    assert_int_equal(deck_find(two, DECK_WAIT)->line, 8);
    assert_null(deck_find(one, DECK_WAIT));
    deck_free(&deck);
}

TEST(texts_keep_their_blanks_and_keys_their_codes)
{
    struct deck deck = parsed(HEADING "code my file.pas\nkeys  a{0}{123}# b\n|   x  y \n");
    struct deck_case run = deck_case_at(&deck, 0);
    assert_string_equal(buffer_string(&deck_find(run, DECK_CODE)->text), "my file.pas");
    assert_string_equal(buffer_string(&deck_find(run, DECK_CONSOLE)->text), "  x  y");
    assert_int_equal(deck_find(run, DECK_KEYS)->text.length, 7);
    assert_memory_equal(deck_find(run, DECK_KEYS)->text.data, " a\0{# b", 7);
    deck_free(&deck);
}

TEST(a_fault_is_reported_with_its_line)
{
    static const char *const faults[][2] = {
        {"", "a.deck:1: not a deck"},
        {"\ncode x\n", "a.deck:2: not a deck"},
        {"ti980 deck 2\n", "a.deck:1: a deck of version 2 needs a newer ti980"},
        {HEADING "frob\n", "a.deck:2: no line of a deck begins with `frob`"},
        {HEADING "|x\n", "a blank must follow the bar"},
        {HEADING "tape new\n", "a.deck:2: `tape` goes on with one of: blank, file,"},
        {HEADING "kernel tick 10001\n", "a.deck:2: expected a number from 1 to 10000"},
        {HEADING "kernel tick 4294967297\n", "expected a number"},
        {HEADING "kernel tick 5x\n", "expected a number"},
        {HEADING "code original solo.dsk 4800\n", "from 1 to 4799"},
        {HEADING "code\n", "expected a file"},
        {HEADING "wait 0\n", "expected seconds"},
        {HEADING "wait 4294968\n", "expected seconds"},
        {HEADING "wait 0.0001\n", "expected seconds"},
        {HEADING "keys {128}\n", "expected a key"},
        {HEADING "keys {7\n", "expected a key"},
        {HEADING "type \xC3\xA9\n", "only ASCII"},
        {HEADING "bell 3\n", "a.deck:2: `3` is too much for `bell`"},
        {HEADING "case a\ncase a\n", "a.deck:3: line 2 has a case of that name"},
        {HEADING "case a\ncode x\ncase b\n", "a.deck:4: nothing to run"},
        {HEADING "code x\ntick\n", "a.deck:3: `tick` needs `kernel hand-clock`"},
        {HEADING "disk file x\nkernel private-core 1\n", "a.deck:3: `kernel private-core` needs"},
        {HEADING "code x\nstop\n| A\n", "a.deck:4: the run has stopped at line 3"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        struct deck deck;
        struct error error;
        assert_false(deck_parse("a.deck", faults[i][0], strlen(faults[i][0]), &deck, &error));
        assert_contains(error.message, faults[i][1]);
        deck_free(&deck);
    }
}

TEST(a_damaged_deck_is_read_or_refused_by_name)
{
    const struct embedded_file *file = embedded_find("decks/restart.deck");
    uint64_t seed = 7;
    unsigned refused = 0;
    for (unsigned round = 0; round < 2000; round++) {
        struct buffer text = {0};
        buffer_append(&text, file->data, 1 + random_below(&seed, (unsigned)file->length));
        uint8_t byte = round % 2 ? (uint8_t)random_next(&seed) : (uint8_t) " \n{|9."[round / 2 % 6];
        text.data[random_below(&seed, (unsigned)text.length)] = byte;
        struct deck deck;
        struct error error;
        if (!deck_parse("a.deck", text.data, text.length, &deck, &error)) {
            assert_contains(error.message, "a.deck:");
            refused++;
        }
        deck_free(&deck);
        buffer_free(&text);
    }
    assert_in_range(refused, 100, 1900);
}

// The diff of the output against the expected lines; empty if they agree.
static void assert_diff(const char *expected, const char *output, const char *diff)
{
    struct buffer text = {0};
    struct deck_transcript transcript;
    buffer_printf(&text, HEADING "code x\n%s", expected);
    struct deck deck = parsed(buffer_string(&text));
    deck_transcript_init(&transcript, deck_case_at(&deck, 0), DECK_CONSOLE);
    for (; *output; output++) {
        deck_transcript_add(&transcript, (uint8_t)*output);
    }
    buffer_truncate(&text, 0);
    assert_int_equal(deck_transcript_check(&transcript, &deck, "console", &text), !*diff);
    assert_contains(buffer_string(&text), diff);
    deck_transcript_free(&transcript);
    deck_free(&deck);
    buffer_free(&text);
}

TEST(output_is_compared_in_the_decks_notation)
{
    assert_diff("| A\n|\n| B\n", "A  \n\nB", "");
    assert_diff("| {123}*}{1}{12}\n| X\n", "{*}\001\fX\n", "");
    assert_diff("| N {*} {*}.\n", "N 120 -3.\n", "");
    assert_diff("| N {*}\n", "N X\n", "    -N {*}\n    +N X\n");
    assert_diff("| N {*}\n", "N 1 2\n", "+N 1 2");
    assert_diff("| A\n", " A\n", "+ A");
    assert_diff("| A\n| B\n| C\n", "A\nC\n", "a.deck:4: the console's output differs");
    assert_diff("| A\n| B\n| C\n", "A\nC\n", "     A\n    -B\n");
    assert_diff("| A\n", "A\nA\n", "     A\n    +A\n");
    assert_diff("| A\n| B\n| C\n", "X\nB\nY\n", "    +X\n    at line 5:\n    -C\n    +Y\n");
    assert_diff("", "A", "+A");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_case_has_the_common_lines_and_its_own),
        cmocka_unit_test(texts_keep_their_blanks_and_keys_their_codes),
        cmocka_unit_test(a_fault_is_reported_with_its_line),
        cmocka_unit_test(a_damaged_deck_is_read_or_refused_by_name),
        cmocka_unit_test(output_is_compared_in_the_decks_notation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
