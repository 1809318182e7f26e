// Where decks and the files that they name are found: inside the executable, or by the front end.
#pragma once

#include "deck/deck.h"
#include "solofs/image.h"

struct deck_files {
    // NULL where there are no files; only built-in decks can then be loaded.
    bool (*exists)(const char *path);
    bool (*read)(const char *path, size_t limit, struct buffer *content, struct error *error);

    // Whether the name is an original's that is not at hand; `why` then says how to get it.
    bool (*lacks_original)(const char *name, struct error *why);
    bool (*read_original)(const char *name, struct buffer *content, struct error *error);
    bool (*decode_image)(struct image *image, const char *name, const uint8_t *data, size_t length,
                         struct error *error);
};

// The names of the built-in decks, with kernel-2 before kernel-11.
struct deck_names {
    char **items;
    size_t count;
};

void deck_list_built_in(struct deck_names *names);
void deck_names_free(struct deck_names *names);

// A built-in deck by its name, or else a file. Free the deck either way. `files` may be NULL
// for a built-in deck that needs no original.
bool deck_load(const char *name, const struct deck_files *files, struct deck *deck,
               struct error *error);

// Appends a file that the deck names, from the deck's own folder, and sets `path` to where it was.
bool deck_read_file(const struct deck *deck, const char *name, struct buffer *path,
                    struct buffer *content, struct error *error);
