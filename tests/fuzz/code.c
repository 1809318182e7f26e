// A code file.
#include "fuzz.h"

#include "vm/code_file.h"
#include "vm/decoder.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct code_file file;
    struct buffer listing = {0};
    struct error error;
    code_file_recognize(data, size);
    if (code_file_parse("input", data, size, &file, &error)) {
        vm_list(&file, NULL, &listing, &error);
        code_file_free(&file);
    }
    buffer_free(&listing);
    return 0;
}
