#include "pascal/parser.h"

// The sections of a block, in the order in which they must come.
enum section { DEFINITIONS, VARIABLES, ROUTINES };

static void parse_block(struct parser *parser, struct block *block);

static struct block *start_block(struct parser *parser, enum block_kind kind)
{
    struct block *block = NEW(parser->unit, struct block);
    block->kind = kind;
    block->first = parser->token;
    return block;
}

// Ends a declaration that began at `start`, recovering if it has failed.
static void end_declaration(struct parser *parser, const struct token *start)
{
    if (accept_token(parser, TOKEN_SEMICOLON)) {
        return;
    }
    enum token_kind kind = peek(parser);
    if (starts_section(kind) || kind == TOKEN_BEGIN ||
        (kind == TOKEN_IDENTIFIER &&
         parser->token->position.line > parser->token[-1].position.line)) {
        missing_semicolon(parser);
    } else {
        fail_expecting(parser, "';'");
        skip_declaration(parser, start);
    }
}

static struct declaration *parse_parameters(struct parser *parser)
{
    struct declaration *list = NULL;
    if (accept_token(parser, TOKEN_OPEN)) {
        struct declaration **link = &list;
        do {
            bool is_var = accept_token(parser, TOKEN_VAR);
            *link = parse_variables(parser);
            (*link)->is_var = is_var;
            link = &(*link)->next;
        } while (accept_separator(parser, TOKEN_CLOSE));
        expect_token(parser, TOKEN_CLOSE);
    }
    return list;
}

static struct block *parse_heading(struct parser *parser, enum block_kind kind)
{
    struct block *block = start_block(parser, kind);
    next_token(parser);
    block->is_entry = kind != BLOCK_PROGRAM && accept_token(parser, TOKEN_ENTRY);
    block->name = expect_token(parser, TOKEN_IDENTIFIER);
    block->parameters = parse_parameters(parser);
    // A function that was declared FORWARD comes again with its name alone.
    if (kind == BLOCK_FUNCTION && (block->parameters || peek(parser) != TOKEN_SEMICOLON)) {
        expect_token(parser, TOKEN_COLON);
        block->result = expect_token(parser, TOKEN_IDENTIFIER);
    }
    end_declaration(parser, block->first);
    return block;
}

static struct declaration *parse_routine(struct parser *parser, bool heading_only)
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
            end_declaration(parser, parser->token);
        }
    } else if (!heading_only) {
        block->is_forward = accept_token(parser, TOKEN_FORWARD);
        if (parser->unit->concurrent && peek(parser) == TOKEN_IDENTIFIER &&
            parser->token->name == intern(parser->unit, "FORWARD", sizeof "FORWARD" - 1)) {
            fail(parser, "Concurrent Pascal has no FORWARD, since it forbids recursion");
        }
        if (!block->is_forward) {
            parse_block(parser, block);
        }
        end_declaration(parser, parser->token);
    }
    return declaration;
}

struct block *parse_system_type(struct parser *parser)
{
    enum token_kind keyword = peek(parser);
    struct block *block = start_block(parser, keyword == TOKEN_CLASS     ? BLOCK_CLASS
                                              : keyword == TOKEN_MONITOR ? BLOCK_MONITOR
                                                                         : BLOCK_PROCESS);
    next_token(parser);
    block->parameters = parse_parameters(parser);
    if (parser->failed) {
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
    expect_token(parser, TOKEN_EQUAL);
    if (keyword == TOKEN_CONST) {
        declaration->kind = DECLARE_CONSTANT;
        declaration->constant = parse_constant(parser);
    } else {
        declaration->kind = DECLARE_TYPE;
        declaration->type = parse_type(parser);
    }
    return declaration;
}

// After CONST, TYPE or VAR. Returns the new end of the list.
static struct declaration **parse_section(struct parser *parser, struct declaration **link)
{
    enum token_kind keyword = next_token(parser)->kind;
    do {
        const struct token *start = parser->token;
        if (keyword == TOKEN_VAR) {
            bool is_entry = accept_token(parser, TOKEN_ENTRY);
            *link = parse_variables(parser);
            (*link)->is_entry = is_entry;
        } else {
            *link = parse_definition(parser, keyword);
        }
        link = &(*link)->next;
        end_declaration(parser, start);
    } while (peek(parser) == TOKEN_IDENTIFIER ||
             (keyword == TOKEN_VAR && peek(parser) == TOKEN_ENTRY));
    return link;
}

static struct declaration *parse_declarations(struct parser *parser, bool is_prefix)
{
    struct declaration *list = NULL;
    struct declaration **link = &list;
    enum section reached = DEFINITIONS;
    while (starts_section(peek(parser))) {
        enum token_kind keyword = peek(parser);
        if (is_prefix && (keyword == TOKEN_PROGRAM || keyword == TOKEN_VAR)) {
            break;
        }
        enum section section = keyword == TOKEN_CONST || keyword == TOKEN_TYPE ? DEFINITIONS
                               : keyword == TOKEN_VAR                          ? VARIABLES
                                                                               : ROUTINES;
        if (section < reached || (section == VARIABLES && reached == VARIABLES)) {
            complain(parser, parser->token->position,
                     "out of order: constants and types come first, then one VAR, then routines");
        }
        reached = section;
        if (section == ROUTINES) {
            *link = parse_routine(parser, is_prefix);
            link = &(*link)->next;
        } else {
            link = parse_section(parser, link);
        }
    }
    return list;
}

static void parse_block(struct parser *parser, struct block *block)
{
    int depth = parser->depth;
    descend(parser);
    block->declarations = parse_declarations(parser, false);
    block->body = parse_body(parser);
    ascend(parser, depth);
}

bool parse_program(struct unit *unit, const struct token *tokens, enum program_form form,
                   struct program *program)
{
    struct parser parser = {.unit = unit, .token = tokens};
    *program = (struct program){0};
    program->main = start_block(&parser, unit->concurrent ? BLOCK_PROCESS : BLOCK_MAIN);
    if (form != FORM_BLOCK) {
        program->prefix = parse_declarations(&parser, true);
        if (peek(&parser) == TOKEN_PROGRAM) {
            program->main = parse_heading(&parser, BLOCK_MAIN);
        } else {
            fail_expecting(&parser, "'PROGRAM' after the prefix");
        }
    }
    if (form != FORM_PREFIX) {
        parse_block(&parser, program->main);
        expect_token(&parser, TOKEN_PERIOD);
    }
    return !parser.failed && !parser.lost_declarations;
}
