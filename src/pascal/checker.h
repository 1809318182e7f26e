// Resolves names, enforces the rules of both languages, and lays out the data.
#pragma once

#include "pascal/model.h"

// `prefix` is the standard prefix, or NULL. The model is whole only if there were no errors.
void check_program(struct unit *unit, struct program *program, const struct program *prefix,
                   struct model *model);

// The rest is for the checker's own files.

struct checker {
    struct unit *unit;
    struct symbol **buckets;
    struct scope *scope;
    struct scope *supplied_scope; // of the standard prefix
    struct routine *routine;      // whose block is being checked
    struct routine *system;       // the innermost system type or program
    struct type *record;          // whose fields are being declared
    struct variant *variant;
    int temporaries; // the bytes in use below B
    int prefix_count;
    int type_count;
    struct routine *declared;
    struct symbol *latest; // of all symbols
    struct type **types_end;
    struct routine **routines_end;
    struct symbol **constants_end;
    struct type *error, *integer, *boolean, *character, *real, *queue;
};

#define REPORT(checker, token, ...) error_at((checker)->unit, (token)->position, __VA_ARGS__)
#define WARN(checker, token, ...) warning_at((checker)->unit, (token)->position, __VA_ARGS__)
#define ADVISE(checker, habit) advise((checker)->unit, habit)

// scope.c
struct scope *open_scope(struct checker *checker);
void close_scope(struct checker *checker);
struct symbol *enter_symbol(struct checker *checker, const struct name *name,
                            enum symbol_kind kind);
struct symbol *declare(struct checker *checker, const struct token *name, enum symbol_kind kind);
struct symbol *find_in(const struct checker *checker, const struct scope *scope,
                       const struct name *name);
struct symbol *find_member(const struct checker *checker, const struct type *type,
                           const struct name *name);
struct symbol *find_visible(const struct checker *checker, const struct name *name,
                            struct symbol **with);
// Like find_visible, but reports a name that is unknown or out of reach, and gives NULL.
struct symbol *resolve(struct checker *checker, const struct token *name, struct symbol **with);
bool is_from_library(const struct checker *checker, const struct symbol *symbol);
// For the diagnostic just made: names a member of `type`, or else a visible name, that is much
// alike.
void suggest_name(struct checker *checker, const struct token *name, const struct type *type);
void append_symbol(struct symbol_list *list, struct symbol *symbol);

// types.c
struct type *new_type(struct checker *checker, enum type_kind kind, int size);
struct type *new_ordinal(struct checker *checker, enum type_kind kind, int min, int max);
struct type *register_type(struct checker *checker, struct type *type);
const char *type_text(struct checker *checker, const struct type *type);
bool same_type(const struct type *a, const struct type *b);
// Reports, as "WHAT must be ..., not ...", unless they are the same.
bool require_type(struct checker *checker, const struct token *at, const char *what,
                  const struct type *wanted, const struct type *found);
int add_size(struct checker *checker, const struct token *at, int size, long more);

// check_type.c. `name` is for a system type, which is known by the name being declared.
struct type *check_constant(struct checker *checker, const struct token *token, int *value);
struct type *check_type_name(struct checker *checker, const struct token *name);
struct type *check_type(struct checker *checker, const struct type_syntax *syntax,
                        const char *name);
struct symbol *declare_group(struct checker *checker, const struct declaration *declaration,
                             enum symbol_kind kind, struct symbol_list *list);

// check_declaration.c and check_routine.c
void check_declarations(struct checker *checker, const struct declaration *list);
void check_block(struct checker *checker, const struct block *block);
void check_routine(struct checker *checker, const struct block *block, bool is_prefix);
void check_parameters(struct checker *checker, const struct declaration *list);
struct routine *new_routine(struct checker *checker, enum block_kind kind,
                            const struct token *token, const char *name);
struct type *check_system_type(struct checker *checker, const struct block *block,
                               const char *name);

// check_expression.c and check_operator.c
void check_designator(struct checker *checker, struct expression *expression);
struct type *check_value(struct checker *checker, struct expression *expression);
const char *habit_of_member(struct checker *checker, const struct type *type,
                            const struct token *member);
bool require_writable(struct checker *checker, const struct expression *expression);
void check_unary(struct checker *checker, struct expression *expression);
void check_chain(struct checker *checker, struct expression *expression);

// check_call.c and standard.c
void check_call(struct checker *checker, struct expression *call, bool as_function);
void check_init(struct checker *checker, struct expression *call);
// For the error just reported in a call: the hint for a routine that has another meaning elsewhere.
void advise_on_call(struct checker *checker, const struct expression *call);
bool check_argument_count(struct checker *checker, struct expression *call, const char *name,
                          int count);
void check_argument(struct checker *checker, struct expression *argument,
                    const struct symbol *parameter, const char *what);
void declare_standard_names(struct checker *checker);
bool is_standard_function(const struct standard *standard);
void check_standard_call(struct checker *checker, struct expression *call);

// check_statement.c
void check_statement(struct checker *checker, struct statement *statement);

// check_traps.c. Each comes after the checks of what it is given.
void check_statement_traps(struct checker *checker, struct statement *statement);
void check_text_trap(struct checker *checker, const struct expression *argument,
                     const struct symbol *parameter);
void check_init_traps(struct checker *checker, const struct routine *owner);
