// Constants, and the syntax of types.
#include "pascal/checker.h"

static struct symbol *resolve_as(struct checker *checker, const struct token *name,
                                 enum symbol_kind kind)
{
    struct symbol *with = NULL;
    struct symbol *symbol = resolve(checker, name, &with);
    if (symbol && symbol->kind != kind) {
        REPORT(checker, name, "'%s' is not a %s", name->spelling,
               kind == SYMBOL_TYPE ? "type" : "constant");
        return NULL;
    }
    return symbol;
}

struct type *check_constant(struct checker *checker, const struct token *token, int *value)
{
    *value = token->value;
    switch (token->kind) {
    case TOKEN_INTEGER:
        return checker->integer;
    case TOKEN_CHAR:
        return checker->character;
    case TOKEN_REAL:
        return checker->real;
    case TOKEN_STRING:
        return new_type(checker, TYPE_STRING, token->length);
    case TOKEN_IDENTIFIER: {
        const struct symbol *symbol = resolve_as(checker, token, SYMBOL_CONSTANT);
        *value = symbol ? symbol->value : 0;
        return symbol ? symbol->type : checker->error;
    }
    default:
        return checker->error;
    }
}

struct type *check_type_name(struct checker *checker, const struct token *name)
{
    const struct symbol *symbol = resolve_as(checker, name, SYMBOL_TYPE);
    return symbol ? symbol->type : checker->error;
}

static struct type *check_enumeration(struct checker *checker, const struct type_syntax *syntax)
{
    if (checker->record) {
        REPORT(checker, syntax->first, "an enumeration cannot be declared inside a record");
    } else if (syntax->values.count > SET_MEMBER_MAX + 1) {
        REPORT(checker, syntax->first, "an enumeration may have at most %d values",
               SET_MEMBER_MAX + 1);
    }
    struct type *type = new_ordinal(checker, TYPE_ENUMERATION, 0, syntax->values.count - 1);
    for (int i = 0; i < syntax->values.count; i++) {
        struct symbol *symbol = declare(checker, list_item(syntax->values, i), SYMBOL_CONSTANT);
        symbol->type = type;
        symbol->value = i;
        append_symbol(&type->members, symbol);
    }
    return type;
}

static bool require_ordinal(struct checker *checker, const struct token *at, const char *what,
                            const struct type *type)
{
    if (!is_ordinal(type) && type->kind != TYPE_ERROR) {
        REPORT(checker, at, "%s must be integers, characters, booleans or an enumeration, not %s",
               what, type_text(checker, type));
    }
    return is_ordinal(type);
}

static struct type *check_subrange(struct checker *checker, const struct token *first)
{
    int min = 0;
    int max = 0;
    struct type *low = check_constant(checker, first, &min);
    const struct type *high = check_constant(checker, first + 2, &max);
    if (!require_ordinal(checker, first, "the bounds of a range", low) ||
        high->kind == TYPE_ERROR ||
        !require_type(checker, first + 2, "the upper bound", low, high)) {
        return checker->error;
    }
    if (min > max) {
        REPORT(checker, first, "the lower bound is above the upper");
        return checker->error;
    }
    struct type *type = new_ordinal(checker, low->kind, min, max);
    type->root = low->root;
    return type;
}

static struct type *check_set(struct checker *checker, const struct type_syntax *syntax)
{
    struct type *member = check_type(checker, syntax->element, NULL);
    if (!require_ordinal(checker, syntax->element->first, "the members of a set", member)) {
        return checker->error;
    }
    if (member->min < 0 || member->max > SET_MEMBER_MAX) {
        REPORT(checker, syntax->element->first, "the members of a set must lie in 0..%d",
               SET_MEMBER_MAX);
    }
    struct type *type = new_type(checker, TYPE_SET, SET_SIZE);
    type->element = member;
    return register_type(checker, type);
}

static struct type *check_array(struct checker *checker, const struct type_syntax *syntax,
                                const char *name)
{
    struct type *index = check_type(checker, syntax->index, NULL);
    struct type *element = check_type(checker, syntax->element, name);
    if (!require_ordinal(checker, syntax->index->first, "the indices of an array", index) ||
        element->kind == TYPE_ERROR) {
        return checker->error;
    }
    long count = (long)index->max - index->min + 1;
    bool is_string = element->kind == TYPE_CHAR;
    int size = add_size(checker, syntax->first, 0, is_string ? count : count * element->size);
    if (size % WORD_SIZE != 0) {
        REPORT(checker, syntax->index->first,
               "an array of characters must have an even length, since it fills whole words, and "
               "this one has %d",
               size);
        return checker->error;
    }
    struct type *type = new_type(checker, is_string ? TYPE_STRING : TYPE_ARRAY, size);
    type->index = index;
    type->element = element;
    type->holds = element->holds;
    return register_type(checker, type);
}

struct symbol *declare_group(struct checker *checker, const struct declaration *declaration,
                             enum symbol_kind kind, struct symbol_list *list)
{
    const struct symbol *before = list->last;
    for (int i = 0; i < declaration->names.count; i++) {
        append_symbol(list, declare(checker, list_item(declaration->names, i), kind));
        list->last->is_incomplete = true;
    }
    struct symbol *first = before ? before->next : list->first;
    struct type *type = check_type(checker, declaration->type, declaration->names.first->spelling);
    for (struct symbol *symbol = first; symbol; symbol = symbol->next) {
        symbol->is_incomplete = false;
        symbol->type = type;
    }
    return first;
}

// The part of a record that is being laid out.
struct layout {
    int end;
    unsigned holds;
};

static void check_fields(struct checker *checker, const struct field_list *fields,
                         struct layout *layout);

static struct symbol *place_fields(struct checker *checker, const struct declaration *declaration,
                                   struct layout *layout)
{
    if (declaration->is_universal) {
        REPORT(checker, declaration->type->first - 1, "only a parameter can be UNIV");
    }
    struct symbol *first =
        declare_group(checker, declaration, SYMBOL_FIELD, &checker->record->members);
    for (struct symbol *field = first; field; field = field->next) {
        field->variant = checker->variant;
        field->displacement = layout->end;
        layout->end = add_size(checker, field->token, layout->end, field->type->size);
        layout->holds |= field->type->holds;
    }
    return first;
}

static unsigned check_tag_labels(struct checker *checker, struct token_list labels,
                                 const struct type *tag, unsigned taken)
{
    unsigned set = 0;
    for (int i = 0; i < labels.count; i++) {
        int value = 0;
        const struct token *label = list_item(labels, i);
        const struct type *type = check_constant(checker, label, &value);
        if (!require_type(checker, label, "the label", tag, type) || !is_ordinal(type)) {
            continue;
        }
        if (value > TAG_MAX) {
            REPORT(checker, label, "the label of a variant must lie in 0..%d", TAG_MAX);
        } else if (taken >> value & 1) {
            REPORT(checker, label, "another variant has this label");
        } else {
            set |= 1U << value;
        }
    }
    return set;
}

static void check_variants(struct checker *checker, const struct field_list *fields,
                           struct layout *layout)
{
    struct type_syntax tag_type = {.kind = SYNTAX_NAME, .first = fields->tag + 2};
    struct declaration declaration = {.names = {fields->tag, 1}, .type = &tag_type};
    struct symbol *tag = place_fields(checker, &declaration, layout);
    if (require_ordinal(checker, tag_type.first, "the values of a tag", tag->type) &&
        (tag->type->min < 0 || tag->type->max > TAG_MAX)) {
        REPORT(checker, tag_type.first, "the values of a tag must lie in 0..%d", TAG_MAX);
    }
    int start = layout->end;
    unsigned holds = 0;
    unsigned taken = 0;
    for (const struct variant_syntax *syntax = fields->variants; syntax; syntax = syntax->next) {
        struct variant *variant = NEW(checker->unit, struct variant);
        *variant = (struct variant){
            tag, check_tag_labels(checker, syntax->labels, tag->type, taken), checker->variant};
        taken |= variant->labels;
        struct layout part = {start, 0};
        checker->variant = variant;
        check_fields(checker, &syntax->fields, &part);
        checker->variant = variant->outer;
        layout->end = part.end > layout->end ? part.end : layout->end;
        holds |= part.holds;
    }
    tag->cleared_size = holds & HOLDS_POINTER ? layout->end - start : 0;
    layout->holds |= holds;
}

static void check_fields(struct checker *checker, const struct field_list *fields,
                         struct layout *layout)
{
    for (const struct declaration *group = fields->fixed; group; group = group->next) {
        place_fields(checker, group, layout);
    }
    if (fields->tag) {
        check_variants(checker, fields, layout);
    }
}

static struct type *check_record(struct checker *checker, const struct type_syntax *syntax)
{
    if (checker->variant && checker->unit->checks) {
        WARN(checker, syntax->first,
             "as in 1975, this record's fields are checked against the wrong tag when they are "
             "used: declare its type outside the variant");
    }
    struct type *outer = checker->record;
    struct type *type = new_type(checker, TYPE_RECORD, 0);
    struct layout layout = {0};
    checker->record = type;
    type->scope = open_scope(checker);
    check_fields(checker, &syntax->fields, &layout);
    close_scope(checker);
    checker->record = outer;
    type->size = layout.end;
    type->holds = layout.holds;
    return register_type(checker, type);
}

// A name from the standard prefix, which the author may never have seen, yields to a later one.
static struct type *check_pointer(struct checker *checker, const struct token *arrow)
{
    if (checker->unit->concurrent) {
        REPORT(checker, arrow, "Concurrent Pascal has no pointers");
        return checker->error;
    }
    if (checker->record) {
        REPORT(checker, arrow, "a pointer type cannot be declared inside a record: give it a name");
        return checker->error;
    }
    struct type *type = new_type(checker, TYPE_POINTER, WORD_SIZE);
    const struct token *name = arrow + 1;
    struct symbol *with = NULL;
    const struct symbol *target = find_visible(checker, name->name, &with);
    type->holds = HOLDS_POINTER;
    type->element = checker->error;
    if (!target || target->scope == checker->supplied_scope ||
        (target->is_incomplete && name->name->awaiting)) {
        bool is_known = target && target->kind == SYMBOL_TYPE && !target->is_incomplete;
        type->element = is_known ? target->type : checker->error;
        type->target_name = is_known ? NULL : name;
        type->home = checker->scope;
        type->next_awaiting = name->name->awaiting;
        name->name->awaiting = type;
    } else {
        type->element = check_type_name(checker, name);
    }
    return register_type(checker, type);
}

struct type *check_type(struct checker *checker, const struct type_syntax *syntax, const char *name)
{
    switch (syntax->kind) {
    case SYNTAX_NAME:
        return check_type_name(checker, syntax->first);
    case SYNTAX_ENUMERATION:
        return check_enumeration(checker, syntax);
    case SYNTAX_SUBRANGE:
        return check_subrange(checker, syntax->first);
    case SYNTAX_SET:
        return check_set(checker, syntax);
    case SYNTAX_ARRAY:
        return check_array(checker, syntax, name);
    case SYNTAX_RECORD:
        return check_record(checker, syntax);
    case SYNTAX_POINTER:
        return check_pointer(checker, syntax->first);
    default:
        return check_system_type(checker, syntax->block, name ? name : "a system type");
    }
}
