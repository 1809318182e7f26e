#include "host/peripherals.h"

#include <string.h>

#include "base/file.h"

static struct peripherals *used(void *context)
{
    struct peripherals *peripherals = context;
    peripherals->transfers++;
    return peripherals;
}

static void tell(const struct peripherals *peripherals, const struct error *message)
{
    peripherals->desk->tell(peripherals->desk->context, message->message);
}

// Guests try again and again, so the same failure is told once.
static void note_failure(struct peripherals *peripherals, const struct error *error)
{
    if (strcmp(error->message, peripherals->failure.message) != 0) {
        tell(peripherals, error);
    }
    peripherals->failure = *error;
    peripherals->host_failed = true;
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
    enum media_result result = drive_write(&used(context)->drives[drive], sector, words, &error);
    if (result == MEDIA_BAD) {
        note_failure(context, &error);
    }
    return result;
}

static enum media_result read_record(void *context, uint32_t number, uint16_t words[SECTOR_WORDS])
{
    return reel_read(&used(context)->reel, number, words);
}

static enum media_result write_record(void *context, uint32_t number, const uint16_t *words)
{
    struct error error;
    enum media_result result = reel_write(&used(context)->reel, number, words, &error);
    if (result == MEDIA_BAD) {
        note_failure(context, &error);
    }
    return result;
}

static bool read_card(void *context, uint32_t number, uint16_t columns[CARD_COLUMNS])
{
    struct peripherals *peripherals = context;
    peripherals->hopper_ran_out = number >= peripherals->hopper.count;
    if (!peripherals->hopper_ran_out) {
        memcpy(columns, &used(context)->hopper.cards[number], sizeof(struct card));
    }
    return !peripherals->hopper_ran_out;
}

static bool have_paper(struct peripherals *peripherals, struct error *error)
{
    struct paper *paper = &peripherals->paper;
    if (paper->path || paper->capture) {
        return true;
    }
    if (!paper_open_default(paper, error)) {
        return false;
    }
    struct error notice;
    error_format(&notice, "the printer's output is in %s", paper->path);
    tell(peripherals, &notice);
    return true;
}

static bool print(void *context, const uint8_t *line, unsigned length)
{
    struct peripherals *peripherals = context;
    struct error error;
    if (have_paper(peripherals, &error) && paper_print(&peripherals->paper, line, length, &error)) {
        return used(context);
    }
    note_failure(peripherals, &error);
    return false;
}

static void type(void *context, uint8_t character)
{
    const struct operator_desk *desk = used(context)->desk;
    desk->show(desk->context, character);
}

struct media peripherals_media(struct peripherals *peripherals)
{
    return (struct media){peripherals,  read_sector, write_sector, read_record,
                          write_record, read_card,   print,        type};
}

bool peripherals_check_unused(const struct peripherals *peripherals, const char *path,
                              struct error *error)
{
    const char *mounted[] = {peripherals->drives[0].path, peripherals->drives[1].path,
                             peripherals->reel.path, peripherals->paper.path};
    const char *devices[] = {"disk D0", "the disk", "the tape", "the printer's file"};
    for (size_t i = 0; i < COUNT_OF(mounted); i++) {
        if (mounted[i] && file_same(path, mounted[i])) {
            return FAIL(error, "%s: it is %s already", path, devices[i]);
        }
    }
    return true;
}

void peripherals_free(struct peripherals *peripherals)
{
    for (unsigned i = 0; i < DISK_DRIVES; i++) {
        drive_unmount(&peripherals->drives[i]);
    }
    reel_unmount(&peripherals->reel);
    hopper_free(&peripherals->hopper);
    paper_close(&peripherals->paper);
}
