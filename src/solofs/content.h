// What a file's pages hold. A text ends at EM and a code file at the length in its first word;
// whatever follows in the last page is stale. Messages begin with `name`.
#pragma once

#include "solofs/format.h"

// Checks a code file, and tells KIND_SEQCODE from KIND_CONCODE.
bool content_code_kind(const char *name, const uint8_t *data, size_t length, enum file_kind *kind,
                       struct error *error);

// Cuts a file's pages down to its content: a text without its EM, or code up to its length.
// On failure they are left whole.
bool content_trim(const char *name, unsigned kind, struct buffer *pages, struct error *error);

// What one or more whole pages look like: a text or code that ends in the last, or else scratch.
enum file_kind content_kind(const struct buffer *pages);
