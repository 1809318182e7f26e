#include "devices/tape.h"

enum media_result tape_read(struct tape *tape, const struct media *media,
                            uint16_t words[SECTOR_WORDS])
{
    enum media_result result = media->read_record(media->context, tape->position, words);
    if (result != MEDIA_NOT_READY && result != MEDIA_TAPE_END) {
        tape->position++;
    }
    return result == MEDIA_TAPE_END ? MEDIA_TAPE_BLANK : result;
}

enum media_result tape_write(struct tape *tape, const struct media *media, const uint16_t *words)
{
    if (tape->position >= REEL_RECORDS) {
        return MEDIA_TAPE_END;
    }
    enum media_result result = media->write_record(media->context, tape->position, words);
    if (result != MEDIA_DONE) {
        return result;
    }
    tape->position++;
    return words ? MEDIA_DONE : MEDIA_TAPE_MARK;
}

enum media_result tape_forward(struct tape *tape, const struct media *media)
{
    uint16_t passed[SECTOR_WORDS];
    enum media_result result = tape_read(tape, media, passed);
    // Spacing reads no data, so it passes a record of any length or quality.
    return result == MEDIA_REFUSED || result == MEDIA_BAD ? MEDIA_DONE : result;
}

enum media_result tape_back(struct tape *tape, const struct media *media)
{
    bool at_start = tape->position == 0;
    struct tape behind = {at_start ? 0 : tape->position - 1};
    tape->position = behind.position;
    enum media_result result = tape_forward(&behind, media);
    return at_start && result != MEDIA_NOT_READY ? MEDIA_TAPE_START : result;
}

enum media_result tape_rewind(struct tape *tape, const struct media *media)
{
    tape->position = 0;
    return tape_back(tape, media);
}

uint64_t tape_rewind_clocks(const struct tape *tape)
{
    return (tape->position + 1ULL) * TAPE_RECORD_CLOCKS / 4;
}
