// Operands, operators and calls.
#include "pascal/generator.h"

static struct operand evaluate(struct emitter *emitter, const struct expression *node);

// With no base there is no instruction: FOR treats a field so, as it did in 1975.
static void emit_based(struct emitter *emitter, struct operand operand, enum vm_opcode local,
                       enum vm_opcode global)
{
    if (operand.base == BASE_NONE) {
        grow_stack(emitter, WORD_SIZE);
    } else if (operand.base == BASE_CONSTANTS) {
        emit_with(emitter, VM_CONSTADDR, operand.displacement);
    } else {
        emit_with(emitter, operand.base == BASE_LOCAL ? local : global, operand.displacement);
    }
}

static void emit_field(struct emitter *emitter, int displacement)
{
    if (displacement != 0) {
        emit_with(emitter, VM_FIELD, displacement);
    }
}

// The address of a class or monitor is that of its G.
void fetch_address(struct emitter *emitter, struct operand operand)
{
    if (operand.state == DIRECT) {
        emit_based(emitter, operand, VM_LOCALADDR, VM_GLOBALADDR);
        emit_field(emitter, operand.type->origin);
    } else if (operand.state == INDIRECT) {
        emit_based(emitter, operand, VM_PUSHLOCAL, VM_PUSHGLOBAL);
    }
}

void fetch_value(struct emitter *emitter, struct operand operand)
{
    enum vm_opcode opcode = operand.type->kind == TYPE_REAL  ? VM_PUSHREAL
                            : operand.type->kind == TYPE_SET ? VM_PUSHSET
                            : operand.is_byte                ? VM_PUSHBYTE
                                                             : VM_PUSHIND;
    if (is_structured(operand.type)) {
        fetch_address(emitter, operand);
    } else if (operand.state == IMMEDIATE) {
        emit_with(emitter, VM_PUSHCONST, operand.displacement);
    } else if (operand.state == DIRECT && opcode == VM_PUSHIND) {
        emit_based(emitter, operand, VM_PUSHLOCAL, VM_PUSHGLOBAL);
    } else if (operand.state != LOADED) {
        fetch_address(emitter, operand);
        emit(emitter, opcode);
    }
}

static struct operand evaluate_fully(struct emitter *emitter, const struct expression *node)
{
    struct operand operand = evaluate(emitter, node);
    reach(emitter, node->end);
    return operand;
}

void generate_value(struct emitter *emitter, const struct expression *expression)
{
    fetch_value(emitter, evaluate_fully(emitter, expression));
}

void generate_address(struct emitter *emitter, const struct expression *expression)
{
    fetch_address(emitter, evaluate_fully(emitter, expression));
}

// The concurrent compiler reads a member's name before it fetches the address of its owner.
static void generate_owner(struct emitter *emitter, const struct expression *member)
{
    struct operand owner = evaluate(emitter, member->base);
    reach(emitter, emitter->unit->concurrent ? member->token : member->base->end);
    fetch_address(emitter, owner);
    reach(emitter, member->token);
}

static void generate_field(struct emitter *emitter, const struct expression *node)
{
    generate_owner(emitter, node);
    const struct variant *variant = emitter->unit->checks ? node->symbol->variant : NULL;
    for (; variant; variant = variant->outer) {
        emit_with(emitter, VM_VARIANT, variant->tag->displacement);
        emit_word(emitter, (int)variant->labels);
    }
    emit_field(emitter, node->symbol->displacement);
    emit_field(emitter, node->type->origin);
}

static void generate_index(struct emitter *emitter, const struct expression *node)
{
    const struct type *index = node->base->type->index;
    generate_address(emitter, node->base);
    generate_value(emitter, node->operands);
    emit_with(emitter, VM_INDEX, index->min);
    emit_word(emitter, index->max - index->min);
    emit_word(emitter, node->is_byte ? 1 : node->type->size);
    emit_field(emitter, node->type->origin);
}

// As in 1975, a pointer that is reached through WITH goes unchecked.
static void generate_target(struct emitter *emitter, const struct expression *node)
{
    generate_value(emitter, node->base);
    if (emitter->unit->checks && !node->base->path.from_with) {
        emit(emitter, VM_POINTER);
    }
}

static void generate_chain(struct emitter *emitter, const struct expression *node)
{
    generate_value(emitter, node->base);
    for (const struct expression *operand = node->operands; operand; operand = operand->next) {
        generate_value(emitter, operand);
        emit(emitter, operand->combine);
        if (is_structured(operand->type)) {
            emit_word(emitter, operand->type->size / WORD_SIZE);
        }
    }
}

static void generate_set(struct emitter *emitter, const struct expression *node)
{
    reach(emitter, node->first + 1);
    emit_with(emitter, VM_CONSTADDR, 0);
    emit(emitter, VM_PUSHSET);
    for (const struct expression *member = node->operands; member; member = member->next) {
        generate_value(emitter, member);
        emit(emitter, VM_BUILDSET);
    }
}

static struct operand evaluate(struct emitter *emitter, const struct expression *node)
{
    struct operand operand = {.state = LOADED, .type = node->type, .is_byte = node->is_byte};
    switch (node->kind) {
    case EXPRESSION_CONSTANT:
        operand.state =
            node->type->kind == TYPE_REAL || node->type->kind == TYPE_STRING ? DIRECT : IMMEDIATE;
        operand.base = BASE_CONSTANTS;
        operand.displacement = node->value;
        break;
    case EXPRESSION_VARIABLE:
        operand.state = node->symbol->by_reference ? INDIRECT : DIRECT;
        operand.base = node->symbol->base;
        operand.displacement = node->symbol->displacement;
        break;
    case EXPRESSION_FIELD:
        generate_field(emitter, node);
        operand.state = ADDRESSED;
        break;
    case EXPRESSION_INDEX:
        generate_index(emitter, node);
        operand.state = ADDRESSED;
        break;
    case EXPRESSION_TARGET:
        generate_target(emitter, node);
        operand.state = ADDRESSED;
        break;
    case EXPRESSION_GROUP:
        return evaluate(emitter, node->base);
    case EXPRESSION_UNARY:
        generate_value(emitter, node->base);
        if (node->opcode) {
            emit(emitter, node->opcode);
        }
        break;
    case EXPRESSION_CHAIN:
        generate_chain(emitter, node);
        break;
    case EXPRESSION_SET:
        generate_set(emitter, node);
        break;
    default:
        generate_call(emitter, node);
    }
    return operand;
}

static void generate_arguments(struct emitter *emitter, const struct expression *call)
{
    for (const struct expression *argument = call->operands; argument; argument = argument->next) {
        struct operand operand = evaluate_fully(emitter, argument);
        if (argument->by_reference) {
            fetch_address(emitter, operand);
            continue;
        }
        operand.type = argument->passed_as;
        fetch_value(emitter, operand);
        if (argument->range && emitter->unit->checks) {
            emit_with(emitter, VM_RANGE, argument->range->min);
            emit_word(emitter, argument->range->max);
        }
    }
    reach(emitter, call->end);
}

static void generate_standard_call(struct emitter *emitter, const struct expression *call)
{
    generate_arguments(emitter, call);
    if (call->opcode == VM_NEW && call->operands) {
        const struct type *target = call->operands->type->element;
        emit(emitter, target->holds && emitter->unit->checks ? VM_NEWINIT : VM_NEW);
        emit_stack_length(emitter, emitter->routine, target->size);
        emit_word(emitter, target->size);
    } else if (call->opcode) {
        emit(emitter, call->opcode);
    }
}

// The program takes its arguments off the stack, but the stack length of 1975 never learns of it.
static void generate_program_call(struct emitter *emitter, const struct expression *call,
                                  const struct routine *program)
{
    for (int i = program->interface_count - 1; i >= 0; i--) {
        emit(emitter, VM_PUSHLABEL);
        emit_distance_to(emitter, program->interface[i]);
    }
    generate_arguments(emitter, call);
    emit(emitter, VM_CALLPROG);
    emit_pop(emitter, program->interface_count * WORD_SIZE);
}

// Without recursion, a concurrent routine's stack length can include those of all that it calls.
static void generate_routine_call(struct emitter *emitter, const struct expression *call,
                                  const struct routine *routine)
{
    if (routine->result) {
        int size = routine->result->type->size;
        emit_with(emitter, VM_FUNCVALUE,
                  (routine->is_entry ? 16 : 0) + (size == REAL_SIZE ? 8 : 0));
        grow_stack(emitter, size);
    }
    generate_arguments(emitter, call);
    if (routine->is_prefix) {
        emit_with(emitter, VM_CALLSYS, routine->number * WORD_SIZE);
    } else {
        emit(emitter, VM_CALL);
        emit_distance_to(emitter, routine);
    }
    int needed = emitter->unit->concurrent ? routine->stack_length : WORD_SIZE;
    grow_stack(emitter, needed);
    grow_stack(emitter, -needed - routine->parameter_length - object_length(routine));
}

void generate_call(struct emitter *emitter, const struct expression *call)
{
    const struct expression *callee = call->base;
    if (callee->base) {
        generate_owner(emitter, callee);
    }
    reach(emitter, call->token);
    if (callee->symbol->standard) {
        generate_standard_call(emitter, call);
    } else if (callee->symbol->routine->kind == BLOCK_PROGRAM) {
        generate_program_call(emitter, call, callee->symbol->routine);
    } else {
        generate_routine_call(emitter, call, callee->symbol->routine);
    }
}

void generate_init(struct emitter *emitter, const struct expression *call)
{
    const struct routine *routine = call->base->type->routine;
    generate_address(emitter, call->base);
    generate_arguments(emitter, call);
    if (routine->kind == BLOCK_PROCESS) {
        emit_with(emitter, VM_INITPROC, routine->parameter_length);
        emit_word(emitter, routine->variable_length);
        emit_stack_length(emitter, routine, 0);
        grow_stack(emitter, FRAME_SIZE - WORD_SIZE);
        grow_stack(emitter, -FRAME_SIZE - routine->parameter_length);
    } else {
        emit_with(emitter, routine->kind == BLOCK_CLASS ? VM_INITCLASS : VM_INITMON,
                  routine->parameter_length);
        grow_stack(emitter, routine->stack_length - routine->parameter_length);
        grow_stack(emitter, -routine->stack_length - WORD_SIZE);
    }
    emit_distance_to(emitter, routine);
}
