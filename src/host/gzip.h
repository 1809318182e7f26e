// The gzip format, over bytes in memory. Both conversions append to `out`.
#pragma once

#include "base/buffer.h"

bool gzip_recognise(const uint8_t *data, size_t length);

// Stops and fails as soon as more than `limit` bytes have come out.
bool gzip_inflate(const uint8_t *data, size_t length, size_t limit, struct buffer *out,
                  struct error *error);

// The same bytes give the same result: no name or date is stored.
void gzip_deflate(const uint8_t *data, size_t length, struct buffer *out);
