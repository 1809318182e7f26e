// The code and the disks that a deck names. Everything is read into memory; no file is kept open.
#pragma once

#include "deck/deck.h"
#include "solofs/image.h"
#include "vm/code_file.h"
#include "vm/debug_info.h"

// Whether the case needs an original that has not been fetched. `why` then gives the command.
bool deck_lacks_original(struct deck_case run, struct error *why);

// For `disk original` and `disk file`.
bool deck_read_disk(const struct deck *deck, const struct deck_line *line, struct image *image,
                    struct error *error);

struct deck_code {
    struct buffer bytes;
    struct code_file file;
    struct debug_info debug; // empty unless the code was compiled just now
};

// For `code`, `put` and `sector`: from an original, or from a file of code, binary cards or Pascal.
// `prelude` may be NULL. Free the code either way.
bool deck_read_code(const struct deck *deck, const struct deck_line *line,
                    const struct deck_line *prelude, struct deck_code *code, struct error *error);
void deck_code_free(struct deck_code *code);
