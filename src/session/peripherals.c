#include "session/peripherals.h"

#include <stdlib.h>
#include <string.h>

static struct peripherals *used(void *context)
{
    struct peripherals *peripherals = context;
    peripherals->transfers++;
    return peripherals;
}

struct store *peripherals_store(struct peripherals *peripherals, unsigned medium)
{
    return medium < DISK_DRIVES    ? &peripherals->drives[medium].store
           : medium == MEDIUM_TAPE ? &peripherals->reel.store
                                   : &peripherals->paper.store;
}

const char *peripherals_name(const struct peripherals *peripherals, unsigned medium)
{
    return medium < DISK_DRIVES    ? peripherals->drives[medium].name
           : medium == MEDIUM_TAPE ? peripherals->reel.name
                                   : peripherals->paper.name;
}

void peripherals_close_stale_stores(struct peripherals *peripherals)
{
    for (unsigned medium = 0; medium <= MEDIUM_TAPE; medium++) {
        struct store *store = peripherals_store(peripherals, medium);
        const char *name = peripherals_name(peripherals, medium);
        if (store_is_open(store) && store->writes_ahead != 0) {
            store_close(store);
            client_notice(peripherals->client,
                          "%s was written after this moment, and keeps those writes; from here "
                          "on, writes are kept in memory only",
                          name ? name : "the stored copy");
        }
    }
}

static void begin_write(struct peripherals *peripherals, unsigned medium, uint32_t place)
{
    peripherals_close_stale_stores(peripherals);
    journal_begin_write(peripherals, medium, place);
}

// Guests try again and again, so the same failure is reported once.
static enum media_result end_write(struct peripherals *peripherals, enum media_result result,
                                   const struct error *error)
{
    journal_end_write(&peripherals->journal, result);
    if (result == MEDIA_BAD) {
        if (strcmp(error->message, peripherals->failure.message) != 0) {
            client_notice(peripherals->client, "%s", error->message);
        }
        peripherals->failure = *error;
        peripherals->store_failed = true;
    }
    return result;
}

static enum media_result read_sector(void *context, unsigned drive, unsigned sector,
                                     uint16_t words[SECTOR_WORDS])
{
    return drive_read(&used(context)->drives[drive], sector, words);
}

static enum media_result write_sector(void *context, unsigned drive, unsigned sector,
                                      const uint16_t words[SECTOR_WORDS])
{
    struct error error;
    begin_write(context, drive, sector);
    enum media_result result = drive_write(&used(context)->drives[drive], sector, words, &error);
    return end_write(context, result, &error);
}

static enum media_result read_record(void *context, uint32_t number, uint16_t words[SECTOR_WORDS])
{
    return reel_read(&used(context)->reel, number, words);
}

static enum media_result write_record(void *context, uint32_t number, const uint16_t *words)
{
    struct error error;
    begin_write(context, MEDIUM_TAPE, number);
    enum media_result result = reel_write(&used(context)->reel, number, words, &error);
    return end_write(context, result, &error);
}

static bool read_card(void *context, uint32_t number, uint16_t columns[CARD_COLUMNS])
{
    const struct peripherals *peripherals = context;
    if (number >= peripherals->hopper.count) {
        return false;
    }
    memcpy(columns, &used(context)->hopper.cards[number], sizeof(struct card));
    return true;
}

static bool print_line(struct peripherals *peripherals, const uint8_t *line, unsigned length,
                       struct error *error)
{
    const struct session_client *client = peripherals->client;
    struct paper *paper = &peripherals->paper;
    if (!store_is_open(&paper->store) && paper->capture) {
        buffer_append(paper->capture, line, length);
        return true;
    }
    return (store_is_open(&paper->store) || !client->load_paper ||
            client->load_paper(client->context, paper, error)) &&
           store_write(&paper->store, 0, line, length, error);
}

static bool print(void *context, const uint8_t *line, unsigned length)
{
    struct peripherals *peripherals = context;
    struct error error;
    journal_begin_write(peripherals, MEDIUM_PRINTER, 0);
    bool ok = print_line(peripherals, line, length, &error);
    peripherals->transfers += ok;
    end_write(peripherals, ok ? MEDIA_DONE : MEDIA_BAD, &error);
    return ok;
}

static void type(void *context, uint8_t character)
{
    const struct session_client *client = used(context)->client;
    if (client->type) {
        client->type(client->context, character);
    }
}

struct media peripherals_media(struct peripherals *peripherals)
{
    return (struct media){peripherals,  read_sector, write_sector, read_record,
                          write_record, read_card,   print,        type};
}

void paper_close(struct paper *paper)
{
    store_close(&paper->store);
    free(paper->name);
    paper->name = NULL;
}

void peripherals_free(struct peripherals *peripherals)
{
    for (unsigned i = 0; i < DISK_DRIVES; i++) {
        drive_unmount(&peripherals->drives[i]);
    }
    reel_unmount(&peripherals->reel);
    hopper_free(&peripherals->hopper);
    paper_close(&peripherals->paper);
    journal_release(&peripherals->journal, peripherals->journal.present);
}
