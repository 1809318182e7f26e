// A source. What assembles must come back from its object file.
#include "fuzz.h"

#include "asm/assembler.h"
#include "base/text.h"

struct input {
    const uint8_t *data;
    size_t size;
};

// Every name is this same text, so INCLUDE opens no file.
static bool read_input(void *context, const char *path, struct buffer *text, struct error *error)
{
    const struct input *input = context;
    return text_decode(path, input->data, input->size, 0, text, error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input input = {data, size};
    struct assembly assembly;
    struct error error;
    if (assemble("input", &(struct source_reader){&input, read_input}, &assembly, &error) &&
        assembly.object) {
        struct buffer file = {0};
        object_write(assembly.object, &file);
        struct object *again = object_parse("object", file.data, file.length, &error);
        if (!again) {
            abort();
        }
        object_destroy(again);
        buffer_free(&file);
    }
    assembly_free(&assembly);
    return 0;
}
