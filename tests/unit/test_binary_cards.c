#include <string.h>

#include "session/hopper.h"
#include "support/unit.h"

enum { MOST_WORDS = 400 };

static void punch_random(uint64_t seed, size_t count, uint16_t *words, struct card_deck *deck)
{
    for (size_t i = 0; i < count; i++) {
        words[i] = (uint16_t)random_next(&seed);
    }
    binary_cards_punch(words, count, deck);
}

static bool read_back(const struct card_deck *deck, struct buffer *code, struct error *error)
{
    struct buffer file = {0};
    card_file_write(deck, &file);
    assert_true(card_file_recognize(file.data, file.length));
    bool ok = binary_cards_read("deck", file.data, file.length, code, error);
    buffer_free(&file);
    return ok;
}

static void assert_refused(const struct card_deck *deck, const char *cause)
{
    struct buffer code = {0};
    struct error error;
    assert_false(read_back(deck, &code, &error));
    assert_contains(error.message, cause);
    buffer_free(&code);
}

TEST(words_of_any_number_come_back)
{
    for (size_t count = 1; count <= MOST_WORDS; count++) {
        uint16_t words[MOST_WORDS];
        struct card_deck deck = {0};
        struct buffer code = {0};
        struct error error;
        punch_random(count, count, words, &deck);
        assert_int_equal(deck.count, (count + 56) / 57);
        assert_true(read_back(&deck, &code, &error));
        assert_int_equal(code.length, 2 * count);
        for (size_t i = 0; i < count; i++) {
            assert_int_equal(word_at(code.data + 2 * i), words[i]);
        }
        buffer_free(&code);
        card_deck_free(&deck);
    }
}

TEST(three_words_take_four_columns)
{
    static const uint16_t words[] = {0x1234, 0x5678, 0x9ABC, 0xDEF1};
    static const uint16_t columns[] = {0x805, 1, 4, 0x123, 0x456, 0x789, 0xABC, 0xDEF, 0x100, 0};
    struct card_deck deck = {0};
    binary_cards_punch(words, COUNT_OF(words), &deck);
    assert_memory_equal(deck.cards[0].columns, columns, sizeof columns);
    card_deck_free(&deck);
}

TEST(every_wrong_hole_is_noticed)
{
    uint16_t words[MOST_WORDS];
    struct card_deck deck = {0};
    punch_random(1, 100, words, &deck);
    for (unsigned hole = 0; hole < 12 * CARD_COLUMNS; hole++) {
        uint16_t *column = &deck.cards[1].columns[hole / 12];
        *column ^= (uint16_t)(1 << hole % 12);
        assert_refused(&deck, "deck: card 2 is");
        *column ^= (uint16_t)(1 << hole % 12);
    }
    card_deck_free(&deck);
}

TEST(missing_and_foreign_cards_are_noticed)
{
    uint16_t words[MOST_WORDS];
    struct card_deck deck = {0};
    punch_random(1, 150, words, &deck);
    punch_random(2, 150, words, &deck);
    assert_refused(&deck, "card 3 ends the deck, but more follow");
    assert_refused(&(struct card_deck){deck.cards, 2}, "card 3 is missing");
    assert_refused(&(struct card_deck){deck.cards + 1, 2}, "card 1 is out of order");
    deck.cards[1] = deck.cards[4];
    assert_refused(&deck, "card 2 is damaged, or from another deck");
    card_deck_free(&deck);
}

static bool add(struct hopper *hopper, const char *text, struct error *error)
{
    return hopper_add_text(hopper, "f", text, strlen(text), error);
}

TEST(the_hopper_tells_card_files_from_text)
{
    struct hopper hopper = {0};
    struct error error;
    assert_true(add(&hopper, "ti980 cards 1 to 9\n", &error));
    assert_true(add(&hopper, "\xEF\xBB\xBFti980 cards 1\r\n\r\nfff\t001 # two\r\n000", &error));
    assert_int_equal(hopper.count, 3);
    assert_int_equal(hopper.cards[0].columns[0], 0x240);
    assert_memory_equal(&hopper.cards[1], &((struct card){{0xFFF, 1}}), sizeof(struct card));
    assert_false(add(&hopper, "ti980 cards 2\n", &error));
    assert_contains(error.message, "f:1: a card file of version 2");
    assert_false(add(&hopper, "ti980 cards 1\n000\n000 1000\n", &error));
    assert_contains(error.message, "f:3: column 2 is not three hexadecimal digits");
    assert_int_equal(hopper.count, 3);
    hopper_free(&hopper);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(words_of_any_number_come_back),
        cmocka_unit_test(three_words_take_four_columns),
        cmocka_unit_test(every_wrong_hole_is_noticed),
        cmocka_unit_test(missing_and_foreign_cards_are_noticed),
        cmocka_unit_test(the_hopper_tells_card_files_from_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
