#include "deck/faults.h"

static bool is_bad(const bool places[DECK_FAULT_PLACES], uint32_t place)
{
    return place < DECK_FAULT_PLACES && places[place];
}

static enum media_result read_sector(void *context, unsigned drive, unsigned sector,
                                     uint16_t words[SECTOR_WORDS])
{
    const struct deck_faults *faults = context;
    return faults->bad_sectors[sector]
               ? MEDIA_BAD
               : faults->sound.read_sector(faults->sound.context, drive, sector, words);
}

static enum media_result write_sector(void *context, unsigned drive, unsigned sector,
                                      const uint16_t words[SECTOR_WORDS])
{
    const struct deck_faults *faults = context;
    if (faults->disk_is_protected) {
        return MEDIA_NOT_READY;
    }
    return faults->bad_sectors[sector]
               ? MEDIA_BAD
               : faults->sound.write_sector(faults->sound.context, drive, sector, words);
}

// A bad record is written without complaint, and shows when it is read or passed.
static enum media_result read_record(void *context, uint32_t number, uint16_t words[SECTOR_WORDS])
{
    const struct deck_faults *faults = context;
    enum media_result result = faults->sound.read_record(faults->sound.context, number, words);
    return result == MEDIA_DONE && is_bad(faults->bad_records, number + 1) ? MEDIA_BAD : result;
}

static enum media_result write_record(void *context, uint32_t number, const uint16_t *words)
{
    const struct media *sound = &((struct deck_faults *)context)->sound;
    return sound->write_record(sound->context, number, words);
}

static bool read_card(void *context, uint32_t number, uint16_t columns[CARD_COLUMNS])
{
    const struct media *sound = &((struct deck_faults *)context)->sound;
    return sound->read_card(sound->context, number, columns);
}

static bool print(void *context, const uint8_t *line, unsigned length)
{
    struct deck_faults *faults = context;
    return !is_bad(faults->bad_lines, ++faults->lines_sent) &&
           faults->sound.print(faults->sound.context, line, length);
}

static void type(void *context, uint8_t character)
{
    const struct media *sound = &((struct deck_faults *)context)->sound;
    sound->type(sound->context, character);
}

struct media deck_faulty_media(struct deck_faults *faults, struct media sound)
{
    faults->sound = sound;
    return (struct media){faults,       read_sector, write_sector, read_record,
                          write_record, read_card,   print,        type};
}
