#include "vm/binary_cards.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/memory.h"
#include "base/text.h"
#include "base/text_unicode.h"

enum { FORMAT_VERSION = 1, COLUMN_DIGITS = 3, ALL_HOLES = 0xFFF };
enum { MARK_COLUMN, NUMBER_COLUMN, COUNT_COLUMN, DATA_COLUMN, CHECK_COLUMN = CARD_COLUMNS - 1 };

// Rows 7 and 9 are no character's holes; the last card has row 12 too.
enum { BINARY_MARK = 0x005, LAST_CARD = 0x800, CRC_12 = 0x80F };

static const char heading[] = "ti980 cards ";

void card_deck_free(struct card_deck *deck)
{
    free(deck->cards);
    *deck = (struct card_deck){0};
}

// The version's digits, if the line is a heading; else NULL.
static const char *heading_version(const char *line)
{
    if (ascii_ncasecmp(line, heading, strlen(heading)) != 0) {
        return NULL;
    }
    const char *version = line + strlen(heading);
    version += strspn(version, " ");
    const char *rest = version + strspn(version, "0123456789");
    return rest > version && rest[strspn(rest, " ")] == '\n' ? version : NULL;
}

// Blank lines and comments say nothing.
static const char *skip_remarks(const char *line)
{
    while (*line && strchr("#\n", line[strspn(line, " ")])) {
        line = strchr(line, '\n') + 1;
    }
    return line;
}

bool card_file_recognize(const void *data, size_t length)
{
    struct buffer text = {0};
    struct error ignored; // the lines before a bad character are enough
    text_decode("", data, length, 0, &text, &ignored);
    buffer_append_byte(&text, '\n');
    bool found = heading_version(skip_remarks(buffer_string(&text))) != NULL;
    buffer_free(&text);
    return found;
}

static bool check_version(const char *digits, struct error *error)
{
    unsigned long version = strtoul(digits, NULL, 10);
    return version == FORMAT_VERSION ||
           FAIL(error, "a card file of version %lu, but this ti980 reads version %d%s", version,
                FORMAT_VERSION, version > FORMAT_VERSION ? "; it needs a newer one" : "");
}

static bool parse_card(const char *line, struct card *card, struct error *error)
{
    for (unsigned column = 0;; column++) {
        line += strspn(line, " ");
        size_t length = strcspn(line, " #\n");
        if (length == 0) {
            return true;
        }
        if (column == CARD_COLUMNS) {
            return FAIL(error, "a card has only %d columns", CARD_COLUMNS);
        }
        if (length != COLUMN_DIGITS || strspn(line, "0123456789ABCDEFabcdef") != length) {
            return FAIL(error, "column %u is not three hexadecimal digits", column + 1);
        }
        card->columns[column] = (uint16_t)strtoul(line, NULL, 16);
        line += length;
    }
}

// A heading may come again, so that files can be joined.
static bool parse_line(const char *line, bool *headed, struct card_deck *deck, struct error *error)
{
    const char *version = heading_version(line);
    if (version) {
        *headed = true;
        return check_version(version, error);
    }
    if (strchr("#\n", line[strspn(line, " ")])) {
        return true;
    }
    return (*headed || FAIL(error, "not a card file: it does not start with `%s1`", heading)) &&
           (deck->count < CARD_DECK_LIMIT || FAIL(error, "more than %d cards", CARD_DECK_LIMIT)) &&
           parse_card(line, APPEND(deck->cards, deck->count), error);
}

bool card_file_parse(const char *name, const void *data, size_t length, struct card_deck *deck,
                     struct error *error)
{
    struct buffer text = {0};
    size_t before = deck->count;
    bool headed = false;
    bool ok = text_decode(name, data, length, 0, &text, error);
    const char *line = buffer_string(&text);
    for (size_t number = 1; ok && *line; number++, line = strchr(line, '\n') + 1) {
        ok = parse_line(line, &headed, deck, error);
        if (!ok) {
            unicode_explain(error, line);
            error_prefix(error, "%s:%zu", name, number);
            deck->count = before;
        }
    }
    buffer_free(&text);
    return ok;
}

void card_file_write(const struct card_deck *deck, struct buffer *file)
{
    buffer_printf(file,
                  "%s%d\n# A card a line; a column is rows 12, 11, 0, 1 ... 9 in hexadecimal.\n",
                  heading, FORMAT_VERSION);
    for (size_t i = 0; i < deck->count; i++) {
        for (unsigned column = 0; column < CARD_COLUMNS; column++) {
            buffer_printf(file, "%03X%c", deck->cards[i].columns[column],
                          column + 1 < CARD_COLUMNS ? ' ' : '\n');
        }
    }
}

// It goes on from the card before, so that a card from another deck is noticed too.
static uint16_t check_column(const struct card *card, unsigned check)
{
    for (unsigned column = 0; column < CHECK_COLUMN; column++) {
        check ^= card->columns[column];
        for (unsigned bit = 0; bit < 12; bit++) {
            check = (check << 1 ^ (check & 0x800 ? CRC_12 : 0)) & ALL_HOLES;
        }
    }
    return (uint16_t)check;
}

// Word n is the four hexadecimal digits from digit 4n of the data columns, so it lies in two.
static unsigned first_column_of(size_t word)
{
    return (unsigned)(DATA_COLUMN + word * 4 / COLUMN_DIGITS);
}

static unsigned bits_after(size_t word)
{
    return (unsigned)(8 - word % 3 * 4);
}

void binary_cards_punch(const uint16_t *words, size_t count, struct card_deck *deck)
{
    uint16_t check = 0;
    for (uint16_t number = 1; count > 0; number++) {
        size_t here = count < BINARY_CARD_WORDS ? count : BINARY_CARD_WORDS;
        struct card *card = APPEND(deck->cards, deck->count);
        count -= here;
        card->columns[MARK_COLUMN] = count > 0 ? BINARY_MARK : BINARY_MARK | LAST_CARD;
        card->columns[NUMBER_COLUMN] = number;
        card->columns[COUNT_COLUMN] = (uint16_t)here;
        for (size_t i = 0; i < here; i++) {
            uint32_t pair = (uint32_t)*words++ << bits_after(i);
            card->columns[first_column_of(i)] |= (uint16_t)(pair >> 12);
            card->columns[first_column_of(i) + 1] |= (uint16_t)(pair & ALL_HOLES);
        }
        check = card->columns[CHECK_COLUMN] = check_column(card, check);
    }
}

static bool read_card(const struct card *card, size_t number, uint16_t check, struct buffer *code,
                      struct error *error)
{
    const uint16_t *columns = card->columns;
    if ((columns[MARK_COLUMN] & ~LAST_CARD) != BINARY_MARK) {
        return FAIL(error, "card %zu is not a binary card", number);
    }
    if (columns[NUMBER_COLUMN] != number) {
        return FAIL(error, "card %zu is out of order: it has the number %u", number,
                    columns[NUMBER_COLUMN]);
    }
    if (columns[CHECK_COLUMN] != check_column(card, check) || columns[COUNT_COLUMN] == 0 ||
        columns[COUNT_COLUMN] > BINARY_CARD_WORDS) {
        return FAIL(error, "card %zu is damaged, or from another deck", number);
    }
    for (size_t i = 0; i < columns[COUNT_COLUMN]; i++) {
        const uint16_t *pair = columns + first_column_of(i);
        buffer_append_word(code, (uint16_t)(((uint32_t)pair[0] << 12 | pair[1]) >> bits_after(i)));
    }
    return true;
}

static bool read_deck(const struct card_deck *deck, struct buffer *code, struct error *error)
{
    uint16_t check = 0;
    for (size_t i = 0; i < deck->count; i++) {
        const struct card *card = &deck->cards[i];
        if (!read_card(card, i + 1, check, code, error)) {
            return false;
        }
        if (card->columns[MARK_COLUMN] & LAST_CARD) {
            return i + 1 == deck->count ||
                   FAIL(error, "card %zu ends the deck, but more follow", i + 1);
        }
        check = card->columns[CHECK_COLUMN];
    }
    return FAIL(error, "card %zu is missing: the deck has no end", deck->count + 1);
}

bool binary_cards_read(const char *name, const void *data, size_t length, struct buffer *code,
                       struct error *error)
{
    struct card_deck deck = {0};
    bool ok = card_file_parse(name, data, length, &deck, error);
    if (ok && !read_deck(&deck, code, error)) {
        error_prefix(error, "%s", name);
        ok = false;
    }
    card_deck_free(&deck);
    return ok;
}
