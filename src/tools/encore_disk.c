// tool_encore_disk FOLDER SYSTEM FILE...: makes FOLDER/encore.sectors, and FOLDER/NAME.dbg for each
// program.
//
//   NAME.pas       becomes the code NAME and the text NAMETEXT; SYSTEM is also what the disk boots
//   help/NAME.txt  becomes the text NAMEMAN
//   NAME.txt       becomes the text NAME
//
// The text on the disk is the joined one, in which a running program's line numbers count.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/text.h"
#include "pascal/compiler.h"
#include "solofs/renew.h"
#include "solofs/volume.h"

enum { NAME_BYTES = 256 };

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

// The monitor shows a program of several files as the one text that the user has on the disk.
// The library's files keep their names, as they do in the user's own programs.
static bool compile(const char *path, const char *text_name, struct pascal_result *result,
                    struct error *error)
{
    struct buffer text = {0};
    bool ok = text_read_file(path, TEXT_ASCII, &text, error);
    if (ok) {
        pascal_compile_file(path, buffer_string(&text), PASCAL_DETECT, result);
        fputs(buffer_string(&result->messages), stderr);
        ok = result->diagnostic_count == 0 || FAIL(error, "%s: not compiled", path);
    }
    if (ok && debug_file_count(&result->debug) > 1 && !debug_file_is_library(&result->debug, 1)) {
        struct pascal_result files = *result;
        ok = pascal_compile(text_name, buffer_string(&files.joined), PASCAL_DETECT, result) ||
             FAIL(error, "%s: not compiled once joined", path);
        pascal_result_free(&files);
    }
    buffer_free(&text);
    return ok;
}

static bool add_program(struct image *image, const char *folder, const char *path, bool is_system,
                        struct error *error)
{
    char name[NAME_BYTES];
    char text_name[NAME_BYTES];
    name_on_disk(path, "", name);
    name_on_disk(path, "TEXT", text_name);
    struct pascal_result result = {0};
    struct buffer debug = {0};
    bool ok = compile(path, text_name, &result, error);
    if (ok) {
        enum file_kind kind = result.kind == CODE_CONCURRENT ? KIND_CONCODE : KIND_SEQCODE;
        debug_info_format(&result.debug, &debug);
        ok =
            put(image, name, kind, &result.code, error) &&
            put(image, text_name, KIND_ASCII, &result.joined, error) &&
            write_output(folder, path, ".dbg", &debug, error) &&
            (!is_system || volume_write_system(image, result.code.data, result.code.length, error));
    }
    buffer_free(&debug);
    pascal_result_free(&result);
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

// As encore_unpack takes them.
static void append_used_sectors(const struct image *image, struct buffer *file)
{
    static const uint8_t blank[SECTOR_BYTES];
    for (unsigned i = 0; i < DISK_SECTORS; i++) {
        if (memcmp(image->sectors[i], blank, SECTOR_BYTES) != 0) {
            buffer_append_word(file, (uint16_t)i);
            buffer_append(file, image->sectors[i], SECTOR_BYTES);
        }
    }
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
        renew_stamp_files(image);
        append_used_sectors(image, &file);
        ok = write_output(argv[1], "encore", ".sectors", &file, &error);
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
