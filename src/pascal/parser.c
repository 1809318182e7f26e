// Reading tokens, reporting syntax errors and recovering from them.
#include "pascal/parser.h"

enum token_kind peek(const struct parser *parser)
{
    return parser->failed ? TOKEN_NONE : parser->token->kind;
}

const struct token *next_token(struct parser *parser)
{
    const struct token *token = parser->token;
    if (!parser->failed && token->kind != TOKEN_END_OF_TEXT) {
        parser->token++;
    }
    return token;
}

bool accept_token(struct parser *parser, enum token_kind kind)
{
    if (peek(parser) != kind) {
        return false;
    }
    next_token(parser);
    return true;
}

// A second error on a line, or at the end of the text, is nearly always an echo of the first.
void complain(struct parser *parser, struct position position, const char *message)
{
    bool is_echo = position.line == parser->last_error_line ||
                   (parser->token->kind == TOKEN_END_OF_TEXT && parser->unit->errors > 0);
    if (!parser->failed && !is_echo) {
        error_at(parser->unit, position, "%s", message);
    }
    parser->last_error_line = position.line;
}

void fail(struct parser *parser, const char *message)
{
    complain(parser, parser->token->position, message);
    parser->failed = true;
}

static const char *describe_token(struct unit *unit, const struct token *token)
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
        return unit_format(unit, "'%s'", token->name ? token->spelling : token_text(token->kind));
    }
}

void fail_expecting(struct parser *parser, const char *wanted)
{
    if (!parser->failed) {
        fail(parser, unit_format(parser->unit, "expected %s, not %s", wanted,
                                 describe_token(parser->unit, parser->token)));
    }
}

const struct token *expect_token(struct parser *parser, enum token_kind kind)
{
    if (peek(parser) == kind || parser->failed) {
        return next_token(parser);
    }
    if (kind == TOKEN_IDENTIFIER) {
        fail_expecting(parser, parser->token->name ? "a name that is not reserved" : "a name");
    } else if (kind == TOKEN_INTEGER) {
        fail_expecting(parser, "an integer");
    } else {
        fail_expecting(parser, unit_format(parser->unit, "'%s'", token_text(kind)));
    }
    return parser->token;
}

void missing_semicolon(struct parser *parser)
{
    struct position position = parser->token[-1].position;
    position.column += position.width;
    position.width = 0;
    complain(parser, position, "expected ';'");
}

// A semicolon with another item after it, in a list that allows none at its end.
bool accept_separator(struct parser *parser, enum token_kind closer)
{
    if (!accept_token(parser, TOKEN_SEMICOLON)) {
        return false;
    }
    if (peek(parser) != closer) {
        return true;
    }
    complain(
        parser, parser->token[-1].position,
        unit_format(parser->unit, "this list allows no ';' before its '%s'", token_text(closer)));
    return false;
}

bool starts_constant(enum token_kind kind)
{
    return kind >= TOKEN_IDENTIFIER && kind <= TOKEN_MALFORMED;
}

bool starts_section(enum token_kind kind)
{
    return kind == TOKEN_CONST || kind == TOKEN_TYPE || kind == TOKEN_VAR ||
           kind == TOKEN_PROCEDURE || kind == TOKEN_FUNCTION || kind == TOKEN_PROGRAM;
}

const struct token *parse_constant(struct parser *parser)
{
    if (peek(parser) == TOKEN_MINUS || peek(parser) == TOKEN_PLUS) {
        fail(parser, "a constant has no sign in this Pascal: only an expression can be negative");
    } else if (!starts_constant(peek(parser))) {
        fail_expecting(parser, "a constant");
    }
    return next_token(parser);
}

struct token_list parse_names(struct parser *parser)
{
    struct token_list list = {parser->token, 0};
    do {
        expect_token(parser, TOKEN_IDENTIFIER);
        list.count++;
    } while (accept_token(parser, TOKEN_COMMA));
    return list;
}

struct token_list parse_labels(struct parser *parser)
{
    struct token_list list = {parser->token, 0};
    do {
        parse_constant(parser);
        list.count++;
    } while (accept_token(parser, TOKEN_COMMA));
    expect_token(parser, TOKEN_COLON);
    return list;
}

static void give_up(struct parser *parser)
{
    while (parser->token->kind != TOKEN_END_OF_TEXT) {
        parser->token++;
    }
    parser->lost_declarations = true;
}

void descend(struct parser *parser)
{
    if (++parser->depth > NESTING_LIMIT && !parser->failed) {
        error_at(parser->unit, parser->token->position, "nested more than %d deep", NESTING_LIMIT);
        parser->failed = true;
        give_up(parser);
    }
}

void ascend(struct parser *parser, int depth)
{
    parser->depth = depth;
}

// Each recovery rereads its item, so their number must have a bound.
static bool may_recover(struct parser *parser)
{
    parser->failed = false;
    if (parser->unit->errors >= DIAGNOSTIC_LIMIT) {
        give_up(parser);
    }
    return parser->token->kind != TOKEN_END_OF_TEXT;
}

void skip_statement(struct parser *parser, const struct token *start)
{
    if (!may_recover(parser)) {
        return;
    }
    int depth = 0;
    const struct token *token = start;
    for (; token->kind != TOKEN_END_OF_TEXT && !starts_section(token->kind); token++) {
        enum token_kind kind = token->kind;
        bool closes = kind == TOKEN_END || kind == TOKEN_UNTIL;
        if (token >= parser->token && depth <= 0 && (closes || kind == TOKEN_SEMICOLON)) {
            break;
        }
        depth += kind == TOKEN_BEGIN || kind == TOKEN_CASE || kind == TOKEN_CYCLE ||
                 kind == TOKEN_REPEAT;
        depth -= closes;
    }
    parser->token = token;
}

void skip_declaration(struct parser *parser, const struct token *start)
{
    parser->lost_declarations = true;
    if (!may_recover(parser)) {
        return;
    }
    int depth = 0;
    const struct token *token = start;
    for (; token->kind != TOKEN_END_OF_TEXT; token++) {
        enum token_kind kind = token->kind;
        bool is_parameter = kind == TOKEN_VAR && depth > 0;
        if (token >= parser->token &&
            (kind == TOKEN_BEGIN || (starts_section(kind) && !is_parameter) ||
             (kind == TOKEN_SEMICOLON && depth <= 0))) {
            break;
        }
        depth += kind == TOKEN_OPEN || kind == TOKEN_RECORD;
        depth -= depth > 0 && (kind == TOKEN_CLOSE || kind == TOKEN_END);
    }
    parser->token = token + (token->kind == TOKEN_SEMICOLON);
}
