// Values in the guest's memory, written by their types.
#include "vm/debug_info.h"
#include "vm/real.h"

enum { SET_MEMBERS = 128, TAG_VALUES = 16, DEPTH_LIMIT = 256 };

struct printer {
    const struct debug_info *info;
    const struct debug_memory *memory;
    struct buffer *text;
    size_t end; // the text's length at which to give up
    int depth;
};

static void print_value(struct printer *printer, int type_index, int address);

static uint16_t word(const struct debug_memory *memory, int address)
{
    return memory->read_word(memory->context, (uint16_t)(address & ~1));
}

static bool has_room(const struct printer *printer)
{
    return printer->text->length <= printer->end;
}

static void print_character(struct buffer *text, int code)
{
    if (code == '\'') {
        buffer_append_string(text, "''");
    } else if (code >= ' ' && code <= '~') {
        buffer_append_byte(text, (uint8_t)code);
    } else {
        buffer_printf(text, "(:%d:)", code);
    }
}

// A value that its type does not have, as in a variable never assigned, is written as a number.
static void print_ordinal(struct printer *printer, const struct debug_type *type, int value)
{
    if (type->kind == DEBUG_BOOLEAN && (value == 0 || value == 1)) {
        buffer_append_string(printer->text, value ? "TRUE" : "FALSE");
    } else if (type->kind == DEBUG_CHAR && value >= 0 && value < SET_MEMBERS) {
        buffer_append_byte(printer->text, '\'');
        print_character(printer->text, value);
        buffer_append_byte(printer->text, '\'');
    } else if (type->kind == DEBUG_ENUMERATION && value >= 0 && value < type->item_count) {
        buffer_append_string(printer->text, printer->info->items[type->first_item + value].name);
    } else {
        buffer_printf(printer->text, "%d", value);
    }
}

static void print_real(struct printer *printer, int address)
{
    struct real value;
    for (int i = 0; i < REAL_WORDS; i++) {
        value.words[i] = word(printer->memory, address + 2 * i);
    }
    real_to_text(value, printer->text);
}

static void print_set(struct printer *printer, const struct debug_type *type, int address)
{
    const char *separator = "";
    buffer_append_byte(printer->text, '[');
    for (int member = 0; member < SET_MEMBERS; member++) {
        if (word(printer->memory, address + member / 16 * 2) >> member % 16 & 1) {
            buffer_append_string(printer->text, separator);
            print_ordinal(printer, &printer->info->types[type->element], member);
            separator = ", ";
        }
    }
    buffer_append_byte(printer->text, ']');
}

static void print_string(struct printer *printer, const struct debug_type *type, int address)
{
    buffer_append_byte(printer->text, '\'');
    for (int i = 0; i < type->size && has_room(printer); i++) {
        print_character(printer->text, word(printer->memory, address + i) >> i % 2 * 8 & 0xff);
    }
    buffer_append_byte(printer->text, '\'');
}

static void print_array(struct printer *printer, const struct debug_type *type, int address)
{
    int step = printer->info->types[type->element].size;
    buffer_append_byte(printer->text, '(');
    for (int offset = 0; offset < type->size && has_room(printer); offset += step) {
        buffer_append_string(printer->text, offset ? ", " : "");
        print_value(printer, type->element, address + offset);
    }
    buffer_append_byte(printer->text, ')');
}

static bool field_exists(const struct printer *printer, const struct debug_item *item, int record)
{
    for (int depth = 0; item->tag != DEBUG_NONE && depth < DEPTH_LIMIT; depth++) {
        const struct debug_item *tag = &printer->info->items[item->tag];
        unsigned value = word(printer->memory, record + tag->displacement);
        if (value >= TAG_VALUES || !(item->labels >> value & 1)) {
            return false;
        }
        item = tag;
    }
    return true;
}

// An object that a parameter refers to belongs to another, and is only named.
static void print_members(struct printer *printer, const struct debug_type *type, int address)
{
    const char *separator = "";
    buffer_append_byte(printer->text, '(');
    for (int i = 0; i < type->item_count && has_room(printer); i++) {
        const struct debug_item *item = &printer->info->items[type->first_item + i];
        if (!field_exists(printer, item, address)) {
            continue;
        }
        buffer_printf(printer->text, "%s%s = ", separator, item->name);
        separator = ", ";
        int place = address + type->origin + item->displacement;
        if (item->by_reference) {
            buffer_printf(printer->text, "<%s at %u>", printer->info->types[item->type].name,
                          word(printer->memory, place));
        } else {
            print_value(printer, item->type, place);
        }
    }
    buffer_append_byte(printer->text, ')');
}

static void print_word(struct printer *printer, const struct debug_type *type, uint16_t value)
{
    if (type->kind == DEBUG_POINTER && value != 0) {
        buffer_printf(printer->text, "@%u", value);
    } else if (type->kind == DEBUG_POINTER) {
        buffer_append_string(printer->text, "NIL");
    } else if (type->kind == DEBUG_QUEUE) {
        buffer_append_string(printer->text, value ? "<a process waits>" : "<empty>");
    } else if (type->kind == DEBUG_PROCESS) {
        buffer_append_string(printer->text, "<process>");
    } else {
        print_ordinal(printer, type, (int16_t)value);
    }
}

static void print_value(struct printer *printer, int type_index, int address)
{
    const struct debug_type *type = &printer->info->types[type_index];
    if (++printer->depth > DEPTH_LIMIT) {
        buffer_append_string(printer->text, "...");
    } else if (type->kind == DEBUG_REAL) {
        print_real(printer, address);
    } else if (type->kind == DEBUG_SET) {
        print_set(printer, type, address);
    } else if (type->kind == DEBUG_STRING) {
        print_string(printer, type, address);
    } else if (type->kind == DEBUG_ARRAY) {
        print_array(printer, type, address);
    } else if (type->kind == DEBUG_RECORD || type->kind == DEBUG_CLASS ||
               type->kind == DEBUG_MONITOR) {
        print_members(printer, type, address);
    } else {
        print_word(printer, type, word(printer->memory, address));
    }
    printer->depth--;
}

uint16_t debug_item_address(const struct debug_info *info, const struct debug_item *item,
                            uint16_t base, const struct debug_memory *memory)
{
    int address = base + item->displacement;
    if (item->by_reference) {
        address = word(memory, address) - info->types[item->type].origin;
    }
    return (uint16_t)address;
}

void debug_format_value(const struct debug_info *info, int type, uint16_t address,
                        const struct debug_memory *memory, size_t limit, struct buffer *text)
{
    size_t end = limit < SIZE_MAX - text->length ? text->length + limit : SIZE_MAX;
    struct printer printer = {info, memory, text, end, 0};
    print_value(&printer, type, address);
    if (!has_room(&printer)) {
        buffer_truncate(text, end);
        buffer_append_string(text, "...");
    }
}
