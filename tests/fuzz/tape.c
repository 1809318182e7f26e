// A tape: read to its end, written over in the middle, and tried as a disk image.
#include "fuzz.h"

#include "host/image_file.h"
#include "session/reel.h"
#include "solofs/image.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct image image;
    struct reel reel = {0};
    struct error error;
    uint16_t words[SECTOR_WORDS] = {0};
    reel_mount_bytes(&reel, data, size);
    for (uint32_t number = 0; number <= reel.start_count; number++) {
        reel_read(&reel, number, words);
    }
    uint32_t middle = (uint32_t)reel.start_count / 2;
    if (reel_write(&reel, middle, words, &error) != MEDIA_DONE ||
        reel_read(&reel, middle, words) != MEDIA_DONE) {
        abort();
    }
    reel_unmount(&reel);
    image_decode(&image, "input", data, size, &error);
    return 0;
}
