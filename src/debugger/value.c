#include "debugger/value.h"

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

void value_of_item(struct value *value, const struct frame *frame, const struct debug_item *item)
{
    *value = (struct value){VALUE_VARIABLE, .info = frame->code->info, .process = frame->process};
    become_item(value, item, item->base == DEBUG_BASE_G ? frame->g : frame->b);
}

static bool is_of_kind(const struct value *value, enum debug_type_kind kind)
{
    return value->kind == VALUE_VARIABLE && !value->is_byte && type_of(value)->kind == kind;
}

bool value_select_field(struct value *value, const char *name, struct error *error)
{
    if (is_of_kind(value, DEBUG_PROCESS)) {
        return FAIL(error, "a process has its variables to itself; choose it with `process`");
    }
    if (!is_of_kind(value, DEBUG_RECORD) && !is_of_kind(value, DEBUG_CLASS) &&
        !is_of_kind(value, DEBUG_MONITOR)) {
        return FAIL(error, "only a record, class or monitor can have a field %s", name);
    }
    const struct debug_item *item = debug_find_member(value->info, type_of(value), name);
    if (item) {
        become_item(value, item, (uint16_t)(value->address + type_of(value)->origin));
    }
    return item || FAIL(error, "there is no field %s", name);
}

bool value_select_element(struct value *value, int32_t index, struct error *error)
{
    bool is_string = is_of_kind(value, DEBUG_STRING);
    if (!is_string && !is_of_kind(value, DEBUG_ARRAY)) {
        return FAIL(error, "only an array can have an index");
    }
    const struct debug_type *range = &value->info->types[type_of(value)->index];
    if (index < range->min || index > range->max) {
        return FAIL(error, "the index %d is not in %d..%d", index, range->min, range->max);
    }
    value->type = type_of(value)->element;
    value->is_byte = is_string;
    int64_t step = is_string ? 1 : type_of(value)->size;
    value->address = (uint16_t)(value->address + ((int64_t)index - range->min) * step);
    return true;
}

bool value_follow(struct value *value, struct error *error)
{
    if (!is_of_kind(value, DEBUG_POINTER) || type_of(value)->element == DEBUG_NONE) {
        return FAIL(error, "only a pointer can be followed");
    }
    value->address = word_of(value);
    value->type = type_of(value)->element;
    return value->address != 0 || FAIL(error, "the pointer is NIL");
}

bool value_to_number(struct value *value, struct error *error)
{
    if (value->kind < VALUE_VARIABLE) {
        return true;
    }
    enum debug_type_kind kind = value->type == DEBUG_NONE ? DEBUG_STRING : type_of(value)->kind;
    if (kind > DEBUG_ENUMERATION && kind != DEBUG_POINTER && kind != DEBUG_QUEUE) {
        return FAIL(error, "a real, set, array or record can be printed, but is no number");
    }
    if (value->kind == VALUE_VARIABLE) {
        uint16_t word = word_of(value);
        value->number = value->is_byte          ? word >> value->address % 2 * 8 & 0xFF
                        : kind == DEBUG_INTEGER ? (int16_t)word
                                                : word;
    }
    value->kind = VALUE_NUMBER;
    return true;
}

bool value_place(const struct value *value, uint16_t *physical, struct error *error)
{
    if (value->kind == VALUE_VARIABLE) {
        *physical =
            guest_physical(value->process.guest, guest_real(&value->process, value->address));
        return true;
    }
    *physical = (uint16_t)((uint32_t)value->number + value->bias);
    return (value->number >= 0 && value->number < MEMORY_WORDS) ||
           FAIL(error, "%d is no address: they go from 0 to >FFFF", value->number);
}

unsigned value_words(const struct value *value)
{
    int size = type_of(value)->size;
    return size < 2 ? 1 : (unsigned)earlier((unsigned)size / 2, MEMORY_WORDS / 2);
}

bool value_encode(const struct value *value, uint16_t *word, struct error *error)
{
    const struct debug_type *type = type_of(value);
    int number = (int16_t)*word;
    if (type->kind > DEBUG_ENUMERATION && type->kind != DEBUG_POINTER) {
        return FAIL(error,
                    "only an integer, boolean, character, enumeration or pointer can be set");
    }
    if (type->kind != DEBUG_POINTER && (number < type->min || number > type->max)) {
        return FAIL(error, "%d is not in the variable's range, %d..%d", number, type->min,
                    type->max);
    }
    if (value->is_byte) {
        uint8_t bytes[2];
        put_word(bytes, word_of(value));
        bytes[value->address % 2] = (uint8_t)number;
        *word = word_at(bytes);
    }
    return true;
}

static uint16_t read_constant(const void *context, uint16_t address)
{
    (void)address;
    return *(const uint16_t *)context;
}

void value_format(const struct value *value, const struct debug_memory *memory, size_t limit,
                  struct buffer *text)
{
    struct debug_memory present = guest_memory(&value->process);
    memory = memory ? memory : &present;
    uint16_t even = value->address & 0xFFFE;
    uint16_t byte = memory->read_word(memory->context, even) >> value->address % 2 * 8 & 0xFF;
    struct debug_memory one_byte = {read_constant, &byte};
    debug_format_value(value->info, value->type, even, value->is_byte ? &one_byte : memory, limit,
                       text);
}
