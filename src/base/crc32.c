#include "base/crc32.h"

#define POLYNOMIAL 0xEDB88320U
#define SHIFT(sum) ((sum) >> 1 ^ ((sum)&1U ? POLYNOMIAL : 0))
#define NIBBLE(n) SHIFT(SHIFT(SHIFT(SHIFT(n))))
#define FOUR_NIBBLES(n) NIBBLE(n), NIBBLE((n) + 1), NIBBLE((n) + 2), NIBBLE((n) + 3)

uint32_t crc32_update(uint32_t sum, const void *data, size_t length)
{
    static const uint32_t table[16] = {FOUR_NIBBLES(0U), FOUR_NIBBLES(4U), FOUR_NIBBLES(8U),
                                       FOUR_NIBBLES(12U)};
    const uint8_t *bytes = data;
    sum = ~sum;
    for (size_t i = 0; i < length; i++) {
        sum ^= bytes[i];
        sum = sum >> 4 ^ table[sum & 15];
        sum = sum >> 4 ^ table[sum & 15];
    }
    return ~sum;
}
