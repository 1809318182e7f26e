#include "solofs/tape_file.h"

#define END_OF_MEDIUM 0xFFFFFFFFU
#define ERASE_GAP 0xFFFFFFFEU
#define UNREADABLE 0x80000000U

enum { MARKER_BYTES = 4, RECORD_LIMIT = 0xFFFFFF };

static uint32_t marker_at(const uint8_t *bytes)
{
    return word_at(bytes) | (uint32_t)word_at(bytes + 2) << 16;
}

static void append_marker(struct buffer *tape, size_t marker)
{
    buffer_append_word(tape, (uint16_t)marker);
    buffer_append_word(tape, (uint16_t)(marker >> 16));
}

// The room that a mark or a record takes on the tape.
static size_t span_of(uint32_t marker)
{
    size_t length = marker & ~UNREADABLE;
    return marker == 0 ? MARKER_BYTES : 2 * (size_t)MARKER_BYTES + length + length % 2;
}

static struct tape_item dead_end(enum tape_item_kind kind, size_t offset)
{
    return (struct tape_item){.kind = kind, .offset = offset, .next = offset};
}

struct tape_item tape_file_next(const uint8_t *tape, size_t length, size_t offset)
{
    while (offset + MARKER_BYTES <= length && marker_at(tape + offset) == ERASE_GAP) {
        offset += MARKER_BYTES;
    }
    if (offset + MARKER_BYTES > length) {
        return dead_end(offset >= length ? TAPE_ITEM_END : TAPE_ITEM_DAMAGED, offset);
    }
    uint32_t marker = marker_at(tape + offset);
    if (marker == END_OF_MEDIUM) {
        return dead_end(TAPE_ITEM_END, offset);
    }
    size_t span = span_of(marker);
    if ((marker & ~UNREADABLE) > RECORD_LIMIT || span > length - offset ||
        marker_at(tape + offset + span - MARKER_BYTES) != marker) {
        return dead_end(TAPE_ITEM_DAMAGED, offset);
    }
    struct tape_item item = {.kind = TAPE_ITEM_MARK, .offset = offset, .next = offset + span};
    if (marker & UNREADABLE) {
        item.kind = TAPE_ITEM_DAMAGED;
    } else if (marker != 0) {
        item.kind = TAPE_ITEM_RECORD;
        item.data = tape + offset + MARKER_BYTES;
        item.length = marker;
    }
    return item;
}

struct tape_item tape_file_previous(const uint8_t *tape, size_t length, size_t offset)
{
    offset = offset < length ? offset : length;
    while (offset >= MARKER_BYTES && marker_at(tape + offset - MARKER_BYTES) == ERASE_GAP) {
        offset -= MARKER_BYTES;
    }
    if (offset < MARKER_BYTES) {
        return dead_end(offset == 0 ? TAPE_ITEM_END : TAPE_ITEM_DAMAGED, offset);
    }
    size_t span = span_of(marker_at(tape + offset - MARKER_BYTES));
    if (span <= offset) {
        struct tape_item item = tape_file_next(tape, length, offset - span);
        if (item.next == offset) {
            return item;
        }
    }
    return dead_end(TAPE_ITEM_DAMAGED, offset);
}

void tape_file_append_record(struct buffer *tape, const void *data, size_t length)
{
    append_marker(tape, length);
    buffer_append(tape, data, length);
    buffer_extend(tape, length % 2);
    append_marker(tape, length);
}

void tape_file_append_mark(struct buffer *tape)
{
    append_marker(tape, 0);
}
