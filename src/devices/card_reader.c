#include "devices/card_reader.h"

void card_reader_reset(struct card_reader *reader)
{
    if (card_reader_has_card(reader) && reader->columns_passed == 0) {
        reader->cards_read--; // it has not left the hopper
    }
    reader->due = NEVER;
    reader->status = reader->columns_passed = 0;
    reader->has_column = reader->signalled = false;
}

bool card_reader_feed(struct card_reader *reader, const struct media *media, uint64_t now)
{
    if (reader->due != NEVER || card_reader_has_card(reader)) {
        return false;
    }
    card_reader_reset(reader);
    reader->due = now + CARD_FEED_CLOCKS + CARD_COLUMN_CLOCKS;
    if (media->read_card(media->context, reader->cards_read, reader->card)) {
        reader->cards_read++;
    } else {
        reader->status = READER_HOPPER_EMPTY;
    }
    return true;
}

bool card_reader_read_column(struct card_reader *reader, uint16_t *column, uint64_t now)
{
    if (!reader->has_column) {
        return false;
    }
    if (reader->columns_passed == 1) {
        reader->due = now + CARD_COLUMN_CLOCKS;
    }
    *column = reader->card[reader->columns_passed - 1];
    reader->has_column = false;
    return true;
}

void card_reader_take_back(struct card_reader *reader, uint16_t cards)
{
    card_reader_reset(reader);
    reader->cards_read -= cards < reader->cards_read ? cards : reader->cards_read;
}

uint16_t card_reader_read_status(struct card_reader *reader)
{
    reader->signalled = false;
    return reader->status;
}

void card_reader_finish(struct card_reader *reader)
{
    if (reader->columns_passed == 0) {
        reader->signalled = true;
    }
    if (reader->status & READER_HOPPER_EMPTY) {
        reader->due = NEVER;
        return;
    }
    if (reader->has_column) {
        reader->status |= READER_OVERRUN;
    }
    reader->has_column = true;
    reader->columns_passed++;
    bool moves_on = reader->columns_passed > 1 && reader->columns_passed < CARD_COLUMNS;
    reader->due = moves_on ? reader->due + CARD_COLUMN_CLOCKS : NEVER;
}
