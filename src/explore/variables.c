#include "explore/variables.h"

enum { DEEPEST_WALK = 256 };

struct walk {
    const struct frame *frame;
    void *context;
    bool (*visit)(void *context, const struct variable *variable);
    struct buffer path;
};

static void walk_value(struct walk *walk, int type, int address, int depth);

static void walk_items(struct walk *walk, int first, int count, int base, int depth)
{
    size_t length = walk->path.length;
    for (int i = first; i < first + count; i++) {
        const struct debug_item *item = &walk->frame->code->info->items[i];
        if (item->kind != DEBUG_PARAMETER && !item->by_reference) {
            buffer_printf(&walk->path, "%s%s", length ? "." : "", item->name);
            walk_value(walk, item->type, base + item->displacement, depth + 1);
            buffer_truncate(&walk->path, length);
        }
    }
}

static uint16_t read_constant(const void *context, uint16_t address)
{
    (void)address;
    return (uint16_t)(*(const int *)context);
}

static void walk_elements(struct walk *walk, const struct debug_type *type, int address, int depth)
{
    const struct debug_info *info = walk->frame->code->info;
    int size = info->types[type->element].size;
    size_t length = walk->path.length;
    for (int i = 0; size > 0 && i < type->size / size; i++) {
        int index = info->types[type->index].min + i;
        buffer_append_byte(&walk->path, '[');
        debug_format_value(info, type->index, 0, &(struct debug_memory){read_constant, &index},
                           SIZE_MAX, &walk->path);
        buffer_append_byte(&walk->path, ']');
        walk_value(walk, type->element, address + i * size, depth + 1);
        buffer_truncate(&walk->path, length);
    }
}

static void walk_value(struct walk *walk, int type_index, int address, int depth)
{
    const struct guest_process *process = &walk->frame->process;
    const struct debug_info *info = walk->frame->code->info;
    const struct debug_type *type = &info->types[type_index];
    struct variable variable = {
        process,
        info,
        type_index,
        (uint16_t)address,
        guest_physical(process->guest, guest_real(process, (uint16_t)address)),
        (unsigned)type->size / 2,
        buffer_string(&walk->path)};
    if (depth > DEEPEST_WALK || variable.physical + variable.words > MEMORY_WORDS ||
        !walk->visit(walk->context, &variable)) {
        return;
    }
    if (type->kind == DEBUG_ARRAY) {
        walk_elements(walk, type, address, depth);
    } else if (type->kind == DEBUG_RECORD || type->kind == DEBUG_CLASS ||
               type->kind == DEBUG_MONITOR) {
        walk_items(walk, type->first_item, type->item_count, address + type->origin, depth);
    }
}

void variables_walk(struct code_map *map, void *context,
                    bool (*visit)(void *context, const struct variable *variable))
{
    struct frame frame;
    struct walk walk = {&frame, context, visit, {0}};
    for (unsigned process = 1; frame_outermost(map, process, &frame); process++) {
        const struct debug_block *block = code_block(frame.code, frame.instruction);
        if (block) {
            walk_items(&walk, block->first_item, block->item_count, frame.g, 0);
        }
    }
    buffer_free(&walk.path);
}
