#include <string.h>

#include "pascal/parser.h"

struct block *start_block(struct parser *parser, enum block_kind kind)
{
    struct block *block = NEW(parser->unit, struct block);
    block->kind = kind;
    block->first = parser->token;
    return block;
}

// Ends a declaration that began at `start`, recovering if it has failed. Returns whether it had
// not.
static bool end_declaration(struct parser *parser, const struct token *start)
{
    bool is_whole = !parser->failed;
    enum token_kind kind = peek(parser);
    if (accept_token(parser, TOKEN_SEMICOLON)) {
        return true;
    }
    if (kind == TOKEN_PERIOD && parser->token[-1].kind == TOKEN_END) {
        complain(parser, parser->token->position,
                 "this END. ends the program before its main block", "early-period");
        next_token(parser);
        parser->last_fault = parser->token;
    } else if (starts_section(kind) || kind == TOKEN_BEGIN || kind == TOKEN_END_OF_TEXT ||
               (kind == TOKEN_IDENTIFIER && is_on_new_line(parser->token))) {
        missing_semicolon(parser);
    } else {
        fail_expecting(parser, "';'");
        skip_declaration(parser,
                         is_whole && parser->token[-1].kind == TOKEN_END ? parser->token : start);
    }
    return is_whole;
}

static struct declaration *parse_parameters(struct parser *parser)
{
    struct declaration *list = NULL;
    if (!accept_empty_parentheses(parser, "a heading with no parameters has no parentheses") &&
        accept_token(parser, TOKEN_OPEN)) {
        struct declaration **link = &list;
        do {
            if (peek(parser) == TOKEN_CONST && parser->token[1].kind == TOKEN_IDENTIFIER) {
                complain(parser, next_token(parser)->position, "a parameter cannot be marked CONST",
                         "constant-parameter");
            }
            bool is_var = accept_token(parser, TOKEN_VAR);
            *link = parse_variables(parser);
            (*link)->is_var = is_var;
            link = &(*link)->next;
        } while (accept_separator(parser, TOKEN_CLOSE));
        expect_token(parser, TOKEN_CLOSE);
    }
    return parser->failed ? NULL : list;
}

// (input, output)
bool names_files(const struct token *token)
{
    if (token->kind != TOKEN_OPEN) {
        return false;
    }
    do {
        token++;
    } while (token->kind == TOKEN_IDENTIFIER || token->kind == TOKEN_COMMA);
    return token->kind == TOKEN_CLOSE;
}

struct block *parse_heading(struct parser *parser, enum block_kind kind)
{
    struct block *block = start_block(parser, kind);
    next_token(parser);
    block->is_entry = kind != BLOCK_PROGRAM && accept_token(parser, TOKEN_ENTRY);
    block->name = expect_token(parser, TOKEN_IDENTIFIER);
    if (parser->failed) {
        block->name = NULL;
    }
    if (kind == BLOCK_MAIN && names_files(parser->token)) {
        fail(parser, "a program's parameters need types", "program-parameters");
    }
    block->parameters = parse_parameters(parser);
    // A function that was declared FORWARD comes again with its name alone.
    if (kind == BLOCK_FUNCTION && (block->parameters || peek(parser) != TOKEN_SEMICOLON)) {
        expect_token(parser, TOKEN_COLON);
        block->result = expect_token(parser, TOKEN_IDENTIFIER);
    }
    if (!end_declaration(parser, block->first)) {
        block->is_damaged = true;
        block->result = NULL;
    }
    return block;
}

struct declaration *parse_routine(struct parser *parser, bool heading_only)
{
    enum token_kind keyword = peek(parser);
    struct declaration *declaration = NEW(parser->unit, struct declaration);
    declaration->kind = DECLARE_ROUTINE;
    struct block *block = parse_heading(parser, keyword == TOKEN_PROCEDURE  ? BLOCK_PROCEDURE
                                                : keyword == TOKEN_FUNCTION ? BLOCK_FUNCTION
                                                                            : BLOCK_PROGRAM);
    declaration->routine = block;
    if (keyword == TOKEN_PROGRAM) {
        if (accept_token(parser, TOKEN_ENTRY)) {
            block->interface = parse_names(parser);
            block->interface.count *= end_declaration(parser, block->interface.first);
        }
    } else if (!heading_only) {
        block->is_forward = accept_token(parser, TOKEN_FORWARD);
        if (peek(parser) == TOKEN_IDENTIFIER && strcmp(parser->token->name->text, "FORWARD") == 0) {
            complain(parser, parser->token->position,
                     "Concurrent Pascal has no FORWARD, since it forbids recursion", NULL);
            next_token(parser);
            block->is_forward = true;
            block->name = NULL;
        }
        if (!block->is_forward) {
            parse_block(parser, block);
        }
        end_declaration(parser, parser->token);
    }
    return block->name ? declaration : NULL;
}

struct block *parse_system_type(struct parser *parser, bool has_name)
{
    enum token_kind keyword = peek(parser);
    struct block *block = start_block(parser, keyword == TOKEN_CLASS     ? BLOCK_CLASS
                                              : keyword == TOKEN_MONITOR ? BLOCK_MONITOR
                                                                         : BLOCK_PROCESS);
    next_token(parser);
    block->name = has_name ? next_token(parser) : NULL;
    block->parameters = parse_parameters(parser);
    if (parser->failed) {
        block->is_damaged = true;
        skip_declaration(parser, block->first);
    }
    accept_token(parser, TOKEN_SEMICOLON);
    if (accept_token(parser, TOKEN_PLUS)) {
        block->stack_reserve = expect_token(parser, TOKEN_INTEGER);
    }
    parse_block(parser, block);
    return block;
}

static struct declaration *parse_definition(struct parser *parser, enum token_kind keyword)
{
    struct declaration *declaration = NEW(parser->unit, struct declaration);
    declaration->names = (struct token_list){expect_token(parser, TOKEN_IDENTIFIER), 1};
    if (keyword == TOKEN_CONST && peek(parser) == TOKEN_COLON &&
        parser->token[1].kind == TOKEN_IDENTIFIER && parser->token[2].kind == TOKEN_EQUAL) {
        fail(parser, "a constant is declared without a type", "typed-constant");
    }
    expect_token(parser, TOKEN_EQUAL);
    if (keyword == TOKEN_CONST) {
        declaration->kind = DECLARE_CONSTANT;
        const struct token *text =
            peek(parser) == TOKEN_SEMICOLON ? accept_quoted_text(parser) : NULL;
        declaration->constant = text ? text : parse_constant(parser);
    } else {
        declaration->kind = DECLARE_TYPE;
        parser->defined = spelling_of(declaration->names.first);
        declaration->type = parse_type(parser);
    }
    return declaration;
}

// After CONST, TYPE or VAR. Returns the new end of the list.
struct declaration **parse_section(struct parser *parser, enum token_kind keyword,
                                   struct declaration **link)
{
    do {
        const struct token *start = parser->token;
        struct declaration *declaration;
        if (keyword == TOKEN_VAR) {
            bool is_entry = accept_token(parser, TOKEN_ENTRY);
            parser->defined = spelling_of(parser->token);
            declaration = parse_variables(parser);
            declaration->is_entry = is_entry;
            if (peek(parser) == TOKEN_EQUAL || peek(parser) == TOKEN_BECOMES) {
                complain(parser, parser->token->position, expectation(parser, "';'"),
                         "initial-value");
            }
        } else {
            declaration = parse_definition(parser, keyword);
        }
        if (end_declaration(parser, start)) {
            *link = declaration;
            link = &declaration->next;
        }
    } while (peek(parser) == TOKEN_IDENTIFIER ||
             (keyword == TOKEN_VAR && peek(parser) == TOKEN_ENTRY));
    return link;
}

// MONITOR name; ... as the textbooks have it.
struct declaration *parse_named_system_type(struct parser *parser)
{
    const struct token *start = parser->token;
    struct declaration *declaration = NEW(parser->unit, struct declaration);
    complain(parser, start->position,
             unit_format(parser->unit, "expected 'TYPE %s = %s'", start[1].spelling,
                         token_text(start->kind)),
             "system-type");
    doubt_names(parser, start, start + 2);
    parser->defined = start[1].spelling;
    declaration->kind = DECLARE_TYPE;
    declaration->names = (struct token_list){start + 1, 1};
    declaration->type = NEW(parser->unit, struct type_syntax);
    *declaration->type = (struct type_syntax){
        .kind = SYNTAX_SYSTEM, .first = start, .block = parse_system_type(parser, true)};
    return end_declaration(parser, start) ? declaration : NULL;
}
