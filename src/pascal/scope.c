// Scopes and their symbols. One hash table holds all of them, by scope and name.
#include <string.h>

#include "pascal/checker.h"
#include "pascal/hints.h"

enum { BUCKET_BITS = 14 };

static struct symbol **bucket(const struct checker *checker, const struct scope *scope,
                              const struct name *name)
{
    uint64_t key = (uint64_t)(uintptr_t)scope * 31 + (uintptr_t)name;
    return &checker->buckets[key * 0x9e3779b97f4a7c15U >> (64 - BUCKET_BITS)];
}

struct scope *open_scope(struct checker *checker)
{
    if (!checker->buckets) {
        checker->buckets = unit_allocate(checker->unit, sizeof(struct symbol *) << BUCKET_BITS);
    }
    struct scope *scope = NEW(checker->unit, struct scope);
    scope->outer = checker->scope;
    checker->scope = scope;
    return scope;
}

void close_scope(struct checker *checker)
{
    checker->scope = checker->scope->outer;
}

struct symbol *find_in(const struct checker *checker, const struct scope *scope,
                       const struct name *name)
{
    struct symbol *symbol = *bucket(checker, scope, name);
    while (symbol && (symbol->scope != scope || symbol->name != name)) {
        symbol = symbol->next_in_bucket;
    }
    return symbol;
}

struct symbol *enter_symbol(struct checker *checker, const struct name *name, enum symbol_kind kind)
{
    struct symbol *symbol = NEW(checker->unit, struct symbol);
    *symbol = (struct symbol){.kind = kind,
                              .name = name,
                              .scope = checker->scope,
                              .system = checker->system,
                              .type = checker->error,
                              .earlier = checker->latest};
    checker->latest = symbol;
    if (!find_in(checker, checker->scope, name)) {
        struct symbol **head = bucket(checker, checker->scope, name);
        symbol->next_in_bucket = *head;
        *head = symbol;
    }
    return symbol;
}

// A name that was reported as not declared turns out to be declared later.
static void explain_late(struct checker *checker, const struct token *name, enum symbol_kind kind)
{
    struct unit *unit = checker->unit;
    struct position use = name->name->undeclared->position;
    const struct routine *user = name->name->undeclared_in;
    bool is_outer =
        user && user != checker->routine && checker->routine && !checker->routine->parent;
    const char *hint =
        unit_format(unit, "it is declared later, %s: a name must be declared before it is used",
                    unit_place(unit, name->position, use));
    if (unit->concurrent && is_outer && (kind == SYMBOL_VARIABLE || kind == SYMBOL_ROUTINE) &&
        (!is_subprogram(user) || user->parent->parent)) {
        hint = hint_for(kind == SYMBOL_VARIABLE ? "outer-variable" : "outer-routine", true);
    }
    while (user && user != checker->routine) {
        user = user->parent;
    }
    if (user && kind != SYMBOL_FIELD) {
        advise_at(unit, use, hint);
    }
}

struct symbol *declare(struct checker *checker, const struct token *name, enum symbol_kind kind)
{
    const struct symbol *earlier = find_in(checker, checker->scope, name->name);
    if (earlier) {
        REPORT(checker, name, "'%s' is already declared, %s", name->spelling,
               unit_place(checker->unit, earlier->token->position, name->position));
    }
    if (name->name->undeclared && checker->unit->errors < DIAGNOSTIC_LIMIT) {
        explain_late(checker, name, kind);
    }
    struct symbol *symbol = enter_symbol(checker, name->name, kind);
    symbol->token = name;
    if (kind == SYMBOL_CONSTANT) {
        symbol->routine = checker->routine;
        *checker->constants_end = symbol;
        checker->constants_end = &symbol->next_constant;
    }
    return symbol;
}

void append_symbol(struct symbol_list *list, struct symbol *symbol)
{
    *(list->last ? &list->last->next : &list->first) = symbol;
    list->last = symbol;
}

struct symbol *find_member(const struct checker *checker, const struct type *type,
                           const struct name *name)
{
    struct symbol *symbol = find_in(checker, type->scope, name);
    return symbol && (symbol->kind == SYMBOL_FIELD || symbol->is_entry) ? symbol : NULL;
}

struct symbol *find_visible(const struct checker *checker, const struct name *name,
                            struct symbol **with)
{
    for (const struct scope *scope = checker->scope; scope; scope = scope->outer) {
        struct symbol *symbol = scope->with ? find_member(checker, scope->with->type, name)
                                            : find_in(checker, scope, name);
        if (symbol) {
            *with = scope->with;
            return symbol;
        }
    }
    return NULL;
}

// Once a WITH statement has failed, any unknown name may be one of the fields it meant.
static bool is_within_failed_with(const struct checker *checker)
{
    const struct scope *scope = checker->scope;
    while (scope && !(scope->with && scope->with->type->kind == TYPE_ERROR)) {
        scope = scope->outer;
    }
    return scope != NULL;
}

bool is_from_library(const struct checker *checker, const struct symbol *symbol)
{
    return symbol->token &&
           debug_line_is_in_library(checker->unit->sources, symbol->token->position.line);
}

void suggest_name(struct checker *checker, const struct token *name, const struct type *type)
{
    struct diagnostic *diagnostic = checker->unit->latest;
    const char *text = name->name->text;
    for (const struct symbol *symbol = checker->latest; symbol && diagnostic && !diagnostic->hint;
         symbol = symbol->earlier) {
        struct symbol *with = NULL;
        if (strlen(text) > 2 && is_misspelling(text, symbol->name->text) &&
            symbol == (type ? find_member(checker, type, symbol->name)
                            : find_visible(checker, symbol->name, &with))) {
            diagnostic->hint =
                unit_format(checker->unit, "did you mean '%s'?",
                            symbol->token ? symbol->token->spelling : symbol->name->text);
        }
    }
}

// Once in each routine.
static void report_undeclared(struct checker *checker, const struct token *token)
{
    struct name *name = token->name;
    if (name->is_doubtful || is_within_failed_with(checker) ||
        (name->undeclared && name->undeclared_in == checker->routine)) {
        return;
    }
    name->undeclared = token;
    name->undeclared_in = checker->routine;
    REPORT(checker, token, "'%s' is not declared", token->spelling);
    if (token[1].kind == TOKEN_OPEN) {
        ADVISE(checker, unit_format(checker->unit, "%s()", name->text));
    } else if (token[1].kind == TOKEN_PERIOD && token[2].name) {
        ADVISE(checker, unit_format(checker->unit, "%s.%s", name->text, token[2].name->text));
    }
    ADVISE(checker, name->text);
    suggest_name(checker, token, NULL);
}

struct symbol *resolve(struct checker *checker, const struct token *name, struct symbol **with)
{
    struct symbol *symbol = find_visible(checker, name->name, with);
    if (!symbol) {
        report_undeclared(checker, name);
        return NULL;
    }
    if (symbol->is_incomplete) {
        REPORT(checker, name, "'%s' cannot be used in its own declaration", name->spelling);
        ADVISE(checker, symbol->kind == SYMBOL_VARIABLE || symbol->kind == SYMBOL_FIELD
                            ? "name-as-type"
                            : NULL);
        return NULL;
    }
    bool is_private = symbol->kind == SYMBOL_VARIABLE || symbol->kind == SYMBOL_ROUTINE;
    if (checker->unit->concurrent && is_private && !*with && symbol->system != checker->system) {
        REPORT(checker, name,
               "no access to '%s' of %s: a system type reaches only its own variables and "
               "parameters",
               name->spelling, symbol->system->name);
        ADVISE(checker, symbol->kind == SYMBOL_VARIABLE ? "outer-variable" : "outer-routine");
        return NULL;
    }
    return symbol;
}
