// write_bodies OBJECT...: writes the first random bodies as object files, for tool_translate.
#include <stdio.h>

#include "base/file.h"
#include "base/memory.h"
#include "cores/random_code.h"

static void add_label(struct object *object, const struct body *body, uint16_t value)
{
    struct buffer name = {0};
    buffer_printf(&name, "L%zu", object->symbol_count);
    *APPEND(object->symbols, object->symbol_count) =
        (struct symbol){(char *)name.data, value, (uint16_t)(value + body->bias), true};
}

static bool write_body(const char *path, struct body body, struct error *error)
{
    struct object *object = object_create();
    struct buffer file = {0};
    *APPEND(object->files, object->file_count) = copy_string("random");
    add_label(object, &body, BODY - body.bias);
    for (unsigned i = 0; i < TABLE_WORDS; i += body.bias ? 1 : 2) {
        add_label(object, &body, body.words[body.table + i]);
    }
    for (unsigned at = 0; body.kinds[at] != WORD_ABSENT; at++) {
        object_place(object, (uint16_t)(BODY + at), body.words[at],
                     (struct word_origin){1, 0, body.kinds[at]});
    }
    object_write(object, &file);
    bool ok = file_replace(path, file.data, file.length, error);
    buffer_free(&file);
    object_destroy(object);
    return ok;
}

int main(int argc, char **argv)
{
    struct error error;
    for (int i = 1; i < argc; i++) {
        if (!write_body(argv[i], random_body((uint64_t)i - 1), &error)) {
            fprintf(stderr, "%s\n", error.message);
            return 1;
        }
    }
    return 0;
}
