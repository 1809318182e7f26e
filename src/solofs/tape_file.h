// simh's .tap format, over bytes in memory.
//
// A record is its length (four bytes, low first), its data padded to an even length, and its length
// again. A length of zero, alone, is a tape mark. The tape ends with the bytes, or at 0xFFFFFFFF.
// Erase gaps are skipped. A record that its maker flagged as unreadable counts as damaged.
#pragma once

#include "base/buffer.h"

enum tape_item_kind { TAPE_ITEM_RECORD, TAPE_ITEM_MARK, TAPE_ITEM_END, TAPE_ITEM_DAMAGED };

struct tape_item {
    enum tape_item_kind kind;
    size_t offset;       // where the item starts
    size_t next;         // where the next one starts; `offset` if there is no way past this one
    const uint8_t *data; // a record's bytes, within the tape's
    size_t length;
};

// The item that starts at `offset`.
struct tape_item tape_file_next(const uint8_t *tape, size_t length, size_t offset);

// The item that ends at `offset`. TAPE_ITEM_END is then the beginning of the tape.
struct tape_item tape_file_previous(const uint8_t *tape, size_t length, size_t offset);

void tape_file_append_record(struct buffer *tape, const void *data, size_t length); // 1 or more
void tape_file_append_mark(struct buffer *tape);
