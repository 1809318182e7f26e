// The assembler's symbol table.
#include "asm/state.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/memory.h"

// Local labels are filed under their routine or macro call; literals keep their case.
static char *full_name(const struct assembler *assembler, const char *text)
{
    struct buffer name = {0};
    if (*text == '.') {
        buffer_append_string(&name, assembler->at.scope);
    } else if (*text == '%') {
        buffer_printf(&name, "%%%u", assembler->at.expansion);
    }
    buffer_append_string(&name, text);
    for (size_t i = 0; *text != '[' && i < name.length; i++) {
        name.data[i] = (uint8_t)ascii_upper(name.data[i]);
    }
    return (char *)name.data;
}

struct name *find_name(struct assembler *assembler, const char *text, bool create)
{
    char *full = full_name(assembler, text);
    uint32_t hash = 0;
    for (const char *next = full; *next; next++) {
        hash = hash * 31 + (unsigned char)*next;
    }
    struct name **link = &assembler->names[hash % NAME_BUCKETS];
    while (*link && strcmp((*link)->text, full) != 0) {
        link = &(*link)->next;
    }
    if (!*link && create) {
        *link = allocate(sizeof **link);
        (*link)->text = full;
    } else {
        free(full);
    }
    return *link;
}

bool define_name(struct assembler *assembler, const char *text, enum name_kind kind, int32_t value)
{
    size_t length = strlen(text);
    if (length == 0) {
        return REJECT(assembler, "a name is needed in the first column");
    }
    if (name_length(text) != length || length > NAME_LIMIT) {
        return REJECT(assembler,
                      "\"%.40s\" is not a name: up to %d letters, digits and underscores", text,
                      NAME_LIMIT);
    }
    struct name *name = find_name(assembler, text, true);
    if (name->pass == assembler->pass && (kind != NAME_VARIABLE || name->kind != NAME_VARIABLE)) {
        return REJECT(assembler, "%s is defined twice", name->text);
    }
    bool is_computed = kind == NAME_CONSTANT || kind == NAME_VARIABLE;
    bool known = !(is_computed && assembler->saw_unknown);
    assembler->learned |= known && !name->known && kind != NAME_VARIABLE;
    name->known = known;
    name->forward = is_computed && assembler->saw_forward;
    name->kind = kind;
    name->pass = assembler->pass;
    name->value = value;
    name->address = (uint16_t)assembler->at.address;
    if (kind == NAME_LABEL && *text != '.' && *text != '%') {
        snprintf(assembler->at.scope, sizeof assembler->at.scope, "%s", text);
    }
    return true;
}

void export_and_free_names(struct assembler *assembler)
{
    struct object *object = assembler->object;
    for (size_t bucket = 0; bucket < NAME_BUCKETS; bucket++) {
        while (assembler->names[bucket]) {
            struct name *name = assembler->names[bucket];
            assembler->names[bucket] = name->next;
            if (name->kind <= NAME_CONSTANT && name->known && name->text[0] != '%') {
                bool is_label = name->kind == NAME_LABEL;
                *APPEND(object->symbols, object->symbol_count) = (struct symbol){
                    name->text, (uint16_t)name->value, is_label ? name->address : 0, is_label};
            } else {
                free(name->text);
            }
            free(name->parameters);
            free(name);
        }
    }
    object_sort_symbols(object);
}
