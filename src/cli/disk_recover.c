// `ti980 disk recover`: writes out the deleted files that src/solofs/recover.h finds.
#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/file.h"
#include "base/memory.h"
#include "cli/disk_actions.h"
#include "host/originals.h"
#include "solofs/recover.h"

enum { OPENING_LIMIT = 36 };

// A test deck gets its name, once; any other file is named after the address of its map.
static void name_file(const struct deleted_file *file, struct original_list *decks,
                      const char *folder, struct buffer *path)
{
    const struct original *deck = originals_identify(decks, &file->content);
    if (deck) {
        buffer_printf(path, "%s/%s", folder, deck->name);
        decks->items[deck - decks->items].sha256[0] = '\0';
        return;
    }
    const char *extension = file->kind == KIND_ASCII     ? "txt"
                            : file->kind == KIND_SCRATCH ? "bin"
                                                         : "code";
    buffer_printf(path, "%s/map-%04u.%s", folder, file->map, extension);
}

static bool holds_already(const char *path, const struct buffer *content)
{
    struct buffer old = {0};
    struct error ignored;
    bool same = file_read(path, content->length, &old, &ignored) && old.length == content->length &&
                memcmp(old.data, content->data, old.length) == 0;
    buffer_free(&old);
    return same;
}

static bool may_write(struct disk_request *request, const char *path, const struct buffer *content)
{
    if (file_same(path, buffer_string(&request->disk->path))) {
        return FAIL(&request->error, "%s is the image itself", path);
    }
    return disk_flag(request, "replace") || !file_exists(path) || holds_already(path, content) ||
           disk_fail_as_taken(path, ", and differs", &request->error);
}

// The first words of a text, without the banners and blank lines around them.
static void print_opening(const struct buffer *text)
{
    bool in_gap = true;
    for (size_t i = 0, printed = 0; i < text->length && printed < OPENING_LIMIT; i++) {
        bool in_word = ascii_is_alnum(text->data[i]);
        if (in_word) {
            printed += (size_t)printf("%s%c", in_gap ? " " : "", text->data[i]);
        }
        in_gap = !in_word;
    }
}

static void print_file(const struct deleted_file *file, const char *path)
{
    printf("%-20s map %4u %3u %-5s  ", strrchr(path, '/') + 1, file->map, file->pages,
           file->pages == 1 ? "page" : "pages");
    if (file->reused_pages > 0) {
        printf("overwritten in part: %u of its pages", file->reused_pages);
    } else if (file->kind == KIND_SCRATCH) {
        printf("data, or overwritten in part");
    } else if (file->kind == KIND_ASCII) {
        printf("text:");
        print_opening(&file->content);
    } else {
        printf("%s code", file->kind == KIND_SEQCODE ? "sequential" : "concurrent");
    }
    putchar('\n');
}

static bool write_files(struct disk_request *request, const struct deleted_files *files,
                        struct buffer *paths)
{
    const char *folder = request->operands[1];
    struct original_list decks;
    originals_list_decks(&decks);
    bool ok = *folder || FAIL(&request->error, "the folder's name is empty");
    for (size_t i = 0; ok && i < files->count; i++) {
        name_file(&files->items[i], &decks, folder, &paths[i]);
        ok = may_write(request, buffer_string(&paths[i]), &files->items[i].content);
    }
    ok = ok && make_folders(folder, &request->error);
    for (size_t i = 0; ok && i < files->count; i++) {
        const struct deleted_file *file = &files->items[i];
        const char *path = buffer_string(&paths[i]);
        ok = file_replace(path, file->content.data, file->content.length, &request->error);
        if (ok) {
            print_file(file, path);
        }
    }
    if (ok) {
        printf("%zu deleted file%s written to %s\n", files->count, files->count == 1 ? "" : "s",
               folder);
    }
    return ok;
}

int disk_recover(struct disk_request *request)
{
    if (!disk_open(request)) {
        return EXIT_USAGE;
    }
    struct deleted_files files;
    recover_find(&request->disk->image, &files);
    struct buffer *paths = allocate((files.count + 1) * sizeof *paths);
    bool ok = write_files(request, &files, paths);
    for (size_t i = 0; i < files.count; i++) {
        buffer_free(&paths[i]);
    }
    free(paths);
    recover_free(&files);
    return ok ? EXIT_OK : EXIT_USAGE;
}
