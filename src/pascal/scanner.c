#include "pascal/scanner.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"

enum { NAME_BUCKETS = 1 << 14, NAME_LIMIT = 140, CHAR_MAX_CODE = 127, LINE_LIMIT = INT16_MAX };

#define DIGITS "0123456789"

#define SYMBOL_TEXT(kind, text) [TOKEN_##kind] = (text),
#define KEYWORD_TEXT(word) [TOKEN_##word] = #word,
static const char *const token_texts[] = {SYMBOLS(SYMBOL_TEXT) KEYWORDS(KEYWORD_TEXT)};

static const struct {
    const char *text;
    enum token_kind kind;
} other_spellings[] = {
    {"(.", TOKEN_OPEN_BRACKET}, {".)", TOKEN_CLOSE_BRACKET}, {"&", TOKEN_AND}, {"^", TOKEN_ARROW}};

static const struct {
    const char *opener;
    const char *closer;
} comments[] = {{"\"", "\""}, {"{", "}"}, {"(*", "*)"}};

const char *token_text(enum token_kind kind)
{
    return token_texts[kind];
}

const char *spelling_of(const struct token *token)
{
    switch (token->kind) {
    case TOKEN_END_OF_TEXT:
        return "the end of the text";
    case TOKEN_INTEGER:
    case TOKEN_REAL:
        return "a number";
    case TOKEN_CHAR:
    case TOKEN_STRING:
        return "a string";
    case TOKEN_MALFORMED:
        return "a constant";
    default:
        return token->name ? token->spelling : token_text(token->kind);
    }
}

bool is_reserved(const struct unit *unit, enum token_kind keyword)
{
    return keyword < TOKEN_FORWARD || (keyword > TOKEN_FORWARD) == unit->concurrent;
}

static char upper(char c)
{
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

static bool is_letter(char c)
{
    return (upper(c) >= 'A' && upper(c) <= 'Z') || c == '_';
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

struct lexeme next_lexeme(const char *text)
{
    for (size_t i = 0; i < COUNT_OF(comments); i++) {
        size_t length = strlen(comments[i].opener);
        if (strncmp(text, comments[i].opener, length) == 0) {
            const char *closer = strstr(text + length, comments[i].closer);
            return (struct lexeme){LEXEME_COMMENT, closer ? closer + length : strchr(text, 0),
                                   !closer};
        }
    }
    const char *end = text + 1;
    if (*text == '\'') {
        end += strcspn(end, "'\n");
        return (struct lexeme){LEXEME_STRING, end + (*end == '\''), false};
    }
    while (is_letter(*text) && (is_letter(*end) || is_digit(*end))) {
        end++;
    }
    return (struct lexeme){LEXEME_OTHER, end, false};
}

struct name *intern(struct unit *unit, const char *text, size_t length)
{
    char folded[NAME_LIMIT + 1] = {0};
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length && i < NAME_LIMIT; i++) {
        folded[i] = upper(text[i]);
        hash = (hash ^ (uint8_t)folded[i]) * 16777619U;
    }
    struct name **link = &unit->names[hash % NAME_BUCKETS];
    while (*link && strcmp((*link)->text, folded) != 0) {
        link = &(*link)->next;
    }
    if (!*link) {
        *link = NEW(unit, struct name);
        **link = (struct name){.text = unit_format(unit, "%s", folded), .kind = TOKEN_IDENTIFIER};
    }
    return *link;
}

static void reserve_keywords(struct unit *unit)
{
    unit->names = unit_allocate(unit, NAME_BUCKETS * sizeof(struct name *));
    for (enum token_kind kind = TOKEN_AND; kind <= TOKEN_PROCESS; kind++) {
        if (is_reserved(unit, kind)) {
            intern(unit, token_texts[kind], strlen(token_texts[kind]))->kind = kind;
        }
    }
}

void advance(struct scanner *scanner, size_t count)
{
    for (; count > 0 && *scanner->at; count--) {
        if (*scanner->at++ == '\n') {
            scanner->position.line += scanner->position.line > 0;
            scanner->position.column = 1;
        } else if (!is_continuation_byte(*scanner->at)) {
            scanner->position.column++;
        }
    }
}

static bool take(struct scanner *scanner, const char *text)
{
    if (*scanner->at != *text || strncmp(scanner->at, text, strlen(text)) != 0) {
        return false;
    }
    advance(scanner, strlen(text));
    return true;
}

static enum comment_kind kind_of_comment(const char *start, const char *end)
{
    const char *last = end - 2;
    while (last > start && ascii_is_space(*last)) {
        last--;
    }
    bool has_assignment = false;
    for (const char *at = start; at < last; at++) {
        has_assignment |= at[0] == ':' && at[1] == '=';
    }
    return *start == '"'                                                       ? COMMENT_IN_QUOTES
           : *start == '{' && (has_assignment || *last == ';' || *last == ')') ? COMMENT_LIKE_BLOCK
                                                                               : COMMENT_PLAIN;
}

static void skip_blanks(struct scanner *scanner, struct token *token)
{
    for (;;) {
        advance(scanner, strspn(scanner->at, " \t\r\n\f"));
        const char *start = scanner->at;
        struct lexeme lexeme = *start && strchr("\"{(", *start)
                                   ? next_lexeme(start)
                                   : (struct lexeme){LEXEME_OTHER, start, false};
        if (lexeme.kind != LEXEME_COMMENT) {
            return;
        }
        token->comment_position = scanner->position;
        if (lexeme.is_open) {
            error_at(scanner->unit, scanner->position, "this comment has no closing %s",
                     *start == '"'   ? "\""
                     : *start == '{' ? "}"
                                     : "*)");
        } else {
            token->comment = kind_of_comment(start, lexeme.end);
        }
        advance(scanner, (size_t)(lexeme.end - start));
    }
}

// An option is known by its first letter, and naming it turns it off.
static void scan_options(struct scanner *scanner)
{
    struct token none;
    skip_blanks(scanner, &none);
    struct position start = scanner->position;
    if (!take(scanner, "(")) {
        return;
    }
    do {
        skip_blanks(scanner, &none);
        scanner->unit->checks &= upper(*scanner->at) != 'C';
        scanner->unit->line_numbers &= upper(*scanner->at) != 'N';
        for (; !strchr(",)", *scanner->at); skip_blanks(scanner, &none)) {
            advance(scanner, 1);
        }
    } while (take(scanner, ","));
    if (!take(scanner, ")")) {
        error_at(scanner->unit, start, "this list of options has no closing )");
    }
}

static void scan_word(struct scanner *scanner, struct token *token)
{
    size_t length = 0;
    bool is_ascii = true;
    for (size_t step = 1; step > 0; length += step) {
        char c = scanner->at[length];
        step = (uint8_t)c > CHAR_MAX_CODE ? foreign_letter_length(scanner->at + length)
                                          : is_letter(c) || is_digit(c);
        is_ascii &= step <= 1;
    }
    if (!is_ascii) {
        token->name = scan_foreign_word(scanner, length);
        token->kind = token->name->kind;
        token->spelling = token->name->text;
        return;
    }
    if (length > NAME_LIMIT) {
        error_at(scanner->unit, token->position, "a name may have at most %d characters",
                 NAME_LIMIT);
    }
    token->name = intern(scanner->unit, scanner->at, length);
    token->kind = token->name->kind;
    token->spelling = token->name->text;
    if (length <= NAME_LIMIT && strncmp(scanner->at, token->spelling, length) != 0) {
        token->spelling = unit_format(scanner->unit, "%.*s", (int)length, scanner->at);
    }
    advance(scanner, length);
}

static void malformed(struct scanner *scanner, struct token *token, const char *message)
{
    if (token->kind != TOKEN_MALFORMED) {
        error_at(scanner->unit, token->position, "%s", message);
    }
    token->kind = TOKEN_MALFORMED;
}

static const char *scan_digits(struct scanner *scanner, struct token *token, const char *if_none)
{
    const char *digits = scanner->at;
    if (!is_digit(*digits)) {
        malformed(scanner, token, if_none);
    }
    advance(scanner, strspn(digits, DIGITS));
    return digits;
}

static void scan_number(struct scanner *scanner, struct token *token)
{
    struct numeral numeral = {scan_digits(scanner, token, ""), "", "", false};
    token->kind = TOKEN_INTEGER;
    if (scanner->at[0] == '.' && scanner->at[1] != '.' && scanner->at[1] != ')') {
        token->kind = TOKEN_REAL;
        advance(scanner, 1);
        numeral.fraction = scan_digits(scanner, token, "a real needs a digit after its point");
    }
    if (take(scanner, "E") || take(scanner, "e")) {
        token->kind = token->kind == TOKEN_INTEGER ? TOKEN_REAL : token->kind;
        numeral.negative_exponent = !take(scanner, "+") && take(scanner, "-");
        numeral.exponent = scan_digits(scanner, token, "an exponent needs digits after its E");
    }
    struct real real;
    if (token->kind == TOKEN_INTEGER) {
        long value = strtol(numeral.whole, NULL, 10);
        if (value > INT16_MAX) {
            malformed(scanner, token, "an integer may be at most 32767");
        }
        token->value = (int)(value & INT16_MAX);
    } else if (numeral_to_real(&numeral, scanner->unit->concurrent, &real)) {
        token->value = (int)scanner->unit->constants.length;
        for (int i = 0; i < REAL_WORDS; i++) {
            buffer_append_word(&scanner->unit->constants, real.words[i]);
        }
    } else {
        malformed(scanner, token, "a real may be at most 1.7E38, with no digit below 1E-38");
    }
}

// After "(:".
static uint8_t scan_character_code(struct scanner *scanner, struct token *token)
{
    const char *rule = "(: in a string starts a character code, from (:0:) to (:127:)";
    advance(scanner, strspn(scanner->at, " "));
    long code = strtol(scan_digits(scanner, token, rule), NULL, 10);
    advance(scanner, strspn(scanner->at, " "));
    if (!take(scanner, ":)") || code > CHAR_MAX_CODE) {
        malformed(scanner, token, rule);
    }
    return (uint8_t)code;
}

static void scan_characters(struct scanner *scanner, struct token *token, struct buffer *characters)
{
    for (;;) {
        if (take(scanner, "''")) {
            buffer_append_byte(characters, '\'');
        } else if (take(scanner, "'")) {
            return;
        } else if (take(scanner, "(:")) {
            buffer_append_byte(characters, scan_character_code(scanner, token));
        } else if (*scanner->at == '\n' || !*scanner->at) {
            malformed(scanner, token, "this string has no closing ' on its line");
            return;
        } else {
            if ((uint8_t)*scanner->at > CHAR_MAX_CODE) {
                malformed(scanner, token,
                          token->kind == TOKEN_MALFORMED
                              ? ""
                              : describe_character(scanner->unit, "a string may hold only ASCII",
                                                   scanner->at));
            }
            buffer_append_byte(characters, (uint8_t)*scanner->at);
            advance(scanner, 1);
        }
    }
}

static void scan_string(struct scanner *scanner, struct token *token)
{
    struct buffer *constants = &scanner->unit->constants;
    size_t start = constants->length;
    token->kind = TOKEN_STRING;
    scan_characters(scanner, token, constants);
    token->value = (int)start;
    token->length = (int)(constants->length - start);
    if (token->length == 0) {
        malformed(scanner, token, "a string may not be empty");
    } else if (token->length == 1 && token->kind == TOKEN_STRING) {
        token->kind = TOKEN_CHAR;
        token->value = constants->data[start];
        buffer_truncate(constants, start);
    } else if (token->length % WORD_SIZE != 0) {
        malformed(scanner, token,
                  unit_format(scanner->unit,
                              "a string must have an even length, since it fills whole words, and "
                              "this one has %d characters: add a space or (:0:)",
                              token->length));
    }
}

enum token_kind scan_symbol(struct scanner *scanner)
{
    for (size_t i = 0; i < COUNT_OF(other_spellings); i++) {
        if (take(scanner, other_spellings[i].text)) {
            return other_spellings[i].kind;
        }
    }
    for (enum token_kind kind = TOKEN_BECOMES; kind <= TOKEN_ARROW; kind++) {
        if (take(scanner, token_texts[kind])) {
            return kind;
        }
    }
    return TOKEN_NONE;
}

static struct token scan_token(struct scanner *scanner, const struct token *previous)
{
    struct token token = {0};
    while (token.kind == TOKEN_NONE) {
        skip_blanks(scanner, &token);
        token.position = scanner->position;
        bool opens_line = token.position.line > previous->position.line || !previous->kind;
        token.indent = opens_line ? token.position.column : previous->indent;
        if (!*scanner->at) {
            token.kind = TOKEN_END_OF_TEXT;
            token.position = (struct position){
                previous->position.line, previous->position.column + previous->position.width, 0};
            return token;
        }
        if (is_letter(*scanner->at) ||
            ((uint8_t)*scanner->at > CHAR_MAX_CODE && foreign_letter_length(scanner->at))) {
            scan_word(scanner, &token);
        } else if (is_digit(*scanner->at)) {
            scan_number(scanner, &token);
        } else if (take(scanner, "'")) {
            scan_string(scanner, &token);
        } else if (!scan_foreign_symbol(scanner, &token, opens_line)) {
            token.kind = scan_symbol(scanner);
            if (token.kind == TOKEN_NONE) {
                scan_stray_character(scanner, &token);
            }
        }
    }
    token.position.width = scanner->position.column - token.position.column;
    return token;
}

struct token *scan(struct unit *unit, const char *text, bool is_prefix)
{
    struct scanner scanner = {unit, text, {is_prefix ? 0 : 1, 1, 0}, false};
    if (!unit->names) {
        reserve_keywords(unit);
    }
    scan_options(&scanner);
    struct token *tokens = NULL;
    size_t count = 0;
    struct token token = {.position = {1, 1, 0}};
    while (token.kind != TOKEN_END_OF_TEXT) {
        bool after_end = token.kind == TOKEN_END;
        token = scan_token(&scanner, &token);
        *APPEND(tokens, count) = token;
        if (after_end && token.kind == TOKEN_PERIOD) {
            scanner.at = "";
        }
    }
    if (token.position.line > LINE_LIMIT) {
        error_at(unit, token.position, "a program may have at most %d lines", LINE_LIMIT);
    }
    return tokens;
}
