// A file of debug information, and a value of each of its types.
#include "fuzz.h"

#include "base/memory.h"
#include "vm/debug_info.h"

static uint16_t read_word(const void *context, uint16_t address)
{
    (void)context;
    return address % 6 ? address / 2 % 5 : address;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = copy_span((const char *)data, size);
    struct debug_info info;
    struct error error;
    if (debug_info_parse("input", text, &info, &error)) {
        for (size_t type = 0; type < info.type_count; type++) {
            struct buffer value = {0};
            debug_format_value(&info, (int)type, 0x1000, &(struct debug_memory){read_word, NULL},
                               200, &value);
            buffer_free(&value);
        }
        debug_info_free(&info);
    }
    free(text);
    return 0;
}
