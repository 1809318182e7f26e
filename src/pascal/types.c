// Making, naming and comparing types.
#include <string.h>

#include "pascal/checker.h"

struct type *new_type(struct checker *checker, enum type_kind kind, int size)
{
    struct type *type = NEW(checker->unit, struct type);
    type->kind = kind;
    type->size = size;
    type->root = type;
    return type;
}

struct type *register_type(struct checker *checker, struct type *type)
{
    type->number = checker->type_count++;
    *checker->types_end = type;
    checker->types_end = &type->next;
    return type;
}

struct type *new_ordinal(struct checker *checker, enum type_kind kind, int min, int max)
{
    struct type *type = new_type(checker, kind, WORD_SIZE);
    type->min = min;
    type->max = max;
    return register_type(checker, type);
}

const char *type_text(struct checker *checker, const struct type *type)
{
    static const char *const nameless[] = {
        [TYPE_ERROR] = "unknown",     [TYPE_ENUMERATION] = "an enumeration",
        [TYPE_SET] = "the empty set", [TYPE_ARRAY] = "an array",
        [TYPE_RECORD] = "a record",   [TYPE_POINTER] = "a pointer",
        [TYPE_CLASS] = "a class",     [TYPE_MONITOR] = "a monitor",
        [TYPE_PROCESS] = "a process"};
    type = type->root;
    if (type->kind == TYPE_STRING) {
        return unit_format(checker->unit, "a string of %d characters", type->size);
    }
    if (type->kind == TYPE_SET && type->element) {
        return unit_format(checker->unit, "a set of %s", type_text(checker, type->element));
    }
    return type->name ? type->name : nameless[type->kind];
}

// Types are the same by declaration, except that strings go by length and sets by their members.
bool same_type(const struct type *a, const struct type *b)
{
    if (a->kind != b->kind) {
        return a->kind == TYPE_ERROR || b->kind == TYPE_ERROR;
    }
    switch (a->kind) {
    case TYPE_STRING:
        return a->size == b->size;
    case TYPE_SET:
        return !a->element || !b->element || a->element->root == b->element->root;
    case TYPE_POINTER:
        return a == b || !a->element || !b->element;
    default:
        return a->root == b->root;
    }
}

bool require_type(struct checker *checker, const struct token *at, const char *what,
                  const struct type *wanted, const struct type *found)
{
    if (same_type(wanted, found)) {
        return true;
    }
    const char *wanted_text = type_text(checker, wanted);
    const char *found_text = type_text(checker, found);
    const char *hint = "";
    if (strcmp(wanted_text, found_text) == 0) {
        hint = " declared elsewhere: types that look alike still differ";
    } else if (wanted->kind == TYPE_REAL && found->kind == TYPE_INTEGER) {
        hint = ": CONV makes a real of an integer";
    } else if (wanted->kind == TYPE_INTEGER && found->kind == TYPE_REAL) {
        hint = ": TRUNC makes an integer of a real";
    }
    REPORT(checker, at, "%s must be %s, not %s%s", what, wanted_text, found_text, hint);
    return false;
}

int add_size(struct checker *checker, const struct token *at, int size, long more)
{
    if (size + more > SIZE_LIMIT) {
        REPORT(checker, at, "too large: this makes %ld bytes, and the limit is %d", size + more,
               SIZE_LIMIT);
        return WORD_SIZE;
    }
    return (int)(size + more);
}
