// The original SOLO images, which the project does not contain. disks/originals.txt gives their
// names, their SHA-256 and their source; `ti980 fetch` stores them, read-only, under
// `originals/` in the home folder (see home.h). Each `path` is set, not appended to.
#pragma once

#include "base/buffer.h"

#define ORIGINAL_SOLO "solo.dsk"

// Whether the `solo` disk can be booted: the user has a copy, or the original has been fetched.
bool originals_present(void);

// A missing one's message gives the command that fetches it.
bool originals_path(const char *name, struct buffer *path, struct error *error);

// The user's own writable solo.dsk, copied from the original on first use.
bool originals_user_disk(struct buffer *path, struct error *error);

enum { SHA256_TEXT_BYTES = 65, ORIGINAL_LIMIT = 8 };

struct original {
    char name[64];
    char sha256[SHA256_TEXT_BYTES];
};

struct original_list {
    char source[256]; // the address of the folder that holds them
    struct original images[ORIGINAL_LIMIT];
    size_t count;
};

void originals_list(struct original_list *list);

// Reads a file that must be this original, to the last bit.
bool original_read(const struct original *original, const char *path, struct buffer *content,
                   struct error *error);

void sha256_text(const uint8_t *data, size_t length, char text[SHA256_TEXT_BYTES]);
