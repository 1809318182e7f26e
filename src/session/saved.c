#include "session/saved.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "machine/snapshot.h"

enum { PACK_BYTES = DRIVE_SECTORS * SECTOR_BYTES, INFO_LIMIT = 1000 };

// The plain fields, in their order in the file. Texts follow them: the firmware, the program (empty
// if there is none), and a count of debug files and each of those.
static void plain_fields(struct snapshot_fields *fields, struct saved_session *saved)
{
    snapshot_machine(fields, &saved->machine);
    for (unsigned i = 0; i < DISK_DRIVES; i++) {
        snapshot_bytes(fields, &saved->packs[i]);
        fields->failed |= saved->packs[i].length != 0 && saved->packs[i].length != PACK_BYTES;
    }
    snapshot_flag(fields, &saved->has_tape);
    snapshot_flag(fields, &saved->tape_is_protected);
    snapshot_bytes(fields, &saved->tape);
    fields->failed |= saved->tape.length > 2 * TAPE_FILE_LIMIT;
    uint32_t cards = (uint32_t)saved->hopper.count;
    snapshot_count(fields, &cards);
    fields->failed |= cards > HOPPER_LIMIT;
    for (uint32_t i = 0; i < cards && !fields->failed; i++) {
        struct hopper *hopper = &saved->hopper;
        struct card *card = fields->out ? &hopper->cards[i] : APPEND(hopper->cards, hopper->count);
        snapshot_words(fields, card->columns, CARD_COLUMNS);
    }
    snapshot_bytes(fields, &saved->keys);
    snapshot_time(fields, &saved->last_rest);
    snapshot_time(fields, &saved->last_activity);
    snapshot_flag(fields, &saved->has_unseen_transfer);
}

static struct saved_session *copy_of(const struct session *session)
{
    const struct peripherals *peripherals = &session->peripherals;
    struct saved_session *saved = allocate(sizeof *saved);
    saved->machine = session->machine;
    for (unsigned i = 0; i < DISK_DRIVES; i++) {
        if (peripherals->drives[i].sectors) {
            buffer_append(&saved->packs[i], peripherals->drives[i].sectors, PACK_BYTES);
        }
    }
    saved->has_tape = peripherals->reel.mounted;
    saved->tape_is_protected = peripherals->reel.is_protected;
    buffer_append(&saved->tape, peripherals->reel.bytes.data, peripherals->reel.bytes.length);
    for (size_t i = 0; i < peripherals->hopper.count; i++) {
        *APPEND(saved->hopper.cards, saved->hopper.count) = peripherals->hopper.cards[i];
    }
    saved->last_rest = earlier(session->poll.last_rest, session->machine.cpu.clock);
    saved->last_activity = earlier(session->poll.last_activity, session->machine.cpu.clock);
    saved->has_unseen_transfer = session->poll.transfers_seen != peripherals->transfers;
    return saved;
}

static void write_text(struct snapshot_fields *fields, const struct object *object,
                       const struct debug_info *info)
{
    struct buffer text = {0};
    if (object) {
        object_write(object, &text);
    } else if (info) {
        debug_info_format(info, &text);
    }
    snapshot_bytes(fields, &text);
    buffer_free(&text);
}

static void write_infos(struct snapshot_fields *fields, const struct code_map *map)
{
    uint32_t count = 0;
    for (size_t i = 0; i < map->program_count && count < INFO_LIMIT; i++) {
        count += !map->programs[i].is_built_in;
    }
    snapshot_count(fields, &count);
    for (const struct known_program *known = map->programs; count > 0; known++) {
        if (!known->is_built_in) {
            write_text(fields, NULL, known->info);
            count--;
        }
    }
}

void session_save(const struct session *session, const struct buffer *earlier_keys,
                  const struct code_map *map, struct buffer *contents)
{
    struct snapshot_fields fields = {.out = contents};
    struct saved_session *saved = copy_of(session);
    buffer_append(&saved->keys, earlier_keys->data, earlier_keys->length);
    keys_append_waiting(&session->keys, &saved->keys);
    plain_fields(&fields, saved);
    write_text(&fields, session->firmware, NULL);
    write_text(&fields, session->program, NULL);
    write_infos(&fields, map);
    saved_session_destroy(saved);
}

static bool read_object(struct snapshot_fields *fields, const char *name, struct object **object,
                        struct error *error)
{
    struct buffer text = {0};
    snapshot_bytes(fields, &text);
    bool absent = text.length == 0;
    *object = absent ? NULL : object_parse(name, text.data, text.length, error);
    buffer_free(&text);
    return absent || *object;
}

static bool read_infos(struct snapshot_fields *fields, struct saved_session *saved,
                       struct error *error)
{
    uint32_t count = 0;
    bool ok = true;
    snapshot_count(fields, &count);
    fields->failed |= count > INFO_LIMIT;
    for (uint32_t i = 0; ok && i < count && !fields->failed; i++) {
        struct buffer text = {0};
        snapshot_bytes(fields, &text);
        ok = debug_info_parse("its debug information", buffer_string(&text),
                              APPEND(saved->infos, saved->info_count), error);
        buffer_free(&text);
    }
    return ok;
}

static bool read_contents(const struct buffer *contents, struct saved_session *saved,
                          struct error *error)
{
    struct snapshot_fields fields = {.next = contents->data,
                                     .end = contents->data + contents->length};
    plain_fields(&fields, saved);
    return read_object(&fields, "its firmware", &saved->firmware, error) &&
           read_object(&fields, "its program", &saved->program, error) &&
           read_infos(&fields, saved, error) &&
           ((!fields.failed && fields.next == fields.end && saved->firmware) ||
            FAIL(error, "the snapshot is damaged: it describes no possible machine"));
}

struct saved_session *saved_session_parse(const struct buffer *contents, struct error *error)
{
    struct saved_session *saved = allocate(sizeof *saved);
    if (!read_contents(contents, saved, error)) {
        saved_session_destroy(saved);
        return NULL;
    }
    return saved;
}

void saved_session_destroy(struct saved_session *saved)
{
    if (!saved) {
        return;
    }
    object_destroy(saved->firmware);
    object_destroy(saved->program);
    for (unsigned i = 0; i < DISK_DRIVES; i++) {
        buffer_free(&saved->packs[i]);
    }
    for (size_t i = 0; i < saved->info_count; i++) {
        debug_info_free(&saved->infos[i]);
    }
    free(saved->infos);
    buffer_free(&saved->tape);
    buffer_free(&saved->keys);
    hopper_free(&saved->hopper);
    free(saved);
}

static void report_closed(const struct session *session, const char *name)
{
    client_notice(&session->client,
                  "%s differs from the snapshot, so it is left as it is; the snapshot's copy is "
                  "used, and writes are kept in memory only",
                  name ? name : "the stored copy");
}

static void restore_pack(struct session *session, struct drive *drive, const struct buffer *pack)
{
    bool same = store_is_open(&drive->store) && pack->length > 0 &&
                memcmp(drive->sectors, pack->data, DISK_SECTORS * SECTOR_BYTES) == 0;
    if (!same) {
        if (store_is_open(&drive->store)) {
            report_closed(session, drive->name);
        }
        drive_unmount(drive);
    }
    if (pack->length > 0) {
        if (!same) {
            drive_mount_image(drive, NULL);
        }
        memcpy(drive->sectors, pack->data, PACK_BYTES);
    }
}

static void restore_tape(struct session *session, const struct saved_session *saved)
{
    struct reel *reel = &session->peripherals.reel;
    const struct buffer *tape = &saved->tape;
    if (saved->has_tape && store_is_open(&reel->store)) {
        if (!saved->tape_is_protected && reel->bytes.length == tape->length &&
            memcmp(buffer_string(&reel->bytes), buffer_string(tape), tape->length) == 0) {
            return;
        }
        report_closed(session, reel->name);
    }
    reel_unmount(reel);
    if (saved->has_tape) {
        reel_mount_bytes(reel, tape->data, tape->length);
        reel->is_protected = saved->tape_is_protected;
    }
}

#define EXCHANGE(one, other)                                                                       \
    do {                                                                                           \
        __typeof__(one) kept = (one);                                                              \
        (one) = (other);                                                                           \
        (other) = kept;                                                                            \
    } while (0)

void session_restore(struct session *session, struct saved_session *saved)
{
    struct peripherals *peripherals = &session->peripherals;
    uint64_t now = saved->machine.cpu.clock;
    if (session->max_time != NEVER) {
        session->max_time += now - earlier(session->machine.cpu.clock, session->max_time);
    }
    session_set_machine(session, &saved->machine);
    EXCHANGE(session->firmware, saved->firmware);
    EXCHANGE(session->program, saved->program);
    kernel_view_init(&session->kernel, session->firmware);
    for (unsigned i = 0; i < DISK_DRIVES; i++) {
        restore_pack(session, &peripherals->drives[i], &saved->packs[i]);
    }
    restore_tape(session, saved);
    EXCHANGE(peripherals->hopper, saved->hopper);
    EXCHANGE(session->keys.typed, saved->keys);
    session->keys.given = 0;
    session_restart_timers(session);
    session->poll.last_rest = earlier(saved->last_rest, now);
    session->poll.last_activity = earlier(saved->last_activity, now);
    session->poll.transfers_seen = peripherals->transfers - saved->has_unseen_transfer;
}
