#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "page.h"
#include "solofs/tape_file.h"

enum { SHOWN_TAPE_FILES = 1000 };

// The machine's own media go back in time with it, so what the page stores is kept apart.
static struct {
    uint8_t sectors[DISK_SECTORS][SECTOR_BYTES];
    bool is_written[DISK_SECTORS];
    bool has_reel;
    bool is_reel_written;
    struct buffer reel;
} kept;

static bool write_sector(void *context, size_t offset, const uint8_t *data, size_t length,
                         struct error *error)
{
    (void)context;
    (void)error;
    memcpy(kept.sectors[offset / SECTOR_BYTES], data, length);
    kept.is_written[offset / SECTOR_BYTES] = true;
    return true;
}

static bool write_reel(void *context, size_t offset, const uint8_t *data, size_t length,
                       struct error *error)
{
    (void)context;
    (void)error;
    buffer_truncate(&kept.reel, offset);
    buffer_append(&kept.reel, data, length);
    kept.is_reel_written = true;
    return true;
}

void media_keep_disk(struct session *session)
{
    session->peripherals.drives[SYSTEM_DRIVE].store = (struct store){.write = write_sector};
}

// Each sector that was written since the last call, after a word with its number.
EXPORT bool page_take_sectors(void)
{
    for (unsigned i = 0; i < DISK_SECTORS; i++) {
        if (kept.is_written[i]) {
            buffer_append_word(&reply, (uint16_t)i);
            buffer_append(&reply, kept.sectors[i], SECTOR_BYTES);
            kept.is_written[i] = false;
        }
    }
    return true;
}

EXPORT bool page_take_tape_written(void)
{
    bool was_written = kept.is_reel_written;
    kept.is_reel_written = false;
    return was_written;
}

static void mount_kept_reel(struct session *session)
{
    struct reel *reel = &session->peripherals.reel;
    reel_unmount(reel);
    if (kept.has_reel) {
        reel_mount_bytes(reel, kept.reel.data, kept.reel.length);
        reel->store = (struct store){.write = write_reel};
    }
    session->machine.dmac.tape.position = 0;
}

static size_t cards_read(void)
{
    return (size_t)earlier(page.session->machine.bus.card_reader.cards_read,
                           page.session->peripherals.hopper.count);
}

void media_carry_over(struct session *session)
{
    mount_kept_reel(session);
    const struct hopper *old = &page.session->peripherals.hopper;
    struct hopper *hopper = &session->peripherals.hopper;
    for (size_t i = cards_read(); i < old->count; i++) {
        *APPEND(hopper->cards, hopper->count) = old->cards[i];
    }
}

// The history cannot replay a change of media, so it ends before one and begins again after it.
static bool begin_change(void)
{
    bool was_running = page_hold();
    debugger_branch(page.debugger, true);
    return was_running;
}

static bool end_change(bool was_running)
{
    debugger_restart_history(page.debugger);
    page_resume(was_running);
    return true;
}

EXPORT bool page_mount_tape(bool has_reel, const char *name, const uint8_t *data, size_t length)
{
    if (length > 0 && !tape_file_recognise(data, length)) {
        return FAIL(&refusal, "%s: it is not a tape in simh's .tap format", name);
    }
    kept.has_reel = has_reel;
    kept.is_reel_written = false;
    buffer_truncate(&kept.reel, 0);
    buffer_append(&kept.reel, data, length);
    bool was_running = begin_change();
    mount_kept_reel(page.session);
    return end_change(was_running);
}

// The reel as the page is to store it, or else as it is on the drive.
EXPORT bool page_tape(bool as_stored)
{
    const struct buffer *bytes = as_stored ? &kept.reel : &page.session->peripherals.reel.bytes;
    buffer_append(&reply, bytes->data, bytes->length);
    return true;
}

EXPORT bool page_add_cards(const char *name, const uint8_t *data, size_t length)
{
    struct hopper added = {0};
    struct hopper *hopper = &page.session->peripherals.hopper;
    bool ok = hopper_add_text(&added, name, data, length, &refusal) &&
              (hopper->count + added.count <= HOPPER_LIMIT ||
               FAIL(&refusal, "%s: the hopper holds only %d cards", name, HOPPER_LIMIT));
    if (ok) {
        bool was_running = begin_change();
        for (size_t i = 0; i < added.count; i++) {
            *APPEND(hopper->cards, hopper->count) = added.cards[i];
        }
        end_change(was_running);
    }
    hopper_free(&added);
    return ok;
}

EXPORT bool page_empty_hopper(void)
{
    bool was_running = begin_change();
    page.session->peripherals.hopper.count = cards_read();
    return end_change(was_running);
}

// The character that is punched so, or 0.
static char character_of(uint16_t holes)
{
    static char characters[1 << 12];
    bool is_filled = characters[0] == ' ';
    for (char c = ' '; !is_filled && c != '`'; c++) {
        struct hopper one = {0};
        struct error ignored;
        if (hopper_add_text(&one, "", (char[]){c, '\n'}, 2, &ignored)) {
            characters[one.cards[0].columns[0]] = c;
        }
        hopper_free(&one);
    }
    return characters[holes % sizeof characters];
}

// Appends the card's text, with ? for other holes; false if it has any.
static bool interpret(const struct card *card, struct buffer *text)
{
    bool is_text = true;
    int length = CARD_COLUMNS;
    while (length > 0 && !card->columns[length - 1]) {
        length--;
    }
    for (int i = 0; i < length; i++) {
        char character = character_of(card->columns[i]);
        buffer_append_byte(text, (uint8_t)(character ? character : '?'));
        is_text &= character != 0;
    }
    return is_text;
}

EXPORT bool page_cards(size_t from, size_t count)
{
    const struct hopper *hopper = &page.session->peripherals.hopper;
    struct buffer text = {0};
    json_open(NULL, '[');
    for (size_t i = from; i < hopper->count && i - from < count; i++) {
        json_open(NULL, '{');
        interpret(&hopper->cards[i], &text);
        json_take("text", &text);
        json_open("holes", '[');
        for (int column = 0; column < CARD_COLUMNS; column++) {
            json_number(NULL, hopper->cards[i].columns[column]);
        }
        json_close(']');
        json_close('}');
    }
    json_close(']');
    return true;
}

// All the cards, read or not: a line each, or a card file if any has holes that are no text.
EXPORT bool page_card_file(void)
{
    const struct hopper *hopper = &page.session->peripherals.hopper;
    for (size_t i = 0; i < hopper->count; i++) {
        if (!interpret(&hopper->cards[i], &reply)) {
            buffer_truncate(&reply, 0);
            card_file_write(&(struct card_deck){hopper->cards, hopper->count}, &reply);
            break;
        }
        buffer_append_byte(&reply, '\n');
    }
    return true;
}

static void reply_tape_files(const struct buffer *tape)
{
    unsigned records = 0;
    struct tape_item item = {0};
    json_open("files", '[');
    for (unsigned files = 0; files < SHOWN_TAPE_FILES && item.kind < TAPE_ITEM_END;) {
        item = tape_file_next(tape->data, tape->length, item.next);
        records += item.kind < TAPE_ITEM_MARK;
        if (item.kind == TAPE_ITEM_MARK || (item.kind >= TAPE_ITEM_END && records > 0)) {
            json_number(NULL, records);
            records = 0;
            files++;
        }
    }
    json_close(']');
}

void media_reply(void)
{
    const struct peripherals *peripherals = &page.session->peripherals;
    json_open("cards", '{');
    json_number("read", cards_read());
    json_number("count", peripherals->hopper.count);
    json_close('}');
    if (!peripherals->reel.mounted) {
        json_null("tape");
        return;
    }
    json_open("tape", '{');
    json_number("position", page.session->machine.dmac.tape.position);
    reply_tape_files(&peripherals->reel.bytes);
    json_close('}');
}
