// The reel on the tape drive: the bytes of a simh .tap file.
#pragma once

#include "base/buffer.h"
#include "devices/media.h"
#include "session/store.h"

enum { TAPE_FILE_LIMIT = 16 << 20 };

struct reel {
    bool mounted;
    bool is_protected; // read-only or compressed
    char *name;        // of its file, or NULL
    struct store store;
    struct buffer bytes;
    size_t *starts; // of each record or mark, and then of the end
    size_t start_count;
};

// Replaces the reel that was there.
void reel_mount_bytes(struct reel *reel, const uint8_t *data, size_t length);
void reel_unmount(struct reel *reel);

// Replaces everything from the start of a record, or from the end, in memory only.
void reel_replace_tail(struct reel *reel, uint32_t number, const uint8_t *data, size_t length);

enum media_result reel_read(const struct reel *reel, uint32_t number, uint16_t words[SECTOR_WORDS]);

// MEDIA_BAD sets `error`.
enum media_result reel_write(struct reel *reel, uint32_t number, const uint16_t *words,
                             struct error *error);
