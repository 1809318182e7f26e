// tool_compile SOURCE CODE [DEBUGINFO]: the Pascal compiler, for the build.
#include <stdio.h>

#include "pascal/compiler.h"

int main(int argc, char **argv)
{
    struct buffer text = {0};
    struct pascal_result result = {0};
    struct error error;
    bool ok = argc == 3 || argc == 4 || FAIL(&error, "usage: tool_compile SOURCE CODE [DEBUGINFO]");
    ok = ok && pascal_read_source(argv[1], &text, &error);
    ok = ok && (pascal_compile_file(argv[1], buffer_string(&text), PASCAL_DETECT, &result) ||
                FAIL(&error, "%s: not compiled", argv[1]));
    fputs(buffer_string(&result.messages), stderr);
    ok = ok && pascal_write_files(&result, argv[2], argv[3], &error);
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
    }
    pascal_result_free(&result);
    buffer_free(&text);
    return !ok;
}
