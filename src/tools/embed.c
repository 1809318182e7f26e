// tool_embed OUTPUT.c [NAME FILE]...: writes the table that session/embedded.h declares.
#include <stdio.h>

#include "base/file.h"

enum { FILE_LIMIT = 16 << 20, BYTES_PER_LINE = 32 };

static bool append_array(struct buffer *source, int number, const char *path, struct error *error)
{
    struct buffer content = {0};
    bool ok = file_read(path, FILE_LIMIT, &content, error);
    buffer_printf(source, "static const uint8_t file%d[] = {", number);
    for (size_t i = 0; i < content.length; i++) {
        buffer_printf(source, "%s%u,", i % BYTES_PER_LINE ? "" : "\n", content.data[i]);
    }
    buffer_append_string(source, "0};\n");
    buffer_free(&content);
    return ok;
}

int main(int argc, char **argv)
{
    struct buffer source = {0};
    struct error error;
    bool ok = argc % 2 == 0 || FAIL(&error, "usage: tool_embed OUTPUT.c [NAME FILE]...");
    buffer_append_string(&source, "#include \"session/embedded.h\"\n");
    for (int i = 2; ok && i < argc; i += 2) {
        ok = append_array(&source, i, argv[i + 1], &error);
    }
    buffer_append_string(&source, "const struct embedded_file embedded_files[] = {\n");
    for (int i = 2; i < argc; i += 2) {
        buffer_printf(&source, "{\"%s\", file%d, sizeof file%d - 1},\n", argv[i], i, i);
    }
    buffer_append_string(&source, "{0}};\n");
    ok = ok && file_replace(argv[1], source.data, source.length, &error);
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
    }
    buffer_free(&source);
    return !ok;
}
