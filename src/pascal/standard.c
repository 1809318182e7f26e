// The types, constants and routines that every program starts with.
#include <string.h>

#include "pascal/checker.h"

enum { SEQUENTIAL = 1, CONCURRENT = 2, BOTH = SEQUENTIAL | CONCURRENT, ARGUMENT_LIMIT = 3 };

enum pattern {
    NOTHING,
    AN_INTEGER,
    A_BOOLEAN,
    A_CHAR,
    A_REAL,
    A_QUEUE,
    A_NUMBER,
    AN_ORDINAL,
    ITS_ARGUMENT,
    QUEUE_VARIABLE,
    PASSIVE_VARIABLE,
    POINTER_VARIABLE,
};

static const struct standard {
    const char *name;
    unsigned languages;
    enum vm_opcode opcode;
    enum pattern result;
    enum pattern arguments[ARGUMENT_LIMIT];
} standards[] = {
    {"ABS", BOTH, VM_ABSWORD, ITS_ARGUMENT, {A_NUMBER}},
    {"SUCC", BOTH, VM_SUCCWORD, ITS_ARGUMENT, {AN_ORDINAL}},
    {"PRED", BOTH, VM_PREDWORD, ITS_ARGUMENT, {AN_ORDINAL}},
    {"CHR", BOTH, 0, A_CHAR, {AN_INTEGER}},
    {"ORD", BOTH, 0, AN_INTEGER, {A_CHAR}},
    {"CONV", BOTH, VM_CONVWORD, A_REAL, {AN_INTEGER}},
    {"TRUNC", BOTH, VM_TRUNCREAL, AN_INTEGER, {A_REAL}},
    {"ATTRIBUTE", SEQUENTIAL, VM_ATTRIBUTE, AN_INTEGER, {AN_INTEGER}},
    {"NEW", SEQUENTIAL, VM_NEW, NOTHING, {POINTER_VARIABLE}},
    {"ATTRIBUTE", CONCURRENT, VM_ATTRIBUTE, AN_INTEGER, {AN_ORDINAL}},
    {"EMPTY", CONCURRENT, VM_EMPTY, A_BOOLEAN, {A_QUEUE}},
    {"DELAY", CONCURRENT, VM_DELAY, NOTHING, {QUEUE_VARIABLE}},
    {"CONTINUE", CONCURRENT, VM_CONTINUE, NOTHING, {QUEUE_VARIABLE}},
    {"IO", CONCURRENT, VM_IO, NOTHING, {PASSIVE_VARIABLE, PASSIVE_VARIABLE, AN_ORDINAL}},
    {"START", CONCURRENT, VM_START, NOTHING, {NOTHING}},
    {"STOP", CONCURRENT, VM_STOP, NOTHING, {AN_ORDINAL, AN_ORDINAL}},
    {"SETHEAP", CONCURRENT, VM_SETHEAP, NOTHING, {AN_INTEGER}},
    {"WAIT", CONCURRENT, VM_WAIT, NOTHING, {NOTHING}},
    {"REALTIME", CONCURRENT, VM_REALTIME, AN_INTEGER, {NOTHING}},
};

static struct symbol *enter(struct checker *checker, const char *name, enum symbol_kind kind,
                            struct type *type)
{
    struct symbol *symbol = enter_symbol(checker, intern(checker->unit, name, strlen(name)), kind);
    symbol->type = type;
    return symbol;
}

static struct type *enter_type(struct checker *checker, const char *name, struct type *type)
{
    type->name = name;
    return enter(checker, name, SYMBOL_TYPE, type)->type;
}

void declare_standard_names(struct checker *checker)
{
    checker->error = new_type(checker, TYPE_ERROR, WORD_SIZE);
    checker->integer =
        enter_type(checker, "INTEGER", new_ordinal(checker, TYPE_INTEGER, -INT16_MAX, INT16_MAX));
    checker->boolean = enter_type(checker, "BOOLEAN", new_ordinal(checker, TYPE_BOOLEAN, 0, 1));
    checker->character =
        enter_type(checker, "CHAR", new_ordinal(checker, TYPE_CHAR, 0, SET_MEMBER_MAX));
    checker->real = enter_type(checker, "REAL",
                               register_type(checker, new_type(checker, TYPE_REAL, REAL_SIZE)));
    enter(checker, "FALSE", SYMBOL_CONSTANT, checker->boolean);
    enter(checker, "TRUE", SYMBOL_CONSTANT, checker->boolean)->value = 1;
    if (checker->unit->concurrent) {
        checker->queue = enter_type(
            checker, "QUEUE", register_type(checker, new_type(checker, TYPE_QUEUE, WORD_SIZE)));
        checker->queue->holds = HOLDS_QUEUE;
    } else {
        enter(checker, "NIL", SYMBOL_CONSTANT, new_type(checker, TYPE_POINTER, WORD_SIZE))
            ->type->name = "NIL";
    }
    for (size_t i = 0; i < COUNT_OF(standards); i++) {
        if (standards[i].languages & (checker->unit->concurrent ? CONCURRENT : SEQUENTIAL)) {
            enter(checker, standards[i].name, SYMBOL_STANDARD, checker->error)->standard =
                &standards[i];
        }
    }
}

bool is_standard_function(const struct standard *standard)
{
    return standard->result != NOTHING;
}

// The type that a pattern stands for, where `argument` is the type at hand; or NULL.
static struct type *match(const struct checker *checker, enum pattern pattern,
                          struct type *argument)
{
    switch (pattern) {
    case AN_INTEGER:
        return checker->integer;
    case A_BOOLEAN:
        return checker->boolean;
    case A_CHAR:
        return checker->character;
    case A_REAL:
        return checker->real;
    case A_QUEUE:
    case QUEUE_VARIABLE:
        return checker->queue;
    case A_NUMBER:
        return argument->kind == TYPE_INTEGER || argument->kind == TYPE_REAL ? argument : NULL;
    case AN_ORDINAL:
        return is_ordinal(argument) ? argument : NULL;
    case PASSIVE_VARIABLE:
        return argument->holds ? NULL : argument;
    case POINTER_VARIABLE:
        return argument->kind == TYPE_POINTER ? argument : NULL;
    default:
        return argument;
    }
}

static bool check_standard_argument(struct checker *checker, struct expression *argument,
                                    enum pattern pattern, const char *name)
{
    static const char *const wanted[] = {
        [A_NUMBER] = "an integer or a real",
        [AN_ORDINAL] = "an integer, character, boolean or enumeration",
        [PASSIVE_VARIABLE] = "plain data",
        [POINTER_VARIABLE] = "a pointer",
    };
    if (argument->type->kind == TYPE_ERROR) {
        return false;
    }
    const char *what = unit_format(checker->unit, "the argument of %s", name);
    struct symbol parameter = {.type = match(checker, pattern, argument->type),
                               .is_var = pattern >= QUEUE_VARIABLE};
    if (!parameter.type) {
        REPORT(checker, argument->first, "%s must be %s, not %s", what, wanted[pattern],
               type_text(checker, argument->type));
        return false;
    }
    check_argument(checker, argument, &parameter, what);
    if (pattern != A_CHAR) {
        argument->range = NULL;
    }
    return true;
}

void check_standard_call(struct checker *checker, struct expression *call)
{
    const struct standard *standard = call->base->symbol->standard;
    int count = 0;
    while (count < ARGUMENT_LIMIT && standard->arguments[count] != NOTHING) {
        count++;
    }
    if (!check_argument_count(checker, call, standard->name, count)) {
        return;
    }
    const enum pattern *pattern = standard->arguments;
    struct type *last = checker->error;
    for (struct expression *argument = call->operands; argument; argument = argument->next) {
        unsigned errors = checker->unit->errors;
        bool fits = check_standard_argument(checker, argument, *pattern++, standard->name);
        if (checker->unit->errors > errors) {
            advise_on_call(checker, call);
        }
        last = fits ? argument->type : checker->error;
    }
    call->type = match(checker, standard->result, last);
    call->opcode =
        standard->opcode == VM_ABSWORD && last->kind == TYPE_REAL ? VM_ABSREAL : standard->opcode;
}
