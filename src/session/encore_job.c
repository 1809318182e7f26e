#include "session/encore_job.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "kernel/report.h"
#include "session/encore.h"
#include "solofs/volume.h"

#define JOB_NAME "JOB"

enum { CARD_PAGE = 23, JOB_PAGE_LIMIT = 40, ARGUMENT_LIMIT = 9 };

// The card, in bytes. An argument is a tag and then its value.
enum {
    ARGUMENT_BYTES = 2 + FILE_NAME_LIMIT,
    NAME_AT = FILE_NAME_LIMIT,
    ARGUMENTS_AT = NAME_AT + FILE_NAME_LIMIT,
    DONE_AT = ARGUMENTS_AT + (1 + ARGUMENT_LIMIT) * ARGUMENT_BYTES,
    LINE_AT = DONE_AT + 2,
    RESULT_AT = LINE_AT + 2,
};

enum tag { TAG_NIL, TAG_BOOLEAN, TAG_INTEGER, TAG_NAME };

static void put_name(uint8_t *place, const char *name)
{
    memset(place, ' ', FILE_NAME_LIMIT);
    for (size_t i = 0; name[i]; i++) {
        place[i] = (uint8_t)ascii_upper((unsigned char)name[i]);
    }
}

static bool is_name(const char *text)
{
    size_t length = 0;
    while (ascii_is_alnum((unsigned char)text[length]) || text[length] == '_') {
        length++;
    }
    return !text[length] && length >= 1 && length <= FILE_NAME_LIMIT &&
           !ascii_is_digit((unsigned char)*text);
}

static bool put_argument(uint8_t *place, const char *text, struct error *error)
{
    bool is_true = ascii_casecmp(text, "TRUE") == 0;
    long number = strtol(text, NULL, 10);
    if (is_true || ascii_casecmp(text, "FALSE") == 0) {
        put_word(place, TAG_BOOLEAN);
        put_word(place + 2, is_true);
    } else if (*text && !text[strspn(text, "0123456789")] && number <= INT16_MAX) {
        put_word(place, TAG_INTEGER);
        put_word(place + 2, (uint16_t)number);
    } else if (is_name(text)) {
        put_word(place, TAG_NAME);
        put_name(place + 2, text);
    } else {
        return FAIL(error,
                    "`%.80s` cannot be an argument, which is a number from 0 to 32767, TRUE, "
                    "FALSE, or a name: a letter, then up to 11 letters and digits",
                    text);
    }
    return true;
}

static bool write_card(uint8_t *card, char *const *arguments, int count, struct error *error)
{
    put_name(card, "ENCORE JOB 1");
    put_name(card + NAME_AT, JOB_NAME);
    uint8_t *place = card + ARGUMENTS_AT;
    bool ok = count <= ARGUMENT_LIMIT ||
              FAIL(error, "a program takes at most %d arguments", ARGUMENT_LIMIT);
    ok = ok && put_argument(place, "TRUE", error);
    for (int i = 0; ok && i < count; i++) {
        place += ARGUMENT_BYTES;
        ok = put_argument(place, arguments[i], error);
    }
    return ok;
}

bool encore_job_mount(struct drive *drive, const char *name, const struct buffer *code,
                      char *const *arguments, int argument_count, struct error *error)
{
    if (code->length > JOB_PAGE_LIMIT * SECTOR_BYTES) {
        return FAIL(error, "%s: its code has %zu bytes, and a job may have %d", name, code->length,
                    JOB_PAGE_LIMIT * SECTOR_BYTES);
    }
    struct image *image = drive_allocate_pack();
    encore_unpack(image);
    bool ok = write_card(image->sectors[CARD_PAGE], arguments, argument_count, error) &&
              volume_put(image, JOB_NAME, KIND_SEQCODE, code->data, code->length, 0, error);
    if (ok) {
        drive_mount_pack(drive, image);
    } else {
        free(image);
    }
    return ok;
}

struct encore_outcome encore_job_outcome(const struct drive *drive)
{
    if (!drive->sectors || !word_at(drive->sectors[CARD_PAGE] + DONE_AT)) {
        return (struct encore_outcome){0};
    }
    const uint8_t *card = drive->sectors[CARD_PAGE];
    unsigned result = word_at(card + RESULT_AT);
    bool denied = word_at(card + ARGUMENTS_AT) == TAG_BOOLEAN && !word_at(card + ARGUMENTS_AT + 2);
    return (struct encore_outcome){.ended = true,
                                   .succeeded = result == 0 && !denied,
                                   .cause = report_result_name(result),
                                   .line = word_at(card + LINE_AT)};
}
