// The actions on single files: get, put and rm.
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/ascii.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/text.h"
#include "cli/disk_actions.h"
#include "solofs/check.h"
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

// What was asked for cannot be done: through the disk's fault, or the request's.
static int refusal(struct disk_request *request)
{
    struct error damage;
    bool sound = check_allows_changes(&request->disk->image, &damage);
    return disk_failure(request, sound ? EXIT_USAGE : EXIT_GUEST_FAILED);
}

static bool write_out(const struct disk_request *request, const struct catalog_entry *entry,
                      const struct buffer *content, struct error *error)
{
    const char *path = request->operand_count > 2 ? request->operands[2] : "-";
    if (!is_standard_stream(path)) {
        return file_same(path, buffer_string(&request->disk->path))
                   ? FAIL(error, "%s is the image itself", path)
                   : file_replace(path, content->data, content->length, error);
    }
    if (entry->kind != KIND_ASCII && isatty(STDOUT_FILENO)) {
        return FAIL(error, "%s is %s, not a text to show on a terminal; name a FILE for it",
                    entry->name, file_kind_name(entry->kind));
    }
    fwrite(content->data, 1, content->length, stdout);
    return true;
}

static int get(struct disk_request *request, struct buffer *content)
{
    struct error *error = &request->error;
    struct catalog_entry entry;
    if (!volume_read(&request->disk->image, fold(request->operands[1]), &entry, content, error)) {
        return refusal(request);
    }
    if (!disk_flag(request, "raw") && !content_trim(entry.name, entry.kind, content, error)) {
        struct error cause = *error;
        error_format(error, "%.900s; --raw gets its pages as they are", cause.message);
        return disk_failure(request, EXIT_GUEST_FAILED);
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
    struct buffer bytes = file->content;
    file->content = (struct buffer){0};
    file->kind = KIND_ASCII;
    bool ok = text_decode(origin, bytes.data, bytes.length,
                          TEXT_ASCII | (keep_case ? 0 : TEXT_FOLD), &file->content, error);
    buffer_free(&bytes);
    return ok;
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
        return kind || FAIL(error, "--raw needs --kind");
    }
    bool is_code =
        kind ? file->kind != KIND_ASCII : code_file_recognize(content->data, content->length);
    return is_code ? accept_code(file, origin, error)
                   : accept_text(file, origin, disk_flag(request, "keep-case"), error);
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
        return refusal(request);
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
    for (int i = 1; i < request->operand_count; i++) {
        if (!volume_remove(&request->disk->image, fold(request->operands[i]), volume_flags(request),
                           &request->error)) {
            return refusal(request);
        }
    }
    return disk_save(request) ? EXIT_OK : EXIT_USAGE;
}
