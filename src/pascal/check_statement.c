#include "pascal/checker.h"

static void check_list(struct checker *checker, struct statement *list)
{
    for (; list; list = list->next) {
        check_statement(checker, list);
    }
}

static void check_condition(struct checker *checker, struct expression *condition)
{
    require_type(checker, condition->first, "a condition", checker->boolean,
                 check_value(checker, condition));
}

// The name of the function whose body this is stands for its result, where it is assigned to.
static bool check_destination(struct checker *checker, struct expression *node, bool may_be_result)
{
    check_designator(checker, node);
    if (node->kind != EXPRESSION_ROUTINE) {
        return require_writable(checker, node);
    }
    struct symbol *result = checker->routine->result;
    if (!may_be_result || node->symbol->routine != checker->routine || !result) {
        REPORT(checker, node->token, "'%s' is a routine, and cannot be assigned to here",
               node->token->spelling);
        return false;
    }
    node->kind = EXPRESSION_VARIABLE;
    node->symbol = result;
    node->type = result->type;
    return true;
}

static void check_assignment(struct checker *checker, struct statement *statement)
{
    const struct expression *subject = statement->subject;
    bool is_writable = check_destination(checker, statement->subject, true);
    const struct type *type = check_value(checker, statement->value);
    if (is_writable && subject->type->holds & HOLDS_ACTIVE) {
        REPORT(checker, subject->first,
               "queues, classes, monitors and processes cannot be assigned");
        ADVISE(checker, "assigned-component");
    } else if (is_writable && !require_type(checker, statement->value->first, "the value assigned",
                                            subject->type, type)) {
        ADVISE(checker, subject->type->kind == TYPE_STRING && type->kind == TYPE_STRING
                            ? "string-length"
                            : NULL);
    }
}

static void check_labels(struct checker *checker, struct arm *arm, const struct type *selector,
                         bool *taken)
{
    arm->values = unit_allocate(checker->unit, (size_t)arm->labels.count * sizeof(int));
    for (int i = 0; i < arm->labels.count; i++) {
        const struct token *label = list_item(arm->labels, i);
        const struct type *type = check_constant(checker, label, &arm->values[i]);
        if (type->kind == TYPE_ERROR || selector->kind == TYPE_ERROR ||
            !require_type(checker, label, "the label", selector, type)) {
            continue;
        }
        if (arm->values[i] > SET_MEMBER_MAX) {
            REPORT(checker, label, "a CASE label must lie in 0..%d", SET_MEMBER_MAX);
        } else if (taken[arm->values[i]]) {
            REPORT(checker, label, "this CASE already has this label");
        } else {
            taken[arm->values[i]] = true;
        }
    }
}

static void check_case(struct checker *checker, struct statement *statement)
{
    const struct type *type = check_value(checker, statement->value);
    if (!is_ordinal(type) && type->kind != TYPE_POINTER && type->kind != TYPE_ERROR) {
        REPORT(checker, statement->value->first, "CASE cannot select by %s",
               type_text(checker, type));
        type = checker->error;
    }
    bool taken[SET_MEMBER_MAX + 1] = {false};
    for (struct arm *arm = statement->arms; arm; arm = arm->next) {
        check_labels(checker, arm, type, taken);
        check_statement(checker, arm->body);
    }
}

static int push_temporary(struct checker *checker)
{
    checker->temporaries += WORD_SIZE;
    return -checker->temporaries;
}

static const struct type *check_control_variable(struct checker *checker, struct expression *node)
{
    if (!check_destination(checker, node, false)) {
        return checker->error;
    }
    if (!is_ordinal(node->type)) {
        REPORT(checker, node->first, "FOR cannot count with %s", type_text(checker, node->type));
        return checker->error;
    }
    if (node->kind == EXPRESSION_FIELD || node->symbol->by_reference) {
        WARN(checker, node->first,
             "as in 1975, FOR makes wrong code for a %s: count with a plain variable",
             node->kind == EXPRESSION_FIELD ? "field" : "VAR parameter");
    }
    return node->type;
}

static void check_for(struct checker *checker, struct statement *statement)
{
    const struct type *type = check_control_variable(checker, statement->subject);
    require_type(checker, statement->value->first, "the first value", type,
                 check_value(checker, statement->value));
    const struct type *limit = check_value(checker, statement->limit);
    if (is_ordinal(limit) && !same_type(type, limit)) {
        WARN(checker, statement->limit->first, "the last value should be %s, not %s",
             type_text(checker, type), type_text(checker, limit));
    } else {
        require_type(checker, statement->limit->first, "the last value", type, limit);
    }
    statement->limit_displacement = push_temporary(checker);
    check_statement(checker, statement->body);
    checker->temporaries -= WORD_SIZE;
}

// The variable's address stays on the stack, as a nameless reference that its members go through.
static void check_with(struct checker *checker, struct statement *statement)
{
    struct type *type = check_value(checker, statement->subject);
    if (!type->scope && type->kind != TYPE_ERROR) {
        REPORT(checker, statement->subject->first, "WITH needs a record%s, not %s",
               checker->unit->concurrent ? ", class or monitor" : "", type_text(checker, type));
    }
    struct symbol *reference = NEW(checker->unit, struct symbol);
    *reference = (struct symbol){.kind = SYMBOL_VARIABLE,
                                 .type = type->scope ? type : checker->error,
                                 .base = BASE_LOCAL,
                                 .displacement = push_temporary(checker),
                                 .by_reference = true,
                                 .path = statement->subject->path};
    reference->path.from_with = true;
    open_scope(checker)->with = reference;
    check_statement(checker, statement->body);
    close_scope(checker);
    checker->temporaries -= WORD_SIZE;
}

void check_statement(struct checker *checker, struct statement *statement)
{
    switch (statement->kind) {
    case STATEMENT_ASSIGN:
        check_assignment(checker, statement);
        break;
    case STATEMENT_CALL:
        check_designator(checker, statement->subject->base);
        check_call(checker, statement->subject, false);
        break;
    case STATEMENT_INIT:
        check_init(checker, statement->subject);
        break;
    case STATEMENT_CASE:
        check_case(checker, statement);
        break;
    case STATEMENT_FOR:
        check_for(checker, statement);
        break;
    case STATEMENT_WITH:
        check_with(checker, statement);
        break;
    default:
        if (statement->value) {
            check_condition(checker, statement->value);
        }
        check_list(checker, statement->body);
        check_list(checker, statement->otherwise);
    }
    check_statement_traps(checker, statement);
}
