#include "solofs/tape_file.h"

#define TAPE_MARK 0x00000000U
#define END_OF_MEDIUM 0xFFFFFFFFU
#define ERASE_GAP 0xFFFFFFFEU
#define HALF_GAP 0xFFFEFFFFU // what a record left of one gap marker, and half of the next

enum { MARKER_BYTES = 4, CLASS_SHIFT = 28, LENGTH_MASK = (1 << CLASS_SHIFT) - 1 };

// The other classes are records too: 1..6 private, 9..13 reserved, 14 the tape's description.
enum { CLASS_GOOD = 0, CLASS_PRIVATE_MARKER = 7, CLASS_BAD = 8, CLASS_MARKER = 15 };

enum object_kind {
    OBJECT_RECORD,
    OBJECT_MARK,
    OBJECT_GAP,
    OBJECT_OTHER_MARKER,
    OBJECT_END,
    OBJECT_DAMAGED,
};

struct object {
    enum object_kind kind;
    size_t size;
};

static uint32_t marker_at(const uint8_t *bytes)
{
    return word_at(bytes) | (uint32_t)word_at(bytes + 2) << 16;
}

static void append_marker(struct buffer *tape, size_t marker)
{
    buffer_append_word(tape, (uint16_t)marker);
    buffer_append_word(tape, (uint16_t)(marker >> 16));
}

static struct object object_at(const uint8_t *tape, size_t length, size_t offset)
{
    if (offset + MARKER_BYTES > length) {
        return (struct object){offset >= length ? OBJECT_END : OBJECT_DAMAGED, 0};
    }
    uint32_t marker = marker_at(tape + offset);
    switch (marker) {
    case TAPE_MARK:
        return (struct object){OBJECT_MARK, MARKER_BYTES};
    case END_OF_MEDIUM:
        return (struct object){OBJECT_END, 0};
    case ERASE_GAP:
        return (struct object){OBJECT_GAP, MARKER_BYTES};
    case HALF_GAP:
        return (struct object){OBJECT_GAP, MARKER_BYTES / 2};
    default:
        break;
    }
    if (marker >> CLASS_SHIFT == CLASS_PRIVATE_MARKER || marker >> CLASS_SHIFT == CLASS_MARKER) {
        return (struct object){OBJECT_OTHER_MARKER, MARKER_BYTES};
    }
    size_t size = 2 * (size_t)MARKER_BYTES + (marker & LENGTH_MASK) + marker % 2;
    if (size > length - offset || marker_at(tape + offset + size - MARKER_BYTES) != marker) {
        return (struct object){OBJECT_DAMAGED, 0};
    }
    return (struct object){OBJECT_RECORD, size};
}

struct tape_item tape_file_next(const uint8_t *tape, size_t length, size_t offset)
{
    for (;;) {
        struct object object = object_at(tape, length, offset);
        struct tape_item item = {.offset = offset, .next = offset + object.size};
        if (object.kind == OBJECT_MARK) {
            item.kind = TAPE_ITEM_MARK;
            return item;
        }
        if (object.kind == OBJECT_END || object.kind == OBJECT_DAMAGED) {
            item.kind = object.kind == OBJECT_END ? TAPE_ITEM_END : TAPE_ITEM_DAMAGED;
            return item;
        }
        uint32_t marker = marker_at(tape + offset);
        if (marker >> CLASS_SHIFT == CLASS_GOOD || marker >> CLASS_SHIFT == CLASS_BAD) {
            item.kind =
                marker >> CLASS_SHIFT == CLASS_BAD ? TAPE_ITEM_BAD_RECORD : TAPE_ITEM_RECORD;
            item.data = tape + offset + MARKER_BYTES;
            item.length = marker & LENGTH_MASK;
            return item;
        }
        offset = item.next;
    }
}

// Other markers prove nothing: any four letters that end in p..z make a private one.
bool tape_file_recognise(const uint8_t *tape, size_t length)
{
    bool only_marks_and_gaps = true;
    struct object object = object_at(tape, length, 0);
    for (size_t offset = 0; object.size > 0 && object.kind != OBJECT_RECORD;) {
        only_marks_and_gaps = only_marks_and_gaps && object.kind != OBJECT_OTHER_MARKER;
        offset += object.size;
        object = object_at(tape, length, offset);
    }
    return object.kind == OBJECT_RECORD || (object.kind == OBJECT_END && only_marks_and_gaps);
}

bool tape_file_has_record(const uint8_t *tape, size_t length)
{
    struct tape_item item = tape_file_next(tape, length, 0);
    while (item.kind == TAPE_ITEM_MARK) {
        item = tape_file_next(tape, length, item.next);
    }
    return item.kind == TAPE_ITEM_RECORD || item.kind == TAPE_ITEM_BAD_RECORD;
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
    append_marker(tape, TAPE_MARK);
}
