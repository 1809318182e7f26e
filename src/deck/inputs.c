#include "deck/inputs.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "deck/library.h"
#include "pascal/compiler.h"
#include "solofs/volume.h"
#include "vm/binary_cards.h"

static bool names_original(const struct deck_line *line)
{
    return line->page_map != 0 || line->verb == DECK_DISK_ORIGINAL;
}

bool deck_lacks_original(struct deck_case run, struct error *why)
{
    DECK_EACH_LINE(run, line)
    {
        if (names_original(line) &&
            run.deck->files->lacks_original(buffer_string(&line->text), why)) {
            return true;
        }
    }
    return false;
}

bool deck_read_disk(const struct deck *deck, const struct deck_line *line, struct image *image,
                    struct error *error)
{
    const char *name = buffer_string(&line->text);
    struct buffer path = {0};
    struct buffer content = {0};
    bool ok = names_original(line) ? deck->files->read_original(name, &content, error)
                                   : deck_read_file(deck, name, &path, &content, error);
    ok = ok && deck->files->decode_image(image, name, content.data, content.length, error);
    buffer_free(&path);
    buffer_free(&content);
    return ok;
}

static bool read_from_original(const struct deck *deck, const struct deck_line *line,
                               struct buffer *bytes, struct error *error)
{
    struct image *image = allocate(sizeof *image);
    bool ok = deck_read_disk(deck, line, image, error) &&
              volume_read_map(image, line->page_map, bytes, error);
    free(image);
    return ok;
}

static bool decode_source(const char *path, const struct buffer *content, struct buffer *text,
                          struct error *error)
{
    return text_decode(path, buffer_string(content), content->length, TEXT_TO_EM, text, error);
}

static enum pascal_read read_include(void *context, const char *path, struct buffer *text,
                                     struct error *error)
{
    const struct deck *deck = context;
    if (deck->is_built_in || !deck->files->exists(path)) {
        return PASCAL_READ_MISSING;
    }
    struct buffer content = {0};
    bool ok = deck->files->read(path, TEXT_FILE_LIMIT, &content, error) &&
              decode_source(path, &content, text, error);
    buffer_free(&content);
    return ok ? PASCAL_READ_DONE : PASCAL_READ_FAILED;
}

// The prelude becomes part of line 1, so that messages give the lines of the source itself.
static bool read_prelude(const struct deck *deck, const struct deck_line *prelude,
                         struct buffer *text, struct error *error)
{
    struct buffer path = {0};
    struct buffer content = {0};
    bool ok = deck_read_file(deck, buffer_string(&prelude->text), &path, &content, error) &&
              decode_source(buffer_string(&path), &content, text, error);
    for (size_t i = 0; i < text->length; i++) {
        text->data[i] = text->data[i] == '\n' ? ' ' : text->data[i];
    }
    buffer_free(&path);
    buffer_free(&content);
    return ok;
}

static bool compile(const struct deck *deck, const char *path, const struct buffer *text,
                    struct deck_code *code, struct error *error)
{
    struct pascal_result result;
    struct pascal_includer includer = {read_include, (void *)deck};
    bool ok = pascal_compile_with(path, buffer_string(text), PASCAL_DETECT, &includer, &result);
    if (ok) {
        buffer_append(&code->bytes, result.code.data, result.code.length);
        code->debug = result.debug;
        result.debug = (struct debug_info){0};
    } else {
        error_format(error, "the source has errors:\n%.*s", (int)result.messages.length - 1,
                     buffer_string(&result.messages));
    }
    pascal_result_free(&result);
    return ok;
}

static bool read_from_file(const struct deck *deck, const char *name,
                           const struct deck_line *prelude, struct deck_code *code,
                           struct error *error)
{
    struct buffer path = {0};
    struct buffer content = {0};
    struct buffer text = {0};
    bool ok = deck_read_file(deck, name, &path, &content, error);
    const char *found = buffer_string(&path);
    if (ok && card_file_recognize(buffer_string(&content), content.length)) {
        ok = binary_cards_read(found, content.data, content.length, &code->bytes, error);
    } else if (ok && code_file_recognize(content.data, content.length)) {
        buffer_append(&code->bytes, content.data, content.length);
    } else if (ok) {
        ok = (!prelude || read_prelude(deck, prelude, &text, error)) &&
             decode_source(found, &content, &text, error) &&
             compile(deck, found, &text, code, error);
    }
    buffer_free(&path);
    buffer_free(&content);
    buffer_free(&text);
    return ok;
}

bool deck_read_code(const struct deck *deck, const struct deck_line *line,
                    const struct deck_line *prelude, struct deck_code *code, struct error *error)
{
    const char *name = buffer_string(&line->text);
    *code = (struct deck_code){0};
    bool ok = line->page_map ? read_from_original(deck, line, &code->bytes, error)
                             : read_from_file(deck, name, prelude, code, error);
    if (!ok || !code_file_parse(name, code->bytes.data, code->bytes.length, &code->file, error)) {
        return false;
    }
    buffer_truncate(&code->bytes, code->file.total_length);
    return true;
}

void deck_code_free(struct deck_code *code)
{
    buffer_free(&code->bytes);
    code_file_free(&code->file);
    debug_info_free(&code->debug);
}
