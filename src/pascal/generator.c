// Routines, and the code file around them.
#include "pascal/generator.h"

#include <stdlib.h>

struct protocol {
    enum vm_opcode enter;
    enum vm_opcode exit;
};

static struct protocol protocol_of(const struct routine *routine)
{
    static const struct protocol own[] = {
        [BLOCK_MAIN] = {VM_ENTERPROG, VM_EXITPROG}, [BLOCK_PROCESS] = {VM_BEGINPROC, VM_ENDPROC},
        [BLOCK_MONITOR] = {VM_BEGINMON, VM_ENDMON}, [BLOCK_CLASS] = {VM_BEGINCLASS, VM_ENDCLASS},
        [BLOCK_PROCEDURE] = {VM_ENTER, VM_EXIT},    [BLOCK_FUNCTION] = {VM_ENTER, VM_EXIT}};
    static const struct protocol entries[] = {[BLOCK_PROCESS] = {VM_ENTERPROC, VM_EXITPROC},
                                              [BLOCK_MONITOR] = {VM_ENTERMON, VM_EXITMON},
                                              [BLOCK_CLASS] = {VM_ENTERCLASS, VM_EXITCLASS}};
    return routine->is_entry ? entries[routine->parent->kind] : own[routine->kind];
}

// A system type keeps its parameters and variables for good, outside any frame.
static int frame_variables(const struct routine *routine)
{
    return is_subprogram(routine) || routine->kind == BLOCK_MAIN ? routine->variable_length : 0;
}

static int pop_length(const struct routine *routine)
{
    if (is_subprogram(routine)) {
        return FRAME_SIZE - WORD_SIZE + routine->parameter_length + object_length(routine);
    }
    return FRAME_SIZE + (routine->kind == BLOCK_MAIN ? routine->parameter_length : 0);
}

static void generate_entrance(struct emitter *emitter, const struct routine *routine)
{
    enum vm_opcode opcode = protocol_of(routine).enter;
    const struct vm_instruction *instruction = vm_instruction_by_opcode(opcode);
    emit(emitter, opcode);
    for (size_t i = 0; i < vm_operand_count(instruction); i++) {
        enum vm_operand operand = instruction->operands[i];
        if (operand == OPERAND_STACK) {
            emit_stack_length(emitter, routine, 0);
        } else {
            emit_word(emitter, operand == OPERAND_LINE  ? emitter->line
                               : operand == OPERAND_POP ? pop_length(routine)
                                                        : frame_variables(routine));
        }
    }
    if (routine->clears_variables && emitter->unit->checks) {
        emit_with(emitter, VM_INITVAR, routine->variable_length / WORD_SIZE);
    }
}

static bool generate_routine(struct emitter *emitter, struct routine *routine)
{
    const struct statement *body = routine->body;
    emitter->routine = routine;
    emitter->line = emitter->statement_line = body->first->position.line;
    emitter->depth = emitter->max_depth = 0;
    routine->start = here(emitter);
    generate_entrance(emitter, routine);
    for (const struct statement *statement = body->body; statement; statement = statement->next) {
        generate_statement(emitter, statement);
    }
    reach(emitter, body->end - 1);
    emitter->statement_line = emitter->line;
    emit(emitter, protocol_of(routine).exit);
    routine->end = here(emitter);
    int needed = routine->stack_reserve + frame_variables(routine) + emitter->max_depth;
    routine->stack_length = needed + FRAME_SIZE;
    if (needed >= SIZE_LIMIT) {
        error_at(emitter->unit, routine->token->position,
                 "%s needs too much stack: the limit is %d bytes", routine->name, SIZE_LIMIT);
    } else if (routine->end - WORD_SIZE >= SIZE_LIMIT) {
        error_at(emitter->unit, routine->token->position,
                 "too much code: %s takes it past the limit of %d bytes%s", routine->name,
                 SIZE_LIMIT,
                 emitter->unit->line_numbers ? "; the option (NUMBER) would save some" : "");
    }
    return emitter->unit->errors == 0;
}

static void assemble_file(const struct emitter *emitter, struct buffer *file)
{
    const struct routine *main = emitter->routine;
    const struct buffer *constants = &emitter->unit->constants;
    size_t length = CODE_HEADER_BYTES + emitter->code.length + constants->length;
    if (length > INT16_MAX) {
        error_at(emitter->unit, main->token->position,
                 "too much code: with its constants it has %zu bytes, and the limit is %d", length,
                 INT16_MAX);
        return;
    }
    buffer_append_word(file, (uint16_t)length);
    buffer_append_word(file, (uint16_t)emitter->code.length);
    buffer_append_word(file, (uint16_t)(main->stack_length + STACK_MARGIN));
    buffer_append_word(file, (uint16_t)(main->variable_length - frame_variables(main)));
    buffer_append(file, emitter->code.data, emitter->code.length);
    buffer_append(file, constants->data, constants->length);
}

void generate_program(struct unit *unit, const struct model *model, struct buffer *file,
                      struct debug_info *debug)
{
    struct emitter emitter = {.unit = unit, .debug = debug};
    int to_main = emit_jump(&emitter, VM_JUMP);
    struct routine *routine = model->routines;
    while (generate_routine(&emitter, routine) && routine->next_with_body) {
        routine = routine->next_with_body;
    }
    if (unit->errors == 0) {
        aim(&emitter, to_main, routine->start);
        resolve_references(&emitter);
        assemble_file(&emitter, file);
    }
    buffer_free(&emitter.code);
    free(emitter.references);
}
