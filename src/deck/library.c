#include "deck/library.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "session/embedded.h"

static const char folder[] = "decks/";
static const char extension[] = ".deck";

static int compare_names(const void *one, const void *other)
{
    const char *left = *(char *const *)one;
    const char *right = *(char *const *)other;
    size_t stem = strcspn(left, "0123456789");
    if (strncmp(left, right, stem) == 0 && strcspn(right, "0123456789") == stem &&
        strlen(left) != strlen(right)) {
        return strlen(left) < strlen(right) ? -1 : 1;
    }
    return strcmp(left, right);
}

void deck_list_built_in(struct deck_names *names)
{
    *names = (struct deck_names){0};
    for (const struct embedded_file *file = embedded_files; file->name; file++) {
        const char *dot = strrchr(file->name, '.');
        if (strncmp(file->name, folder, strlen(folder)) == 0 && dot && !strcmp(dot, extension)) {
            const char *name = file->name + strlen(folder);
            *APPEND(names->items, names->count) = copy_span(name, (size_t)(dot - name));
        }
    }
    if (names->items) {
        qsort((void *)names->items, names->count, sizeof *names->items, compare_names);
    }
}

void deck_names_free(struct deck_names *names)
{
    for (size_t i = 0; i < names->count; i++) {
        free(names->items[i]);
    }
    free((void *)names->items);
    *names = (struct deck_names){0};
}

bool deck_load(const char *name, const struct deck_files *files, struct deck *deck,
               struct error *error)
{
    struct buffer text = {0};
    buffer_printf(&text, "%s%s%s", folder, name, extension);
    const struct embedded_file *file = embedded_find(buffer_string(&text));
    buffer_truncate(&text, 0);
    *deck = (struct deck){0};
    bool ok;
    if (file) {
        ok = deck_parse(file->name, file->data, file->length, deck, error);
        deck->is_built_in = true;
    } else if (!files || !files->read || (!strpbrk(name, "./") && !files->exists(name))) {
        ok = FAIL(error, "%s: no such deck or file; `ti980 deck --list` names the decks", name);
    } else {
        ok = files->read(name, DECK_FILE_LIMIT, &text, error) &&
             deck_parse(name, buffer_string(&text), text.length, deck, error);
    }
    deck->files = files;
    buffer_free(&text);
    return ok;
}

bool deck_read_file(const struct deck *deck, const char *name, struct buffer *path,
                    struct buffer *content, struct error *error)
{
    const char *slash = strrchr(deck->path, '/');
    int prefix = slash && *name != '/' ? (int)(slash + 1 - deck->path) : 0;
    buffer_truncate(path, 0);
    buffer_printf(path, "%.*s%s", prefix, deck->path, name);
    if (!deck->is_built_in) {
        return deck->files->read(buffer_string(path), TEXT_FILE_LIMIT, content, error);
    }
    const struct embedded_file *file = embedded_find(buffer_string(path));
    if (file) {
        buffer_append(content, file->data, file->length);
    }
    return file || FAIL(error, "%s: not built in", buffer_string(path));
}
