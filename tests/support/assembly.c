#include "support/assembly.h"

#include <string.h>

#include "support/unit.h"

static bool read_string(void *context, const char *path, struct buffer *text, struct error *error)
{
    buffer_append_string(text, context);
    return strcmp(path, "test.asm") == 0 || FAIL(error, "%s: no such file", path);
}

struct assembly assemble_string(const char *source)
{
    struct assembly assembly;
    struct error error;
    assert_true(assemble("test.asm", &(struct source_reader){(void *)source, read_string},
                         &assembly, &error));
    return assembly;
}

struct object *object_of_string(const char *source)
{
    struct assembly assembly = assemble_string(source);
    assert_string_equal(buffer_string(&assembly.errors), "");
    struct object *object = assembly.object;
    assembly.object = NULL;
    assembly_free(&assembly);
    return object;
}
