#include "pascal/parser.h"

static struct statement *parse_statement(struct parser *parser);

static struct statement *start_statement(struct parser *parser, enum statement_kind kind)
{
    struct statement *statement = NEW(parser->unit, struct statement);
    statement->kind = kind;
    statement->first = parser->token;
    return statement;
}

static bool starts_statement(enum token_kind kind)
{
    return kind == TOKEN_IDENTIFIER || kind == TOKEN_BEGIN || kind == TOKEN_IF ||
           kind == TOKEN_CASE || kind == TOKEN_WHILE || kind == TOKEN_REPEAT || kind == TOKEN_FOR ||
           kind == TOKEN_CYCLE || kind == TOKEN_WITH || kind == TOKEN_INIT;
}

static bool ends_list(enum token_kind kind)
{
    return kind == TOKEN_END || kind == TOKEN_UNTIL || kind == TOKEN_END_OF_TEXT ||
           starts_section(kind);
}

// Checks what follows a statement in a list. A semicolon forgotten at a line's end is assumed.
static void check_follower(struct parser *parser, const struct statement *statement)
{
    enum token_kind kind = peek(parser);
    if (parser->failed || kind == TOKEN_SEMICOLON ||
        (ends_list(kind) && (!starts_section(kind) || is_on_new_line(parser->token) ||
                             parser->token[-1].kind == TOKEN_END))) {
        return;
    }
    if (starts_statement(kind) && is_on_new_line(parser->token) &&
        !habit_of_word(parser->unit, parser->token) &&
        !habit_of_word(parser->unit, statement->first)) {
        missing_semicolon(parser);
    } else if (statement->kind != STATEMENT_EMPTY) {
        fail_expecting(parser, "';'");
    } else if (kind == TOKEN_ELSE) {
        fail(parser, "this ELSE has no IF: a ';' before it ends the IF statement", NULL);
    } else if (kind == TOKEN_DO) {
        suspect(parser, expectation(parser, "a statement"), "do-while");
        parser->failed = true;
    } else {
        fail_expecting(parser, "a statement");
    }
}

// A VAR that is indented like a statement, unlike one that follows a missing END.
static bool is_inner_variable(const struct parser *parser, const struct token *opener)
{
    return peek(parser) == TOKEN_VAR &&
           (parser->token->position.column > opener->indent &&
            (is_on_new_line(parser->token) || parser->token == opener + 1));
}

// A list that lacks its closer ends where it is, so that what follows is read rightly.
static bool close_list(struct parser *parser, const struct token *opener, enum token_kind closer)
{
    const struct token *token = parser->token;
    if (accept_token(parser, closer)) {
        if (!parser->unclosed && is_on_new_line(token) && token->indent < opener->indent) {
            parser->unclosed = opener;
        }
        return true;
    }
    if (!parser->failed) {
        const struct token *open =
            parser->unclosed && closer == TOKEN_END ? parser->unclosed : opener;
        const char *place = unit_place(parser->unit, open->position, token->position);
        suspect(parser,
                expectation(parser, unit_format(parser->unit, "'%s' for the %s %s",
                                                token_text(closer), token_text(open->kind), place)),
                NULL);
    }
    return false;
}

// After the word that opens the list.
static struct statement *parse_statements(struct parser *parser)
{
    const struct token *opener = parser->token - 1;
    struct statement *list = NULL;
    struct statement **link = &list;
    while (!parser->failed && (!ends_list(peek(parser)) || is_inner_variable(parser, opener))) {
        if (peek(parser) == TOKEN_VAR) {
            fail(parser, "a variable cannot be declared among statements", "inner-variable");
        }
        if (peek(parser) == TOKEN_BEGIN && parser->token->position.column <= opener->indent) {
            parser->outdented = parser->token;
        }
        struct statement *statement = parse_statement(parser);
        check_follower(parser, statement);
        if (parser->failed) {
            skip_statement(parser, statement->first);
        } else {
            *link = statement;
            link = &statement->next;
        }
        accept_token(parser, TOKEN_SEMICOLON);
    }
    if (!close_list(parser, opener, opener->kind == TOKEN_REPEAT ? TOKEN_UNTIL : TOKEN_END)) {
        parser->failed |= opener->kind == TOKEN_REPEAT;
    }
    return list;
}

static void parse_simple_statement(struct parser *parser, struct statement *statement)
{
    statement->subject = parse_designator(parser);
    if (peek(parser) == TOKEN_EQUAL) {
        suspect(parser, "an assignment is written with ':='", NULL);
    }
    if (accept_token(parser, TOKEN_BECOMES) || accept_token(parser, TOKEN_EQUAL)) {
        statement->kind = STATEMENT_ASSIGN;
        statement->value = parse_expression(parser);
    } else {
        statement->kind = STATEMENT_CALL;
        statement->subject = parse_call(parser, statement->subject);
    }
}

static void parse_if(struct parser *parser, struct statement *statement)
{
    statement->kind = STATEMENT_IF;
    statement->value = parse_expression(parser);
    expect_token(parser, TOKEN_THEN);
    statement->body = parse_statement(parser);
    if (accept_token(parser, TOKEN_ELSE)) {
        statement->otherwise = parse_statement(parser);
    }
}

static void parse_case(struct parser *parser, struct statement *statement)
{
    statement->kind = STATEMENT_CASE;
    statement->value = parse_expression(parser);
    expect_token(parser, TOKEN_OF);
    struct arm **link = &statement->arms;
    do {
        if (peek(parser) == TOKEN_ELSE) {
            fail(parser, "a CASE has no ELSE", "case-else");
        }
        struct arm *arm = NEW(parser->unit, struct arm);
        arm->labels = parse_labels(parser);
        arm->body = parse_statement(parser);
        *link = arm;
        link = &arm->next;
    } while (accept_separator(parser, TOKEN_END));
    if (peek(parser) == TOKEN_ELSE) {
        fail(parser, "a CASE has no ELSE", "case-else");
    } else if (peek(parser) != TOKEN_END) {
        fail_expecting(parser, "';' or 'END'");
    }
    next_token(parser);
}

// The semicolons in C's (...; ...; ...) end no statement.
static void skip_parentheses(struct parser *parser)
{
    int line = parser->token->position.line;
    const struct token *token = parser->token;
    for (; token->kind != TOKEN_END_OF_TEXT && token->position.line == line; token++) {
        if (token->kind == TOKEN_CLOSE && parser->token->kind == TOKEN_OPEN) {
            doubt_names(parser, parser->token, token);
            parser->token = token;
        }
    }
}

static void parse_for(struct parser *parser, struct statement *statement)
{
    statement->kind = STATEMENT_FOR;
    if (peek(parser) == TOKEN_OPEN ||
        (peek(parser) == TOKEN_IDENTIFIER && parser->token[1].kind == TOKEN_IN)) {
        fail(parser, "FOR counts a variable from one value to another", "for-loop");
        skip_parentheses(parser);
    } else if (peek(parser) == TOKEN_VAR) {
        complain(parser, parser->token->position, "a variable cannot be declared among statements",
                 "inner-variable");
        next_token(parser);
        doubt_names(parser, parser->token, parser->token + 1);
    }
    statement->subject = parse_name(parser);
    expect_token(parser, TOKEN_BECOMES);
    statement->value = parse_expression(parser);
    if (!accept_token(parser, TOKEN_DOWNTO)) {
        expect_token(parser, TOKEN_TO);
    }
    statement->limit = parse_expression(parser);
    expect_token(parser, TOKEN_DO);
    statement->body = parse_statement(parser);
}

static void parse_with(struct parser *parser, struct statement *statement)
{
    statement->kind = STATEMENT_WITH;
    statement->subject = parse_designator(parser);
    if (accept_token(parser, TOKEN_COMMA)) {
        descend(parser);
        statement->body = start_statement(parser, STATEMENT_WITH);
        parse_with(parser, statement->body);
        statement->body->end = parser->token;
    } else {
        expect_token(parser, TOKEN_DO);
        statement->body = parse_statement(parser);
    }
}

static void parse_init(struct parser *parser, struct statement *statement)
{
    statement->kind = STATEMENT_COMPOUND;
    struct statement **link = &statement->body;
    do {
        struct statement *init = start_statement(parser, STATEMENT_INIT);
        init->subject = parse_call(parser, parse_designator(parser));
        init->end = parser->token;
        *link = init;
        link = &init->next;
    } while (accept_token(parser, TOKEN_COMMA));
}

static void parse_structured_statement(struct parser *parser, struct statement *statement)
{
    switch (next_token(parser)->kind) {
    case TOKEN_IF:
        parse_if(parser, statement);
        break;
    case TOKEN_CASE:
        parse_case(parser, statement);
        break;
    case TOKEN_WHILE:
        statement->kind = STATEMENT_WHILE;
        statement->value = parse_expression(parser);
        expect_token(parser, TOKEN_DO);
        statement->body = parse_statement(parser);
        break;
    case TOKEN_REPEAT:
        statement->kind = STATEMENT_REPEAT;
        statement->body = parse_statements(parser);
        statement->value = parse_expression(parser);
        break;
    case TOKEN_FOR:
        parse_for(parser, statement);
        break;
    case TOKEN_WITH:
        parse_with(parser, statement);
        break;
    case TOKEN_INIT:
        parse_init(parser, statement);
        break;
    default:
        statement->kind =
            statement->first->kind == TOKEN_CYCLE ? STATEMENT_CYCLE : STATEMENT_COMPOUND;
        statement->body = parse_statements(parser);
    }
}

static struct statement *parse_statement(struct parser *parser)
{
    int depth = parser->depth;
    struct statement *statement = start_statement(parser, STATEMENT_EMPTY);
    descend(parser);
    if (peek(parser) == TOKEN_IDENTIFIER) {
        parse_simple_statement(parser, statement);
    } else if (starts_statement(peek(parser))) {
        parse_structured_statement(parser, statement);
    }
    statement->end = parser->token;
    ascend(parser, depth);
    return statement;
}

// A block that has no BEGIN gets an empty body.
struct statement *parse_body(struct parser *parser)
{
    parser->unclosed = NULL;
    if (peek(parser) == TOKEN_BEGIN) {
        struct statement *body = parse_statement(parser);
        parser->outdented = NULL;
        return body;
    }
    struct statement *body = start_statement(parser, STATEMENT_COMPOUND);
    body->end = parser->token;
    return body;
}
