// A nine-track tape drive for records of 512 bytes: 800 bytes an inch at 45 inches a second, so
// 28 ms for a record and its gap, and a quarter of that to rewind over one.
//
// Known inaccuracies: it is all our design; Concordia's machine had no tape connected.
#pragma once

#include "cpu980b/cpu.h"
#include "devices/media.h"

enum { TAPE_RECORD_CLOCKS = 28 * CLOCKS_PER_MILLISECOND, REEL_RECORDS = 23000 };

struct tape {
    uint32_t position; // records and marks behind the head
};

enum media_result tape_read(struct tape *tape, const struct media *media,
                            uint16_t words[SECTOR_WORDS]);
enum media_result tape_write(struct tape *tape, const struct media *media,
                             const uint16_t *words); // NULL for a mark
enum media_result tape_forward(struct tape *tape, const struct media *media);
enum media_result tape_back(struct tape *tape, const struct media *media);
enum media_result tape_rewind(struct tape *tape, const struct media *media);
uint64_t tape_rewind_clocks(const struct tape *tape);
