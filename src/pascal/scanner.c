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

struct scanner {
    struct unit *unit;
    const char *at;
    struct position position;
};

const char *token_text(enum token_kind kind)
{
    return token_texts[kind];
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
        if (kind < TOKEN_FORWARD || (kind > TOKEN_FORWARD) == unit->concurrent) {
            intern(unit, token_texts[kind], strlen(token_texts[kind]))->kind = kind;
        }
    }
}

static void advance(struct scanner *scanner, size_t count)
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

static bool skip_comment(struct scanner *scanner, const char *opener, const char *closer)
{
    struct position start = scanner->position;
    if (!take(scanner, opener)) {
        return false;
    }
    while (!take(scanner, closer)) {
        if (!*scanner->at) {
            error_at(scanner->unit, start, "this comment has no closing %s", closer);
            break;
        }
        advance(scanner, 1);
    }
    return true;
}

static void skip_blanks(struct scanner *scanner)
{
    do {
        advance(scanner, strspn(scanner->at, " \t\r\n\f"));
    } while (skip_comment(scanner, "\"", "\"") || skip_comment(scanner, "{", "}") ||
             skip_comment(scanner, "(*", "*)"));
}

// An option is known by its first letter, and naming it turns it off.
static void scan_options(struct scanner *scanner)
{
    skip_blanks(scanner);
    struct position start = scanner->position;
    if (!take(scanner, "(")) {
        return;
    }
    do {
        skip_blanks(scanner);
        scanner->unit->checks &= upper(*scanner->at) != 'C';
        scanner->unit->line_numbers &= upper(*scanner->at) != 'N';
        for (; !strchr(",)", *scanner->at); skip_blanks(scanner)) {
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
    while (is_letter(scanner->at[length]) || is_digit(scanner->at[length])) {
        length++;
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
                malformed(scanner, token, "a string may hold only ASCII characters");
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

static enum token_kind scan_symbol(struct scanner *scanner)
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

static void skip_stray_characters(struct scanner *scanner)
{
    uint8_t first = (uint8_t)*scanner->at;
    size_t length = 1;
    if (first > CHAR_MAX_CODE) {
        error_at(scanner->unit, scanner->position, "only a comment may hold other than ASCII");
        while ((uint8_t)scanner->at[length] > CHAR_MAX_CODE) {
            length++;
        }
    } else if (ascii_is_print(first)) {
        error_at(scanner->unit, scanner->position, "'%c' has no meaning in Pascal", first);
    } else {
        error_at(scanner->unit, scanner->position, "character %d has no meaning in Pascal", first);
    }
    advance(scanner, length);
}

static struct token scan_token(struct scanner *scanner, struct position previous_end)
{
    struct token token = {0};
    while (token.kind == TOKEN_NONE) {
        skip_blanks(scanner);
        token.position = scanner->position;
        if (!*scanner->at) {
            return (struct token){.kind = TOKEN_END_OF_TEXT, .position = previous_end};
        }
        if (is_letter(*scanner->at)) {
            scan_word(scanner, &token);
        } else if (is_digit(*scanner->at)) {
            scan_number(scanner, &token);
        } else if (take(scanner, "'")) {
            scan_string(scanner, &token);
        } else {
            token.kind = scan_symbol(scanner);
        }
        if (token.kind == TOKEN_NONE) {
            skip_stray_characters(scanner);
        }
    }
    token.position.width = scanner->position.column - token.position.column;
    return token;
}

struct token *scan(struct unit *unit, const char *text, bool is_prefix)
{
    struct scanner scanner = {unit, text, {is_prefix ? 0 : 1, 1, 0}};
    if (!unit->names) {
        reserve_keywords(unit);
    }
    scan_options(&scanner);
    struct token *tokens = NULL;
    size_t count = 0;
    struct token token = {.position = {1, 1, 0}};
    while (token.kind != TOKEN_END_OF_TEXT) {
        bool after_end = token.kind == TOKEN_END;
        token.position.column += token.position.width;
        token.position.width = 0;
        token = scan_token(&scanner, token.position);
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
