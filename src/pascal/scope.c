// Scopes and their symbols. One hash table holds all of them, by scope and name.
#include "pascal/checker.h"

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
                              .type = checker->error};
    if (!find_in(checker, checker->scope, name)) {
        struct symbol **head = bucket(checker, checker->scope, name);
        symbol->next_in_bucket = *head;
        *head = symbol;
    }
    return symbol;
}

struct symbol *declare(struct checker *checker, const struct token *name, enum symbol_kind kind)
{
    const struct symbol *earlier = find_in(checker, checker->scope, name->name);
    if (earlier) {
        REPORT(checker, name, "'%s' is already declared, %s", name->spelling,
               unit_place(checker->unit, earlier->token->position, name->position));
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

struct symbol *resolve(struct checker *checker, const struct token *name, struct symbol **with)
{
    struct symbol *symbol = find_visible(checker, name->name, with);
    if (!symbol) {
        if (!is_within_failed_with(checker)) {
            REPORT(checker, name, "'%s' is not declared", name->spelling);
        }
        return NULL;
    }
    if (symbol->is_incomplete) {
        REPORT(checker, name, "'%s' cannot be used in its own declaration", name->spelling);
        return NULL;
    }
    bool is_private = symbol->kind == SYMBOL_VARIABLE || symbol->kind == SYMBOL_ROUTINE;
    if (checker->unit->concurrent && is_private && !*with && symbol->system != checker->system) {
        REPORT(checker, name,
               "no access to '%s' of %s: a system type reaches only its own variables and "
               "parameters",
               name->spelling, symbol->system->name);
        return NULL;
    }
    return symbol;
}
