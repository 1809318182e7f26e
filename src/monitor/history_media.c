#include "monitor/history_media.h"

void history_announce(const struct history *history, struct traffic traffic)
{
    if (history->listener.hear) {
        history->listener.hear(history->listener.context, &traffic);
    }
}

static enum media_result transferred(struct history *history, struct traffic traffic)
{
    history->last_transfer = history->session->machine.cpu.clock;
    history_announce(history, traffic);
    return traffic.result;
}

// The entry for a write. If `*is_new`, the write is still to be done.
static struct journal_entry *entry_for(struct history *history, unsigned medium, uint32_t place,
                                       bool *is_new)
{
    struct journal *journal = &history->journal;
    *is_new = journal->done == journal->count;
    if (*is_new) {
        return journal_add(journal, medium, place);
    }
    journal_move(journal, journal->done + 1);
    return &journal->entries[journal->done - 1];
}

static enum media_result read_sector(void *context, unsigned drive, unsigned sector,
                                     uint16_t words[SECTOR_WORDS])
{
    const struct media *own = &((struct history *)context)->media;
    enum media_result result = own->read_sector(own->context, drive, sector, words);
    return transferred(context, (struct traffic){TRAFFIC_DISK, .drive = drive, sector, result});
}

static enum media_result write_sector(void *context, unsigned drive, unsigned sector,
                                      const uint16_t words[SECTOR_WORDS])
{
    const struct media *own = &((struct history *)context)->media;
    bool is_new;
    struct journal_entry *entry = entry_for(context, drive, sector, &is_new);
    if (is_new) {
        entry->result = (uint8_t)own->write_sector(own->context, drive, sector, words);
    }
    return transferred(
        context, (struct traffic){TRAFFIC_DISK, true, drive, sector, .result = entry->result});
}

static enum media_result read_record(void *context, uint32_t number, uint16_t words[SECTOR_WORDS])
{
    const struct media *own = &((struct history *)context)->media;
    enum media_result result = own->read_record(own->context, number, words);
    return transferred(context, (struct traffic){TRAFFIC_TAPE, .place = number, result});
}

static enum media_result write_record(void *context, uint32_t number, const uint16_t *words)
{
    const struct media *own = &((struct history *)context)->media;
    bool is_new;
    struct journal_entry *entry = entry_for(context, JOURNAL_TAPE, number, &is_new);
    if (is_new) {
        entry->result = (uint8_t)own->write_record(own->context, number, words);
    }
    return transferred(context,
                       (struct traffic){TRAFFIC_TAPE, true, .place = number, entry->result});
}

static bool read_card(void *context, uint32_t number, uint16_t columns[CARD_COLUMNS])
{
    const struct media *own = &((struct history *)context)->media;
    bool found = own->read_card(own->context, number, columns);
    history_announce(context, (struct traffic){TRAFFIC_CARD, .place = number,
                                               found ? MEDIA_DONE : MEDIA_NOT_READY});
    return found;
}

static bool print(void *context, const uint8_t *line, unsigned length)
{
    const struct media *own = &((struct history *)context)->media;
    bool is_new;
    struct journal_entry *entry = entry_for(context, JOURNAL_PRINTER, 0, &is_new);
    if (is_new) {
        entry->result = own->print(own->context, line, length) ? MEDIA_DONE : MEDIA_BAD;
    }
    history_announce(context,
                     (struct traffic){TRAFFIC_PRINTER, .result = entry->result, line, length});
    return entry->result == MEDIA_DONE;
}

static void type(void *context, uint8_t character)
{
    const struct history *history = context;
    if (!history_is_replaying(history)) {
        history->media.type(history->media.context, character);
    }
    history_announce(history, (struct traffic){TRAFFIC_TYPED, .place = character});
}

struct media history_media(struct history *history)
{
    return (struct media){.context = history,
                          .read_sector = read_sector,
                          .write_sector = write_sector,
                          .read_record = read_record,
                          .write_record = write_record,
                          .read_card = read_card,
                          .print = print,
                          .type = type};
}
