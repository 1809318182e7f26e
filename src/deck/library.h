// Where decks and the files that they name are found: inside the executable, or on the host.
#pragma once

#include "deck/deck.h"

// The names of the built-in decks, with kernel-2 before kernel-11.
struct deck_names {
    char **items;
    size_t count;
};

void deck_list_built_in(struct deck_names *names);
void deck_names_free(struct deck_names *names);

// A built-in deck by its name, or else a file. Free the deck either way.
bool deck_load(const char *name, struct deck *deck, struct error *error);

// Appends a file that the deck names, from the deck's own folder, and sets `path` to where it was.
bool deck_read_file(const struct deck *deck, const char *name, struct buffer *path,
                    struct buffer *content, struct error *error);
