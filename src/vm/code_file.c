#include "vm/code_file.h"

#include <stdlib.h>

#include "base/file.h"
#include "base/memory.h"
#include "vm/instructions.h"

enum { JUMP_BYTES = 4 };

bool code_file_recognize(const uint8_t *data, size_t length)
{
    return length >= CODE_HEADER_BYTES + JUMP_BYTES && word_at(data + CODE_HEADER_BYTES) == VM_JUMP;
}

static bool check_lengths(const struct code_file *file, size_t length, struct error *error)
{
    if (file->total_length > length) {
        return FAIL(error, "its header gives a length of %u bytes, but it has only %zu",
                    file->total_length, length);
    }
    if (file->code_length + CODE_HEADER_BYTES > file->total_length) {
        return FAIL(error, "%u bytes of instructions do not fit in its length of %u",
                    file->code_length, file->total_length);
    }
    if ((file->total_length | file->code_length | file->variable_length) % 2 != 0) {
        return FAIL(error, "its header gives an odd length");
    }
    return true;
}

static bool find_kind(struct code_file *file, const uint8_t *code, struct error *error)
{
    unsigned start = 2U + word_at(code + 2);
    if (start % 2 != 0 || start >= file->code_length) {
        return FAIL(error, "its first jump leads to %u, which is no instruction", start);
    }
    unsigned opcode = word_at(code + start);
    if (opcode != VM_BEGINPROC && opcode != VM_ENTERPROG) {
        return FAIL(error, "its first jump leads to %u, where no program begins", start);
    }
    file->kind = opcode == VM_BEGINPROC ? CODE_CONCURRENT : CODE_SEQUENTIAL;
    return true;
}

bool code_file_parse(const char *name, const uint8_t *data, size_t length, struct code_file *file,
                     struct error *error)
{
    *file = (struct code_file){0};
    if (!code_file_recognize(data, length)) {
        return FAIL(error, "%s: not a code file: it does not start with a header and a jump", name);
    }
    file->total_length = word_at(data);
    file->code_length = word_at(data + 2);
    file->stack_length = word_at(data + 4);
    file->variable_length = word_at(data + 6);
    if (!check_lengths(file, length, error) || !find_kind(file, data + CODE_HEADER_BYTES, error)) {
        error_prefix(error, "%s: damaged code file", name);
        return false;
    }
    file->words = allocate(file->total_length);
    for (size_t i = 0; i < file->total_length / 2; i++) {
        file->words[i] = word_at(data + 2 * i);
    }
    return true;
}

bool code_file_read(const char *path, struct code_file *file, struct error *error)
{
    struct buffer content = {0};
    *file = (struct code_file){0};
    bool ok = file_read(path, CODE_FILE_LIMIT, &content, error) &&
              code_file_parse(path, content.data, content.length, file, error);
    buffer_free(&content);
    return ok;
}

void code_file_free(struct code_file *file)
{
    free(file->words);
    file->words = NULL;
}

const char *code_kind_name(enum code_kind kind)
{
    return kind == CODE_CONCURRENT ? "Concurrent Pascal" : "Sequential Pascal";
}
