// What is not Pascal: other languages' symbols and comments, and characters beyond ASCII. Each is
// reported, and then taken for what it was meant to be, so that no other error follows from it.
#include <string.h>

#include "base/ascii.h"
#include "base/text_unicode.h"
#include "pascal/scanner.h"

// No valid program has any of these. The longer come first.
static const struct {
    const char *text;
    enum token_kind meant;
} foreign_symbols[] = {{"+=", TOKEN_BECOMES},   {"-=", TOKEN_BECOMES},   {"*=", TOKEN_BECOMES},
                       {"/=", TOKEN_BECOMES},   {"%=", TOKEN_BECOMES},   {"==", TOKEN_EQUAL},
                       {"!=", TOKEN_NOT_EQUAL}, {"=>", TOKEN_AT_LEAST},  {"=<", TOKEN_AT_MOST},
                       {"&&", TOKEN_AND},       {"||", TOKEN_OR},        {"++", TOKEN_MALFORMED},
                       {"--", TOKEN_MALFORMED}, {"**", TOKEN_TIMES},     {"<<", TOKEN_TIMES},
                       {">>", TOKEN_DIV},       {"->", TOKEN_MALFORMED}, {"!", TOKEN_NOT},
                       {"%", TOKEN_MOD},        {"|", TOKEN_OR}};

// `length` is in ASCII characters.
static void report_symbol(struct scanner *scanner, size_t length, const char *habit)
{
    struct position position = scanner->position;
    position.width = (int)length;
    error_at(scanner->unit, position, "'%.*s' has no meaning in Pascal", (int)length, scanner->at);
    advise(scanner->unit,
           habit ? habit : unit_format(scanner->unit, "%.*s", (int)length, scanner->at));
}

// A program may have a hundred such comments, and one message does for all.
static void skip_foreign_comment(struct scanner *scanner, size_t opener, const char *end)
{
    if (!scanner->has_foreign_comment) {
        report_symbol(scanner, opener, "//");
    }
    scanner->has_foreign_comment = true;
    advance(scanner, (size_t)(end - scanner->at));
}

// #10 and $FF are constants. Any other # that opens a line is C's directive or a script's comment.
static void scan_marked(struct scanner *scanner, struct token *token, bool opens_line)
{
    const char *at = scanner->at;
    size_t length = 1;
    while (ascii_is_alnum(at[length])) {
        length++;
    }
    if (length > 1 && (*at == '$' || ascii_is_digit(at[1]))) {
        report_symbol(scanner, length, *at == '$' ? "$" : "#10");
        token->kind = TOKEN_MALFORMED;
    } else if (*at == '$' || !opens_line) {
        length = 1;
        report_symbol(scanner, length, "");
    } else if (length == 1) {
        skip_foreign_comment(scanner, 1, at + strcspn(at, "\n"));
        return;
    } else {
        report_symbol(
            scanner, length,
            unit_format(scanner->unit, "#%s", intern(scanner->unit, at + 1, length - 1)->text));
        length = strcspn(at, "\n");
    }
    advance(scanner, length);
}

bool scan_foreign_symbol(struct scanner *scanner, struct token *token, bool opens_line)
{
    const char *at = scanner->at;
    bool is_dashes = strncmp(at, "-- ", 3) == 0 && (opens_line || at[-1] == ' '); // but not i--
    if (is_dashes || (at[0] == '/' && (at[1] == '/' || at[1] == '*'))) {
        const char *closer = at[1] == '*' ? strstr(at + 2, "*/") : NULL;
        skip_foreign_comment(scanner, 2, closer ? closer + 2 : at + strcspn(at, "\n"));
        return true;
    }
    if (*at == '#' || *at == '$') {
        scan_marked(scanner, token, opens_line);
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(foreign_symbols); i++) {
        const char *text = foreign_symbols[i].text;
        if (*at == *text && strncmp(at, text, strlen(text)) == 0) {
            report_symbol(scanner, strlen(text), NULL);
            advance(scanner, strlen(text));
            token->kind = foreign_symbols[i].meant;
            return true;
        }
    }
    return false;
}

const char *describe_character(struct unit *unit, const char *lead, const char *at)
{
    struct buffer text = {0};
    unicode_describe(&text, unicode_next(&at));
    const char *message = unit_format(unit, "%s, and this is %s", lead, buffer_string(&text));
    buffer_free(&text);
    return message;
}

static void report_character(struct scanner *scanner)
{
    struct position position = scanner->position;
    position.width = 1;
    error_at(scanner->unit, position, "%s",
             describe_character(scanner->unit, "outside comments, Pascal is printable ASCII",
                                scanner->at));
}

// What the character at `*at` stands for, or "". Moves past it.
static const char *next_meaning(struct unit *unit, const char **at)
{
    enum { FULL_WIDTH_OFFSET = 0xFEE0 };
    int character = unicode_next(at);
    if (unicode_replacement(character)) {
        return unicode_replacement(character);
    }
    character -= ascii_is_print(character - FULL_WIDTH_OFFSET) ? FULL_WIDTH_OFFSET : 0;
    return ascii_is_print(character) ? unit_format(unit, "%c", character) : "";
}

// Roughly: the alphabets, and the scripts of East Asia.
size_t foreign_letter_length(const char *at)
{
    const char *end = at;
    int c = unicode_next(&end);
    const char *replacement = unicode_replacement(c);
    bool is_letter = replacement ? replacement[0] == 'f'
                     : c == UNICODE_MALFORMED
                         ? false
                         : (c >= 0xC0 && c < 0x2000) || (c >= 0x3040 && c < 0xD800);
    return is_letter ? (size_t)(end - at) : 0;
}

// A name with such letters is reported once, and a ligature is taken for its letters.
struct name *scan_foreign_word(struct scanner *scanner, size_t length)
{
    struct buffer word = {0};
    struct scanner first = {0};
    for (const char *end = scanner->at + length; scanner->at < end;) {
        const char *next = scanner->at;
        const char *replacement = unicode_replacement(unicode_next(&next));
        size_t size = (size_t)(next - scanner->at);
        if (size > 1 && !first.unit) {
            first = *scanner;
        }
        buffer_append(&word, replacement ? replacement : scanner->at,
                      replacement ? strlen(replacement) : size);
        advance(scanner, size);
    }
    struct name *name = intern(scanner->unit, buffer_string(&word), word.length);
    if (!name->is_doubtful && first.unit) {
        report_character(&first);
    }
    name->is_doubtful = true;
    buffer_free(&word);
    return name;
}

// To the closing mark on this line, straight or not. An apostrophe inside a word is none.
static void skip_quotation(struct scanner *scanner, const char *mark)
{
    const char *at = scanner->at;
    while (*at && *at != '\n' &&
           (strcmp(next_meaning(scanner->unit, &at), mark) != 0 || ascii_is_alpha(*at))) {
    }
    advance(scanner, (size_t)(at - scanner->at));
}

void scan_stray_character(struct scanner *scanner, struct token *token)
{
    struct unit *unit = scanner->unit;
    const char *end = scanner->at;
    int character = unicode_next(&end);
    if (ascii_is_print(character)) {
        report_symbol(scanner, 1, NULL);
    } else if (!unicode_is_invisible(character) && !unicode_is_blank(character)) {
        report_character(scanner);
    }
    end = scanner->at;
    const char *meaning = next_meaning(unit, &end);
    while (!*meaning && character > '~' && (uint8_t)*end > '~' && !foreign_letter_length(end)) {
        meaning = next_meaning(unit, &end); // a run of them is one error
    }
    advance(scanner, (size_t)(end - scanner->at));
    if (*meaning && strchr("'\"`", *meaning)) {
        skip_quotation(scanner, meaning);
        token->kind = *meaning == '"' ? TOKEN_NONE : TOKEN_MALFORMED;
    } else if (ascii_is_alpha(*meaning) && meaning[1]) {
        token->name = intern(unit, meaning, strlen(meaning));
        token->spelling = token->name->text;
        token->kind = token->name->kind;
    } else {
        token->kind = scan_symbol(&(struct scanner){.unit = unit, .at = meaning});
    }
}
