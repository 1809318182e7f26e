// The syntax tree. The parser builds it, and the checker fills in the parts marked as its own.
//
// A node knows its first token and `end`, the first token past it. The generator needs both,
// because where the code counts a new line depends on how far a one-pass parser would have read.
#pragma once

#include "pascal/scanner.h"
#include "vm/instructions.h"

// Single tokens with commas between them: names or constants.
struct token_list {
    const struct token *first;
    int count;
};

static inline const struct token *list_item(struct token_list list, int index)
{
    return list.first + 2 * (size_t)index;
}

enum expression_kind {
    EXPRESSION_LITERAL, // `token`
    EXPRESSION_NAME,    // `token`
    EXPRESSION_FIELD,   // `base`.`token`
    EXPRESSION_INDEX,   // `base`[`operands`], with one index; `token` is the [ or the comma
    EXPRESSION_TARGET,  // `base`@
    EXPRESSION_CALL,    // `base`(`operands`)
    EXPRESSION_GROUP,   // (`base`)
    EXPRESSION_UNARY,   // `token` `base`
    EXPRESSION_CHAIN,   // `base` and `operands`, each after its operator, from left to right
    EXPRESSION_SET,     // [`operands`]
    // The checker turns literals and names into these, or into fields and calls.
    EXPRESSION_CONSTANT, // `value`
    EXPRESSION_VARIABLE, // `symbol`
    EXPRESSION_ROUTINE,  // `symbol`; an entry of the object `base`, if there is one
};

enum access {
    ACCESS_NONE, // a value that is stored nowhere
    ACCESS_WRITABLE,
    ACCESS_CONSTANT_PARAMETER,
    ACCESS_ENTRY_VARIABLE, // of a class, seen from outside
};

// How an expression was reached, which its parts inherit.
struct path {
    enum access access;
    bool from_parameter;
    bool from_with;
};

struct expression {
    enum expression_kind kind;
    const struct token *first;
    const struct token *end;
    const struct token *token;
    struct expression *base;
    struct expression *operands;
    struct expression *next; // among its parent's operands
    // The checker's.
    struct type *type;
    struct symbol *symbol;
    int value;
    struct path path;
    bool is_byte;           // a character in a string
    enum vm_opcode opcode;  // of a unary operator or a standard routine; or 0
    enum vm_opcode combine; // in a chain: what joins it to all that is before it
    bool by_reference;      // as an argument
    struct type *passed_as; // likewise
    struct type *range;     // likewise: what its value is checked against, or NULL
};

enum statement_kind {
    STATEMENT_EMPTY,
    STATEMENT_ASSIGN,   // `subject` := `value`
    STATEMENT_CALL,     // `subject`
    STATEMENT_INIT,     // INIT `subject`, one for each object
    STATEMENT_COMPOUND, // the list `body`
    STATEMENT_IF,       // IF `value` THEN `body` ELSE `otherwise`
    STATEMENT_CASE,     // CASE `value` OF `arms`
    STATEMENT_WHILE,    // WHILE `value` DO `body`
    STATEMENT_REPEAT,   // REPEAT the list `body` UNTIL `value`
    STATEMENT_FOR,      // FOR `subject` := `value` TO `limit` DO `body`
    STATEMENT_CYCLE,    // CYCLE the list `body`
    STATEMENT_WITH,     // WITH `subject` DO `body`, one for each variable
};

struct arm {
    struct token_list labels;
    int *values; // the checker's
    struct statement *body;
    struct arm *next;
};

struct statement {
    enum statement_kind kind;
    const struct token *first;
    const struct token *end;
    struct expression *subject;
    struct expression *value;
    struct expression *limit;
    struct statement *body;
    struct statement *otherwise;
    struct arm *arms;
    struct statement *next;
    int limit_displacement;            // the checker's: where FOR keeps its limit, from B
    const struct statement *continues; // likewise: a CONTINUE that it cannot end without, or NULL
};

struct field_list {
    struct declaration *fixed;
    const struct token *tag; // or NULL; its type's name is two tokens on
    struct variant_syntax *variants;
};

struct variant_syntax {
    struct token_list labels;
    struct field_list fields;
    struct variant_syntax *next;
};

enum type_syntax_kind {
    SYNTAX_NAME,        // `first`
    SYNTAX_ENUMERATION, // (`values`)
    SYNTAX_SUBRANGE,    // `first` and the token two on
    SYNTAX_SET,         // SET OF `element`
    SYNTAX_ARRAY,       // ARRAY [`index`] OF `element`, one for each index
    SYNTAX_RECORD,      // `fields`
    SYNTAX_POINTER,     // @ and the token after it
    SYNTAX_SYSTEM,      // `block`
};

struct type_syntax {
    enum type_syntax_kind kind;
    const struct token *first;
    struct token_list values;
    struct type_syntax *index;
    struct type_syntax *element;
    struct field_list fields;
    struct block *block;
};

enum declaration_kind {
    DECLARE_CONSTANT,
    DECLARE_TYPE,
    DECLARE_VARIABLES, // also fields and parameters
    DECLARE_ROUTINE,
};

struct declaration {
    enum declaration_kind kind;
    struct token_list names;
    const struct token *constant;
    struct type_syntax *type;
    struct block *routine;
    bool is_entry;
    bool is_var;
    bool is_universal;
    struct declaration *next;
};

enum block_kind {
    BLOCK_MAIN,    // a sequential program
    BLOCK_PROCESS, // the initial process too
    BLOCK_MONITOR,
    BLOCK_CLASS,
    BLOCK_PROCEDURE,
    BLOCK_FUNCTION,
    BLOCK_PROGRAM, // the heading by which a concurrent program calls a sequential one
};

struct block {
    enum block_kind kind;
    const struct token *first;
    const struct token *name; // or NULL
    bool is_entry;
    bool is_forward;
    bool is_damaged; // a syntax error has cost its parameters or its result
    struct declaration *parameters;
    const struct token *result;        // the name of a function's type
    const struct token *stack_reserve; // the number in PROCESS; +2000
    struct token_list interface;       // the entries that a program may call
    struct declaration *declarations;
    struct statement *body; // NULL for a mere heading
};

struct program {
    struct declaration *prefix;
    struct block *main;
};
