// simh's .tap format, with its extensions, over bytes in memory. docs/disks.md lists the markers.
//
// Each object opens with a marker of four bytes, low first: a class in the top four bits, and a
// length in the rest. A record goes on with its data, padded to an even length, and the marker
// again. Gaps, and whatever is private or reserved, are skipped, as simh skips them.
#pragma once

#include "base/buffer.h"

enum tape_item_kind {
    TAPE_ITEM_RECORD,
    TAPE_ITEM_BAD_RECORD, // its maker could not read it
    TAPE_ITEM_MARK,
    TAPE_ITEM_END,
    TAPE_ITEM_DAMAGED, // cut short, or a record whose two markers differ
};

struct tape_item {
    enum tape_item_kind kind;
    size_t offset;       // where the item starts
    size_t next;         // where the next one starts; `offset` at the end, or at damage
    const uint8_t *data; // a record's bytes, within the tape's
    size_t length;
};

// The first item at or after `offset` that a drive would see.
struct tape_item tape_file_next(const uint8_t *tape, size_t length, size_t offset);

// Whether the bytes come to a whole record before any damage, or are only marks and gaps.
bool tape_file_recognise(const uint8_t *tape, size_t length);

// A stricter test, for where other files may hold only zeros, which read as marks.
bool tape_file_has_record(const uint8_t *tape, size_t length);

void tape_file_append_record(struct buffer *tape, const void *data, size_t length); // 1 or more
void tape_file_append_mark(struct buffer *tape);
