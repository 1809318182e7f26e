// Media that are protected or that fail, as a deck says, in front of sound ones.
#pragma once

#include "devices/media.h"

enum { DECK_FAULT_PLACES = 1 << 16 };

struct deck_faults {
    struct media sound;
    bool disk_is_protected;
    bool bad_sectors[DRIVE_SECTORS];
    bool bad_records[DECK_FAULT_PLACES]; // from 1
    bool bad_lines[DECK_FAULT_PLACES];   // from 1
    unsigned lines_sent;
};

struct media deck_faulty_media(struct deck_faults *faults, struct media sound);
