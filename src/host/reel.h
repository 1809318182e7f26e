// The reel on the tape drive: a simh .tap file, kept in memory and written through.
#pragma once

#include "base/buffer.h"
#include "devices/media.h"

enum { TAPE_FILE_LIMIT = 16 << 20 };

struct reel {
    bool mounted;
    bool is_protected; // read-only or compressed
    bool writes_through;
    int fd;
    char *path;
    struct buffer bytes;
    size_t *starts; // of each record or mark, and then of the end
    size_t start_count;
};

// Each replaces the reel that was there; a failure leaves it. A missing file becomes a blank tape.
bool reel_mount_file(struct reel *reel, const char *path, struct error *error);
void reel_mount_bytes(struct reel *reel, const uint8_t *data, size_t length);
void reel_unmount(struct reel *reel);

// From now on the tape is written in memory only.
void reel_leave_file(struct reel *reel);

// Replaces everything from the start of a record, or from the end, in memory only.
void reel_replace_tail(struct reel *reel, uint32_t number, const uint8_t *data, size_t length);

enum media_result reel_read(const struct reel *reel, uint32_t number, uint16_t words[SECTOR_WORDS]);

// MEDIA_BAD sets `error`.
enum media_result reel_write(struct reel *reel, uint32_t number, const uint16_t *words,
                             struct error *error);
