// An object file.
#include "fuzz.h"

#include "kernel/kernel_view.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct error error;
    struct object *object = object_parse("input", data, size, &error);
    if (object) {
        struct kernel_view view;
        kernel_view_init(&view, object);
        object_label_before(object, object->entry, true);
    }
    object_destroy(object);
    return 0;
}
