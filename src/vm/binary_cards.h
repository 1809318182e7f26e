// Cards with any holes, the text file that holds them, and code punched in column binary.
// docs/preface.md has both formats; they are ours, since the thesis gives neither.
//
// A binary card has its mark, its number, a count of words, up to 57 words in 76 columns, and a
// check column. PREFACE's CRTOD1 (firmware/preface/cards.asm) reads the same cards.
#pragma once

#include "base/buffer.h"
#include "devices/media.h"

struct card {
    uint16_t columns[CARD_COLUMNS]; // 12 bits each, row 12 the highest
};

// A zeroed struct is an empty deck.
struct card_deck {
    struct card *cards;
    size_t count;
};

enum { CARD_DECK_LIMIT = 100000, BINARY_CARD_WORDS = 57 };

void card_deck_free(struct card_deck *deck);

// Whether the bytes are meant as a card file, though perhaps a damaged or newer one.
bool card_file_recognize(const void *data, size_t length);

// Both append. Messages start with NAME:LINE, and after one the deck is as it was.
bool card_file_parse(const char *name, const void *data, size_t length, struct card_deck *deck,
                     struct error *error);
void card_file_write(const struct card_deck *deck, struct buffer *file);

// Appends the cards for 1 to 65536 words.
void binary_cards_punch(const uint16_t *words, size_t count, struct card_deck *deck);

// The inverse, for a card file of one such deck: appends its words to `code`, low byte first, as
// code_file_parse wants them. A missing, misplaced or damaged card is reported.
bool binary_cards_read(const char *name, const void *data, size_t length, struct buffer *code,
                       struct error *error);
