#include <string.h>

#include "base/ascii.h"
#include "monitor/values.h"

static const struct debug_type *type_of(const struct value *value)
{
    return &value->info->types[value->type];
}

static uint16_t word_of(const struct value *value)
{
    return guest_word(value->process.guest, guest_real(&value->process, value->address));
}

static void become_item(struct value *value, const struct debug_item *item, uint16_t base)
{
    struct debug_memory memory = guest_memory(&value->process);
    value->address = debug_item_address(value->info, item, base, &memory);
    value->type = item->type;
}

void variable_of_item(const struct frame *frame, const struct debug_item *item, struct value *value)
{
    *value = (struct value){VALUE_VARIABLE, .info = frame->code->info, .process = frame->process};
    become_item(value, item, item->base == DEBUG_BASE_G ? frame->g : frame->b);
}

static bool find_in_frame(const struct frame *frame, const char *name, struct value *value)
{
    const struct debug_block *block = code_block(frame->code, frame->instruction);
    const struct debug_item *item =
        block ? debug_find_variable(frame->code->info, block, name) : NULL;
    if (item) {
        variable_of_item(frame, item, value);
    }
    return item != NULL;
}

static bool find_constant_in(const struct debug_info *info, const char *name, struct value *value)
{
    for (size_t i = 0; i < info->type_count; i++) {
        const struct debug_type *type = &info->types[i];
        const struct debug_item *item =
            type->kind == DEBUG_ENUMERATION ? debug_find_member(info, type, name) : NULL;
        if (item) {
            *value = (struct value){.number = (int32_t)(item - info->items) - type->first_item};
            return true;
        }
    }
    return false;
}

static bool is_known_anywhere(struct code_map *map, const char *name)
{
    code_map_read_all(map);
    for (size_t i = 0; i < map->program_count; i++) {
        const struct debug_info *info = map->programs[i].info;
        for (size_t item = 0; item < info->item_count; item++) {
            if (ascii_casecmp(info->items[item].name, name) == 0) {
                return true;
            }
        }
    }
    return false;
}

// After the routine's own names come its process's, and then those of the initial process, which
// include the system's monitors.
bool variable_find(const struct scope *scope, const char *name, struct value *value, bool *found)
{
    struct monitor *monitor = scope->monitor;
    struct code_map *map = &monitor->map;
    struct frame frame;
    if (scope->only_checking) {
        *value = (struct value){.kind = VALUE_UNKNOWN, .number = 1};
        *found = is_known_anywhere(map, name);
        return true;
    }
    *found = scope->in_running_process
                 ? frame_innermost(map, guest_running(&monitor->guest), &frame)
                 : monitor_frame(monitor, &frame);
    if (*found && find_in_frame(&frame, name, value)) {
        return frame.is_complete ||
               REFUSE(monitor, "%s has no value until its routine has been entered", name);
    }
    if (*found && frame.code && frame.code->info &&
        find_constant_in(frame.code->info, name, value)) {
        return true;
    }
    *found = (*found && frame_outermost(map, frame.process.index, &frame) &&
              find_in_frame(&frame, name, value)) ||
             (frame_outermost(map, 1, &frame) && find_in_frame(&frame, name, value));
    return true;
}

static bool is_of_kind(const struct value *value, enum debug_type_kind kind)
{
    return value->kind == VALUE_VARIABLE && !value->is_byte && type_of(value)->kind == kind;
}

bool variable_select_field(struct monitor *monitor, struct value *value, const char *name)
{
    if (value->kind == VALUE_UNKNOWN) {
        return true;
    }
    if (is_of_kind(value, DEBUG_PROCESS)) {
        return REFUSE(monitor, "a process has its variables to itself; choose it with `process`");
    }
    if (!is_of_kind(value, DEBUG_RECORD) && !is_of_kind(value, DEBUG_CLASS) &&
        !is_of_kind(value, DEBUG_MONITOR)) {
        return REFUSE(monitor, "only a record, class or monitor can have a field %s", name);
    }
    const struct debug_item *item = debug_find_member(value->info, type_of(value), name);
    if (item) {
        become_item(value, item, (uint16_t)(value->address + type_of(value)->origin));
    }
    return item || REFUSE(monitor, "there is no field %s", name);
}

bool variable_select_element(struct monitor *monitor, struct value *value, int32_t index)
{
    if (value->kind == VALUE_UNKNOWN) {
        return true;
    }
    bool is_string = is_of_kind(value, DEBUG_STRING);
    if (!is_string && !is_of_kind(value, DEBUG_ARRAY)) {
        return REFUSE(monitor, "only an array can have an index");
    }
    const struct debug_type *range = &value->info->types[type_of(value)->index];
    if (index < range->min || index > range->max) {
        return REFUSE(monitor, "the index %d is not in %d..%d", index, range->min, range->max);
    }
    value->type = type_of(value)->element;
    value->is_byte = is_string;
    int64_t step = is_string ? 1 : type_of(value)->size;
    value->address = (uint16_t)(value->address + ((int64_t)index - range->min) * step);
    return true;
}

bool variable_follow(struct monitor *monitor, struct value *value)
{
    if (value->kind == VALUE_UNKNOWN) {
        return true;
    }
    if (!is_of_kind(value, DEBUG_POINTER) || type_of(value)->element == DEBUG_NONE) {
        return REFUSE(monitor, "only a pointer can be followed");
    }
    value->address = word_of(value);
    value->type = type_of(value)->element;
    return value->address != 0 || REFUSE(monitor, "the pointer is NIL");
}

bool variable_to_number(struct monitor *monitor, struct value *value)
{
    if (value->kind != VALUE_VARIABLE) {
        return true;
    }
    enum debug_type_kind kind = type_of(value)->kind;
    if (kind > DEBUG_ENUMERATION && kind != DEBUG_POINTER && kind != DEBUG_QUEUE) {
        return REFUSE(monitor, "a real, set, array or record can be printed, but is no number");
    }
    uint16_t word = word_of(value);
    int32_t number = value->is_byte          ? word >> value->address % 2 * 8 & 0xFF
                     : kind == DEBUG_INTEGER ? (int16_t)word
                                             : word;
    *value = (struct value){.number = number};
    return true;
}

unsigned variable_words(const struct value *value)
{
    int size = type_of(value)->size;
    return size < 2 ? 1 : (unsigned)earlier((unsigned)size / 2, MEMORY_WORDS / 2);
}

static uint16_t read_constant(const void *context, uint16_t address)
{
    (void)address;
    return *(const uint16_t *)context;
}

void variable_format(const struct value *value, const struct debug_memory *memory, size_t limit,
                     struct buffer *text)
{
    uint16_t even = value->address & 0xFFFE;
    uint16_t byte = memory->read_word(memory->context, even) >> value->address % 2 * 8 & 0xFF;
    struct debug_memory one_byte = {read_constant, &byte};
    debug_format_value(value->info, value->type, even, value->is_byte ? &one_byte : memory, limit,
                       text);
}
