#include "pascal/compiler.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/text.h"
#include "pascal/checker.h"
#include "pascal/generator.h"
#include "pascal/parser.h"
#include "pascal/survey.h"

enum { END_OF_MEDIUM = 25 };

// One way to take a text.
struct reading {
    bool concurrent;
    enum program_form form;
    bool supply_prefix;
};

static void identify_code(const char *name, const char *text, struct pascal_result *result)
{
    struct code_file file;
    struct error error;
    if (code_file_parse(name, result->code.data, result->code.length, &file, &error)) {
        result->debug.checksum = debug_checksum(file.words, file.total_length / 2);
        code_file_free(&file);
    }
    result->debug.kind = result->kind;
    result->debug.code_file_length = (unsigned)result->code.length;
    result->debug.source_name = copy_string(name);
    buffer_append_string(&result->debug.source, text);
}

static void translate(struct unit *unit, struct program *program, bool supply_prefix,
                      struct pascal_result *result)
{
    struct program prefix;
    struct token *prefix_tokens = NULL;
    if (supply_prefix) {
        prefix_tokens = scan(unit, pascal_standard_prefix, true);
        parse_program(unit, prefix_tokens, FORM_PREFIX, &prefix);
    }
    struct model model;
    check_program(unit, program, supply_prefix ? &prefix : NULL, &model);
    if (unit->errors == 0) {
        generate_program(unit, &model, &result->code, &result->debug);
    }
    if (unit->errors == 0) {
        describe_program(&model, &result->debug);
    }
    free(prefix_tokens);
}

// Returns how badly the reading fits: 0 if the text is a valid program.
static unsigned compile_as(const char *name, const char *text, struct reading reading,
                           struct pascal_result *result)
{
    *result = (struct pascal_result){.kind = reading.concurrent ? CODE_CONCURRENT : CODE_SEQUENTIAL,
                                     .prefix_supplied = reading.supply_prefix};
    struct unit unit;
    unit_init(&unit, reading.concurrent);
    struct token *tokens = scan(&unit, text, false);
    struct program program;
    bool is_whole = parse_program(&unit, tokens, reading.form, &program);
    if (is_whole) {
        translate(&unit, &program, reading.supply_prefix, result);
    }
    result->errors = unit.errors;
    result->warnings = unit.warnings;
    unit_report(&unit, name, text, &result->messages);
    free(tokens);
    unit_free(&unit);
    if (result->errors == 0) {
        identify_code(name, text, result);
    } else {
        buffer_free(&result->code);
        debug_info_free(&result->debug);
    }
    return is_whole ? result->errors : UINT_MAX;
}

// A text that SOLO would compile as it stands is taken as it stands. The standard prefix is
// supplied only when that fails, and the errors shown are those of the reading that fits better.
static void compile_or_supply_prefix(const char *name, const char *text, struct reading first,
                                     struct pascal_result *result)
{
    unsigned misfit = compile_as(name, text, first, result);
    if (misfit == 0) {
        return;
    }
    struct pascal_result second;
    unsigned second_misfit =
        compile_as(name, text, (struct reading){false, first.form, true}, &second);
    if (second_misfit < misfit || !first.concurrent) {
        pascal_result_free(result);
        *result = second;
    } else {
        pascal_result_free(&second);
    }
}

bool pascal_compile(const char *name, const char *text, enum pascal_language language,
                    struct pascal_result *result)
{
    if (strlen(text) > PASCAL_SOURCE_LIMIT) {
        *result = (struct pascal_result){.errors = 1};
        buffer_printf(&result->messages, "%s:1:1: error: a source may have at most %d bytes\n",
                      name, PASCAL_SOURCE_LIMIT);
        return false;
    }
    const struct reading concurrent = {true, FORM_BLOCK, false};
    const struct reading headed = {false, FORM_HEADED, false};
    struct survey survey = survey_text(text);
    if (language == PASCAL_CONCURRENT || (language == PASCAL_DETECT && survey.is_concurrent)) {
        compile_as(name, text, concurrent, result);
    } else if (survey.has_prefix) {
        compile_as(name, text, headed, result);
    } else if (survey.has_heading || language == PASCAL_DETECT) {
        compile_or_supply_prefix(name, text, survey.has_heading ? headed : concurrent, result);
    } else {
        compile_as(name, text, (struct reading){false, FORM_BLOCK, true}, result);
    }
    return result->errors == 0;
}

void pascal_result_free(struct pascal_result *result)
{
    buffer_free(&result->messages);
    buffer_free(&result->code);
    debug_info_free(&result->debug);
}

// In UTF-16, where NULs come early, the byte 25 can be half of a character.
static size_t length_before_em(const struct buffer *content)
{
    const uint8_t *end =
        content->data ? memchr(content->data, END_OF_MEDIUM, content->length) : NULL;
    size_t length = end ? (size_t)(end - content->data) : 0;
    return end && !memchr(content->data, 0, length) ? length : content->length;
}

bool pascal_read_source(const char *path, struct buffer *text, struct error *error)
{
    struct buffer content = {0};
    bool ok = file_read(path, TEXT_FILE_LIMIT, &content, error);
    if (ok && code_file_recognize(content.data, content.length)) {
        ok = FAIL(error, "%s: this is compiled code, not a source text", path);
    }
    ok = ok &&
         text_decode(path, buffer_string(&content), length_before_em(&content), 0, text, error);
    buffer_free(&content);
    return ok;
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
