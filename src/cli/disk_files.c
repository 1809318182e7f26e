// The actions on single files: get, put and rm.
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/ascii.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/text.h"
#include "cli/disk_actions.h"
#include "host/image_file.h"
#include "solofs/content.h"
#include "solofs/volume.h"
#include "vm/code_file.h"

static char *fold(char *name)
{
    for (char *next = name; *next; next++) {
        *next = (char)ascii_upper((unsigned char)*next);
    }
    return name;
}

static bool is_standard_stream(const char *path)
{
    return strcmp(path, "-") == 0;
}

// As it is typed if a file is called so, which only damage brings about; otherwise in upper case.
static const char *name_on_disk(const struct image *image, char *name)
{
    struct catalog catalog;
    struct catalog_entry entry;
    struct error ignored;
    return catalog_open(image, &catalog, &ignored) && catalog_find(image, &catalog, name, &entry)
               ? name
               : fold(name);
}

static bool write_out(const struct disk_request *request, const struct catalog_entry *entry,
                      const struct buffer *content, struct error *error)
{
    const char *path = request->operand_count > 2 ? request->operands[2] : "-";
    if (!is_standard_stream(path)) {
        return file_same(path, buffer_string(&request->disk->path))
                   ? FAIL(error, "%s is the image itself", path)
                   : image_check_not_medium(path, error) &&
                         file_replace(path, content->data, content->length, error);
    }
    if (entry->kind != KIND_ASCII && isatty(STDOUT_FILENO)) {
        return FAIL(error, "%s is %s, not a text to show on a terminal; name a FILE for it",
                    entry->name, file_kind_name(entry->kind));
    }
    fwrite(content->data, 1, content->length, stdout);
    return true;
}

// Without an EM to go by, a text is all that comes before the NULs at its end.
static void trim_open_text(struct buffer *pages)
{
    while (pages->length > 0 && pages->data[pages->length - 1] == 0) {
        buffer_truncate(pages, pages->length - 1);
    }
}

static bool is_plain_text(const struct buffer *text)
{
    for (size_t i = 0; i < text->length; i++) {
        if (text->data[i] == 0 || text->data[i] > 0x7F) {
            return false;
        }
    }
    return true;
}

static int get(struct disk_request *request, struct buffer *content)
{
    struct error *error = &request->error;
    const struct image *image = &request->disk->image;
    struct catalog_entry entry;
    if (!volume_read(image, name_on_disk(image, request->operands[1]), &entry, content, error)) {
        return disk_refusal(request);
    }
    bool raw = disk_flag(request, "raw");
    struct error cause;
    if (!raw && !content_trim(entry.name, entry.kind, content, &cause)) {
        if (entry.kind != KIND_ASCII) {
            error_format(error, "%.900s; --raw copies its pages to a FILE as they are",
                         cause.message);
            return disk_failure(request, EXIT_GUEST_FAILED);
        }
        trim_open_text(content);
        notice("warning: %s, so its last lines may be stale or missing", cause.message);
    }
    if (!raw && entry.kind == KIND_ASCII && !is_plain_text(content)) {
        notice("warning: %s holds bytes that are no text; `put --kind ascii --raw` takes it back",
               entry.name);
    }
    return write_out(request, &entry, content, error) ? EXIT_OK : EXIT_USAGE;
}

int disk_get(struct disk_request *request)
{
    struct buffer content = {0};
    int status = disk_open(request) ? get(request, &content) : EXIT_USAGE;
    buffer_free(&content);
    return status;
}

struct new_file {
    char *name;
    enum file_kind kind; // KIND_EMPTY until it is known
    struct buffer content;
};

static bool choose_name(struct disk_request *request, struct new_file *file)
{
    if (request->operand_count > 2) {
        file->name = fold(copy_string(request->operands[2]));
        return volume_check_name(file->name, &request->error);
    }
    const char *path = request->operands[1];
    const char *base = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *dot = strrchr(base, '.');
    file->name = fold(copy_span(base, dot ? (size_t)(dot - base) : strlen(base)));
    struct error cause;
    return volume_check_name(file->name, &cause) ||
           FAIL(&request->error, "%.900s; give a NAME after the FILE", cause.message);
}

static bool parse_kind(const char *word, enum file_kind *kind, struct error *error)
{
    for (*kind = KIND_SCRATCH; *kind <= KIND_CONCODE; ++*kind) {
        if (ascii_casecmp(word, file_kind_name(*kind)) == 0) {
            return true;
        }
    }
    return FAIL(error, "--kind takes ascii, seqcode, concode or scratch, not %s", word);
}

static bool accept_code(struct new_file *file, const char *origin, struct error *error)
{
    enum file_kind found;
    if (!content_code_kind(origin, file->content.data, file->content.length, &found, error)) {
        return false;
    }
    if (file->kind == KIND_EMPTY) {
        file->kind = found;
    }
    return true;
}

static bool accept_text(struct new_file *file, const char *origin, bool keep_case,
                        struct error *error)
{
    struct buffer text = {0};
    if (!text_decode(origin, file->content.data, file->content.length,
                     TEXT_ASCII | TEXT_STORED | (keep_case ? 0 : TEXT_FOLD), &text, error)) {
        buffer_free(&text);
        return false;
    }
    buffer_free(&file->content);
    file->content = text;
    file->kind = KIND_ASCII;
    return true;
}

// What `get` makes of a scratch file, and `recover` of one that is not whole. A text that is
// refused for some character must not pass for one.
static bool may_be_scratch(const struct buffer *content)
{
    size_t length = content->length;
    if (length == 0 || length % SECTOR_BYTES != 0 || length > FILE_BYTE_LIMIT) {
        return false;
    }
    bool is_utf16 = word_at(content->data) == 0xFEFF || word_at(content->data) == 0xFFFE;
    return !is_utf16 &&
           (memchr(content->data, 0, length) || memchr(content->data, END_OF_TEXT, length));
}

static bool accept_by_content(struct new_file *file, const char *origin, bool keep_case,
                              struct error *error)
{
    const struct buffer *content = &file->content;
    bool is_pages = may_be_scratch(content);
    bool is_blank = is_pages && word_at(content->data) == 0;
    if (code_file_recognize(content->data, content->length)
            ? accept_code(file, origin, error)
            : !is_blank && accept_text(file, origin, keep_case, error)) {
        return true;
    }
    if (is_pages) {
        notice("%s is whole pages of neither text nor code, so it is taken as SCRATCH", origin);
        file->kind = KIND_SCRATCH;
    }
    return is_pages;
}

static bool read_in(struct disk_request *request, struct new_file *file)
{
    struct error *error = &request->error;
    struct buffer *content = &file->content;
    const char *kind = option_value(request->arguments, "kind");
    if (kind && !parse_kind(kind, &file->kind, error)) {
        return false;
    }
    const char *path = request->operands[1];
    const char *origin = is_standard_stream(path) ? "standard input" : path;
    if (!(is_standard_stream(path)
              ? file_read_open(STDIN_FILENO, origin, TEXT_FILE_LIMIT, content, error)
              : file_read(path, TEXT_FILE_LIMIT, content, error))) {
        return false;
    }
    if (disk_flag(request, "raw") || file->kind == KIND_SCRATCH) {
        // `get` leaves a text's EM out, and `get --raw` gives whole pages.
        if (file->kind == KIND_ASCII && content->length % SECTOR_BYTES != 0 &&
            !memchr(content->data, END_OF_TEXT, content->length)) {
            buffer_append_byte(content, END_OF_TEXT);
        }
        return kind || FAIL(error, "--raw needs --kind");
    }
    bool keep_case = disk_flag(request, "keep-case");
    if (!kind) {
        return accept_by_content(file, origin, keep_case, error);
    }
    return file->kind == KIND_ASCII ? accept_text(file, origin, keep_case, error)
                                    : accept_code(file, origin, error);
}

static unsigned volume_flags(const struct disk_request *request)
{
    return (disk_flag(request, "protect") ? VOLUME_PROTECT : 0U) |
           (disk_flag(request, "replace") ? VOLUME_REPLACE : 0U) |
           (disk_flag(request, "force") ? VOLUME_REPLACE | VOLUME_FORCE : 0U) |
           (disk_flag(request, "raw") ? VOLUME_RAW : 0U);
}

static int put(struct disk_request *request, struct new_file *file)
{
    // The file is read first: were it the image, closing it would give up the lock.
    if (!choose_name(request, file) || !read_in(request, file) || !disk_open_to_change(request)) {
        return EXIT_USAGE;
    }
    if (!volume_put(&request->disk->image, file->name, file->kind, file->content.data,
                    file->content.length, volume_flags(request), &request->error)) {
        return disk_refusal(request);
    }
    return disk_save(request) ? EXIT_OK : EXIT_USAGE;
}

int disk_put(struct disk_request *request)
{
    struct new_file file = {0};
    int status = put(request, &file);
    free(file.name);
    buffer_free(&file.content);
    return status;
}

int disk_rm(struct disk_request *request)
{
    if (!disk_open_to_change(request)) {
        return EXIT_USAGE;
    }
    struct image *image = &request->disk->image;
    for (int i = 1; i < request->operand_count; i++) {
        if (!volume_remove(image, name_on_disk(image, request->operands[i]), volume_flags(request),
                           &request->error)) {
            return disk_refusal(request);
        }
    }
    return disk_save(request) ? EXIT_OK : EXIT_USAGE;
}
