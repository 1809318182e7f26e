// Whatever has parameters: routines, the headings of sequential programs, and system types.
#include "pascal/checker.h"

struct routine *new_routine(struct checker *checker, enum block_kind kind,
                            const struct token *token, const char *name)
{
    struct routine *routine = NEW(checker->unit, struct routine);
    *routine = (struct routine){.kind = kind,
                                .name = name,
                                .token = token,
                                .parent = checker->routine,
                                .next_declared = checker->declared};
    checker->declared = routine;
    return routine;
}

static bool is_system_type(const struct routine *routine)
{
    return routine->kind == BLOCK_PROCESS || routine->kind == BLOCK_MONITOR ||
           routine->kind == BLOCK_CLASS;
}

// These rules are the access rights: the only way to share data is through a monitor.
static const char *system_parameter_fault(const struct routine *owner, const struct type *type)
{
    if (type->kind == TYPE_PROCESS) {
        return "a process cannot be a parameter of a system type";
    }
    if (type->kind == TYPE_CLASS && owner->kind != BLOCK_CLASS) {
        return "a class can be a parameter only of another class, since processes cannot share it";
    }
    if (is_structured(type) && !is_system(type)) {
        return "an array or record cannot be a parameter of a system type";
    }
    return NULL;
}

static const char *parameter_fault(const struct routine *owner, const struct declaration *group,
                                   const struct type *type)
{
    if (group->type->kind != SYNTAX_NAME) {
        return "the type of a parameter must be given by its name";
    }
    if (group->is_var && owner->kind == BLOCK_FUNCTION) {
        return "a function cannot have VAR parameters";
    }
    if (group->is_var && is_system_type(owner)) {
        return "a system type cannot have VAR parameters";
    }
    if (group->is_universal && type->holds) {
        return "a UNIV parameter cannot be or hold a pointer, a queue or a system component";
    }
    if (owner->is_entry && type->holds & HOLDS_QUEUE) {
        return "a queue cannot be a parameter of an entry routine";
    }
    if (owner->kind == BLOCK_PROGRAM && type->holds) {
        return "a queue or a system component cannot be a parameter of a program";
    }
    return is_system_type(owner) ? system_parameter_fault(owner, type) : NULL;
}

static int slot_size(const struct symbol *parameter)
{
    return parameter->by_reference ? WORD_SIZE : parameter->type->size;
}

// The main program has the address of its constants between its frame and its parameters.
static void place_parameters(struct routine *owner)
{
    int lowest = is_system_type(owner)       ? WORD_SIZE
                 : owner->kind == BLOCK_MAIN ? FRAME_SIZE + WORD_SIZE
                                             : FRAME_SIZE;
    int displacement = lowest + owner->parameter_length;
    for (struct symbol *symbol = owner->variables.first; symbol; symbol = symbol->next) {
        displacement -= slot_size(symbol);
        symbol->displacement = displacement;
        symbol->base = is_subprogram(owner) ? BASE_LOCAL : BASE_GLOBAL;
    }
}

void check_parameters(struct checker *checker, const struct declaration *list)
{
    struct routine *owner = checker->routine;
    for (; list; list = list->next) {
        struct symbol *first = declare_group(checker, list, SYMBOL_VARIABLE, &owner->variables);
        const char *fault = parameter_fault(owner, list, first->type);
        if (fault) {
            REPORT(checker, first->token, "%s", fault);
            ADVISE(checker, list->type->kind != SYNTAX_NAME                    ? "parameter-type"
                            : is_system_type(owner) && !is_system(first->type) ? "outer-variable"
                                                                               : NULL);
        }
        for (struct symbol *symbol = first; symbol; symbol = symbol->next) {
            symbol->is_parameter = true;
            symbol->is_var = list->is_var;
            symbol->is_universal = list->is_universal;
            symbol->by_reference = list->is_var || is_structured(symbol->type);
            symbol->path.access = list->is_var ? ACCESS_WRITABLE : ACCESS_CONSTANT_PARAMETER;
            symbol->path.from_parameter = true;
            owner->parameter_count++;
            owner->parameter_length =
                add_size(checker, symbol->token, owner->parameter_length, slot_size(symbol));
        }
    }
    place_parameters(owner);
}

static void check_result(struct checker *checker, const struct block *block)
{
    struct routine *routine = checker->routine;
    struct type *type = block->result ? check_type_name(checker, block->result) : checker->error;
    if (!block->result && !block->is_damaged) {
        REPORT(checker, block->name, "the function '%s' needs a result type", routine->name);
    } else if (block->result &&
               (is_structured(type) || type->kind == TYPE_SET || type->kind == TYPE_QUEUE)) {
        REPORT(checker, block->result, "a function cannot return %s", type_text(checker, type));
        ADVISE(checker, "function-result");
        type = checker->error;
    }
    routine->result = NEW(checker->unit, struct symbol);
    *routine->result = (struct symbol){.kind = SYMBOL_VARIABLE,
                                       .token = block->name,
                                       .type = type,
                                       .base = BASE_LOCAL,
                                       .displacement = FRAME_SIZE + routine->parameter_length +
                                                       object_length(routine),
                                       .path.access = ACCESS_WRITABLE};
}

static struct symbol *declare_routine(struct checker *checker, const struct token *name,
                                      enum block_kind kind, bool is_entry)
{
    struct symbol *symbol = declare(checker, name, SYMBOL_ROUTINE);
    symbol->routine = new_routine(checker, kind, name, name->spelling);
    symbol->is_entry = symbol->routine->is_entry = is_entry;
    return symbol;
}

// An interface can name entries that come later.
static void check_interface(struct checker *checker, struct routine *program,
                            struct token_list names)
{
    program->interface =
        unit_allocate(checker->unit, (size_t)names.count * sizeof(struct routine *));
    for (int i = 0; i < names.count; i++) {
        const struct token *name = list_item(names, i);
        struct symbol *entry = find_in(checker, checker->scope, name->name);
        if (!entry) {
            entry = declare_routine(checker, name, BLOCK_PROCEDURE, true);
            entry->routine->awaits_body = true;
        }
        if (entry->kind == SYMBOL_ROUTINE && entry->is_entry) {
            program->interface[program->interface_count++] = entry->routine;
        } else {
            REPORT(checker, name, "'%s' is not an entry routine", name->spelling);
        }
    }
}

static struct routine *find_or_declare(struct checker *checker, const struct block *block)
{
    const struct symbol *symbol = find_in(checker, checker->scope, block->name->name);
    if (!symbol || symbol->kind != SYMBOL_ROUTINE || !symbol->routine->awaits_body ||
        symbol->is_entry != block->is_entry || block->is_forward) {
        return declare_routine(checker, block->name, block->kind, block->is_entry)->routine;
    }
    struct routine *routine = symbol->routine;
    if (routine->is_entry) {
        routine->kind = block->kind;
        routine->token = block->name;
    } else if (routine->kind != block->kind || block->parameters || block->result) {
        REPORT(checker, block->name, "after FORWARD the heading comes again as just '%s %s;'",
               routine->kind == BLOCK_FUNCTION ? "FUNCTION" : "PROCEDURE", routine->name);
    }
    return routine;
}

void check_routine(struct checker *checker, const struct block *block, bool is_prefix)
{
    struct routine *outer = checker->routine;
    struct scope *outer_scope = checker->scope;
    if (!is_prefix && is_subprogram(outer)) {
        REPORT(checker, block->first, "a routine cannot be declared inside another");
    } else if (block->kind == BLOCK_PROGRAM && !checker->unit->concurrent) {
        REPORT(checker, block->first,
               "the program heading must come before variables and routines");
    }
    struct routine *routine = find_or_declare(checker, block);
    routine->awaits_body = block->is_forward;
    routine->is_damaged |= block->is_damaged;
    routine->is_prefix = is_prefix;
    routine->number = is_prefix ? checker->prefix_count++ : 0;
    checker->routine = routine;
    if (!routine->scope) {
        routine->scope = open_scope(checker);
        check_parameters(checker, block->parameters);
        if (block->kind == BLOCK_FUNCTION) {
            check_result(checker, block);
        }
    }
    checker->scope = routine->scope;
    if (block->body) {
        check_block(checker, block);
    }
    checker->scope = outer_scope;
    checker->routine = outer;
    check_interface(checker, routine, block->interface);
}

static struct type *system_type_of(struct checker *checker, struct routine *routine)
{
    struct type *type = new_type(checker, TYPE_PROCESS, WORD_SIZE);
    type->holds = HOLDS_PROCESS;
    if (routine->kind != BLOCK_PROCESS) {
        type->kind = routine->kind == BLOCK_CLASS ? TYPE_CLASS : TYPE_MONITOR;
        type->holds = HOLDS_OBJECT;
        type->origin = routine->variable_length;
        type->size = routine->variable_length + WORD_SIZE + routine->parameter_length;
    }
    type->routine = routine;
    type->scope = routine->scope;
    return register_type(checker, type);
}

struct type *check_system_type(struct checker *checker, const struct block *block, const char *name)
{
    struct routine *outer = checker->routine;
    struct routine *outer_system = checker->system;
    if (checker->record || is_subprogram(outer)) {
        REPORT(checker, block->first, "a system type cannot be declared inside a %s",
               checker->record ? "record" : "routine");
        return checker->error;
    }
    struct routine *routine = new_routine(checker, block->kind, block->first, name);
    if (block->stack_reserve && block->kind != BLOCK_PROCESS) {
        REPORT(checker, block->stack_reserve, "only a process can ask for more stack");
    }
    routine->is_damaged = block->is_damaged;
    routine->stack_reserve = block->stack_reserve ? block->stack_reserve->value : 0;
    checker->routine = checker->system = routine;
    routine->scope = open_scope(checker);
    check_parameters(checker, block->parameters);
    check_block(checker, block);
    close_scope(checker);
    checker->routine = outer;
    checker->system = outer_system;
    return system_type_of(checker, routine);
}
