#include "monitor/journal.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

// Allows for the array's spare room and the allocator's own.
enum { ENTRY_BYTES = 2 * sizeof(struct journal_entry) + 16 };

static void keep(struct journal *journal, struct journal_entry *entry, const uint8_t *data,
                 size_t length)
{
    entry->other = allocate(length + 1);
    entry->length = length;
    memcpy(entry->other, data, length);
    journal->bytes += length;
}

static void keep_present(struct journal *journal, struct journal_entry *entry)
{
    const struct peripherals *peripherals = journal->peripherals;
    const struct reel *reel = &peripherals->reel;
    if (entry->medium < DISK_DRIVES && peripherals->drives[entry->medium].sectors) {
        keep(journal, entry, peripherals->drives[entry->medium].sectors[entry->place],
             SECTOR_BYTES);
    } else if (entry->medium == JOURNAL_TAPE && !reel->is_protected &&
               entry->place < reel->start_count) {
        size_t start = reel->starts[entry->place];
        keep(journal, entry, (const uint8_t *)buffer_string(&reel->bytes) + start,
             reel->bytes.length - start);
    }
}

struct journal_entry *journal_add(struct journal *journal, unsigned medium, uint32_t place)
{
    struct journal_entry *entry = APPEND(journal->entries, journal->count);
    entry->medium = (uint8_t)medium;
    entry->place = place;
    keep_present(journal, entry);
    journal->done = journal->count;
    journal->bytes += ENTRY_BYTES;
    return entry;
}

static void exchange(struct journal *journal, struct journal_entry *entry)
{
    struct journal_entry wanted = *entry;
    if (!wanted.other) {
        return;
    }
    entry->other = NULL;
    entry->length = 0;
    keep_present(journal, entry);
    if (wanted.medium == JOURNAL_TAPE) {
        reel_replace_tail(&journal->peripherals->reel, wanted.place, wanted.other, wanted.length);
    } else {
        memcpy(journal->peripherals->drives[wanted.medium].sectors[wanted.place], wanted.other,
               SECTOR_BYTES);
    }
    journal->bytes -= wanted.length;
    free(wanted.other);
}

void journal_move(struct journal *journal, size_t done)
{
    while (journal->done > done) {
        exchange(journal, &journal->entries[--journal->done]);
    }
    while (journal->done < done) {
        exchange(journal, &journal->entries[journal->done++]);
    }
}

bool journal_has_undone(const struct journal *journal, unsigned medium)
{
    for (size_t i = journal->done; i < journal->count; i++) {
        if (journal->entries[i].medium == medium) {
            return true;
        }
    }
    return false;
}

static void release(struct journal *journal, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++) {
        journal->bytes -= ENTRY_BYTES + journal->entries[i].length;
        free(journal->entries[i].other);
    }
}

void journal_drop_undone(struct journal *journal)
{
    release(journal, journal->done, journal->count);
    journal->count = journal->done;
}

void journal_drop_oldest(struct journal *journal, size_t count)
{
    if (count == 0) {
        return;
    }
    release(journal, 0, count);
    journal->count -= count;
    journal->done -= count;
    memmove(journal->entries, journal->entries + count, journal->count * sizeof *journal->entries);
}

void journal_clear(struct journal *journal)
{
    release(journal, 0, journal->count);
    free(journal->entries);
    *journal = (struct journal){.peripherals = journal->peripherals};
}
