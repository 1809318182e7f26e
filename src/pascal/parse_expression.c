#include "pascal/parser.h"

enum precedence { NOT_AN_OPERATOR, RELATION, SUM, PRODUCT };

static struct expression *parse_level(struct parser *parser, enum precedence level);

static struct expression *start_node(struct parser *parser, enum expression_kind kind,
                                     struct expression *base)
{
    struct expression *node = NEW(parser->unit, struct expression);
    node->kind = kind;
    node->base = base;
    node->first = base ? base->first : parser->token;
    node->token = parser->token;
    return node;
}

static struct expression *finish(struct parser *parser, struct expression *node)
{
    node->end = parser->token;
    return node;
}

struct expression *parse_name(struct parser *parser)
{
    struct expression *node = start_node(parser, EXPRESSION_NAME, NULL);
    expect_token(parser, TOKEN_IDENTIFIER);
    return finish(parser, node);
}

static struct expression *parse_indices(struct parser *parser, struct expression *node)
{
    do {
        descend(parser);
        node = start_node(parser, EXPRESSION_INDEX, node);
        next_token(parser);
        node->operands = parse_expression(parser);
        finish(parser, node);
    } while (peek(parser) == TOKEN_COMMA);
    expect_token(parser, TOKEN_CLOSE_BRACKET);
    return finish(parser, node);
}

struct expression *parse_designator(struct parser *parser)
{
    int depth = parser->depth;
    struct expression *node = parse_name(parser);
    for (;;) {
        if (peek(parser) == TOKEN_OPEN_BRACKET) {
            node = parse_indices(parser, node);
            continue;
        }
        if (accept_token(parser, TOKEN_PERIOD)) {
            node = start_node(parser, EXPRESSION_FIELD, node);
            expect_token(parser, TOKEN_IDENTIFIER);
        } else if (peek(parser) == TOKEN_ARROW) {
            node = start_node(parser, EXPRESSION_TARGET, node);
            next_token(parser);
        } else {
            ascend(parser, depth);
            return node;
        }
        finish(parser, node);
        descend(parser);
    }
}

struct expression *parse_call(struct parser *parser, struct expression *callee)
{
    struct expression *node = start_node(parser, EXPRESSION_CALL, callee);
    if (!accept_empty_parentheses(parser, "a call with no arguments has no parentheses") &&
        accept_token(parser, TOKEN_OPEN)) {
        struct expression **link = &node->operands;
        do {
            *link = parse_expression(parser);
            link = &(*link)->next;
        } while (accept_token(parser, TOKEN_COMMA));
        if (peek(parser) == TOKEN_COLON) {
            fail(parser, expectation(parser, "',' or ')'"), "field-width");
        }
        expect_token(parser, TOKEN_CLOSE);
    }
    return finish(parser, node);
}

static void parse_members(struct parser *parser, struct expression *set)
{
    struct expression **link = &set->operands;
    do {
        if (peek(parser) == TOKEN_CLOSE_BRACKET) {
            break;
        }
        *link = parse_expression(parser);
        link = &(*link)->next;
    } while (accept_token(parser, TOKEN_COMMA));
    if (peek(parser) == TOKEN_RANGE) {
        fail(parser, "a set has no ranges in this Pascal: list its members", NULL);
    }
    expect_token(parser, TOKEN_CLOSE_BRACKET);
}

static struct expression *parse_factor(struct parser *parser)
{
    if (peek(parser) == TOKEN_IDENTIFIER) {
        struct expression *designator = parse_designator(parser);
        return peek(parser) == TOKEN_OPEN ? parse_call(parser, designator) : designator;
    }
    struct expression *node = start_node(parser, EXPRESSION_LITERAL, NULL);
    if (starts_constant(peek(parser))) {
        next_token(parser);
    } else if (accept_token(parser, TOKEN_OPEN)) {
        node->kind = EXPRESSION_GROUP;
        node->base = parse_expression(parser);
        expect_token(parser, TOKEN_CLOSE);
    } else if (accept_token(parser, TOKEN_OPEN_BRACKET)) {
        node->kind = EXPRESSION_SET;
        parse_members(parser, node);
    } else if (accept_token(parser, TOKEN_NOT)) {
        int depth = parser->depth;
        descend(parser);
        node->kind = EXPRESSION_UNARY;
        node->base = parse_factor(parser);
        ascend(parser, depth);
    } else if (peek(parser) == TOKEN_MINUS) {
        fail(parser, expectation(parser, "an operand"), "inner-sign");
    } else {
        const struct token *text = accept_quoted_text(parser);
        node->token = text ? text : node->token;
        if (!text) {
            fail_expecting(parser, "an operand");
        }
    }
    return finish(parser, node);
}

static enum precedence precedence_of(enum token_kind kind)
{
    if ((kind >= TOKEN_NOT_EQUAL && kind <= TOKEN_GREATER) || kind == TOKEN_IN) {
        return RELATION;
    }
    if (kind == TOKEN_PLUS || kind == TOKEN_MINUS || kind == TOKEN_OR) {
        return SUM;
    }
    bool multiplies = kind == TOKEN_TIMES || kind == TOKEN_SLASH || kind == TOKEN_DIV ||
                      kind == TOKEN_MOD || kind == TOKEN_AND;
    return multiplies ? PRODUCT : NOT_AN_OPERATOR;
}

static struct expression *parse_operand(struct parser *parser, enum precedence level)
{
    return level == PRODUCT ? parse_factor(parser) : parse_level(parser, level + 1);
}

// Only the first term of a sum can have a sign.
static struct expression *parse_first_operand(struct parser *parser, enum precedence level)
{
    if (level != SUM || (peek(parser) != TOKEN_PLUS && peek(parser) != TOKEN_MINUS)) {
        return parse_operand(parser, level);
    }
    struct expression *node = start_node(parser, EXPRESSION_UNARY, NULL);
    next_token(parser);
    node->base = parse_operand(parser, level);
    return finish(parser, node);
}

static struct expression *parse_level(struct parser *parser, enum precedence level)
{
    struct expression *first = parse_first_operand(parser, level);
    if (precedence_of(peek(parser)) != level) {
        return first;
    }
    struct expression *chain = start_node(parser, EXPRESSION_CHAIN, first);
    struct expression **link = &chain->operands;
    while (precedence_of(peek(parser)) == level) {
        if (level == RELATION && link != &chain->operands) {
            fail(parser, "comparisons need parentheses around them to be combined", NULL);
        }
        next_token(parser);
        struct expression *operand = parse_operand(parser, level);
        *link = operand;
        link = &operand->next;
    }
    return finish(parser, chain);
}

struct expression *parse_expression(struct parser *parser)
{
    int depth = parser->depth;
    descend(parser);
    struct expression *expression = parse_level(parser, RELATION);
    ascend(parser, depth);
    return expression;
}
