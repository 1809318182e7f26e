#include "asm/state.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"

enum { PASS_LIMIT = 10 };

static bool read_host_file(void *context, const char *path, struct buffer *text,
                           struct error *error)
{
    (void)context;
    return text_read_file(path, 0, text, error);
}

const struct source_reader source_files = {NULL, read_host_file};

static void run_pass(struct assembler *assembler, struct lines lines)
{
    assembler->pass++;
    assembler->learned = false;
    assembler->at = (struct progress){.base = -1, .after_skip = UINT32_MAX};
    assemble_lines(assembler, lines);
    if (assembler->literal_count > 0) {
        if (!emit_pool(assembler)) {
            report_error(assembler);
        }
        list_line(assembler, "");
    }
}

static uint16_t first_instruction(const struct object *object)
{
    for (unsigned address = 0; address < MEMORY_WORDS; address++) {
        if (object->origins[address].kind == WORD_INSTRUCTION) {
            return (uint16_t)address;
        }
    }
    return 0;
}

static void run_passes(struct assembler *assembler, struct lines lines)
{
    do {
        run_pass(assembler, lines);
    } while (assembler->learned && !assembler->gave_up && assembler->pass < PASS_LIMIT);
    assembler->is_final = true;
    run_pass(assembler, lines);
    if (assembler->object->end == 0 && assembler->error_count == 0) {
        error_format(&assembler->error, "the source makes no words");
        report_error(assembler);
    }
    if (!assembler->at.has_entry) {
        assembler->object->entry = first_instruction(assembler->object);
    }
    export_and_free_names(assembler);
    list_symbols(assembler);
}

bool assemble(const char *path, const struct source_reader *reader, struct assembly *result,
              struct error *error)
{
    struct assembler *assembler = allocate(sizeof *assembler);
    *result = (struct assembly){0};
    assembler->reader = reader;
    assembler->result = result;
    assembler->object = object_create();
    struct lines lines;
    bool readable = load_source(assembler, path, &lines);
    if (readable) {
        run_passes(assembler, lines);
    } else {
        *error = assembler->error;
    }
    if (readable && assembler->error_count == 0) {
        result->object = assembler->object;
    } else {
        object_destroy(assembler->object);
    }
    for (size_t i = 0; i < assembler->source_count; i++) {
        free(assembler->sources[i].text);
        free(assembler->sources[i].lines.first);
    }
    free(assembler->sources);
    free(assembler->literals);
    buffer_free(&assembler->listed_words);
    free(assembler);
    return readable;
}

void assembly_free(struct assembly *assembly)
{
    object_destroy(assembly->object);
    buffer_free(&assembly->listing);
    buffer_free(&assembly->errors);
    assembly->object = NULL;
}
