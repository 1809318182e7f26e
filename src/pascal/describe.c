// The checker's model as debug information.
#include "pascal/generator.h"

static int number_of(const struct type *type)
{
    return type ? type->number : DEBUG_NONE;
}

static enum debug_item_kind kind_of(const struct symbol *symbol)
{
    if (symbol->kind != SYMBOL_VARIABLE) {
        return symbol->kind == SYMBOL_FIELD ? DEBUG_FIELD : DEBUG_VALUE;
    }
    return symbol->is_parameter ? DEBUG_PARAMETER : DEBUG_VARIABLE;
}

static struct debug_item *describe_item(struct symbol *symbol, struct debug_info *debug)
{
    static const enum debug_base bases[] = {
        [BASE_LOCAL] = DEBUG_BASE_B, [BASE_GLOBAL] = DEBUG_BASE_G};
    const struct variant *variant = symbol->variant;
    bool is_in_variant = variant && variant->tag->scope == symbol->scope;
    symbol->number = (int)debug->item_count;
    struct debug_item *item = APPEND(debug->items, debug->item_count);
    *item = (struct debug_item){.name = copy_string(symbol->token->spelling),
                                .kind = kind_of(symbol),
                                .type = symbol->type->number,
                                .base = bases[symbol->base],
                                .displacement = symbol->displacement,
                                .by_reference = symbol->by_reference,
                                .tag = is_in_variant ? variant->tag->number : DEBUG_NONE,
                                .labels = is_in_variant ? (int)variant->labels : 0};
    return item;
}

static void describe_block(const struct routine *routine, struct debug_info *debug)
{
    static const enum debug_block_kind kinds[] = {
        [BLOCK_MAIN] = DEBUG_BLOCK_PROGRAM,        [BLOCK_PROCESS] = DEBUG_BLOCK_PROCESS,
        [BLOCK_MONITOR] = DEBUG_BLOCK_MONITOR,     [BLOCK_CLASS] = DEBUG_BLOCK_CLASS,
        [BLOCK_PROCEDURE] = DEBUG_BLOCK_PROCEDURE, [BLOCK_FUNCTION] = DEBUG_BLOCK_FUNCTION};
    int first = (int)debug->item_count;
    if (routine->result) {
        describe_item(routine->result, debug)->kind = DEBUG_RESULT;
    }
    for (struct symbol *symbol = routine->variables.first; symbol; symbol = symbol->next) {
        describe_item(symbol, debug);
    }
    *APPEND(debug->blocks, debug->block_count) =
        (struct debug_block){.name = copy_string(routine->name),
                             .kind = kinds[routine->kind],
                             .is_entry = routine->is_entry,
                             .parent = routine->parent ? routine->parent->number : DEBUG_NONE,
                             .line = routine->token->position.line,
                             .start = routine->start,
                             .end = routine->end,
                             .first_item = first,
                             .item_count = (int)debug->item_count - first};
}

static void describe_type(const struct type *type, struct debug_info *debug)
{
    static const enum debug_type_kind kinds[] = {
        [TYPE_INTEGER] = DEBUG_INTEGER, [TYPE_BOOLEAN] = DEBUG_BOOLEAN,
        [TYPE_CHAR] = DEBUG_CHAR,       [TYPE_ENUMERATION] = DEBUG_ENUMERATION,
        [TYPE_REAL] = DEBUG_REAL,       [TYPE_SET] = DEBUG_SET,
        [TYPE_STRING] = DEBUG_STRING,   [TYPE_ARRAY] = DEBUG_ARRAY,
        [TYPE_RECORD] = DEBUG_RECORD,   [TYPE_POINTER] = DEBUG_POINTER,
        [TYPE_QUEUE] = DEBUG_QUEUE,     [TYPE_CLASS] = DEBUG_CLASS,
        [TYPE_MONITOR] = DEBUG_MONITOR, [TYPE_PROCESS] = DEBUG_PROCESS};
    struct debug_type described = {.name = copy_string(type->name ? type->name : ""),
                                   .kind = kinds[type->kind],
                                   .size = type->size,
                                   .min = type->min,
                                   .max = type->max,
                                   .index = number_of(type->index),
                                   .element = number_of(type->element),
                                   .origin = type->origin,
                                   .first_item = (int)debug->item_count};
    if (type->routine) {
        described.first_item = debug->blocks[type->routine->number].first_item;
        described.item_count = debug->blocks[type->routine->number].item_count;
    } else if (type->root != type) {
        described.first_item = debug->types[type->root->number].first_item;
        described.item_count = debug->types[type->root->number].item_count;
    }
    for (struct symbol *member = type->members.first; member; member = member->next) {
        describe_item(member, debug);
        described.item_count++;
    }
    *APPEND(debug->types, debug->type_count) = described;
}

static uint16_t read_constant_word(const void *bytes, uint16_t address)
{
    return word_at((const uint8_t *)bytes + address);
}

static void describe_constant(const struct unit *unit, const struct symbol *symbol,
                              struct debug_info *debug)
{
    const struct type *type = symbol->type;
    uint8_t word[WORD_SIZE];
    put_word(word, (uint16_t)symbol->value);
    struct debug_memory memory = {read_constant_word,
                                  is_ordinal(type) ? word : unit->constants.data + symbol->value};
    // The type of a string constant is not among the declared ones.
    bool is_string = type->kind == TYPE_STRING;
    struct debug_type string = {.kind = DEBUG_STRING, .size = type->size};
    struct debug_info strings = {.types = &string, .type_count = 1};
    struct buffer text = {0};
    debug_format_value(is_string ? &strings : debug, is_string ? 0 : type->number, 0, &memory,
                       SIZE_MAX, &text);
    *APPEND(debug->constants, debug->constant_count) =
        (struct debug_constant){.name = copy_string(symbol->token->spelling),
                                .block = symbol->routine ? symbol->routine->number : DEBUG_NONE,
                                .type = is_string ? DEBUG_NONE : type->number,
                                .value = is_ordinal(type) ? symbol->value : 0,
                                .text = copy_string(buffer_string(&text))};
    buffer_free(&text);
}

void describe_program(const struct unit *unit, const struct model *model, struct debug_info *debug)
{
    int count = 0;
    for (struct routine *routine = model->routines; routine; routine = routine->next_with_body) {
        routine->number = count++;
    }
    for (const struct routine *routine = model->routines; routine;
         routine = routine->next_with_body) {
        describe_block(routine, debug);
    }
    for (const struct type *type = model->types; type; type = type->next) {
        describe_type(type, debug);
    }
    for (const struct symbol *symbol = model->constants; symbol; symbol = symbol->next_constant) {
        describe_constant(unit, symbol, debug);
    }
}
