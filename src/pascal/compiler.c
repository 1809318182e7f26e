#include "pascal/compiler.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/crc32.h"
#include "pascal/checker.h"
#include "pascal/generator.h"
#include "pascal/join.h"
#include "pascal/parser.h"
#include "pascal/report.h"
#include "pascal/survey.h"

// One way to take a text.
struct reading {
    bool concurrent;
    enum program_form form;
    bool supply_prefix;
};

// The text as one reading has parsed and checked it.
struct attempt {
    struct reading reading;
    struct unit unit;
    struct token *tokens;
    struct token *prefix_tokens;
    struct model model;
    unsigned misfit; // 0 if the text is a valid program
};

static struct attempt *attempt_reading(const struct pascal_result *result, struct reading reading)
{
    struct attempt *attempt = allocate(sizeof *attempt);
    struct unit *unit = &attempt->unit;
    struct program program;
    struct program prefix;
    attempt->reading = reading;
    attempt->misfit = UINT_MAX;
    unit_init(unit, reading.concurrent);
    unit->sources = &result->debug;
    attempt->tokens = scan(unit, buffer_string(&result->joined), false);
    repair_tokens(unit, &attempt->tokens, reading.form);
    if (parse_program(unit, attempt->tokens, reading.form, &program)) {
        if (reading.supply_prefix) {
            attempt->prefix_tokens = scan(unit, pascal_standard_prefix, true);
            parse_program(unit, attempt->prefix_tokens, FORM_PREFIX, &prefix);
        }
        check_program(unit, &program, reading.supply_prefix ? &prefix : NULL, &attempt->model);
        attempt->misfit = unit->errors;
    }
    return attempt;
}

static void attempt_free(struct attempt *attempt)
{
    free(attempt->tokens);
    free(attempt->prefix_tokens);
    unit_free(&attempt->unit);
    free(attempt);
}

// A text that SOLO would compile as it stands is taken as it stands. The standard prefix is
// supplied only when that fails, and the errors shown are those of the reading that fits better.
static struct attempt *attempt_or_supply_prefix(const struct pascal_result *result,
                                                struct reading reading)
{
    struct attempt *first = attempt_reading(result, reading);
    if (first->misfit == 0) {
        return first;
    }
    struct attempt *second = attempt_reading(result, (struct reading){false, reading.form, true});
    bool is_better = second->misfit < first->misfit || !reading.concurrent;
    attempt_free(is_better ? first : second);
    return is_better ? second : first;
}

static struct attempt *best_attempt(const struct pascal_result *result,
                                    enum pascal_language language)
{
    const struct reading concurrent = {true, FORM_BLOCK, false};
    const struct reading headed = {false, FORM_HEADED, false};
    struct survey survey = survey_text(buffer_string(&result->joined));
    if (language == PASCAL_CONCURRENT || (language == PASCAL_DETECT && survey.is_concurrent)) {
        return attempt_reading(result, concurrent);
    }
    if (survey.has_prefix) {
        return attempt_reading(result, headed);
    }
    if (survey.has_heading || language == PASCAL_DETECT) {
        return attempt_or_supply_prefix(result, survey.has_heading ? headed : concurrent);
    }
    return attempt_reading(result, (struct reading){false, FORM_BLOCK, true});
}

static void translate(enum pascal_language language, struct pascal_result *result)
{
    struct attempt *attempt = best_attempt(result, language);
    struct unit *unit = &attempt->unit;
    result->kind = unit->concurrent ? CODE_CONCURRENT : CODE_SEQUENTIAL;
    result->prefix_supplied = attempt->reading.supply_prefix;
    if (unit->errors == 0) {
        generate_program(unit, &attempt->model, &result->code, &result->debug);
    }
    if (unit->errors == 0) {
        describe_program(unit, &attempt->model, &result->debug);
        result->debug.kind = result->kind;
        result->debug.code_file_length = (unsigned)result->code.length;
        result->debug.checksum = crc32_update(0, result->code.data, result->code.length);
    }
    report_unit(result, unit);
    attempt_free(attempt);
}

bool pascal_compile_with(const char *name, const char *text, enum pascal_language language,
                         const struct pascal_includer *includer, struct pascal_result *result)
{
    *result = (struct pascal_result){0};
    join_sources(name, text, includer, result);
    if (result->joined.length > PASCAL_SOURCE_LIMIT) {
        struct buffer message = {0};
        struct pascal_diagnostic start = {.line = 1, .column = 1, .length = 1, .is_error = true};
        buffer_printf(&message, "a source may have at most %d bytes", PASCAL_SOURCE_LIMIT);
        report_add(result, start, buffer_string(&message), NULL);
        buffer_free(&message);
    }
    if (result->errors == 0) {
        translate(language, result);
    }
    if (result->errors > 0) {
        buffer_free(&result->code);
        debug_info_free(&result->debug);
    }
    return result->errors == 0;
}

bool pascal_compile(const char *name, const char *text, enum pascal_language language,
                    struct pascal_result *result)
{
    return pascal_compile_with(name, text, language, NULL, result);
}

void pascal_result_free(struct pascal_result *result)
{
    for (size_t i = 0; i < result->diagnostic_count; i++) {
        free(result->diagnostics[i].file);
        free(result->diagnostics[i].message);
        free(result->diagnostics[i].hint);
    }
    free(result->diagnostics);
    buffer_free(&result->messages);
    buffer_free(&result->joined);
    buffer_free(&result->code);
    debug_info_free(&result->debug);
    *result = (struct pascal_result){0};
}
