#include "asm/expression.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"

enum { DEEPEST_NESTING = 64 };

enum operator_kind {
    SHIFT_LEFT,
    SHIFT_RIGHT,
    NOT_EQUAL,
    AT_MOST,
    AT_LEAST,
    LESS,
    GREATER,
    EQUAL,
    OR,
    AND,
    PLUS,
    MINUS,
    TIMES,
    DIVIDE,
    OPERATOR_KINDS
};

// Longer spellings come before their prefixes.
static const struct {
    const char *spelling;
    int precedence;
} operators[OPERATOR_KINDS] = {{"<<", 4}, {">>", 4}, {"<>", 1}, {"<=", 1}, {">=", 1},
                               {"<", 1},  {">", 1},  {"=", 1},  {"|", 2},  {"&", 3},
                               {"+", 5},  {"-", 5},  {"*", 6},  {"/", 6}};

struct parser {
    const char *next;
    const struct expression_scope *scope;
    struct error *error;
    unsigned depth;
};

static bool parse_binary(struct parser *parser, int least_precedence, int32_t *value);

size_t name_length(const char *text)
{
    if (!ascii_is_alpha((unsigned char)*text) && *text != '_' && *text != '.' && *text != '%') {
        return 0;
    }
    size_t length = 1;
    while (ascii_is_alnum((unsigned char)text[length]) || text[length] == '_' ||
           text[length] == '.') {
        length++;
    }
    return length;
}

static void skip_blanks(struct parser *parser)
{
    parser->next += strspn(parser->next, " ");
}

static bool parse_number(struct parser *parser, int base, int32_t *value)
{
    const char *start = parser->next;
    char *end = NULL;
    unsigned long long number =
        ascii_is_hex((unsigned char)*start) ? strtoull(start, &end, base) : 0;
    if (!end || end == start || ascii_is_alnum((unsigned char)*end)) {
        return FAIL(parser->error, "a malformed number; hexadecimal is written as >1F");
    }
    parser->next = end;
    *value = (int32_t)(number & INT32_MAX);
    return number <= INT32_MAX || FAIL(parser->error, "a number that is too large");
}

static bool parse_character(struct parser *parser, int32_t *value)
{
    const char *text = parser->next + (parser->next[0] == '\'' && parser->next[1] == '\'');
    if (!text[0] || text[1] != '\'') {
        return FAIL(parser->error, "a character constant holds one character, as in 'A'");
    }
    *value = (unsigned char)text[0];
    parser->next = text + 2;
    return true;
}

static bool parse_enclosed(struct parser *parser, char closer, int32_t *value)
{
    if (!parse_binary(parser, 1, value)) {
        return false;
    }
    if (*parser->next != closer) {
        return FAIL(parser->error, "a missing %c", closer);
    }
    parser->next++;
    return true;
}

static bool parse_operand(struct parser *parser, int32_t *value);

static bool parse_prefixed(struct parser *parser, int32_t *value)
{
    const struct expression_scope *scope = parser->scope;
    const char *start = parser->next++;
    switch (*start) {
    case '>':
        return parse_number(parser, 16, value);
    case '\'':
        return parse_character(parser, value);
    case '(':
        return parse_enclosed(parser, ')', value);
    case '[':
        return parse_enclosed(parser, ']', value) &&
               scope->bracket(scope->context, start, (size_t)(parser->next - start), value,
                              parser->error);
    case '-':
    case '~':
        if (!parse_operand(parser, value)) {
            return false;
        }
        *value = (int32_t)(~(uint32_t)*value + (*start == '-'));
        return true;
    default:
        parser->next = start;
        return *start ? FAIL(parser->error, "a value was expected at \"%.20s\"", start)
                      : FAIL(parser->error, "a value is missing");
    }
}

static bool parse_operand(struct parser *parser, int32_t *value)
{
    skip_blanks(parser);
    const char *start = parser->next;
    size_t length = *start == '$' ? 1 : name_length(start);
    if (length > 0) {
        parser->next += length;
        return parser->scope->name(parser->scope->context, start, length, value, parser->error);
    }
    if (ascii_is_digit((unsigned char)*start)) {
        return parse_number(parser, 10, value);
    }
    if (++parser->depth > DEEPEST_NESTING) {
        return FAIL(parser->error, "an expression nested more than %d deep", DEEPEST_NESTING);
    }
    bool ok = parse_prefixed(parser, value);
    parser->depth--;
    return ok;
}

static int64_t apply(enum operator_kind kind, int64_t left, int64_t right)
{
    switch (kind) {
    case SHIFT_LEFT:
        return left * ((int64_t)1 << right);
    case SHIFT_RIGHT:
        return left >> right;
    case NOT_EQUAL:
        return left != right;
    case AT_MOST:
        return left <= right;
    case AT_LEAST:
        return left >= right;
    case LESS:
        return left < right;
    case GREATER:
        return left > right;
    case EQUAL:
        return left == right;
    case OR:
        return left | right;
    case AND:
        return left & right;
    case PLUS:
        return left + right;
    case MINUS:
        return left - right;
    case TIMES:
        return left * right;
    default:
        return left / right;
    }
}

static bool combine(struct parser *parser, enum operator_kind kind, int32_t *left, int32_t right)
{
    if (kind == DIVIDE && right == 0) {
        return FAIL(parser->error, "a division by zero");
    }
    if (kind <= SHIFT_RIGHT && (right < 0 || right > 31)) {
        return FAIL(parser->error, "a shift of %d places", right);
    }
    int64_t result = apply(kind, *left, right);
    *left = (int32_t)result;
    return result == *left || FAIL(parser->error, "a value that is too large");
}

static bool parse_binary(struct parser *parser, int least_precedence, int32_t *value)
{
    if (!parse_operand(parser, value)) {
        return false;
    }
    for (;;) {
        skip_blanks(parser);
        enum operator_kind kind = 0;
        while (kind < OPERATOR_KINDS && strncmp(parser->next, operators[kind].spelling,
                                                strlen(operators[kind].spelling)) != 0) {
            kind++;
        }
        if (kind == OPERATOR_KINDS || operators[kind].precedence < least_precedence) {
            return true;
        }
        parser->next += strlen(operators[kind].spelling);
        int32_t right = 0;
        if (!parse_binary(parser, operators[kind].precedence + 1, &right) ||
            !combine(parser, kind, value, right)) {
            return false;
        }
    }
}

bool expression_evaluate(const char **text, const struct expression_scope *scope, int32_t *value,
                         struct error *error)
{
    struct parser parser = {.next = *text, .scope = scope, .error = error};
    bool ok = parse_binary(&parser, 1, value);
    *text = parser.next;
    return ok;
}
