// A compiled text as SOLO's compilers want it. No line moves, so they make the same code.
#include <string.h>

#include "base/ascii.h"
#include "pascal/compiler.h"
#include "pascal/scanner.h"
#include "pascal/survey.h"

static void append_comment(const char *start, const char *end, struct buffer *text)
{
    size_t mark = *start == '(' ? 2 : 1;
    buffer_append_byte(text, '"');
    for (const char *at = start + mark; at < end - mark; at++) {
        if (ascii_is_print(*at) || *at == '\n') {
            buffer_append_byte(text, (uint8_t)(*at == '"' ? '\'' : ascii_upper(*at)));
        } else if (!is_continuation_byte(*at)) {
            buffer_append_byte(text, ascii_is_space(*at) ? ' ' : '?');
        }
    }
    buffer_append_byte(text, '"');
}

static void append_lexeme(const char *start, struct lexeme lexeme, struct buffer *text)
{
    if (lexeme.kind == LEXEME_COMMENT) {
        append_comment(start, lexeme.end, text);
        return;
    }
    for (const char *at = start; at < lexeme.end; at++) {
        if (lexeme.kind == LEXEME_STRING) {
            buffer_printf(text, ascii_is_print(*at) ? "%c" : "(:%d:)", *at);
        } else if (strchr("[]^", *at)) {
            buffer_append_string(text, *at == '[' ? "(." : *at == ']' ? ".)" : "@");
        } else {
            buffer_append_byte(
                text, (uint8_t)(ascii_is_print(*at) || *at == '\n' ? ascii_upper(*at) : ' '));
        }
    }
}

// From one word of the standard prefix up to another, on one line.
static void append_prefix(const char *from, const char *to, struct buffer *text)
{
    const char *end = strstr(pascal_standard_prefix, to);
    for (const char *at = strstr(pascal_standard_prefix, from); at < end;) {
        struct lexeme lexeme = next_lexeme(at);
        if (lexeme.kind != LEXEME_COMMENT && !ascii_is_space(*at)) {
            append_lexeme(at, lexeme, text);
        } else if (text->data[text->length - 1] != ' ') {
            buffer_append_byte(text, ' ');
        }
        at = lexeme.end;
    }
}

static bool is_word(const char *start, const char *end, const char *word)
{
    return (size_t)(end - start) == strlen(word) && ascii_ncasecmp(start, word, strlen(word)) == 0;
}

// How far the text has come, for a prefix that must be written out.
enum stage {
    BEFORE_OPTIONS,
    IN_OPTIONS,
    BEFORE_PREFIX,
    BEFORE_HEADING,
    BEFORE_NAME,
    AFTER_NAME,
    DONE
};

// Appends what belongs before the token at `start`. The program's own constants and types may
// stand before its heading, and so must precede the prefix's routines.
static enum stage supply(enum stage stage, const char *start, const char *end, bool has_heading,
                         struct buffer *text)
{
    if (stage == IN_OPTIONS || (stage == BEFORE_OPTIONS && *start == '(')) {
        return *start == ')' ? BEFORE_PREFIX : IN_OPTIONS;
    }
    if (stage <= BEFORE_PREFIX) {
        append_prefix("const", "procedure", text);
        stage = BEFORE_HEADING;
    }
    if (stage == BEFORE_HEADING && (!has_heading || is_word(start, end, "PROGRAM"))) {
        append_prefix("procedure", "program main", text);
        buffer_append_string(text, has_heading ? "" : "PROGRAM MAIN(VAR PARAM: ARGLIST); ");
        return has_heading ? BEFORE_NAME : DONE;
    }
    if (stage == AFTER_NAME && *start == ';') {
        buffer_append_string(text, "(VAR PARAM: ARGLIST)");
    }
    return stage == BEFORE_HEADING || stage == DONE ? stage : stage + 1;
}

bool pascal_spell_1975(const struct pascal_result *result, struct buffer *text, struct error *error)
{
    const char *at = buffer_string(&result->joined);
    bool has_heading = survey_text(at).has_heading;
    enum stage stage = result->prefix_supplied ? BEFORE_OPTIONS : DONE;
    bool after_end = false;
    for (bool ended = false; *at && !ended;) {
        struct lexeme lexeme = next_lexeme(at);
        if (lexeme.kind != LEXEME_COMMENT && !ascii_is_space(*at)) {
            stage = supply(stage, at, lexeme.end, has_heading, text);
            ended = after_end && *at == '.';
            after_end = is_word(at, lexeme.end, "END");
        }
        append_lexeme(at, lexeme, text);
        at = lexeme.end;
    }
    buffer_append_byte(text, '\n');

    struct pascal_result again;
    pascal_compile("", buffer_string(text),
                   result->kind == CODE_CONCURRENT ? PASCAL_CONCURRENT : PASCAL_SEQUENTIAL, &again);
    bool is_same = again.code.length == result->code.length &&
                   memcmp(again.code.data, result->code.data, again.code.length) == 0;
    if (!is_same) {
        error_format(error, "%s: with the standard prefix written out, as SOLO needs it, %s",
                     result->debug.source_name,
                     again.errors
                         ? "one of the program's names clashes with the prefix's: rename it"
                         : "the program would mean something else");
    }
    pascal_result_free(&again);
    return is_same;
}
