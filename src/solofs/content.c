#include "solofs/content.h"

#include <string.h>

#include "vm/code_file.h"

bool content_code_kind(const char *name, const uint8_t *data, size_t length, enum file_kind *kind,
                       struct error *error)
{
    struct code_file code;
    if (!code_file_parse(name, data, length, &code, error)) {
        return false;
    }
    *kind = code.kind == CODE_CONCURRENT ? KIND_CONCODE : KIND_SEQCODE;
    code_file_free(&code);
    return true;
}

bool content_trim(const char *name, unsigned kind, struct buffer *pages, struct error *error)
{
    if (kind == KIND_ASCII) {
        const uint8_t *end = memchr(pages->data, END_OF_TEXT, pages->length);
        if (!end) {
            return FAIL(error, "%s: its text has no EM to end it", name);
        }
        buffer_truncate(pages, (size_t)(end - pages->data));
    } else if (kind == KIND_SEQCODE || kind == KIND_CONCODE) {
        enum file_kind found;
        if (!content_code_kind(name, pages->data, pages->length, &found, error)) {
            return false;
        }
        buffer_truncate(pages, word_at(pages->data));
    }
    return true;
}

// Some of the original texts have stray control characters.
static bool is_text(uint8_t byte)
{
    return byte != '\0' && byte != END_OF_TEXT && byte < 0x80;
}

enum file_kind content_kind(const struct buffer *pages)
{
    size_t last_page = pages->length - SECTOR_BYTES;
    enum file_kind kind;
    struct error error;
    if (content_code_kind("", pages->data, pages->length, &kind, &error)) {
        return word_at(pages->data) > last_page ? kind : KIND_SCRATCH;
    }
    size_t end = 0;
    while (is_text(pages->data[end])) {
        end++;
    }
    return pages->data[end] == END_OF_TEXT && end >= last_page ? KIND_ASCII : KIND_SCRATCH;
}
