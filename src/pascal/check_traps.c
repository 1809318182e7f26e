// Warnings for what compiles, but does not do what it seems to.
#include <string.h>

#include "pascal/checker.h"

static bool is_call_of(const struct expression *call, enum vm_opcode opcode)
{
    return call->kind == EXPRESSION_CALL && call->opcode == opcode;
}

static const struct statement *sure_continue_in(const struct statement *list)
{
    while (list && !list->continues) {
        list = list->next;
    }
    return list ? list->continues : NULL;
}

static const struct statement *continue_of_case(const struct statement *statement)
{
    const struct type *type = statement->value->type;
    const struct statement *last = NULL;
    int labels = 0;
    for (const struct arm *arm = statement->arms; arm; arm = arm->next) {
        last = arm->body->continues;
        if (!last) {
            return NULL;
        }
        labels += arm->labels.count;
    }
    return labels > type->max - type->min ? last : NULL;
}

// IF NOT EMPTY(q) THEN CONTINUE(q), which in a loop looks as if it woke them all.
static const struct statement *continue_if_waiting(const struct statement *statement)
{
    while (statement && statement->kind == STATEMENT_COMPOUND) {
        statement = statement->body;
    }
    if (!statement || statement->kind != STATEMENT_IF ||
        statement->value->kind != EXPRESSION_UNARY) {
        return NULL;
    }
    return is_call_of(statement->value->base, VM_EMPTY) ? statement->body->continues : NULL;
}

static void check_loop(struct checker *checker, const struct statement *loop)
{
    const struct statement *sure = sure_continue_in(loop->body);
    const struct statement *first = continue_if_waiting(loop->body);
    if (sure) {
        WARN(checker, sure->first, "the loop around this CONTINUE runs at most once");
    } else if (first) {
        WARN(checker, first->first, "the loop around this CONTINUE wakes at most one process");
    }
    if (sure || first) {
        ADVISE(checker, "wake-all");
    }
}

static void check_sequence(struct checker *checker, const struct statement *list)
{
    while (list && !list->continues) {
        list = list->next;
    }
    const struct statement *next = list ? list->next : NULL;
    while (next && next->kind == STATEMENT_EMPTY) {
        next = next->next;
    }
    if (next) {
        WARN(checker, next->first, "this never runs, since it follows the CONTINUE %s",
             unit_place(checker->unit, list->continues->first->position, next->first->position));
        ADVISE(checker, "after-continue");
    }
}

static void check_continue(struct checker *checker, struct statement *statement)
{
    const struct routine *routine = checker->routine;
    statement->continues = statement;
    if (is_subprogram(routine) && !routine->is_entry) {
        WARN(checker, statement->first,
             "CONTINUE gives up the monitor but returns only from '%s', so its caller goes on "
             "without mutual exclusion",
             routine->name);
        ADVISE(checker, "continue-in-routine");
    }
}

// A C programmer's block.
static void check_braces(struct checker *checker, const struct statement *body)
{
    if (body && body->kind == STATEMENT_EMPTY && body->first->comment == COMMENT_LIKE_BLOCK) {
        WARN(checker, body->first - 1, "%s is followed by a comment, and no statement",
             token_text(body->first[-1].kind));
        ADVISE(checker, "braces");
    }
}

void check_statement_traps(struct checker *checker, struct statement *statement)
{
    switch (statement->kind) {
    case STATEMENT_CALL:
        if (is_call_of(statement->subject, VM_CONTINUE)) {
            check_continue(checker, statement);
        }
        break;
    case STATEMENT_IF:
        check_braces(checker, statement->body);
        check_braces(checker, statement->otherwise);
        statement->continues = statement->body->continues && statement->otherwise
                                   ? statement->otherwise->continues
                                   : NULL;
        break;
    case STATEMENT_CASE:
        statement->continues = continue_of_case(statement);
        break;
    case STATEMENT_WHILE:
    case STATEMENT_FOR:
        check_braces(checker, statement->body);
        check_loop(checker, statement);
        break;
    case STATEMENT_REPEAT:
    case STATEMENT_CYCLE:
        check_sequence(checker, statement->body);
        check_loop(checker, statement);
        break;
    case STATEMENT_COMPOUND:
    case STATEMENT_WITH:
        check_sequence(checker, statement->body);
        statement->continues = sure_continue_in(statement->body);
        break;
    default:
        break;
    }
}

void check_text_trap(struct checker *checker, const struct expression *argument,
                     const struct symbol *parameter)
{
    const struct type *type = argument->type;
    if (argument->kind == EXPRESSION_CONSTANT && type->kind == TYPE_STRING &&
        is_from_library(checker, parameter) && parameter->type->kind == TYPE_STRING &&
        !memchr(checker->unit->constants.data + argument->value, '$', (size_t)type->size)) {
        WARN(checker, argument->first,
             "this text has no $ to end it, so what lies after it in memory is printed too");
        ADVISE(checker, "console-text");
    }
}

// A class with no parameters and an empty initial statement needs no INIT.
void check_init_traps(struct checker *checker, const struct routine *owner)
{
    for (const struct symbol *variable = owner->variables.first; variable;
         variable = variable->next) {
        const struct type *type = variable->type;
        while (type->kind == TYPE_ARRAY) {
            type = type->element;
        }
        if (is_system(type) && !variable->is_parameter && !variable->is_initialized &&
            (type->kind != TYPE_CLASS || type->routine->parameter_count > 0 ||
             type->routine->body->body)) {
            WARN(checker, variable->token, "no INIT %s '%s'",
                 type->kind == TYPE_PROCESS ? "starts" : "initializes", variable->token->spelling);
            ADVISE(checker, "no-init");
        }
    }
}
