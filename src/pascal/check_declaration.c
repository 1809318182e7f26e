// Blocks, their constants, types and variables, and the program as a whole.
#include "pascal/checker.h"

static void define_constant(struct checker *checker, const struct declaration *declaration)
{
    struct symbol *symbol = declare(checker, declaration->names.first, SYMBOL_CONSTANT);
    symbol->is_incomplete = true;
    symbol->type = check_constant(checker, declaration->constant, &symbol->value);
    symbol->is_incomplete = false;
}

static void define_type(struct checker *checker, const struct declaration *declaration)
{
    const struct token *name = declaration->names.first;
    struct symbol *symbol = declare(checker, name, SYMBOL_TYPE);
    symbol->is_incomplete = true;
    symbol->type = check_type(checker, declaration->type, name->spelling);
    symbol->is_incomplete = false;
    if (!symbol->type->name && symbol->type->kind != TYPE_ERROR) {
        symbol->type->name = name->spelling;
    }
    for (struct type *pointer = name->name->awaiting; pointer; pointer = pointer->next_awaiting) {
        if (pointer->home == checker->scope) {
            pointer->element = symbol->type;
            pointer->target_name = NULL;
        }
    }
    name->name->awaiting = NULL;
}

static const char *variable_fault(const struct routine *owner, const struct type *type,
                                  bool is_entry)
{
    if (is_entry && owner->kind != BLOCK_CLASS) {
        return "only a class can have ENTRY variables";
    }
    if (is_entry && type->holds & HOLDS_ACTIVE) {
        return "an ENTRY variable cannot be or hold a queue or a system component";
    }
    if (is_subprogram(owner) && type->holds & HOLDS_ACTIVE) {
        return "a routine cannot declare queues, classes, monitors or processes: they are "
               "permanent";
    }
    if (owner->kind != BLOCK_MONITOR && type->holds & HOLDS_QUEUE) {
        return "only a monitor can declare queues";
    }
    if (owner->parent && type->holds & HOLDS_PROCESS) {
        return "only the initial process can declare processes";
    }
    return NULL;
}

static void declare_variables(struct checker *checker, const struct declaration *declaration)
{
    struct routine *owner = checker->routine;
    struct symbol *first = declare_group(checker, declaration, SYMBOL_VARIABLE, &owner->variables);
    const char *fault = variable_fault(owner, first->type, declaration->is_entry);
    if (declaration->is_universal) {
        REPORT(checker, declaration->type->first - 1, "only a parameter can be UNIV");
    } else if (fault) {
        REPORT(checker, first->token, "%s", fault);
    }
    for (struct symbol *symbol = first; symbol; symbol = symbol->next) {
        owner->variable_length =
            add_size(checker, symbol->token, owner->variable_length, symbol->type->size);
        owner->clears_variables |= (symbol->type->holds & HOLDS_POINTER) != 0;
        symbol->base = is_subprogram(owner) ? BASE_LOCAL : BASE_GLOBAL;
        symbol->displacement = -owner->variable_length;
        symbol->is_entry = declaration->is_entry;
        symbol->path.access = ACCESS_WRITABLE;
    }
}

void check_declarations(struct checker *checker, const struct declaration *list)
{
    for (; list; list = list->next) {
        switch (list->kind) {
        case DECLARE_CONSTANT:
            define_constant(checker, list);
            break;
        case DECLARE_TYPE:
            define_type(checker, list);
            break;
        case DECLARE_VARIABLES:
            declare_variables(checker, list);
            break;
        case DECLARE_ROUTINE:
            check_routine(checker, list->routine, checker->routine == NULL);
            break;
        }
    }
}

// The variables of a system type are not in the frame of its initial statement.
void check_block(struct checker *checker, const struct block *block)
{
    struct routine *routine = checker->routine;
    check_declarations(checker, block->declarations);
    bool has_frame = is_subprogram(routine) || routine->kind == BLOCK_MAIN;
    checker->temporaries = has_frame ? routine->variable_length : 0;
    routine->body = block->body;
    check_statement(checker, block->body);
    *checker->routines_end = routine;
    checker->routines_end = &routine->next_with_body;
}

static void check_nothing_is_awaited(struct checker *checker, const struct model *model)
{
    for (const struct type *type = model->types; type; type = type->next) {
        if (type->target_name) {
            REPORT(checker, type->target_name, "no type '%s' is declared for this pointer",
                   type->target_name->spelling);
        }
    }
    for (const struct routine *routine = checker->declared; routine;
         routine = routine->next_declared) {
        if (routine->awaits_body) {
            REPORT(checker, routine->token,
                   routine->is_entry ? "no entry routine '%s' is declared for this interface"
                                     : "'%s' is declared FORWARD, but its body never comes",
                   routine->name);
        }
    }
}

void check_program(struct unit *unit, struct program *program, const struct program *prefix,
                   struct model *model)
{
    *model = (struct model){0};
    struct checker checker = {.unit = unit,
                              .types_end = &model->types,
                              .routines_end = &model->routines,
                              .constants_end = &model->constants};
    const struct block *main = program->main;
    open_scope(&checker);
    declare_standard_names(&checker);
    if (prefix) {
        checker.supplied_scope = open_scope(&checker);
        check_declarations(&checker, prefix->prefix);
    }
    open_scope(&checker);
    check_declarations(&checker, program->prefix);
    if (main->name && find_in(&checker, checker.scope, main->name->name)) {
        declare(&checker, main->name, SYMBOL_ROUTINE);
    }
    const char *name = unit->concurrent ? "the initial process" : "the program";
    checker.routine = new_routine(&checker, main->kind, main->name ? main->name : main->first,
                                  main->name ? main->name->spelling : name);
    checker.system = checker.routine;
    checker.routine->scope = open_scope(&checker);
    if (prefix && !main->parameters) {
        check_parameters(&checker, prefix->main->parameters);
        checker.routine->scope = open_scope(&checker);
    } else {
        check_parameters(&checker, main->parameters);
    }
    check_block(&checker, main);
    check_nothing_is_awaited(&checker, model);
    for (const struct routine *owner = model->routines; owner && unit->errors == 0;
         owner = owner->next_with_body) {
        check_init_traps(&checker, owner);
    }
}
