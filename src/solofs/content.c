#include "solofs/content.h"

#include <string.h>

#include "vm/instructions.h"

enum { SHORTEST_CODE = CODE_HEADER_BYTES + 2 };

bool content_resembles_code(const uint8_t *data, size_t length)
{
    return length >= SHORTEST_CODE && word_at(data + CODE_HEADER_BYTES) == VM_JUMP;
}

bool content_examine_code(const uint8_t *data, size_t length, enum file_kind *kind,
                          struct error *error)
{
    if (length < SHORTEST_CODE) {
        return FAIL(error, "too short for a code file: %zu bytes", length);
    }
    unsigned total = word_at(data);
    unsigned code = word_at(data + 2);
    if (total > length) {
        return FAIL(error, "its length word gives %u bytes, but the file has only %zu", total,
                    length);
    }
    if (!vm_instruction_by_opcode(word_at(data + CODE_HEADER_BYTES))) {
        return FAIL(error, "its code does not begin with a virtual instruction");
    }
    if (!code_header_is_plausible(data, length)) {
        return FAIL(error, "its length words cannot both be right: %u bytes in all, %u of code",
                    total, code);
    }
    unsigned last = word_at(data + CODE_HEADER_BYTES + code - 2);
    *kind = last == VM_EXITPROG ? KIND_SEQCODE : last == VM_ENDPROC ? KIND_CONCODE : KIND_EMPTY;
    return true;
}

bool content_trim(unsigned kind, struct buffer *pages, struct error *error)
{
    if (kind == KIND_ASCII) {
        const uint8_t *end = memchr(pages->data, END_OF_TEXT, pages->length);
        if (!end) {
            return FAIL(error, "its text has no EM to end it");
        }
        buffer_truncate(pages, (size_t)(end - pages->data));
    } else if (kind == KIND_SEQCODE || kind == KIND_CONCODE) {
        enum file_kind found;
        if (!content_examine_code(pages->data, pages->length, &found, error)) {
            return false;
        }
        buffer_truncate(pages, word_at(pages->data));
    }
    return true;
}
