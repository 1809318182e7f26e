#include <stdlib.h>

#include "base/ascii.h"
#include "debugger/expression_tree.h"

struct scope {
    struct target *target;
    const struct frame *frame; // or NULL
    struct error *error;
};

static void bind_in_block(struct binding *binding, const struct debug_info *info,
                          const struct debug_block *block, const char *name)
{
    *binding = (struct binding){.info = info, .block = block};
    binding->item = block ? debug_find_variable(info, block, name) : NULL;
    binding->constant = binding->item ? NULL : debug_find_constant(info, block, name);
    bool is_other = binding->constant && ascii_casecmp(binding->constant->text, name) != 0;
    for (size_t i = 0; !binding->item && !is_other && i < info->type_count; i++) {
        const struct debug_type *type = &info->types[i];
        binding->item =
            type->kind == DEBUG_ENUMERATION ? debug_find_member(info, type, name) : NULL;
        binding->ordinal =
            binding->item ? (int32_t)(binding->item - info->items) - type->first_item : 0;
    }
}

// Names are compared only when the frame is in another block than the last time.
static bool bind(struct binding *binding, const char *name, const struct frame *frame)
{
    const struct debug_info *info = frame->code ? frame->code->info : NULL;
    if (!info) {
        return false;
    }
    int offset = (int)code_offset(frame->code, frame->instruction);
    const struct debug_block *block = binding->block;
    if (info != binding->info || !block || offset < block->start || offset >= block->end) {
        bind_in_block(binding, info, debug_block_at(info, (unsigned)offset), name);
    }
    return binding->item || binding->constant;
}

// The binding that gives the name a meaning, with the frame that it is in; or NULL. The constants
// of the user's program are known even before it runs.
static const struct binding *look_up(const struct scope *scope, struct node *node,
                                     struct frame *frame)
{
    struct code_map *map = &scope->target->map;
    struct binding *bindings = node->bindings;
    if (scope->frame) {
        *frame = *scope->frame;
        if (bind(&bindings[IN_ROUTINE], node->name, frame)) {
            return &bindings[IN_ROUTINE];
        }
        while (frame_outward(map, frame)) {
        }
        if (bind(&bindings[IN_PROCESS], node->name, frame)) {
            return &bindings[IN_PROCESS];
        }
    }
    if ((!scope->frame || frame->process.index != 1) &&
        target_initial_frame(scope->target, frame) &&
        bind(&bindings[IN_INITIAL_PROCESS], node->name, frame)) {
        return &bindings[IN_INITIAL_PROCESS];
    }
    const struct debug_info *own = target_users_program(scope->target);
    struct binding *last = &bindings[IN_PROGRAM];
    if (own && own != last->info) {
        bind_in_block(last, own, NULL, node->name);
    }
    return last->item || last->constant ? last : NULL;
}

// The rest of a value is large, and only a variable's.
static bool set_number(struct value *value, int32_t number)
{
    value->kind = VALUE_NUMBER;
    value->number = number;
    value->bias = 0;
    value->is_register = false;
    return true;
}

static bool evaluate_leaf(const struct cpu *cpu, const struct node *node, struct value *value)
{
    set_number(value, node->number);
    if (node->kind == NODE_LABEL) {
        value->kind = VALUE_ADDRESS;
        value->bias = node->bias;
    } else if (node->kind == NODE_REGISTER) {
        unsigned reg = (unsigned)node->number;
        *value = (struct value){VALUE_ADDRESS, reg == REG_STATUS ? cpu->status : cpu->reg[reg],
                                cpu_physical(cpu, 0), true, .reg = reg};
    }
    return true;
}

// Moves `*next` past the fields that are part of a symbol's name.
static bool evaluate_name(const struct scope *scope, struct node *node, struct node **next,
                          struct value *value)
{
    struct frame frame;
    const struct binding *binding = look_up(scope, node, &frame);
    if (!binding || (!binding->item && node->hides_constant)) {
        *next += node->number;
        return node->operand_length ? evaluate_leaf(scope->target->cpu, node + 1, value)
                                    : FAIL(scope->error, UNKNOWN_NAME, node->name);
    }
    if (!binding->item) {
        const struct debug_constant *constant = binding->constant;
        *value = (struct value){VALUE_CONSTANT, constant->value, .text = constant->text,
                                .info = binding->info, .type = constant->type};
        return true;
    }
    if (binding->item->kind == DEBUG_VALUE) {
        return set_number(value, binding->ordinal);
    }
    value_of_item(value, &frame, binding->item);
    return frame.is_complete ||
           FAIL(scope->error, "%s has no value until its routine has been entered", node->name);
}

// A word has no sign of its own, so -1 equals >FFFF.
static bool is_equal(int64_t left, int64_t right)
{
    return left == right || ((left < 0) != (right < 0) && llabs(left - right) == 1 << 16);
}

static int64_t apply(enum node_kind kind, int64_t left, int64_t right)
{
    switch (kind) {
    case NODE_OR:
    case NODE_AND:
        return right != 0; // the left operand has not decided it
    case NODE_EQUAL:
    case NODE_UNEQUAL:
        return is_equal(left, right) == (kind == NODE_EQUAL);
    case NODE_LESS:
    case NODE_AT_LEAST:
        return (left < right) == (kind == NODE_LESS);
    case NODE_GREATER:
    case NODE_AT_MOST:
        return (left > right) == (kind == NODE_GREATER);
    case NODE_BIT_OR:
        return left | right;
    case NODE_BIT_AND:
        return left & right;
    case NODE_ADD:
        return left + right;
    case NODE_SUBTRACT:
        return left - right;
    case NODE_MULTIPLY:
        return left * right;
    default:
        return kind == NODE_DIVIDE ? left / right : left % right;
    }
}

static bool evaluate_chain(const struct scope *scope, struct node *node, size_t length,
                           struct value *value);

static bool evaluate_operand(const struct scope *scope, struct node *node, struct value *value)
{
    return evaluate_chain(scope, node + 1, node->operand_length, value) &&
           value_to_number(value, scope->error);
}

// What `and` and `or` do not need is not evaluated, so that `p <> nil and p@.key = 3` works.
static bool evaluate_operator(const struct scope *scope, struct node *node, struct value *left)
{
    enum node_kind kind = node->kind;
    uint32_t number = (uint32_t)left->number;
    struct value right;
    if (kind <= NODE_COMPLEMENT) {
        return set_number(left,
                          kind == NODE_NOT ? !number : (int32_t)(~number + (kind == NODE_NEGATE)));
    }
    if (kind == (number ? NODE_OR : NODE_AND)) {
        return set_number(left, number != 0);
    }
    if (!evaluate_operand(scope, node, &right)) {
        return false;
    }
    if (kind >= NODE_DIVIDE && right.number == 0) {
        return FAIL(scope->error, "a division by zero");
    }
    int64_t result = apply(kind, left->number, right.number);
    bool is_offset = (kind == NODE_ADD || kind == NODE_SUBTRACT) &&
                     (left->kind == VALUE_ADDRESS) != (right.kind == VALUE_ADDRESS);
    uint16_t bias = left->bias | right.bias;
    set_number(left, (int32_t)result);
    if (is_offset) {
        left->kind = VALUE_ADDRESS;
        left->bias = bias;
    }
    return result == left->number || FAIL(scope->error, "a value is too large");
}

static bool evaluate_step(const struct scope *scope, struct node *node, struct value *value)
{
    struct value index;
    uint16_t physical;
    switch (node->kind) {
    case NODE_FIELD:
        return value_select_field(value, node->name, scope->error);
    case NODE_INDEX:
        return evaluate_operand(scope, node, &index) &&
               value_select_element(value, index.number, scope->error);
    case NODE_FOLLOW:
        return value_follow(value, scope->error);
    case NODE_CONTENTS:
        return value_place(value, &physical, scope->error) &&
               set_number(value, scope->target->cpu->memory[physical]);
    default:
        return value_to_number(value, scope->error) && evaluate_operator(scope, node, value);
    }
}

static bool evaluate_chain(const struct scope *scope, struct node *node, size_t length,
                           struct value *value)
{
    struct node *next = node + 1 + node->operand_length;
    bool ok = node->kind == NODE_NAME ? evaluate_name(scope, node, &next, value)
                                      : evaluate_leaf(scope->target->cpu, node, value);
    for (; ok && next < node + length; next += 1 + next->operand_length) {
        ok = evaluate_step(scope, next, value);
    }
    return ok;
}

bool expression_value(struct expression *expression, struct target *target,
                      const struct frame *frame, struct value *value, struct error *error)
{
    *value = (struct value){0};
    return evaluate_chain(&(struct scope){target, frame, error}, expression->nodes,
                          expression->node_count, value);
}

bool expression_number(struct expression *expression, struct target *target,
                       const struct frame *frame, int32_t *number, struct error *error)
{
    struct value value;
    bool ok = expression_value(expression, target, frame, &value, error) &&
              value_to_number(&value, error);
    *number = value.number;
    return ok;
}
