// Operands: names, the parts of variables, and sets. Anything wrong gets the error type.
#include <string.h>

#include "pascal/checker.h"

static struct expression *copy_node(struct checker *checker, const struct expression *node)
{
    struct expression *copy = NEW(checker->unit, struct expression);
    *copy = *node;
    copy->next = NULL;
    return copy;
}

static void become_variable(struct expression *node, struct symbol *symbol)
{
    node->kind = EXPRESSION_VARIABLE;
    node->symbol = symbol;
    node->type = symbol->type;
    node->path = symbol->path;
}

static void become_member(struct expression *node, struct symbol *member)
{
    node->kind = member->kind == SYMBOL_ROUTINE ? EXPRESSION_ROUTINE : EXPRESSION_FIELD;
    node->symbol = member;
    node->type = member->type;
    node->path = node->base->path;
    if (member->kind == SYMBOL_VARIABLE) {
        node->path.access = ACCESS_ENTRY_VARIABLE;
    }
}

static void check_name(struct checker *checker, struct expression *node)
{
    struct symbol *with = NULL;
    struct symbol *symbol = resolve(checker, node->token, &with);
    if (!symbol) {
        return;
    }
    if (with) {
        node->base = copy_node(checker, node);
        node->base->end = node->token;
        become_variable(node->base, with);
        become_member(node, symbol);
    } else if (symbol->kind == SYMBOL_VARIABLE) {
        become_variable(node, symbol);
    } else if (symbol->kind == SYMBOL_CONSTANT) {
        node->kind = EXPRESSION_CONSTANT;
        node->type = symbol->type;
        node->value = symbol->value;
    } else if (symbol->kind == SYMBOL_TYPE) {
        if (!node->token->name->is_doubtful) {
            REPORT(checker, node->token, "'%s' is a type, and has no value", node->token->spelling);
            ADVISE(checker, is_system(symbol->type)             ? "type-as-value"
                            : node->token[1].kind == TOKEN_OPEN ? "type-cast"
                                                                : NULL);
        }
    } else {
        node->kind = EXPRESSION_ROUTINE;
        node->symbol = symbol;
    }
}

const char *habit_of_member(struct checker *checker, const struct type *type,
                            const struct token *member)
{
    const char *name = type->kind == TYPE_PROCESS ? "PROCESS" : type_text(checker, type);
    return unit_format(checker->unit, "%s.%s", intern(checker->unit, name, strlen(name))->text,
                       member->name->text);
}

static void check_field(struct checker *checker, struct expression *node)
{
    const struct type *type = check_value(checker, node->base);
    const char *name = node->token->spelling;
    struct symbol *member = find_member(checker, type, node->token->name);
    if (member) {
        become_member(node, member);
    } else if (is_system(type) && find_in(checker, type->scope, node->token->name)) {
        REPORT(checker, node->token, "no access to '%s': it is not an ENTRY of %s", name,
               type_text(checker, type));
        ADVISE(checker, find_in(checker, type->scope, node->token->name)->kind == SYMBOL_ROUTINE
                            ? "entry-routine"
                        : type->kind == TYPE_MONITOR ? "entry-variable"
                                                     : NULL);
    } else if (type->kind != TYPE_ERROR && !node->token->name->is_doubtful) {
        REPORT(checker, node->token, "%s has no %s '%s'", type_text(checker, type),
               is_system(type) ? "entry" : "field", name);
        ADVISE(checker, habit_of_member(checker, type, node->token));
        suggest_name(checker, node->token, type);
    }
}

static void check_index(struct checker *checker, struct expression *node)
{
    const struct type *type = check_value(checker, node->base);
    const struct type *index = check_value(checker, node->operands);
    if (type->index) {
        require_type(checker, node->operands->first, "the index", type->index, index);
        node->type = type->element;
        node->path = node->base->path;
        node->is_byte = type->kind == TYPE_STRING;
    } else if (type->kind == TYPE_STRING) {
        REPORT(checker, node->token, "a string constant cannot be indexed: copy it to a variable");
    } else if (type->kind != TYPE_ERROR) {
        REPORT(checker, node->token, "only an array can be indexed, not %s",
               type_text(checker, type));
    }
}

static void check_target(struct checker *checker, struct expression *node)
{
    const struct type *type = check_value(checker, node->base);
    if (type->kind == TYPE_POINTER && type->element) {
        node->type = type->element;
        node->path = node->base->path;
        if (node->path.access == ACCESS_NONE) {
            node->path.access = ACCESS_WRITABLE;
        }
    } else if (type->kind != TYPE_ERROR) {
        REPORT(checker, node->token, "%s points to nothing", type_text(checker, type));
    }
}

void check_designator(struct checker *checker, struct expression *expression)
{
    expression->type = checker->error;
    if (expression->kind == EXPRESSION_NAME) {
        check_name(checker, expression);
    } else if (expression->kind == EXPRESSION_FIELD) {
        check_field(checker, expression);
    } else if (expression->kind == EXPRESSION_INDEX) {
        check_index(checker, expression);
    } else {
        check_target(checker, expression);
    }
}

static void check_members(struct checker *checker, struct expression *node)
{
    node->type = new_type(checker, TYPE_SET, SET_SIZE);
    for (struct expression *member = node->operands; member; member = member->next) {
        struct type *type = check_value(checker, member);
        if (node->type->element) {
            require_type(checker, member->first, "this member", node->type->element, type);
        } else if (is_ordinal(type)) {
            node->type->element = type;
        } else {
            if (type->kind != TYPE_ERROR) {
                REPORT(checker, member->first, "a set cannot hold %s", type_text(checker, type));
            }
            node->type = checker->error;
            return;
        }
    }
}

// A function's bare name calls it.
static void check_designated_value(struct checker *checker, struct expression *node)
{
    check_designator(checker, node);
    if (node->kind == EXPRESSION_ROUTINE) {
        struct expression *callee = copy_node(checker, node);
        *node = (struct expression){.kind = EXPRESSION_CALL,
                                    .first = node->first,
                                    .end = node->end,
                                    .token = node->end,
                                    .base = callee,
                                    .next = node->next};
        check_call(checker, node, true);
    }
}

struct type *check_value(struct checker *checker, struct expression *expression)
{
    switch (expression->kind) {
    case EXPRESSION_LITERAL:
        expression->kind = EXPRESSION_CONSTANT;
        expression->type = check_constant(checker, expression->token, &expression->value);
        break;
    case EXPRESSION_CALL:
        check_designator(checker, expression->base);
        check_call(checker, expression, true);
        break;
    case EXPRESSION_GROUP:
        expression->type = check_value(checker, expression->base);
        expression->path = expression->base->path;
        expression->is_byte = expression->base->is_byte;
        break;
    case EXPRESSION_UNARY:
        check_unary(checker, expression);
        break;
    case EXPRESSION_CHAIN:
        check_chain(checker, expression);
        break;
    case EXPRESSION_SET:
        check_members(checker, expression);
        break;
    default:
        check_designated_value(checker, expression);
    }
    return expression->type;
}

bool require_writable(struct checker *checker, const struct expression *expression)
{
    static const char *const faults[] = {
        [ACCESS_NONE] = "a variable is needed here",
        [ACCESS_CONSTANT_PARAMETER] =
            "a parameter without VAR is a constant, and cannot be changed",
        [ACCESS_ENTRY_VARIABLE] = "no access: only its own class can change an ENTRY variable",
    };
    if (expression->type->kind == TYPE_ERROR) {
        return false;
    }
    if (expression->path.access != ACCESS_WRITABLE) {
        REPORT(checker, expression->first, "%s", faults[expression->path.access]);
    }
    return expression->path.access == ACCESS_WRITABLE;
}
