// The card reader: 300 cards a minute. It interrupts at a card's first column, or when a feed has
// found the hopper empty. The card waits until that column is taken; the program must then take
// each of the others before the next one comes.
//
// Known inaccuracies: the ports, that wait and the division of a card's 200 ms are our design.
// So is taking cards back, which stands for an operator who puts them in the hopper again.
#pragma once

#include "cpu980b/cpu.h"
#include "devices/media.h"

enum {
    CARD_COLUMN_CLOCKS = CLOCKS_PER_MILLISECOND * 3 / 4,
    CARD_FEED_CLOCKS = 200 * CLOCKS_PER_MILLISECOND - CARD_COLUMNS * CARD_COLUMN_CLOCKS,
};

enum { READER_HOPPER_EMPTY = 1, READER_OVERRUN = 2 };

struct card_reader {
    uint64_t due;
    uint32_t cards_read;
    uint16_t card[CARD_COLUMNS];
    uint8_t columns_passed;
    uint8_t has_column;
    uint8_t status;
    uint8_t signalled; // asks for an interrupt until the status is read
};

void card_reader_reset(struct card_reader *reader);
bool card_reader_feed(struct card_reader *reader, const struct media *media, uint64_t now);
bool card_reader_read_column(struct card_reader *reader, uint16_t *column, uint64_t now);
void card_reader_take_back(struct card_reader *reader, uint16_t cards); // to the hopper
uint16_t card_reader_read_status(struct card_reader *reader);
void card_reader_finish(struct card_reader *reader);

static inline bool card_reader_has_card(const struct card_reader *reader)
{
    bool waiting = reader->columns_passed == 1 && reader->has_column;
    return waiting || (reader->due != NEVER && !(reader->status & READER_HOPPER_EMPTY));
}
