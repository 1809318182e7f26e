// Reading tokens, reporting syntax errors and recovering from them.
#include "pascal/parser.h"

#include "pascal/hints.h"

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

bool is_on_new_line(const struct token *token)
{
    return token->position.column == token->indent;
}

const char *habit_of_word(struct unit *unit, const struct token *token)
{
    if (token->kind != TOKEN_IDENTIFIER) {
        return NULL;
    }
    const char *key = unit_format(unit, "word:%s", token->name->text);
    return hint_for(key, unit->concurrent) ? key : NULL;
}

// What the tokens just before an error suggest.
static const char *habit_nearby(const struct parser *parser)
{
    enum { REACH = 3 };
    const struct token *token = parser->token;
    const char *habit = NULL;
    for (int back = 0; back <= REACH && back <= token - parser->tokens; back++) {
        const struct token *word = token - back;
        habit = habit_of_word(parser->unit, word) ? habit_of_word(parser->unit, word) : habit;
        if (back > 0 && is_on_new_line(word)) {
            break;
        }
    }
    if (!habit && token > parser->tokens && token[-1].kind == TOKEN_END && token->name &&
        !is_on_new_line(token)) {
        return "named-end";
    }
    return habit ? habit : token->comment == COMMENT_LIKE_BLOCK ? "braces" : NULL;
}

// A second error on a line or at a token, or one at the end of the text, is nearly always an echo
// of the first.
static void note_fault(struct parser *parser, struct position position, const char *message,
                       const char *habit, bool is_certain)
{
    if (parser->failed || parser->token == parser->last_fault) {
        return;
    }
    struct trial *trial = parser->trial;
    size_t index = (size_t)(parser->token - parser->tokens);
    bool is_echo =
        position.line == parser->last_error_line || parser->token[0].kind == TOKEN_MALFORMED;
    parser->last_fault = parser->token;
    parser->last_error_line = position.line;
    if (trial) {
        if (!trial->has_fault && index >= trial->floor) {
            *trial = (struct trial){trial->cost,
                                    trial->floor,
                                    true,
                                    index,
                                    position,
                                    message,
                                    habit ? habit : habit_nearby(parser),
                                    is_certain,
                                    parser->system_type,
                                    parser->outdented ? (size_t)(parser->outdented - parser->tokens)
                                                      : 0};
        }
        trial->cost += ERROR_COST;
    } else if (!follows_error(parser->unit, position) && !(is_echo && parser->unit->errors > 0)) {
        error_at(parser->unit, position, "%s", message);
        advise(parser->unit, habit ? habit : habit_nearby(parser));
    }
}

void complain(struct parser *parser, struct position position, const char *message,
              const char *habit)
{
    note_fault(parser, position, message, habit, true);
}

void suspect(struct parser *parser, const char *message, const char *habit)
{
    note_fault(parser, parser->token->position, message, habit, false);
}

void fail(struct parser *parser, const char *message, const char *habit)
{
    complain(parser, parser->token->position, message, habit);
    parser->failed = true;
}

const char *expectation(struct parser *parser, const char *wanted)
{
    const struct token *token = parser->token;
    const char *quote = token->kind == TOKEN_IDENTIFIER || token->kind > TOKEN_MALFORMED ? "'" : "";
    return unit_format(parser->unit, "expected %s, not %s%s%s", wanted, quote, spelling_of(token),
                       quote);
}

void fail_expecting(struct parser *parser, const char *wanted)
{
    if (!parser->failed) {
        suspect(parser, expectation(parser, wanted), NULL);
        parser->failed = true;
    }
}

// Where a constant is missing, and "text" stands instead.
const struct token *accept_quoted_text(struct parser *parser)
{
    if (parser->failed || parser->token->comment != COMMENT_IN_QUOTES) {
        return NULL;
    }
    struct token *text = NEW(parser->unit, struct token);
    *text = (struct token){.kind = TOKEN_MALFORMED, .position = parser->token->comment_position};
    complain(parser, text->position, "text between \" marks is a comment, not a string",
             "double-quotes");
    return text;
}

bool accept_empty_parentheses(struct parser *parser, const char *message)
{
    const struct token *token = parser->token;
    if (peek(parser) != TOKEN_OPEN || token[1].kind != TOKEN_CLOSE ||
        token[1].comment == COMMENT_IN_QUOTES) {
        return false;
    }
    complain(parser, token[1].position, message, NULL);
    parser->token += 2;
    return true;
}

// But not those that are clearly used there, as types.
void doubt_names(const struct parser *parser, const struct token *first, const struct token *end)
{
    for (const struct token *token = first; !parser->trial && token < end; token++) {
        if (token->kind == TOKEN_IDENTIFIER &&
            (token == first || habit_of_word(parser->unit, token) ||
             (token[-1].kind != TOKEN_COLON && token[-1].kind != TOKEN_OF))) {
            token->name->is_doubtful = true;
        }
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
    note_fault(parser, position, "expected ';'", NULL, false);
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
        unit_format(parser->unit, "this list allows no ';' before its '%s'", token_text(closer)),
        NULL);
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

bool starts_system_type(enum token_kind kind)
{
    return kind == TOKEN_CLASS || kind == TOKEN_MONITOR || kind == TOKEN_PROCESS;
}

const struct token *parse_constant(struct parser *parser)
{
    if (peek(parser) == TOKEN_MINUS || peek(parser) == TOKEN_PLUS) {
        fail(parser, "a constant has no sign in this Pascal: only an expression can be negative",
             NULL);
    } else if (!starts_constant(peek(parser))) {
        fail_expecting(parser, "a constant");
    }
    const struct token *constant = next_token(parser);
    enum token_kind kind = peek(parser);
    if (((kind >= TOKEN_PLUS && kind <= TOKEN_SLASH) || kind == TOKEN_DIV || kind == TOKEN_MOD) &&
        (starts_constant(parser->token[1].kind) || parser->token[1].kind == TOKEN_OPEN)) {
        fail(parser, "a constant is a single number or name, not an expression",
             "constant-expression");
    }
    return constant;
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
    if (peek(parser) == TOKEN_RANGE) {
        fail(parser, "a label cannot be a range", "label-range");
    }
    expect_token(parser, TOKEN_COLON);
    return list;
}

static void give_up(struct parser *parser)
{
    while (parser->token->kind != TOKEN_END_OF_TEXT) {
        parser->token++;
    }
    parser->losses = LOSS_LIMIT;
    parser->last_fault = parser->token;
}

void descend(struct parser *parser)
{
    if (++parser->depth > NESTING_LIMIT && !parser->failed) {
        fail(parser, unit_format(parser->unit, "nested more than %d deep", NESTING_LIMIT), NULL);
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
    if (parser->unit->errors >= DIAGNOSTIC_LIMIT ||
        (parser->trial && parser->trial->cost >= ERROR_COST * DIAGNOSTIC_LIMIT)) {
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
    for (; token->kind != TOKEN_END_OF_TEXT &&
           (!starts_section(token->kind) || !is_on_new_line(token) || token == start);
         token++) {
        enum token_kind kind = token->kind;
        bool closes = kind == TOKEN_END || kind == TOKEN_UNTIL;
        if (token >= parser->token && depth <= 0 && (closes || kind == TOKEN_SEMICOLON)) {
            break;
        }
        depth += kind == TOKEN_BEGIN || kind == TOKEN_CASE || kind == TOKEN_CYCLE ||
                 kind == TOKEN_REPEAT;
        depth -= closes;
    }
    // It may be a declaration: VAR i: INTEGER, or int i.
    if (token > start + 1 && start[1].kind == TOKEN_IDENTIFIER &&
        (start->kind == TOKEN_VAR || start->kind == TOKEN_IDENTIFIER)) {
        doubt_names(parser, start + 1, token);
    }
    parser->token = token;
}

void skip_declaration(struct parser *parser, const struct token *start)
{
    parser->losses++;
    if (parser->trial) {
        parser->trial->cost += LOSS_COST;
    }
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
    doubt_names(parser, start, token);
    parser->token = token + (token->kind == TOKEN_SEMICOLON);
}
