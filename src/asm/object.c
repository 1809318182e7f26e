#include "asm/object.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/memory.h"

struct object *object_create(void)
{
    return allocate(sizeof(struct object));
}

void object_destroy(struct object *object)
{
    if (!object) {
        return;
    }
    for (size_t i = 0; i < object->file_count; i++) {
        free(object->files[i]);
    }
    for (size_t i = 0; i < object->symbol_count; i++) {
        free(object->symbols[i].name);
    }
    free(object->files);
    free(object->symbols);
    free(object);
}

static int compare_name(const void *name, const void *symbol)
{
    return ascii_casecmp(name, ((const struct symbol *)symbol)->name);
}

static int compare_symbols(const void *one, const void *other)
{
    return compare_name(((const struct symbol *)one)->name, other);
}

void object_sort_symbols(struct object *object)
{
    if (object->symbols) {
        qsort(object->symbols, object->symbol_count, sizeof *object->symbols, compare_symbols);
    }
}

const struct symbol *object_symbol(const struct object *object, const char *name)
{
    if (!object->symbols) {
        return NULL;
    }
    return bsearch(name, object->symbols, object->symbol_count, sizeof *object->symbols,
                   compare_name);
}

const struct symbol *object_label_before(const struct object *object, uint16_t address,
                                         bool with_locals)
{
    const struct symbol *best = NULL;
    for (size_t i = 0; i < object->symbol_count; i++) {
        const struct symbol *symbol = &object->symbols[i];
        if (!symbol->is_label || symbol->address > address ||
            (!with_locals && strchr(symbol->name, '.'))) {
            continue;
        }
        if (!best || symbol->address > best->address ||
            (symbol->address == best->address && strchr(best->name, '.'))) {
            best = symbol;
        }
    }
    return best;
}

void object_place(struct object *object, uint16_t address, uint16_t word, struct word_origin origin)
{
    object->words[address] = word;
    object->origins[address] = origin;
    object->end = address < object->end ? object->end : address + 1U;
}

void object_load(const struct object *object, struct cpu *cpu)
{
    for (unsigned address = 0; address < object->end; address++) {
        if (object->origins[address].kind != WORD_ABSENT) {
            cpu->memory[address] = object->words[address];
        }
    }
    cpu->reg[REG_P] = object->entry;
}
