#include "session/hopper.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "vm/code_file.h"

enum { NONE = 0xFFFF };

// The holes of the 029 keypunch, from blank to underscore.
static const uint16_t hollerith[] = {
    0x000, 0x806, 0x006, 0x042, 0x442, 0x222, 0x800, 0x012, 0x812, 0x412, 0x422, 0x80A, 0x242,
    0x400, 0x842, 0x300, 0x200, 0x100, 0x080, 0x040, 0x020, 0x010, 0x008, 0x004, 0x002, 0x001,
    0x082, 0x40A, 0x822, 0x00A, 0x20A, 0x206, 0x022, 0x900, 0x880, 0x840, 0x820, 0x810, 0x808,
    0x804, 0x802, 0x801, 0x500, 0x480, 0x440, 0x420, 0x410, 0x408, 0x404, 0x402, 0x401, 0x280,
    0x240, 0x220, 0x210, 0x208, 0x204, 0x202, 0x201, NONE,  NONE,  NONE,  0x406, 0x212};

static bool punch(struct card *card, const char *text, size_t length, struct error *error)
{
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    if (length > CARD_COLUMNS) {
        return FAIL(error, "%zu characters, but a card has %d columns", length, CARD_COLUMNS);
    }
    for (size_t column = 0; column < length; column++) {
        size_t index = (size_t)(text[column] - ' ');
        if (text[column] == '\f') {
            return FAIL(error, "a card cannot hold a form feed");
        }
        if (index >= COUNT_OF(hollerith) || hollerith[index] == NONE) {
            return FAIL(error, "a card cannot hold the character %c%s", text[column],
                        strchr("[]", text[column]) ? "; Pascal's brackets are (. and .)" : "");
        }
        card->columns[column] = hollerith[index];
    }
    return true;
}

static bool add_card_file(struct hopper *hopper, const char *name, const void *data, size_t length,
                          struct error *error)
{
    struct card_deck deck = {hopper->cards, hopper->count};
    bool ok = card_file_parse(name, data, length, &deck, error);
    *hopper = (struct hopper){deck.cards, deck.count};
    return ok;
}

bool hopper_add_text(struct hopper *hopper, const char *name, const void *data, size_t length,
                     struct error *error)
{
    if (card_file_recognize(data, length)) {
        return add_card_file(hopper, name, data, length, error);
    }
    struct buffer text = {0};
    size_t before = hopper->count;
    bool ok = text_decode(name, data, length, TEXT_ASCII | TEXT_FOLD, &text, error);
    if (!ok && code_file_recognize(data, length)) {
        error_format(error, "%s: a code file; `ti980 punch` makes cards of it", name);
    }
    for (const char *line = buffer_string(&text); ok && *line; line = strchr(line, '\n') + 1) {
        struct card *card = APPEND(hopper->cards, hopper->count);
        ok = (hopper->count <= HOPPER_LIMIT || FAIL(error, "more than %d cards", HOPPER_LIMIT)) &&
             punch(card, line, strcspn(line, "\n"), error);
        if (!ok) {
            error_prefix(error, "%s:%zu", name, hopper->count - before);
            hopper->count = before;
        }
    }
    buffer_free(&text);
    return ok;
}

void hopper_free(struct hopper *hopper)
{
    free(hopper->cards);
    *hopper = (struct hopper){0};
}
