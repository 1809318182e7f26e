// The cards in the reader's hopper.
#pragma once

#include "vm/binary_cards.h"

struct hopper {
    struct card *cards;
    size_t count;
};

enum { HOPPER_LIMIT = CARD_DECK_LIMIT };

// Each line of a text becomes a card, in upper case, behind the cards that are there. A line that
// cannot be punched is reported, and then none is added. A card file gives its holes as they are.
bool hopper_add_text(struct hopper *hopper, const char *name, const void *data, size_t length,
                     struct error *error);
void hopper_free(struct hopper *hopper);
