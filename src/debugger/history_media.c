#include "debugger/history_media.h"

void history_announce(const struct history *history, struct traffic traffic)
{
    if (history->listener.traffic) {
        history->listener.traffic(history->listener.context, &traffic);
    }
}

static enum media_result transferred(struct history *history, struct traffic traffic)
{
    history->last_transfer = history->session->machine.cpu.clock;
    history_announce(history, traffic);
    return traffic.result;
}

// In a replay, a write is repeated in memory only, and has the result that it had.
static bool redone(struct history *history, enum media_result *result)
{
    return history->frontier_media && journal_redo(&history->session->peripherals, result);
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
    enum media_result result;
    if (!redone(context, &result)) {
        result = own->write_sector(own->context, drive, sector, words);
    }
    return transferred(context,
                       (struct traffic){TRAFFIC_DISK, true, drive, sector, .result = result});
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
    enum media_result result;
    if (!redone(context, &result)) {
        result = own->write_record(own->context, number, words);
    }
    return transferred(context, (struct traffic){TRAFFIC_TAPE, true, .place = number, result});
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
    enum media_result result;
    if (!redone(context, &result)) {
        result = own->print(own->context, line, length) ? MEDIA_DONE : MEDIA_BAD;
    }
    history_announce(context, (struct traffic){TRAFFIC_PRINTER, .result = result, line, length});
    return result == MEDIA_DONE;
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
