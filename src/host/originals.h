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

enum { SHA256_TEXT_BYTES = 65, ORIGINAL_LIMIT = 32 };

struct original {
    char name[64];
    char sha256[SHA256_TEXT_BYTES];
};

struct original_list {
    struct original items[ORIGINAL_LIMIT];
    size_t count;
};

void originals_list_images(struct original_list *list);
void originals_list_decks(struct original_list *list); // the sources and code of the test decks
void originals_source(struct buffer *url);             // of the folder that holds the images

// The item whose SHA-256 the content has, or NULL.
const struct original *originals_identify(const struct original_list *list,
                                          const struct buffer *content);

// Whether `content`, which came from `origin`, is this original to the last bit.
bool original_verify(const struct original *original, const char *origin,
                     const struct buffer *content, struct error *error);

// Sets `content` to the stored copy, if there is one and it is intact.
bool original_read_stored(const struct original *original, struct buffer *content,
                          struct error *error);
