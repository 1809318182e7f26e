// Versions of what the disks and the tape hold, for checkpoints.
//
// The media hold the present version. Any other is a change and the version that it applies to, so
// all of them lead to the present. Restoring one applies the changes along that path and turns it
// round (Baker's persistent arrays). A version lasts while it is held, or lies on the path of one
// that is; with none held, nothing is recorded.
#pragma once

#include <stddef.h>

#include "devices/media.h"

enum { MEDIUM_TAPE = DISK_DRIVES, MEDIUM_PRINTER }; // the drives come first

struct peripherals;
struct media_version;

struct journal {
    struct media_version *present;  // NULL until one has been held
    struct media_version *recorded; // the one before the write in progress, or NULL
    uint64_t writes;                // that led to the present version
    size_t bytes;
};

struct media_version *journal_hold(struct journal *journal);                  // the present
void journal_release(struct journal *journal, struct media_version *version); // may be NULL
void journal_restore(struct peripherals *peripherals, struct media_version *version);

// Around each write.
void journal_begin_write(struct peripherals *peripherals, unsigned medium, uint32_t place);
void journal_end_write(struct journal *journal, enum media_result result);

// Repeats, in memory only, the write that was last undone, and gives its result. False if there is
// none, or if no later version is held.
bool journal_redo(struct peripherals *peripherals, enum media_result *result);
