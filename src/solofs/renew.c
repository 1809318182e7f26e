#include "solofs/renew.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solofs/check.h"
#include "solofs/content.h"
#include "solofs/volume.h"

#define SYSTEM_NAME "ENCORE"
#define FNV_BASIS UINT64_C(0xCBF29CE484222325)
#define FNV_PRIME UINT64_C(0x100000001B3)

enum { STAMP_VERSION = 1, SYSTEM_BYTES = SYSTEM_SECTORS * SECTOR_BYTES };

// The files of release 0.1.0, which had no stamps, in the order of their names.
static const uint64_t first_release[] = {
    0xF6F3605F9034C2CF, 0xDA449CEDD6CE821F, 0x4D455289069C9CC6, 0xFF9A5EF87A8A28A0,
    0xDA37CC955D8D9F73, 0x54582EA966075387, 0xE220D063AF0333D9, 0xECE5E4E623D489B0,
    0x8051AE8767829C73, 0xA7E9C0B1B63C3FA4, 0xAA3F65744328DF66, 0x49819639A70B95BF,
    0x5F83746C31539448, 0x8D2CCD4FA2C65BB5, 0x4B444D207C45B285, 0xA881B06D8B5231F7,
    0x07C5D7FED3DD32D6, 0x01C25B469AA99D39, 0x7AEF35F078740089, 0x0063D7E3D33BCD0B,
    0xCA6A7E050165B290, 0x07646634D3447097, 0xBD8E961AFE3705E6, 0xA2163152A247351E,
    0x414FCF2B5C4B477D, 0x79B3ED2B00C238E9, 0x76F2C3D69957B002, 0x9F243B9CF1C0FC91,
    0xED93F5D024CAB795, 0x4CE9A3D2468A35B8, 0x615B382BA3D70691, 0xC1D0D57007163637,
    0x099F0D937BCEE19A, 0x0613F563DE49E063, 0x3A79AFF596D8285B, 0xB7D0C51A6CD81FE3,
    0x4B40E5701788FEB2, 0x9629522E083FB9D5, 0xFC755312D4C45195, 0x7C753EAF18EF9BB9,
    0x3697652B2EB26B24, 0xFB8894FCAFCD0DF6, 0x9436FE4EE2DED887, 0x1CDDF43253FF8150,
    0x5ACD4174A1EF3249, 0x869249222793FDC0, 0x53224A71C6C825E3, 0xE850E3EB09D0F974,
    0xF7B58F4F06348BA0, 0x4818E0292E1A378E, 0x424BBD6B212E2269, 0xF11C0050C68EAAC7,
    0xD87898F28864F31E, 0xBC838B0945C43AE7, 0xF3812BDC80E67B84, 0x0EFD32CEF50182C8,
    0x051C8521C366861E, 0x13079EF7B5A98043,
};

struct renewal {
    struct image *image;
    const struct image *fresh;
    struct catalog catalog;
    struct catalog fresh_catalog;
    bool displace;
    struct buffer *notes;
    struct error *error;
};

static uint64_t hash_bytes(uint64_t hash, const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ bytes[i]) * FNV_PRIME;
    }
    return hash;
}

static struct buffer pages_of(const struct image *image, const struct catalog_entry *entry)
{
    struct buffer pages = {0};
    struct error ignored; // the disk has been checked
    volume_read_map(image, entry->map, &pages, &ignored);
    return pages;
}

static uint64_t hash_file(const struct image *image, const struct catalog_entry *entry)
{
    struct buffer pages = pages_of(image, entry);
    uint64_t hash = hash_bytes(FNV_BASIS, (const uint8_t *)entry->name, strlen(entry->name));
    hash = hash_bytes(hash, &(uint8_t){(uint8_t)entry->kind}, 1);
    hash = hash_bytes(hash, pages.data, pages.length);
    buffer_free(&pages);
    return hash;
}

static void make_stamp(uint64_t hash, uint8_t stamp[SPARE_BYTES])
{
    put_word(stamp, STAMP_VERSION);
    for (size_t i = 0; i < sizeof hash; i++) {
        stamp[2 + i] = (uint8_t)(hash >> 8 * i);
    }
}

static void stamp_file(struct image *image, const struct catalog *catalog, unsigned slot,
                       struct catalog_entry entry)
{
    make_stamp(hash_file(image, &entry), entry.spare);
    catalog_write(image, catalog, slot, entry);
}

static bool holds_text_or_code(const struct catalog_entry *entry)
{
    return entry->name[0] && entry->kind != KIND_SCRATCH;
}

void renew_stamp_files(struct image *image)
{
    struct catalog catalog;
    struct error ignored;
    unsigned slots = catalog_open(image, &catalog, &ignored) ? catalog.slots : 0;
    for (unsigned slot = 1; slot <= slots; slot++) {
        struct catalog_entry entry;
        catalog_read(image, &catalog, slot, &entry);
        if (holds_text_or_code(&entry)) {
            stamp_file(image, &catalog, slot, entry);
        }
    }
}

// The hash of the fresh disk's file of that name, or 0.
static uint64_t fresh_hash(const struct renewal *renewal, const char *name)
{
    struct catalog_entry entry;
    return catalog_find(renewal->fresh, &renewal->fresh_catalog, name, &entry)
               ? hash_file(renewal->fresh, &entry)
               : 0;
}

static bool is_ours(const struct renewal *renewal, const struct catalog_entry *entry)
{
    if (!holds_text_or_code(entry)) {
        return false;
    }
    uint64_t hash = hash_file(renewal->image, entry);
    uint8_t stamp[SPARE_BYTES];
    make_stamp(hash, stamp);
    bool ours =
        memcmp(stamp, entry->spare, SPARE_BYTES) == 0 || hash == fresh_hash(renewal, entry->name);
    for (size_t i = 0; i < COUNT_OF(first_release); i++) {
        ours = ours || hash == first_release[i];
    }
    return ours;
}

static const uint8_t *system_of(const struct image *image)
{
    return (const uint8_t *)image->sectors + (size_t)SYSTEM_SECTOR * SECTOR_BYTES;
}

static bool is_blank(const uint8_t *bytes, size_t length)
{
    return bytes[0] == 0 && memcmp(bytes, bytes + 1, length - 1) == 0;
}

// Whether the system segment holds this file's code.
static bool is_booted(const struct image *image, const struct catalog_entry *entry)
{
    struct buffer code = pages_of(image, entry);
    struct error ignored;
    bool same = entry->kind == KIND_CONCODE && content_trim("", entry->kind, &code, &ignored) &&
                code.length <= SYSTEM_BYTES &&
                memcmp(code.data, system_of(image), code.length) == 0;
    buffer_free(&code);
    return same;
}

// A SOLO disk may have been given some of Encore's files, but it has a PDP-11 kernel.
static bool check_is_encore(const struct renewal *renewal)
{
    bool has_kernel = !is_blank(renewal->image->sectors[0], SECTOR_BYTES);
    for (unsigned slot = 1; slot <= renewal->catalog.slots; slot++) {
        struct catalog_entry entry;
        catalog_read(renewal->image, &renewal->catalog, slot, &entry);
        if (is_ours(renewal, &entry) && (!has_kernel || (strcmp(entry.name, SYSTEM_NAME) == 0 &&
                                                         is_booted(renewal->image, &entry)))) {
            return true;
        }
    }
    return FAIL(renewal->error, "this is not an Encore disk; `ti980 disk new` makes one");
}

// Sets `code` to the system that is booted, unless it is the fresh one or a file has it too.
static void copy_unfiled_system(const struct renewal *renewal, struct buffer *code)
{
    const uint8_t *system = system_of(renewal->image);
    bool is_safe = is_blank(system, SYSTEM_BYTES) ||
                   memcmp(system, system_of(renewal->fresh), SYSTEM_BYTES) == 0;
    for (unsigned slot = 1; !is_safe && slot <= renewal->catalog.slots; slot++) {
        struct catalog_entry entry;
        catalog_read(renewal->image, &renewal->catalog, slot, &entry);
        is_safe = entry.name[0] && is_booted(renewal->image, &entry);
    }
    if (!is_safe) {
        buffer_append(code, system, SYSTEM_BYTES);
    }
}

static bool renew_system(struct renewal *renewal, struct buffer *unfiled)
{
    if (unfiled->length > 0) {
        char name[FILE_NAME_LIMIT + 1];
        catalog_unused_name(renewal->image, &renewal->catalog, "SYSTEM", name);
        struct error ignored;
        bool is_code = content_trim("", KIND_CONCODE, unfiled, &ignored);
        if (!volume_put(renewal->image, name, is_code ? KIND_CONCODE : KIND_SCRATCH, unfiled->data,
                        unfiled->length, 0, renewal->error)) {
            return false;
        }
        buffer_printf(renewal->notes, "saved    the system that the disk booted, as %s\n", name);
    }
    if (memcmp(system_of(renewal->image), system_of(renewal->fresh), SYSTEM_BYTES) != 0) {
        buffer_append_string(renewal->notes, "renewed  the system that the disk boots\n");
    }
    return volume_write_system(renewal->image, system_of(renewal->fresh), SYSTEM_BYTES,
                               renewal->error);
}

// All go before any comes, so that a nearly full disk has the most room.
static bool remove_old_files(struct renewal *renewal)
{
    for (unsigned slot = 1; slot <= renewal->catalog.slots; slot++) {
        struct catalog_entry entry;
        catalog_read(renewal->image, &renewal->catalog, slot, &entry);
        if (!is_ours(renewal, &entry)) {
            continue;
        }
        uint64_t wanted = fresh_hash(renewal, entry.name);
        if (wanted == hash_file(renewal->image, &entry)) {
            stamp_file(renewal->image, &renewal->catalog, slot, entry);
        } else if (!volume_remove(renewal->image, entry.name, VOLUME_FORCE, renewal->error)) {
            return false;
        } else if (!wanted) {
            buffer_printf(renewal->notes, "removed  %s, which Encore no longer has\n", entry.name);
        }
    }
    return true;
}

static void move_aside(struct renewal *renewal, unsigned slot, struct catalog_entry entry)
{
    struct catalog_entry moved = entry;
    catalog_unused_name(renewal->image, &renewal->catalog, entry.name, moved.name);
    catalog_write(renewal->image, &renewal->catalog, slot, (struct catalog_entry){0});
    catalog_write(renewal->image, &renewal->catalog,
                  catalog_vacancy(renewal->image, &renewal->catalog, moved.name), moved);
    buffer_printf(renewal->notes, "renamed  your %s to %s\n", entry.name, moved.name);
}

static bool add_file(struct renewal *renewal, const struct image *before,
                     const struct catalog_entry *wanted)
{
    struct catalog_entry entry;
    unsigned slot = catalog_find(renewal->image, &renewal->catalog, wanted->name, &entry);
    if (slot && (wanted->kind == KIND_SCRATCH || is_ours(renewal, &entry))) {
        return true;
    }
    if (slot && !renewal->displace) {
        buffer_printf(renewal->notes, "kept     your %s; --replace renames it, and adds Encore's\n",
                      entry.name);
        return true;
    }
    if (slot) {
        move_aside(renewal, slot, entry);
    }
    bool is_renewal = !slot && catalog_find(before, &renewal->catalog, wanted->name, &entry);
    bool protect = is_renewal ? entry.protected : wanted->protected;
    struct buffer pages = pages_of(renewal->fresh, wanted);
    bool ok = volume_put(renewal->image, wanted->name, wanted->kind, pages.data, pages.length,
                         VOLUME_RAW | (protect ? VOLUME_PROTECT : 0U), renewal->error);
    buffer_free(&pages);
    if (ok && holds_text_or_code(wanted)) {
        slot = catalog_find(renewal->image, &renewal->catalog, wanted->name, &entry);
        stamp_file(renewal->image, &renewal->catalog, slot, entry);
    }
    buffer_printf(renewal->notes, "%-8s %s\n", is_renewal ? "renewed" : "added", wanted->name);
    return ok;
}

static bool change_files(struct renewal *renewal, const struct image *before)
{
    struct buffer unfiled = {0};
    copy_unfiled_system(renewal, &unfiled);
    bool ok = remove_old_files(renewal);
    for (unsigned slot = 1; ok && slot <= renewal->fresh_catalog.slots; slot++) {
        struct catalog_entry wanted;
        catalog_read(renewal->fresh, &renewal->fresh_catalog, slot, &wanted);
        ok = !wanted.name[0] || add_file(renewal, before, &wanted);
    }
    ok = ok && renew_system(renewal, &unfiled);
    buffer_free(&unfiled);
    if (!ok) {
        struct error cause = *renewal->error;
        error_format(renewal->error,
                     "not renewed, for want of room (%.800s); remove some files of your own first",
                     cause.message);
    }
    return ok;
}

bool renew_volume(struct image *image, const struct image *fresh, bool displace,
                  struct buffer *notes, struct error *error)
{
    struct renewal renewal = {
        .image = image, .fresh = fresh, .displace = displace, .notes = notes, .error = error};
    if (!check_allows_changes(image, error) || !catalog_open(image, &renewal.catalog, error) ||
        !catalog_open(fresh, &renewal.fresh_catalog, error) || !check_is_encore(&renewal)) {
        return false;
    }
    struct image *before = allocate(sizeof *before);
    *before = *image;
    size_t noted = notes->length;
    bool ok = change_files(&renewal, before);
    if (!ok) {
        *image = *before;
        buffer_truncate(notes, noted);
    }
    free(before);
    return ok;
}
