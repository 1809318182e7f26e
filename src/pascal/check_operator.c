// Operators: which types each takes, and the instruction that it then becomes.
#include "pascal/checker.h"

// An ordinal is any of integer, boolean, char and enumeration.
enum operand_class { INTEGERS, BOOLEANS, ORDINALS, POINTERS, REALS, SETS, STRINGS, STRUCTURES };

static const struct operation {
    enum token_kind token;
    enum vm_opcode opcodes[STRUCTURES + 1];
    bool compares;
} operations[] = {
    {TOKEN_PLUS, {[INTEGERS] = VM_ADDWORD, [REALS] = VM_ADDREAL}, false},
    {TOKEN_MINUS, {[INTEGERS] = VM_SUBWORD, [REALS] = VM_SUBREAL, [SETS] = VM_SUBSET}, false},
    {TOKEN_TIMES, {[INTEGERS] = VM_MULWORD, [REALS] = VM_MULREAL}, false},
    {TOKEN_SLASH, {[REALS] = VM_DIVREAL}, false},
    {TOKEN_DIV, {[INTEGERS] = VM_DIVWORD}, false},
    {TOKEN_MOD, {[INTEGERS] = VM_MODWORD}, false},
    {TOKEN_AND, {[BOOLEANS] = VM_ANDWORD, [SETS] = VM_ANDSET}, false},
    {TOKEN_OR, {[BOOLEANS] = VM_ORWORD, [SETS] = VM_ORSET}, false},
    {TOKEN_EQUAL,
     {[ORDINALS] = VM_EQWORD, VM_EQWORD, VM_EQREAL, VM_EQSET, VM_EQSTRUCT, VM_EQSTRUCT},
     true},
    {TOKEN_NOT_EQUAL,
     {[ORDINALS] = VM_NEWORD, VM_NEWORD, VM_NEREAL, VM_NESET, VM_NESTRUCT, VM_NESTRUCT},
     true},
    {TOKEN_AT_MOST, {[ORDINALS] = VM_NGWORD, [REALS] = VM_NGREAL, VM_NGSET, VM_NGSTRUCT}, true},
    {TOKEN_AT_LEAST, {[ORDINALS] = VM_NLWORD, [REALS] = VM_NLREAL, VM_NLSET, VM_NLSTRUCT}, true},
    {TOKEN_LESS, {[ORDINALS] = VM_LSWORD, [REALS] = VM_LSREAL, [STRINGS] = VM_LSSTRUCT}, true},
    {TOKEN_GREATER, {[ORDINALS] = VM_GRWORD, [REALS] = VM_GRREAL, [STRINGS] = VM_GRSTRUCT}, true},
};

static enum vm_opcode opcode_for(const struct operation *operation, const struct type *type)
{
    static const enum operand_class classes[] = {
        [TYPE_INTEGER] = INTEGERS,     [TYPE_BOOLEAN] = BOOLEANS, [TYPE_CHAR] = ORDINALS,
        [TYPE_ENUMERATION] = ORDINALS, [TYPE_REAL] = REALS,       [TYPE_SET] = SETS,
        [TYPE_STRING] = STRINGS,       [TYPE_ARRAY] = STRUCTURES, [TYPE_RECORD] = STRUCTURES,
        [TYPE_POINTER] = POINTERS};
    if (type->holds & HOLDS_ACTIVE) {
        return 0;
    }
    return operation
        ->opcodes[operation->compares && is_ordinal(type) ? ORDINALS : classes[type->kind]];
}

static const char *explanation(enum token_kind token, const struct type *left,
                               const struct type *right)
{
    bool has_real = left->kind == TYPE_REAL || right->kind == TYPE_REAL;
    bool has_integer = left->kind == TYPE_INTEGER || right->kind == TYPE_INTEGER;
    if (has_real && has_integer) {
        return ": CONV makes a real of an integer";
    }
    if (token == TOKEN_SLASH && has_integer) {
        return ": integers are divided with DIV";
    }
    if ((token == TOKEN_PLUS || token == TOKEN_TIMES) && left->kind == TYPE_SET) {
        return ": union is OR, and intersection is AND";
    }
    if ((token == TOKEN_AND || token == TOKEN_OR) && left->kind != TYPE_SET) {
        return ": comparisons need parentheses around them to be combined";
    }
    return "";
}

static struct type *combine(struct checker *checker, const struct type *left,
                            struct expression *operand)
{
    struct type *right = check_value(checker, operand);
    const struct token *token = operand->first - 1;
    if (left->kind == TYPE_ERROR || right->kind == TYPE_ERROR) {
        return checker->error;
    }
    if (token->kind == TOKEN_IN && right->kind == TYPE_SET && right->element &&
        same_type(left, right->element)) {
        operand->combine = VM_INSET;
        return checker->boolean;
    }
    for (size_t i = 0; i < COUNT_OF(operations); i++) {
        if (operations[i].token == token->kind && same_type(left, right)) {
            operand->combine = opcode_for(&operations[i], right);
        }
        if (operand->combine) {
            return operations[i].compares ? checker->boolean : right->root;
        }
    }
    REPORT(checker, token, "'%s' cannot be applied to %s and %s%s", token_text(token->kind),
           type_text(checker, left), type_text(checker, right),
           explanation(token->kind, left, right));
    ADVISE(checker,
           token->kind == TOKEN_PLUS && (left->kind == TYPE_STRING || right->kind == TYPE_STRING)
               ? "string-join"
               : NULL);
    return checker->error;
}

void check_chain(struct checker *checker, struct expression *expression)
{
    expression->type = check_value(checker, expression->base);
    for (struct expression *operand = expression->operands; operand; operand = operand->next) {
        expression->type = combine(checker, expression->type, operand);
    }
}

void check_unary(struct checker *checker, struct expression *expression)
{
    struct type *type = check_value(checker, expression->base);
    enum token_kind token = expression->token->kind;
    bool is_number = type->kind == TYPE_INTEGER || type->kind == TYPE_REAL;
    expression->type = type;
    if (token == TOKEN_NOT && type->kind == TYPE_BOOLEAN) {
        expression->opcode = VM_NOT;
    } else if (token == TOKEN_MINUS && is_number) {
        expression->opcode = type->kind == TYPE_REAL ? VM_NEGREAL : VM_NEGWORD;
    } else if (!(token == TOKEN_PLUS && is_number) && type->kind != TYPE_ERROR) {
        REPORT(checker, expression->token, "'%s' cannot be applied to %s", token_text(token),
               type_text(checker, type));
        expression->type = checker->error;
    }
}
