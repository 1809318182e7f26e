// Tokens to a tree, by recursive descent.
//
// After a syntax error the parser sees no tokens, so each rule returns at once. The nearest list
// of statements or declarations then drops the item that failed, skips it, and goes on.
#pragma once

#include "pascal/tree.h"

enum program_form {
    FORM_BLOCK,  // a concurrent program, or a sequential one that lacks even a heading
    FORM_HEADED, // a prefix, which may be empty, a program heading and a block
    FORM_PREFIX, // a prefix and a program heading
};

// Returns false if declarations were lost to errors, so that checking would only mislead.
bool parse_program(struct unit *unit, const struct token *tokens, enum program_form form,
                   struct program *program);

// The rest is for the parser's own files.

struct parser {
    struct unit *unit;
    const struct token *token;
    bool failed;
    bool lost_declarations;
    int last_error_line;
    int depth;
};

enum token_kind peek(const struct parser *parser);
const struct token *next_token(struct parser *parser);
bool accept_token(struct parser *parser, enum token_kind kind);
const struct token *expect_token(struct parser *parser, enum token_kind kind);
const struct token *parse_constant(struct parser *parser);
struct token_list parse_names(struct parser *parser);
struct token_list parse_labels(struct parser *parser);
bool starts_constant(enum token_kind kind);
bool starts_section(enum token_kind kind);

void complain(struct parser *parser, struct position position, const char *message); // and go on
void fail(struct parser *parser, const char *message);
void fail_expecting(struct parser *parser, const char *wanted);
void missing_semicolon(struct parser *parser);
bool accept_separator(struct parser *parser, enum token_kind closer);

// Every rule that can nest calls these. Too deep a nesting ends the parse.
void descend(struct parser *parser);
void ascend(struct parser *parser, int depth);

// Both go to the semicolon or other token that ends the item which began at `start`.
void skip_statement(struct parser *parser, const struct token *start);
void skip_declaration(struct parser *parser, const struct token *start);

struct expression *parse_expression(struct parser *parser);
struct expression *parse_name(struct parser *parser);
struct expression *parse_designator(struct parser *parser);
struct expression *parse_call(struct parser *parser, struct expression *callee);
struct statement *parse_body(struct parser *parser);
struct type_syntax *parse_type(struct parser *parser);
struct declaration *parse_variables(struct parser *parser);
struct block *parse_system_type(struct parser *parser);
