#include "pascal/generator.h"

static void generate_list(struct emitter *emitter, const struct statement *list)
{
    for (; list; list = list->next) {
        generate_statement(emitter, list);
    }
}

static void belong_to(struct emitter *emitter, const struct token *token)
{
    emitter->statement_line = token->position.line;
}

static void generate_assignment(struct emitter *emitter, const struct statement *statement)
{
    const struct expression *subject = statement->subject;
    const struct type *type = subject->type;
    generate_address(emitter, subject);
    generate_value(emitter, statement->value);
    if (subject->kind == EXPRESSION_FIELD && subject->symbol->cleared_size > 0 &&
        statement->kind == STATEMENT_ASSIGN) {
        emit_with(emitter, VM_COPYTAG, subject->symbol->cleared_size / WORD_SIZE);
    } else if (is_structured(type)) {
        emit_with(emitter, VM_COPYSTRUC, type->size / WORD_SIZE);
    } else {
        emit(emitter, type->kind == TYPE_REAL  ? VM_COPYREAL
                      : type->kind == TYPE_SET ? VM_COPYSET
                      : subject->is_byte       ? VM_COPYBYTE
                                               : VM_COPYWORD);
    }
}

static void generate_if(struct emitter *emitter, const struct statement *statement)
{
    generate_value(emitter, statement->value);
    int skip = emit_jump(emitter, VM_FALSEJUMP);
    generate_statement(emitter, statement->body);
    if (statement->otherwise) {
        int leave = emit_jump(emitter, VM_JUMP);
        aim(emitter, skip, emit_label(emitter));
        generate_statement(emitter, statement->otherwise);
        skip = leave;
    }
    aim(emitter, skip, emit_label(emitter));
}

// The arms come first and the table last. A value in its range that has no arm does nothing.
static void generate_case(struct emitter *emitter, const struct statement *statement)
{
    int labels[SET_MEMBER_MAX + 1] = {0};
    int exits[SET_MEMBER_MAX + 1];
    int exit_count = 0;
    int min = SET_MEMBER_MAX;
    int max = 0;
    generate_value(emitter, statement->value);
    int to_table = emit_jump(emitter, VM_JUMP);
    for (const struct arm *arm = statement->arms; arm; arm = arm->next) {
        reach(emitter, arm->labels.first);
        int label = emit_label(emitter);
        for (int i = 0; i < arm->labels.count; i++) {
            labels[arm->values[i]] = label;
            min = arm->values[i] < min ? arm->values[i] : min;
            max = arm->values[i] > max ? arm->values[i] : max;
        }
        generate_statement(emitter, arm->body);
        exits[exit_count++] = emit_jump(emitter, VM_JUMP);
    }
    aim(emitter, to_table, emit_label(emitter));
    belong_to(emitter, statement->first);
    emit_with(emitter, VM_CASEJUMP, min);
    emit_word(emitter, max - min);
    int end = here(emitter) + (max - min + 1) * WORD_SIZE;
    for (int value = min; value <= max; value++) {
        emit_word(emitter, (labels[value] ? labels[value] : end) - here(emitter));
    }
    emit_label(emitter);
    while (exit_count > 0) {
        aim(emitter, exits[--exit_count], end);
    }
}

static void generate_while(struct emitter *emitter, const struct statement *statement)
{
    int top = emit_label(emitter);
    generate_value(emitter, statement->value);
    int leave = emit_jump(emitter, VM_FALSEJUMP);
    generate_statement(emitter, statement->body);
    belong_to(emitter, statement->first);
    aim(emitter, emit_jump(emitter, VM_JUMP), top);
    aim(emitter, leave, emit_label(emitter));
}

static void generate_repeat(struct emitter *emitter, const struct statement *statement)
{
    int top = emit_label(emitter);
    generate_list(emitter, statement->body);
    belong_to(emitter, statement->value->first);
    generate_value(emitter, statement->value);
    aim(emitter, emit_jump(emitter, VM_FALSEJUMP), top);
}

static void generate_for(struct emitter *emitter, const struct statement *statement)
{
    const struct symbol *symbol = statement->subject->symbol;
    struct operand counter = {DIRECT, symbol->base, symbol->displacement, symbol->type, false};
    bool upward = statement->value->end->kind == TOKEN_TO;
    generate_assignment(emitter, statement);
    generate_value(emitter, statement->limit);
    int top = emit_label(emitter);
    fetch_value(emitter, counter);
    emit_with(emitter, VM_PUSHLOCAL, statement->limit_displacement);
    emit(emitter, upward ? VM_NGWORD : VM_NLWORD);
    int leave = emit_jump(emitter, VM_FALSEJUMP);
    generate_statement(emitter, statement->body);
    belong_to(emitter, statement->first);
    fetch_address(emitter, counter);
    emit(emitter, upward ? VM_INCRWORD : VM_DECRWORD);
    aim(emitter, emit_jump(emitter, VM_JUMP), top);
    aim(emitter, leave, emit_label(emitter));
    emit_pop(emitter, WORD_SIZE);
}

static void generate_cycle(struct emitter *emitter, const struct statement *statement)
{
    reach(emitter, statement->first + 1);
    int top = emit_label(emitter);
    generate_list(emitter, statement->body);
    reach(emitter, statement->end);
    belong_to(emitter, statement->end - 1);
    aim(emitter, emit_jump(emitter, VM_JUMP), top);
}

static void generate_with(struct emitter *emitter, const struct statement *statement)
{
    generate_address(emitter, statement->subject);
    generate_statement(emitter, statement->body);
    belong_to(emitter, statement->end - 1);
    emit_pop(emitter, WORD_SIZE);
}

static void generate_compound(struct emitter *emitter, const struct statement *statement)
{
    generate_list(emitter, statement->body);
}

static void generate_call_statement(struct emitter *emitter, const struct statement *statement)
{
    generate_call(emitter, statement->subject);
}

static void generate_init_statement(struct emitter *emitter, const struct statement *statement)
{
    generate_init(emitter, statement->subject);
}

void generate_statement(struct emitter *emitter, const struct statement *statement)
{
    static void (*const generators[])(struct emitter *, const struct statement *) = {
        [STATEMENT_ASSIGN] = generate_assignment,
        [STATEMENT_CALL] = generate_call_statement,
        [STATEMENT_INIT] = generate_init_statement,
        [STATEMENT_COMPOUND] = generate_compound,
        [STATEMENT_IF] = generate_if,
        [STATEMENT_CASE] = generate_case,
        [STATEMENT_WHILE] = generate_while,
        [STATEMENT_REPEAT] = generate_repeat,
        [STATEMENT_FOR] = generate_for,
        [STATEMENT_CYCLE] = generate_cycle,
        [STATEMENT_WITH] = generate_with};
    reach(emitter, statement->first);
    if (statement->kind != STATEMENT_EMPTY && here(emitter) <= SIZE_LIMIT) {
        belong_to(emitter, statement->first);
        generators[statement->kind](emitter, statement);
    }
    reach(emitter, statement->end);
}
