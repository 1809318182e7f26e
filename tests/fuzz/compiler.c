// A Pascal source. What compiles must be a sound code file.
#include "fuzz.h"

#include "base/text.h"
#include "pascal/compiler.h"
#include "vm/decoder.h"

static void check_code(const struct pascal_result *result)
{
    struct code_file file;
    struct buffer listing = {0};
    struct error error;
    if (!code_file_parse("code", result->code.data, result->code.length, &file, &error) ||
        !vm_list(&file, &result->debug, &listing, &error)) {
        abort();
    }
    code_file_free(&file);
    buffer_free(&listing);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct buffer text = {0};
    struct error error;
    if (text_decode("input", data, size, 0, &text, &error)) {
        struct pascal_result result;
        if (pascal_compile("input", buffer_string(&text), PASCAL_DETECT, &result)) {
            check_code(&result);
        }
        pascal_result_free(&result);
    }
    buffer_free(&text);
    return 0;
}
