// What the machine has written to its disks, tape and printer, so that it can be undone and done
// again. An entry holds whichever version of its sector, or of the tape's end, is not on the medium
// just now; so either direction is an exchange. The host's files are never touched.
#pragma once

#include "host/peripherals.h"

enum { JOURNAL_TAPE = DISK_DRIVES, JOURNAL_PRINTER };

struct journal_entry {
    uint8_t *other; // NULL if nothing can be undone
    size_t length;
    uint32_t place;
    uint8_t medium; // a drive, or one of the above
    uint8_t result;
};

struct journal {
    struct peripherals *peripherals;
    struct journal_entry *entries;
    size_t count;
    size_t done; // the rest have been undone
    size_t bytes;
};

// Before a new write. The caller fills in its result.
struct journal_entry *journal_add(struct journal *journal, unsigned medium, uint32_t place);

// Undoes or redoes entries until `done` of them are on the media.
void journal_move(struct journal *journal, size_t done);

bool journal_has_undone(const struct journal *journal, unsigned medium);
void journal_drop_undone(struct journal *journal);
void journal_drop_oldest(struct journal *journal, size_t count);
void journal_clear(struct journal *journal);
