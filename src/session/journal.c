#include "session/journal.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "session/peripherals.h"

// A sector, or the tape from a record on.
struct change {
    uint8_t *data; // NULL if the write could change nothing
    size_t length;
    uint32_t place;
    uint8_t medium;
    uint8_t result;
    bool undoes;
};

struct media_version {
    size_t references;
    struct media_version *base; // NULL for the present
    struct media_version *redo; // one write later, and based on this one; not a reference
    struct change change;
};

enum { VERSION_BYTES = sizeof(struct media_version) + 32 }; // with the allocator's overhead

static struct media_version *create_present(struct journal *journal)
{
    journal->present = allocate(sizeof *journal->present);
    journal->present->references = 1; // the journal's own
    journal->bytes += VERSION_BYTES;
    return journal->present;
}

struct media_version *journal_hold(struct journal *journal)
{
    struct media_version *version = journal->present ? journal->present : create_present(journal);
    version->references++;
    return version;
}

void journal_release(struct journal *journal, struct media_version *version)
{
    while (version && --version->references == 0) {
        struct media_version *base = version->base;
        if (base && base->redo == version) {
            base->redo = NULL;
        }
        journal->bytes -= VERSION_BYTES + version->change.length;
        free(version->change.data);
        free(version);
        version = base;
    }
}

// Fills the change with what its place holds now.
static void copy_present(struct peripherals *peripherals, struct change *change)
{
    const struct reel *reel = &peripherals->reel;
    const void *data = NULL;
    change->length = 0;
    if (change->medium < DISK_DRIVES && peripherals->drives[change->medium].sectors) {
        data = peripherals->drives[change->medium].sectors[change->place];
        change->length = SECTOR_BYTES;
    } else if (change->medium == MEDIUM_TAPE && !reel->is_protected &&
               change->place < reel->start_count) {
        data = buffer_string(&reel->bytes) + reel->starts[change->place];
        change->length = reel->bytes.length - reel->starts[change->place];
    }
    change->data = data ? memcpy(allocate(change->length + 1), data, change->length) : NULL;
    peripherals->journal.bytes += change->length;
}

void journal_begin_write(struct peripherals *peripherals, unsigned medium, uint32_t place)
{
    struct journal *journal = &peripherals->journal;
    struct media_version *old = journal->present;
    journal->writes++;
    journal->recorded = old && old->references > 1 ? old : NULL;
    if (journal->recorded) {
        old->change = (struct change){.place = place, .medium = (uint8_t)medium, .undoes = true};
        copy_present(peripherals, &old->change);
        old->references--;
        old->redo = NULL;
        old->base = create_present(journal);
        old->base->references++;
    }
}

void journal_end_write(struct journal *journal, enum media_result result)
{
    if (journal->recorded) {
        journal->recorded->change.result = (uint8_t)result;
    }
    journal->recorded = NULL;
}

// Returns the change that takes it back.
static struct change apply(struct peripherals *peripherals, struct change change)
{
    struct change inverse = change;
    inverse.undoes = !change.undoes;
    peripherals->journal.writes += change.undoes ? UINT64_MAX : 1;
    if (!change.data) {
        return inverse;
    }
    copy_present(peripherals, &inverse);
    if (change.medium == MEDIUM_TAPE) {
        reel_replace_tail(&peripherals->reel, change.place, change.data, change.length);
    } else if (inverse.data) { // else the pack has been taken out
        memcpy(peripherals->drives[change.medium].sectors[change.place], change.data, SECTOR_BYTES);
    }
    peripherals_store(peripherals, change.medium)->writes_ahead += change.undoes ? 1 : -1;
    peripherals->journal.bytes -= change.length;
    free(change.data);
    return inverse;
}

void journal_restore(struct peripherals *peripherals, struct media_version *version)
{
    struct journal *journal = &peripherals->journal;
    struct media_version *old = journal->present;
    if (version == old) {
        return;
    }
    struct media_version *reversed = NULL;
    for (struct media_version *next = version; next;) {
        struct media_version *base = next->base;
        next->base = reversed;
        reversed = next;
        next = base;
    }
    for (struct media_version *from = old; from->base; from = from->base) {
        struct media_version *to = from->base;
        from->redo = from->redo == to ? NULL : from->redo;
        to->redo = to->change.undoes ? from : to->redo;
        from->change = apply(peripherals, to->change);
        to->change = (struct change){0};
    }
    // The journal's reference, and that of the neighbour on the path, move from end to end.
    journal->present = version;
    version->references += 2;
    old->references--;
    journal_release(journal, old);
}

bool journal_redo(struct peripherals *peripherals, enum media_result *result)
{
    const struct media_version *present = peripherals->journal.present;
    if (!present || !present->redo) {
        return false;
    }
    *result = present->redo->change.result;
    journal_restore(peripherals, present->redo);
    return true;
}
