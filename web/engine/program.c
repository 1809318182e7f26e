// The workshop's program: its main text, and the others that it may include.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "page.h"

static struct text {
    char *name;
    char *content;
} * texts;
static size_t text_count;

EXPORT bool program_clear(void)
{
    while (text_count > 0) {
        text_count--;
        free(texts[text_count].name);
        free(texts[text_count].content);
    }
    free(texts);
    texts = NULL;
    return true;
}

EXPORT bool program_add_text(const char *name, const char *content)
{
    *APPEND(texts, text_count) = (struct text){copy_string(name), copy_string(content)};
    return true;
}

const char *program_name(void)
{
    return texts[0].name;
}

static bool read_text(const struct text *text, struct buffer *decoded, struct error *error)
{
    return text_decode(text->name, text->content, strlen(text->content), 0, decoded, error);
}

static enum pascal_read include(void *context, const char *path, struct buffer *decoded,
                                struct error *error)
{
    (void)context;
    for (size_t i = 0; i < text_count; i++) {
        if (strcmp(texts[i].name, path) == 0) {
            return read_text(&texts[i], decoded, error) ? PASCAL_READ_DONE : PASCAL_READ_FAILED;
        }
    }
    return PASCAL_READ_MISSING;
}

bool program_compile(struct pascal_result *result)
{
    struct buffer source = {0};
    *result = (struct pascal_result){0};
    bool ok = read_text(&texts[0], &source, &refusal) &&
              (pascal_compile_with(program_name(), buffer_string(&source), PASCAL_DETECT,
                                   &(struct pascal_includer){include, NULL}, result) ||
               FAIL(&refusal, "%s has errors as %s", program_name(), code_kind_name(result->kind)));
    buffer_free(&source);
    return ok;
}

static void reply_diagnostic(const struct pascal_diagnostic *diagnostic)
{
    struct buffer message = {0};
    buffer_append_string(&message, diagnostic->message);
    if (diagnostic->hint) {
        buffer_printf(&message, "\n%s", diagnostic->hint);
    }
    json_open(NULL, '{');
    json_string("file", diagnostic->file);
    json_number("line", (unsigned)diagnostic->line);
    json_number("column", (unsigned)diagnostic->column);
    json_number("length", (unsigned)diagnostic->length);
    json_string("severity", diagnostic->is_error ? "error" : "warning");
    json_take("message", &message);
    json_close('}');
}

EXPORT bool program_check(void)
{
    struct pascal_result result;
    bool ok = program_compile(&result);
    json_open(NULL, '[');
    for (size_t i = 0; i < result.diagnostic_count; i++) {
        reply_diagnostic(&result.diagnostics[i]);
    }
    if (!ok && result.errors == 0) { // it is no text
        reply_diagnostic(&(struct pascal_diagnostic){texts[0].name, .line = 1, .column = 1,
                                                     .is_error = true, .message = refusal.message});
    }
    json_close(']');
    pascal_result_free(&result);
    return true;
}

EXPORT bool program_decode_text(const char *name, const uint8_t *data, size_t length)
{
    if (code_file_recognize(data, length)) {
        return FAIL(&refusal, "%s: this is compiled code, not a source text", name);
    }
    return text_decode(name, data, length, TEXT_TO_EM, &reply, &refusal);
}
