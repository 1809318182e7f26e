// A disk image. A whole one is too large to mutate well, so the input is damage to Encore's disk:
// six bytes each, for a sector among those in use, a word in it, and the word's new value.
#include "fuzz.h"

#include "host/image_file.h"
#include "session/encore.h"
#include "solofs/check.h"
#include "solofs/recover.h"
#include "solofs/volume.h"

enum { FIRST_SECTOR = 152, SECTORS = 1024 };

static unsigned count_errors(const struct image *image)
{
    struct check_report report;
    check_volume(image, &report);
    buffer_free(&report.findings);
    return report.errors;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct image fresh;
    static struct image damaged;
    static struct image image;
    static bool made;
    struct error error;
    if (!made) {
        encore_unpack(&fresh);
        made = true;
    }
    damaged = fresh;
    for (size_t i = 0; i + 6 <= size; i += 6) {
        uint8_t *sector = damaged.sectors[FIRST_SECTOR + word_at(data + i) % SECTORS];
        put_word(sector + 2 * (word_at(data + i + 2) % 256), word_at(data + i + 4));
    }
    if (!image_decode(&image, "input", (const uint8_t *)damaged.sectors, sizeof damaged.sectors,
                      &error)) {
        return 0;
    }
    struct deleted_files deleted;
    recover_find(&image, &deleted);
    recover_free(&deleted);
    unsigned errors = count_errors(&image);
    volume_put(&image, "NEW", KIND_SCRATCH, data, size, 0, &error);
    volume_remove(&image, "HELP", VOLUME_FORCE, &error);
    if (errors == 0 && count_errors(&image) > 0) {
        abort();
    }
    check_repair(&image, &error);
    return 0;
}
