// What a file's pages hold. A text ends at EM and a code file at the length in its first word;
// whatever follows in the last page is stale.
#pragma once

#include "solofs/format.h"

// Whether the bytes were ever code: both compilers begin with a JUMP, after the four lengths.
bool content_resembles_code(const uint8_t *data, size_t length);

// Checks the lengths of a code file, and tells KIND_SEQCODE from KIND_CONCODE by how it ends.
// Sound code that ends in neither way is KIND_EMPTY.
bool content_examine_code(const uint8_t *data, size_t length, enum file_kind *kind,
                          struct error *error);

// Cuts a file's pages down to its content: a text without its EM, or code up to its length.
// On failure they are left whole.
bool content_trim(unsigned kind, struct buffer *pages, struct error *error);
