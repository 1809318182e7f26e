// tool_encore_disk FOLDER SYSTEM FILE...: makes FOLDER/encore.dsk.gz, and FOLDER/NAME.dbg for each
// program.
//
//   NAME.pas       becomes the code NAME and the text NAMETEXT; SYSTEM is also what the disk boots
//   help/NAME.txt  becomes the text NAMEMAN
//   NAME.txt       becomes the text NAME
//
// The languages have no modules, so a line `{$include FILE}` is replaced by that file. The joined
// text is the one on the disk and in the debug information, so a running program's line numbers
// are right for both. The compiler's messages are led back to the files.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/text.h"
#include "pascal/compiler.h"
#include "solofs/volume.h"

enum { INCLUDE_DEPTH_LIMIT = 8, NAME_BYTES = 256 };

struct joined {
    struct buffer text;
    char **origins; // FILE:LINE for each line
    size_t lines;
    bool has_includes;
};

static const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static int stem_length(const char *path)
{
    return (int)strcspn(base_name(path), ".");
}

static void name_on_disk(const char *path, const char *ending, char name[NAME_BYTES])
{
    snprintf(name, NAME_BYTES, "%.*s%s", stem_length(path), base_name(path), ending);
    for (char *c = name; *c; c++) {
        *c = (char)ascii_upper((unsigned char)*c);
    }
}

static void add_line(struct joined *joined, const char *line, size_t length, const char *path,
                     unsigned number)
{
    struct buffer origin = {0};
    buffer_printf(&origin, "%s:%u", path, number);
    *APPEND(joined->origins, joined->lines) = copy_string(buffer_string(&origin));
    buffer_append(&joined->text, line, length);
    buffer_free(&origin);
}

static bool join(const char *path, unsigned depth, struct joined *joined, struct error *error)
{
    struct buffer text = {0};
    bool ok = depth < INCLUDE_DEPTH_LIMIT || FAIL(error, "%s: includes nest too deeply", path);
    ok = ok && text_read_file(path, TEXT_ASCII, &text, error);
    unsigned number = 1;
    for (const char *line = buffer_string(&text); ok && *line; number++) {
        size_t length = strcspn(line, "\n") + 1;
        char name[NAME_BYTES];
        if (sscanf(line, "{$include %255[^}\n]", name) == 1) {
            struct buffer included = {0};
            buffer_printf(&included, "%.*s%s", (int)(base_name(path) - path), path, name);
            joined->has_includes = true;
            ok = join(buffer_string(&included), depth + 1, joined, error);
            if (strncmp(line + length, "{$", 2) == 0) {
                add_line(joined, "\n", 1, path, number);
            }
            buffer_free(&included);
        } else {
            add_line(joined, line, length, path, number);
        }
        line += length;
    }
    buffer_free(&text);
    return ok;
}

static void joined_free(struct joined *joined)
{
    for (size_t i = 0; i < joined->lines; i++) {
        free(joined->origins[i]);
    }
    free((void *)joined->origins);
    buffer_free(&joined->text);
}

static void show_messages(const char *messages, const char *name, const struct joined *joined)
{
    size_t name_length = strlen(name);
    while (*messages) {
        if (strncmp(messages, name, name_length) == 0 && messages[name_length] == ':') {
            char *rest;
            size_t line = strtoul(messages + name_length + 1, &rest, 10);
            if (line >= 1 && line <= joined->lines) {
                fputs(joined->origins[line - 1], stderr);
                messages = rest;
            }
        }
        int length = (int)strcspn(messages, "\n");
        fprintf(stderr, "%.*s\n", length, messages);
        messages += length + (messages[length] != 0);
    }
}

static bool put(struct image *image, const char *name, enum file_kind kind,
                const struct buffer *content, struct error *error)
{
    return volume_put(image, name, kind, content->data, content->length, VOLUME_PROTECT, error);
}

static bool write_output(const char *folder, const char *path, const char *ending,
                         const struct buffer *content, struct error *error)
{
    struct buffer output = {0};
    buffer_printf(&output, "%s/%.*s%s", folder, stem_length(path), base_name(path), ending);
    bool ok = file_replace(buffer_string(&output), content->data, content->length, error);
    buffer_free(&output);
    return ok;
}

static bool add_program(struct image *image, const char *folder, const char *path, bool is_system,
                        struct error *error)
{
    char name[NAME_BYTES];
    char text_name[NAME_BYTES];
    name_on_disk(path, "", name);
    name_on_disk(path, "TEXT", text_name);
    struct joined joined = {0};
    struct pascal_result result = {0};
    struct buffer debug = {0};
    bool ok = join(path, 0, &joined, error);
    if (ok) {
        const char *source = joined.has_includes ? text_name : path;
        pascal_compile(source, buffer_string(&joined.text), PASCAL_DETECT, &result);
        show_messages(buffer_string(&result.messages), source, &joined);
        ok = result.errors + result.warnings == 0 || FAIL(error, "%s: not compiled", path);
    }
    if (ok) {
        enum file_kind kind = result.kind == CODE_CONCURRENT ? KIND_CONCODE : KIND_SEQCODE;
        debug_info_format(&result.debug, &debug);
        ok =
            put(image, name, kind, &result.code, error) &&
            put(image, text_name, KIND_ASCII, &joined.text, error) &&
            write_output(folder, path, ".dbg", &debug, error) &&
            (!is_system || volume_write_system(image, result.code.data, result.code.length, error));
    }
    buffer_free(&debug);
    pascal_result_free(&result);
    joined_free(&joined);
    return ok;
}

static bool add_text(struct image *image, const char *path, struct error *error)
{
    char name[NAME_BYTES];
    name_on_disk(path, strstr(path, "/help/") ? "MAN" : "", name);
    struct buffer text = {0};
    bool ok = text_read_file(path, TEXT_ASCII, &text, error) &&
              put(image, name, KIND_ASCII, &text, error);
    buffer_free(&text);
    return ok;
}

// SOLO's compilers work in TEMP1 and TEMP2.
static bool add_scratch_files(struct image *image, struct error *error)
{
    static const char *const names[] = {NEXT_NAME, "TEMP1", "TEMP2"};
    struct buffer zeros = {0};
    buffer_extend(&zeros, FILE_BYTE_LIMIT);
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(names); i++) {
        ok = put(image, names[i], KIND_SCRATCH, &zeros, error);
    }
    buffer_free(&zeros);
    return ok;
}

int main(int argc, char **argv)
{
    struct image *image = allocate(sizeof *image);
    struct buffer file = {0};
    struct error error;
    volume_format(image);
    bool ok = argc >= 3 || FAIL(&error, "usage: tool_encore_disk FOLDER SYSTEM FILE...");
    ok = ok && make_folders(argv[1], &error);
    for (int i = 2; ok && i < argc; i++) {
        ok = strstr(argv[i], ".pas") ? add_program(image, argv[1], argv[i], i == 2, &error)
                                     : add_text(image, argv[i], &error);
    }
    if (ok && add_scratch_files(image, &error)) {
        image->compressed = true;
        image_encode(image, &file);
        ok = write_output(argv[1], "encore", ".dsk.gz", &file, &error);
    } else {
        ok = false;
    }
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
    }
    buffer_free(&file);
    free(image);
    return !ok;
}
