#include "explore/invariants.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "debugger/expression_tree.h"

enum { LONGEST_VALUE = 200 };

struct invariant {
    char *text;
    struct expression *expression;
    int *items; // the variables that it names, each a monitor or an array of them
    size_t item_count;
    bool was_tested;
};

struct invariants {
    struct stepper *stepper;
    const struct debug_info *info;
    struct invariant *list;
    size_t count;
    const struct invariant *failed;
    struct error failure; // empty if it is simply false
};

static const struct debug_type *innermost_element(const struct debug_info *info, int type)
{
    while (info->types[type].kind == DEBUG_ARRAY) {
        type = info->types[type].element;
    }
    return &info->types[type];
}

// Goes through an expression before the program has run, to refuse what could never be tested.
struct checker {
    const struct debug_info *info;
    struct invariant *invariant;
    struct error *error;
};

enum { A_NUMBER = DEBUG_NONE }; // as the type of what is no variable

static bool check_name(const struct checker *checker, const char *name, int *type)
{
    const struct debug_info *info = checker->info;
    struct invariant *invariant = checker->invariant;
    const struct debug_item *item =
        debug_find_variable(info, &info->blocks[info->block_count - 1], name);
    if (!item && debug_find_constant(info, NULL, name)) {
        return true;
    }
    if (!item || innermost_element(info, item->type)->kind != DEBUG_MONITOR) {
        return FAIL(checker->error,
                    "%s is no monitor of the initial process; an invariant reads constants, and "
                    "variables as MONITOR.NAME",
                    name);
    }
    *type = item->type;
    for (size_t i = 0; i < invariant->item_count; i++) {
        if (invariant->items[i] == item - info->items) {
            return true;
        }
    }
    *APPEND(invariant->items, invariant->item_count) = (int)(item - info->items);
    return true;
}

static bool check_number(const struct checker *checker, int *type)
{
    enum debug_type_kind kind =
        *type == A_NUMBER ? DEBUG_INTEGER : checker->info->types[*type].kind;
    *type = A_NUMBER;
    return kind <= DEBUG_ENUMERATION || kind == DEBUG_QUEUE ||
           FAIL(checker->error, "a real, set, array, record or monitor is no number");
}

static bool check_chain(const struct checker *checker, const struct node *node, size_t length);

static bool check_node(const struct checker *checker, const struct node *node, int *type)
{
    const struct debug_type *outer = *type == A_NUMBER ? NULL : &checker->info->types[*type];
    const struct debug_item *field;
    switch (node->kind) {
    case NODE_NUMBER:
        return true;
    case NODE_NAME:
        return check_name(checker, node->name, type);
    case NODE_FIELD:
        field = outer && outer->kind >= DEBUG_RECORD
                    ? debug_find_member(checker->info, outer, node->name)
                    : NULL;
        *type = field ? field->type : A_NUMBER;
        return field || FAIL(checker->error, "there is no field %s", node->name);
    case NODE_INDEX:
        if (!outer || (outer->kind != DEBUG_ARRAY && outer->kind != DEBUG_STRING)) {
            return FAIL(checker->error, "only an array can have an index");
        }
        *type = outer->element;
        return check_chain(checker, node + 1, node->operand_length);
    case NODE_LABEL:
    case NODE_REGISTER:
    case NODE_FOLLOW:
    case NODE_CONTENTS:
        return FAIL(checker->error,
                    "an invariant reads monitors' variables, not registers or addresses");
    default:
        return check_number(checker, type) && check_chain(checker, node + 1, node->operand_length);
    }
}

static bool check_chain(const struct checker *checker, const struct node *node, size_t length)
{
    int type = A_NUMBER;
    for (size_t i = 0; i < length; i += 1 + node[i].operand_length) {
        if (!check_node(checker, &node[i], &type)) {
            return false;
        }
    }
    return check_number(checker, &type);
}

static bool parse(struct invariants *invariants, struct invariant *invariant, struct error *error)
{
    const char *rest = invariant->text;
    if (!invariants->info || invariants->info->block_count == 0) {
        return FAIL(error, "it needs the source, or the file that `ti980 compile -g` leaves");
    }
    struct expression *expression =
        expression_parse(&invariants->stepper->target, &rest, PASCAL_FIRST, error);
    invariant->expression = expression;
    if (!expression || !check_chain(&(struct checker){invariants->info, invariant, error},
                                    expression->nodes, expression->node_count)) {
        return false;
    }
    rest += strspn(rest, " ");
    return !*rest || FAIL(error, "`%s` does not belong to the expression", rest);
}

struct invariants *invariants_create(struct stepper *stepper, const struct buffer *checks,
                                     struct error *error)
{
    struct invariants *invariants = allocate(sizeof *invariants);
    struct buffer line = {0};
    bool ok = true;
    invariants->stepper = stepper;
    invariants->info = stepper->info;
    for (const char *rest = buffer_string(checks); ok && take_line(&rest, &line);) {
        struct invariant *invariant = APPEND(invariants->list, invariants->count);
        invariant->text = copy_string(buffer_string(&line));
        ok = parse(invariants, invariant, error);
    }
    if (!ok) {
        error_prefix(error, "--check '%.200s'", buffer_string(&line));
        invariants_destroy(invariants);
    }
    buffer_free(&line);
    return ok ? invariants : NULL;
}

void invariants_destroy(struct invariants *invariants)
{
    if (!invariants) {
        return;
    }
    for (size_t i = 0; i < invariants->count; i++) {
        free(invariants->list[i].text);
        free(invariants->list[i].items);
        expression_free(invariants->list[i].expression);
    }
    free(invariants->list);
    free(invariants);
}

static bool all_gates_are_open(const struct stepper *stepper)
{
    uint16_t gates[GATE_LIMIT];
    for (unsigned i = guest_gates(stepper->guest, gates); i > 0; i--) {
        if (stepper_peek(stepper, gates[i - 1] + stepper->guest->GATE_OPEN) != 1) {
            return false;
        }
    }
    return true;
}

static bool has_its_monitors(const struct invariants *invariants, const struct invariant *invariant,
                             const struct frame *frame)
{
    const struct debug_info *info = invariants->info;
    for (size_t i = 0; i < invariant->item_count; i++) {
        const struct debug_item *item = &info->items[invariant->items[i]];
        const struct debug_type *monitor = innermost_element(info, item->type);
        for (int at = 0; monitor->size > 0 && at < info->types[item->type].size;
             at += monitor->size) {
            uint16_t gate = (uint16_t)(frame->g + item->displacement + at + monitor->origin);
            if (!guest_word(frame->process.guest, guest_real(&frame->process, gate))) {
                return false;
            }
        }
    }
    return true;
}

bool invariants_hold(struct invariants *invariants)
{
    struct stepper *stepper = invariants->stepper;
    struct frame frame;
    if (invariants->count == 0 || !all_gates_are_open(stepper) ||
        !frame_outermost(stepper->map, 1, &frame)) {
        return true;
    }
    for (size_t i = 0; i < invariants->count; i++) {
        struct invariant *invariant = &invariants->list[i];
        int32_t truth = 0;
        if (!has_its_monitors(invariants, invariant, &frame)) {
            continue;
        }
        invariant->was_tested = true;
        invariants->failure.message[0] = '\0';
        if (!expression_number(invariant->expression, &stepper->target, &frame, &truth,
                               &invariants->failure) ||
            !truth) {
            invariants->failed = invariant;
            return false;
        }
    }
    return true;
}

void invariants_explain(struct invariants *invariants, struct buffer *summary,
                        struct buffer *details)
{
    const struct invariant *invariant = invariants->failed;
    const char *failure = invariants->failure.message;
    struct frame frame;
    buffer_printf(summary, "The invariant `%s` %s%s.", invariant->text,
                  *failure ? "has no value: " : "is false", failure);
    for (size_t i = 0;
         i < invariant->item_count && frame_outermost(invariants->stepper->map, 1, &frame); i++) {
        const struct debug_item *item = &invariants->info->items[invariant->items[i]];
        struct debug_memory memory = guest_memory(&frame.process);
        buffer_printf(details, "  %s = ", item->name);
        debug_format_value(invariants->info, item->type, (uint16_t)(frame.g + item->displacement),
                           &memory, LONGEST_VALUE, details);
        buffer_append_byte(details, '\n');
    }
}

const char *invariants_never_tested(const struct invariants *invariants)
{
    for (size_t i = 0; i < invariants->count; i++) {
        if (!invariants->list[i].was_tested) {
            return invariants->list[i].text;
        }
    }
    return NULL;
}
