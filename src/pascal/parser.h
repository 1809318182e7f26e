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

// Returns false if so much was lost to errors that checking would only mislead.
bool parse_program(struct unit *unit, const struct token *tokens, enum program_form form,
                   struct program *program);

// Reports the syntax errors that one small change mends, and makes those changes.
void repair_tokens(struct unit *unit, struct token **tokens, enum program_form form);

// The rest is for the parser's own files.

enum { ERROR_COST = 2, LOSS_COST = 1, LOSS_LIMIT = 8 };

// A parse that reports nothing: how bad the text is, and its first fault from some token on.
struct trial {
    unsigned cost;
    size_t floor;
    bool has_fault;
    size_t index; // of the token that the parser had come to
    struct position position;
    const char *message;
    const char *habit;
    bool is_certain;         // the parser knows what was meant, so no repair is sought
    const char *system_type; // the name of the one whose declarations it is among, or NULL
    size_t outdented;        // the index of the parser's token of that name, or 0
};

struct trial parse_on_trial(struct unit *unit, const struct token *tokens, enum program_form form,
                            size_t floor);

struct parser {
    struct unit *unit;
    const struct token *tokens;
    const struct token *token;
    struct trial *trial; // or NULL
    bool failed;
    unsigned losses; // declarations that errors have cost
    const struct token *last_fault;
    int last_error_line;
    int depth;
    const char *defined;          // the type that is being declared
    const char *system_type;      // as in a trial
    const struct token *unclosed; // a BEGIN or the like whose END is, by its indentation, another's
    const struct token *outdented; // a BEGIN that is, by its indentation, the next block's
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
bool starts_system_type(enum token_kind kind);
bool is_on_new_line(const struct token *token);

// A habit is a key of hints.h, or NULL.
void complain(struct parser *parser, struct position position, const char *message,
              const char *habit); // and go on
void suspect(struct parser *parser, const char *message,
             const char *habit); // likewise, but a repair may know better
void fail(struct parser *parser, const char *message, const char *habit);
const char *expectation(struct parser *parser, const char *wanted); // "expected ..., not ..."
const char *habit_of_word(struct unit *unit, const struct token *token);
const struct token *accept_quoted_text(struct parser *parser); // or NULL
bool accept_empty_parentheses(struct parser *parser, const char *message);
void doubt_names(const struct parser *parser, const struct token *first, const struct token *end);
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
struct block *parse_system_type(struct parser *parser, bool has_name);
struct block *start_block(struct parser *parser, enum block_kind kind);
bool names_files(const struct token *token);
struct block *parse_heading(struct parser *parser, enum block_kind kind);
struct declaration *parse_routine(struct parser *parser, bool heading_only);
struct declaration **parse_section(struct parser *parser, enum token_kind keyword,
                                   struct declaration **link);
struct declaration *parse_named_system_type(struct parser *parser);
void parse_block(struct parser *parser, struct block *block);
