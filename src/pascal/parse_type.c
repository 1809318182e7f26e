#include "pascal/parser.h"

static void parse_fields(struct parser *parser, struct field_list *fields, enum token_kind closer);

struct declaration *parse_variables(struct parser *parser)
{
    struct declaration *declaration = NEW(parser->unit, struct declaration);
    declaration->kind = DECLARE_VARIABLES;
    declaration->names = parse_names(parser);
    expect_token(parser, TOKEN_COLON);
    declaration->is_universal = accept_token(parser, TOKEN_UNIV);
    declaration->type = parse_type(parser);
    return declaration;
}

static void parse_variants(struct parser *parser, struct field_list *fields, enum token_kind closer)
{
    int depth = parser->depth;
    descend(parser);
    fields->tag = expect_token(parser, TOKEN_IDENTIFIER);
    expect_token(parser, TOKEN_COLON);
    expect_token(parser, TOKEN_IDENTIFIER);
    expect_token(parser, TOKEN_OF);
    struct variant_syntax **link = &fields->variants;
    do {
        struct variant_syntax *variant = NEW(parser->unit, struct variant_syntax);
        variant->labels = parse_labels(parser);
        expect_token(parser, TOKEN_OPEN);
        parse_fields(parser, &variant->fields, TOKEN_CLOSE);
        *link = variant;
        link = &variant->next;
    } while (accept_separator(parser, closer));
    ascend(parser, depth);
}

static void parse_fields(struct parser *parser, struct field_list *fields, enum token_kind closer)
{
    struct declaration **link = &fields->fixed;
    do {
        if (peek(parser) == TOKEN_CASE && parser->unit->concurrent) {
            fail(parser, "a record has no variants in Concurrent Pascal", NULL);
        }
        if (accept_token(parser, TOKEN_CASE)) {
            parse_variants(parser, fields, closer);
            break;
        }
        *link = parse_variables(parser);
        link = &(*link)->next;
    } while (accept_separator(parser, closer));
    if (peek(parser) == TOKEN_IDENTIFIER) {
        fail_expecting(parser, "';'");
    }
    expect_token(parser, closer);
}

static void parse_dimensions(struct parser *parser, struct type_syntax *type)
{
    type->kind = SYNTAX_ARRAY;
    if (peek(parser) == TOKEN_INTEGER && parser->token[1].kind == TOKEN_CLOSE_BRACKET) {
        fail(parser, "an array needs a range of indices, not a size", "array-size");
    }
    type->index = parse_type(parser);
    if (accept_token(parser, TOKEN_COMMA)) {
        descend(parser);
        type->element = NEW(parser->unit, struct type_syntax);
        type->element->first = parser->token;
        parse_dimensions(parser, type->element);
    } else {
        expect_token(parser, TOKEN_CLOSE_BRACKET);
        expect_token(parser, TOKEN_OF);
        type->element = parse_type(parser);
    }
}

static void parse_name_or_subrange(struct parser *parser, struct type_syntax *type)
{
    bool is_name = parse_constant(parser)->kind == TOKEN_IDENTIFIER;
    if (!is_name || peek(parser) == TOKEN_RANGE) {
        type->kind = SYNTAX_SUBRANGE;
        expect_token(parser, TOKEN_RANGE);
        parse_constant(parser);
    }
}

struct type_syntax *parse_type(struct parser *parser)
{
    int depth = parser->depth;
    struct type_syntax *type = NEW(parser->unit, struct type_syntax);
    type->first = parser->token;
    descend(parser);
    enum token_kind kind = peek(parser);
    if (starts_constant(kind) || kind == TOKEN_MINUS) {
        parse_name_or_subrange(parser, type);
    } else if (accept_token(parser, TOKEN_OPEN)) {
        type->kind = SYNTAX_ENUMERATION;
        type->values = parse_names(parser);
        expect_token(parser, TOKEN_CLOSE);
    } else if (accept_token(parser, TOKEN_SET)) {
        type->kind = SYNTAX_SET;
        expect_token(parser, TOKEN_OF);
        type->element = parse_type(parser);
    } else if (accept_token(parser, TOKEN_ARRAY)) {
        if (peek(parser) == TOKEN_OF || peek(parser) == TOKEN_OPEN) {
            fail(parser, expectation(parser, "'['"), "array-size");
        }
        expect_token(parser, TOKEN_OPEN_BRACKET);
        parse_dimensions(parser, type);
    } else if (accept_token(parser, TOKEN_RECORD)) {
        type->kind = SYNTAX_RECORD;
        parse_fields(parser, &type->fields, TOKEN_END);
    } else if (accept_token(parser, TOKEN_ARROW)) {
        type->kind = SYNTAX_POINTER;
        expect_token(parser, TOKEN_IDENTIFIER);
    } else if (starts_system_type(kind)) {
        type->kind = SYNTAX_SYSTEM;
        type->block = parse_system_type(parser, false);
    } else {
        fail_expecting(parser, "a type");
    }
    ascend(parser, depth);
    return type;
}
