// The CRC-32 of gzip and PNG.
#pragma once

#include <stddef.h>
#include <stdint.h>

// `sum` is that of the bytes before these, or 0.
uint32_t crc32_update(uint32_t sum, const void *data, size_t length);
