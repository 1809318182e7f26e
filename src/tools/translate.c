// tool_translate FOLDER NAME PARTS OBJECT...: translates TI programs to C, for the compiled core.
//
// FOLDER/NAME.c gets NAME, the list of programs. Their sections are spread over NAME_privileged_N.c
// and NAME_user_N.c, for N from 1 to PARTS, to be compiled side by side.
// Code assembled under PHASE is taken to run in user mode, with the bias that puts it in its place.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "asm/object.h"
#include "base/file.h"
#include "base/memory.h"
#include "cpu980b/compiled/emit.h"
#include "cpu980b/compiled/program.h"

enum { MOST_PARTS = 64 };

struct section {
    struct source *source;
    uint32_t span; // as emit_section takes it
    struct plan plan;
    char name[64];
};

struct translation {
    const char *folder;
    const char *name;
    unsigned parts;
    struct section *sections;
    size_t section_count;
    struct buffer programs; // as C
};

// A word has the bias of the label before it.
static void find_biases(const struct object *object, uint16_t biases[MEMORY_WORDS],
                        bool labels[MEMORY_WORDS])
{
    for (size_t i = 0; i < object->symbol_count; i++) {
        const struct symbol *symbol = &object->symbols[i];
        if (symbol->is_label && symbol->value <= symbol->address) {
            uint16_t bias = (uint16_t)(symbol->address - symbol->value);
            biases[symbol->address] =
                bias > biases[symbol->address] ? bias : biases[symbol->address];
            labels[symbol->address] = true;
        }
    }
    for (unsigned address = 1; address < MEMORY_WORDS; address++) {
        biases[address] = labels[address] ? biases[address] : biases[address - 1];
    }
}

static struct source *source_of(const struct object *object, const uint16_t *biases,
                                const bool *labels, uint16_t bias)
{
    static const uint8_t kinds[] = {[WORD_ABSENT] = SOURCE_ABSENT,
                                    [WORD_DATA] = SOURCE_DATA,
                                    [WORD_INSTRUCTION] = SOURCE_INSTRUCTION,
                                    [WORD_OPERAND] = SOURCE_OPERAND};
    struct source *source = allocate(sizeof *source);
    source->user_mode = bias != 0;
    for (uint32_t address = bias; address < object->end; address++) {
        if (biases[address] == bias && object->origins[address].kind != WORD_ABSENT) {
            uint32_t at = address - bias;
            source->words[at] = object->words[address];
            source->kinds[at] = kinds[object->origins[address].kind];
            source->has_label[at] = labels[address];
            source->size = at + 1;
        }
    }
    return source;
}

// Programs that have the same section share its code, wherever they place it. Takes the source.
static const struct section *add_section(struct translation *translation, struct source *source,
                                         uint32_t span)
{
    bool user_mode = source->user_mode;
    size_t number = 0;
    for (size_t i = 0; i < translation->section_count; i++) {
        const struct section *known = &translation->sections[i];
        number += known->source->user_mode == user_mode;
        if (known->source->user_mode == user_mode && known->span == span &&
            memcmp(known->source->words, source->words, sizeof source->words) == 0 &&
            memcmp(known->source->kinds, source->kinds, sizeof source->kinds) == 0) {
            free(source);
            return known;
        }
    }
    struct section *section = APPEND(translation->sections, translation->section_count);
    *section = (struct section){source, span, plan_section(source), ""};
    snprintf(section->name, sizeof section->name, "%.32s_%s%zu", translation->name,
             user_mode ? "user" : "privileged", number);
    return section;
}

static void place(struct translation *translation, struct source *source, uint16_t bias,
                  uint32_t span)
{
    const struct section *section =
        add_section(translation, source, span < source->size ? 0 : span);
    if (section->plan.count > 0) {
        buffer_printf(&translation->programs, "        {&%s, 0x%04X},\n", section->name, bias);
    }
}

static void add_program(struct translation *translation, const struct object *object)
{
    uint16_t *biases = allocate(MEMORY_WORDS * sizeof *biases);
    bool *labels = allocate(MEMORY_WORDS * sizeof *labels);
    bool *is_done = allocate(MEMORY_WORDS * sizeof *is_done);
    find_biases(object, biases, labels);
    buffer_append_string(&translation->programs, "    (const struct compiled_placement[]){\n");
    for (uint32_t address = 0; address < object->end; address++) {
        uint16_t bias = biases[address];
        if (object->origins[address].kind == WORD_INSTRUCTION && !is_done[bias]) {
            is_done[bias] = true;
            place(translation, source_of(object, biases, labels, bias), bias,
                  bias ? WIDE_SPAN : MEMORY_WORDS);
            if (bias) {
                place(translation, source_of(object, biases, labels, bias), bias, 0);
            }
        }
    }
    buffer_append_string(&translation->programs, "        {NULL, 0}},\n");
    free(biases);
    free(labels);
    free(is_done);
}

static bool write_file(const struct translation *translation, const char *suffix,
                       struct buffer *text, struct error *error)
{
    struct buffer path = {0};
    buffer_printf(&path, "%s/%s%s.c", translation->folder, translation->name, suffix);
    bool ok = file_replace(buffer_string(&path), text->data, text->length, error);
    buffer_free(&path);
    buffer_free(text);
    return ok;
}

static bool write_code(const struct translation *translation, bool user_mode, unsigned part,
                       struct error *error)
{
    struct code_file *file = allocate(sizeof *file);
    emit_heading(file, user_mode);
    for (size_t i = 0, number = 0; i < translation->section_count; i++) {
        const struct section *section = &translation->sections[i];
        if (section->source->user_mode == user_mode && section->plan.count > 0 &&
            number++ % translation->parts == part) {
            emit_section(file, section->name, section->source, &section->plan, section->span);
        }
    }
    char suffix[32];
    snprintf(suffix, sizeof suffix, "_%s_%u", user_mode ? "user" : "privileged", part + 1);
    bool ok = write_file(translation, suffix, &file->text, error);
    free(file);
    return ok;
}

static bool write_list(const struct translation *translation, struct error *error)
{
    struct buffer text = {0};
    buffer_append_string(&text,
                         "// Made by tool_translate.\n#include \"cpu980b/compiled/program.h\"\n\n");
    for (size_t i = 0; i < translation->section_count; i++) {
        const struct section *section = &translation->sections[i];
        if (section->plan.count > 0) {
            buffer_printf(&text, "extern const struct compiled_section %s;\n", section->name);
        }
    }
    buffer_printf(&text, "const struct compiled_placement *const %s[] = {\n%s    NULL\n};\n",
                  translation->name, buffer_string(&translation->programs));
    return write_file(translation, "", &text, error);
}

static bool translate(struct translation *translation, char **paths, struct error *error)
{
    for (; *paths; paths++) {
        struct object *object = object_read(*paths, error);
        if (!object) {
            return false;
        }
        add_program(translation, object);
        object_destroy(object);
    }
    for (unsigned part = 0; part < translation->parts; part++) {
        if (!write_code(translation, false, part, error) ||
            !write_code(translation, true, part, error)) {
            return false;
        }
    }
    return write_list(translation, error);
}

int main(int argc, char **argv)
{
    unsigned long parts = argc > 4 ? strtoul(argv[3], NULL, 10) : 0;
    if (parts < 1 || parts > MOST_PARTS) {
        fputs("usage: tool_translate FOLDER NAME PARTS OBJECT...\n", stderr);
        return 1;
    }
    struct translation translation = {.folder = argv[1], .name = argv[2], .parts = (unsigned)parts};
    struct error error;
    bool ok = translate(&translation, argv + 4, &error);
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
    }
    for (size_t i = 0; i < translation.section_count; i++) {
        free(translation.sections[i].source);
        free(translation.sections[i].plan.blocks);
    }
    free(translation.sections);
    buffer_free(&translation.programs);
    return !ok;
}
