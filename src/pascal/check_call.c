// Calls, INIT and their arguments. The callee has been through check_designator.
#include "pascal/checker.h"

static void check_each_operand(struct checker *checker, struct expression *call)
{
    for (struct expression *argument = call->operands; argument; argument = argument->next) {
        check_value(checker, argument);
    }
}

void advise_on_call(struct checker *checker, const struct expression *call)
{
    const struct expression *callee = call->base;
    if (callee->kind != EXPRESSION_ROUTINE) {
        return;
    }
    const struct symbol *symbol = callee->symbol;
    if (symbol->standard || symbol->routine->is_prefix) {
        ADVISE(checker, unit_format(checker->unit, "%s()", symbol->name->text));
    } else if (callee->base && is_from_library(checker, symbol)) {
        ADVISE(checker, unit_format(checker->unit, "%s()",
                                    habit_of_member(checker, callee->base->type, callee->token)));
    }
}

bool check_argument_count(struct checker *checker, struct expression *call, const char *name,
                          int count)
{
    int given = 0;
    for (const struct expression *argument = call->operands; argument; argument = argument->next) {
        given++;
    }
    bool has_empty_parentheses = given == 0 && call->end[-1].kind == TOKEN_CLOSE; // reported
    if (given != count && !has_empty_parentheses) {
        REPORT(checker, call->first, "'%s' takes %d argument%s, not %d", name, count,
               count == 1 ? "" : "s", given);
        advise_on_call(checker, call);
    }
    check_each_operand(checker, call);
    return given == count;
}

static bool is_stored_constant(const struct expression *expression)
{
    while (expression->kind == EXPRESSION_GROUP) {
        expression = expression->base;
    }
    return expression->kind == EXPRESSION_CONSTANT && !is_ordinal(expression->type);
}

static void check_universal(struct checker *checker, const struct expression *argument,
                            const struct type *wanted, const char *what)
{
    int size = argument->is_byte ? 1 : argument->type->size;
    if (argument->type->holds || argument->type->kind == TYPE_POINTER) {
        REPORT(checker, argument->first,
               "%s is UNIV, and cannot be or hold a pointer, a queue or a system component", what);
    } else if (size != wanted->size) {
        REPORT(checker, argument->first, "%s is UNIV, and must have %d bytes, not %d", what,
               wanted->size, size);
    } else if (is_stored_constant(argument)
                   ? !is_structured(wanted) && size == WORD_SIZE
                   : is_structured(wanted) && argument->path.access == ACCESS_NONE) {
        REPORT(checker, argument->first, "%s must be a variable, to be taken for %s", what,
               type_text(checker, wanted));
    }
}

void check_argument(struct checker *checker, struct expression *argument,
                    const struct symbol *parameter, const char *what)
{
    struct type *wanted = parameter->type;
    if (wanted->kind == TYPE_ERROR || argument->type->kind == TYPE_ERROR ||
        (parameter->is_var && !require_writable(checker, argument))) {
        return;
    }
    argument->by_reference = parameter->is_var;
    argument->passed_as = parameter->is_universal ? wanted : argument->type;
    if (parameter->is_universal) {
        check_universal(checker, argument, wanted, what);
        return;
    }
    bool any_length = !parameter->is_var && wanted->kind == TYPE_STRING;
    if (!(any_length && argument->type->kind == TYPE_STRING)) {
        require_type(checker, argument->first, what, wanted, argument->type);
    }
    if (!parameter->is_var && is_ordinal(wanted) && wanted != checker->integer) {
        argument->range = wanted;
    }
    if (parameter->is_var && argument->is_byte) {
        WARN(checker, argument->first,
             "as in 1975, the routine will take this character of a string for a whole word: pass "
             "a CHAR variable");
    }
}

static void check_arguments(struct checker *checker, struct expression *call,
                            const struct routine *routine)
{
    if (routine->is_damaged) {
        check_each_operand(checker, call);
        return;
    }
    if (!check_argument_count(checker, call, routine->name, routine->parameter_count)) {
        return;
    }
    const struct symbol *parameter = routine->variables.first;
    for (struct expression *argument = call->operands; argument; argument = argument->next) {
        unsigned errors = checker->unit->errors;
        check_argument(
            checker, argument, parameter,
            unit_format(checker->unit, "the argument for '%s'", parameter->token->spelling));
        if (checker->unit->errors > errors) {
            advise_on_call(checker, call);
        }
        check_text_trap(checker, argument, parameter);
        parameter = parameter->next;
    }
}

static const char *access_fault(const struct checker *checker, const struct expression *callee)
{
    const struct routine *routine = callee->symbol->routine;
    if (routine == checker->routine && checker->unit->concurrent) {
        return "it would call itself, and Concurrent Pascal forbids recursion";
    }
    if (routine->is_entry && routine->parent->kind == BLOCK_PROCESS) {
        return "the entries of a process serve only the sequential programs that it runs";
    }
    if (routine->is_entry && !callee->base) {
        return "an entry can be called only from outside its system type";
    }
    return NULL;
}

static bool may_call(struct checker *checker, const struct expression *callee, bool as_function)
{
    if (callee->kind != EXPRESSION_ROUTINE) {
        if (callee->type->kind != TYPE_ERROR) {
            REPORT(checker, callee->first, "this is not a %s",
                   as_function ? "function" : "procedure");
            ADVISE(checker, callee->type->index       ? "round-index"
                            : is_system(callee->type) ? "assigned-component"
                                                      : NULL);
        }
        return false;
    }
    const struct symbol *symbol = callee->symbol;
    const char *name = callee->token->spelling;
    const char *fault = symbol->standard ? NULL : access_fault(checker, callee);
    bool is_function = symbol->standard ? is_standard_function(symbol->standard)
                                        : symbol->routine->kind == BLOCK_FUNCTION;
    if (fault) {
        REPORT(checker, callee->token, "'%s' cannot be called here: %s", name, fault);
        ADVISE(checker, symbol->is_entry && !callee->base ? "own-entry" : NULL);
    } else if (is_function != as_function) {
        REPORT(checker, callee->token,
               is_function ? "'%s' is a function, and its value must be used"
                           : "'%s' is not a function, and has no value",
               name);
    }
    return !fault && is_function == as_function;
}

void check_call(struct checker *checker, struct expression *call, bool as_function)
{
    call->type = checker->error;
    if (!may_call(checker, call->base, as_function)) {
        check_each_operand(checker, call);
    } else if (call->base->symbol->standard) {
        check_standard_call(checker, call);
    } else {
        const struct routine *routine = call->base->symbol->routine;
        check_arguments(checker, call, routine);
        call->type = routine->result ? routine->result->type : checker->error;
    }
}

void check_init(struct checker *checker, struct expression *call)
{
    const struct expression *object = call->base;
    const struct type *type = check_value(checker, call->base);
    if (!is_system(type)) {
        if (type->kind != TYPE_ERROR) {
            REPORT(checker, object->first, "INIT needs a class, monitor or process, not %s",
                   type_text(checker, type));
        }
        check_each_operand(checker, call);
        return;
    }
    const struct expression *whole = object;
    while (whole->kind != EXPRESSION_VARIABLE && whole->base) {
        whole = whole->base;
    }
    if (whole->kind == EXPRESSION_VARIABLE) {
        whole->symbol->is_initialized = true;
    }
    if (object->path.from_parameter && !object->path.from_with) {
        REPORT(
            checker, object->first,
            "no access: a component is initialized where it is declared, not through a parameter");
    }
    check_arguments(checker, call, type->routine);
}
