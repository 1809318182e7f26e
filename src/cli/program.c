#include "cli/program.h"

#include "base/file.h"
#include "base/text.h"
#include "cli/command.h"
#include "pascal/compiler.h"

// `ti980 compile --debug` leaves CODE.dbg. One that is stale or damaged is passed over.
static void find_debug_info(struct loaded_program *program, const struct code_file *file)
{
    struct buffer path = {0};
    struct error error;
    buffer_printf(&path, "%s.dbg", program->path);
    if (!debug_info_read(buffer_string(&path), &program->debug, &error) ||
        !debug_info_matches(&program->debug, file->words, file->total_length / 2)) {
        debug_info_free(&program->debug);
        program->debug = (struct debug_info){0};
    }
    buffer_free(&path);
}

static int take_code(struct loaded_program *program, const struct buffer *content)
{
    struct code_file file;
    struct error error;
    if (!code_file_parse(program->path, content->data, content->length, &file, &error)) {
        return report(EXIT_USAGE, &error);
    }
    program->kind = file.kind;
    buffer_append(&program->code, content->data, file.total_length);
    find_debug_info(program, &file);
    code_file_free(&file);
    return EXIT_OK;
}

static int take_source(struct loaded_program *program, const struct buffer *content)
{
    struct buffer text = {0};
    struct error error;
    // A pipe cannot be read a second time.
    bool ok = file_is_regular(program->path) ? pascal_read_source(program->path, &text, &error)
                                             : text_decode(program->path, buffer_string(content),
                                                           content->length, 0, &text, &error);
    if (!ok) {
        buffer_free(&text);
        return report(EXIT_USAGE, &error);
    }
    struct pascal_result result;
    ok = pascal_compile_file(program->path, buffer_string(&text), PASCAL_DETECT, &result);
    fputs(buffer_string(&result.messages), stderr);
    if (!ok) {
        notice("%s was not run: it has errors as %s", program->path, code_kind_name(result.kind));
    }
    *program = (struct loaded_program){program->path, result.kind, result.code, result.debug};
    result.code = (struct buffer){0};
    result.debug = (struct debug_info){0};
    pascal_result_free(&result);
    buffer_free(&text);
    return ok ? EXIT_OK : EXIT_GUEST_FAILED;
}

int program_load(struct loaded_program *program)
{
    struct buffer content = {0};
    struct error error;
    int status =
        !file_read(program->path, TEXT_FILE_LIMIT, &content, &error) ? report(EXIT_USAGE, &error)
        : code_file_recognize(content.data, content.length)          ? take_code(program, &content)
                                                            : take_source(program, &content);
    buffer_free(&content);
    return status;
}

void program_free(struct loaded_program *program)
{
    debug_info_free(&program->debug);
    buffer_free(&program->code);
}
