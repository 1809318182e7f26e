// The compiler's ways to and from the host's files. The compiler itself opens none.
#include <stdio.h>

#include "base/file.h"
#include "base/text.h"
#include "pascal/compiler.h"

bool pascal_read_source(const char *path, struct buffer *text, struct error *error)
{
    struct buffer content = {0};
    bool ok = file_read(path, TEXT_FILE_LIMIT, &content, error);
    if (ok && code_file_recognize(content.data, content.length)) {
        ok = FAIL(error, "%s: this is compiled code, not a source text", path);
    }
    ok = ok && text_decode(path, buffer_string(&content), content.length, TEXT_TO_EM, text, error);
    buffer_free(&content);
    return ok;
}

// A folder or a device of that name is no text to include.
static enum pascal_read read_include(void *context, const char *path, struct buffer *text,
                                     struct error *error)
{
    (void)context;
    if (!file_is_regular(path)) {
        return PASCAL_READ_MISSING;
    }
    return pascal_read_source(path, text, error) ? PASCAL_READ_DONE : PASCAL_READ_FAILED;
}

bool pascal_compile_file(const char *path, const char *text, enum pascal_language language,
                         struct pascal_result *result)
{
    const struct pascal_includer beside = {read_include, NULL};
    return pascal_compile_with(path, text, language, &beside, result);
}

static bool write_both(const struct pascal_result *result, const char *code_path,
                       const char *debug_path, struct error *error)
{
    struct buffer old = {0};
    struct buffer text = {0};
    struct error ignored;
    bool existed = file_exists(debug_path);
    debug_info_format(&result->debug, &text);
    bool ok = (!existed || file_read(debug_path, TEXT_FILE_LIMIT, &old, error)) &&
              file_replace(debug_path, text.data, text.length, error);
    if (ok && !file_replace(code_path, result->code.data, result->code.length, error)) {
        ok = false;
        if (existed) {
            file_replace(debug_path, old.data, old.length, &ignored);
        } else {
            remove(debug_path);
        }
    }
    buffer_free(&old);
    buffer_free(&text);
    return ok;
}

bool pascal_write_files(const struct pascal_result *result, const char *code_path,
                        const char *debug_path, struct error *error)
{
    return debug_path ? write_both(result, code_path, debug_path, error)
                      : file_replace(code_path, result->code.data, result->code.length, error);
}
