// Everything that is mounted on the machine, behind one `struct media`.
#pragma once

#include "session/client.h"
#include "session/drive.h"
#include "session/hopper.h"
#include "session/journal.h"
#include "session/reel.h"

enum { SYSTEM_DRIVE = 1 };

// Where the line printer's output goes: to the store if that is open, and else to `capture`.
struct paper {
    char *name; // of its file, or NULL
    struct store store;
    struct buffer *capture; // or NULL
};

struct peripherals {
    struct drive drives[DISK_DRIVES];
    struct reel reel;
    struct hopper hopper;
    struct paper paper;
    struct journal journal;
    const struct session_client *client;
    uint64_t transfers;   // of any kind, so far
    bool store_failed;    // at any time
    struct error failure; // the last one that the client was told of
};

struct media peripherals_media(struct peripherals *peripherals);
void peripherals_free(struct peripherals *peripherals);

// Of a drive, MEDIUM_TAPE or MEDIUM_PRINTER.
struct store *peripherals_store(struct peripherals *peripherals, unsigned medium);
const char *peripherals_name(const struct peripherals *peripherals, unsigned medium);

// Closes each store that holds writes which have been undone in memory, and tells the client.
void peripherals_close_stale_stores(struct peripherals *peripherals);

void paper_close(struct paper *paper); // `capture` stays
