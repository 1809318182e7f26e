#include "cli/command.h"

#include <stdlib.h>
#include <string.h>

#include "asm/assembler.h"
#include "base/file.h"
#include "base/memory.h"
#include "cpu980b/disassembler.h"
#include "host/image_file.h"

static bool check_output(const struct object *object, const char *path, struct error *error)
{
    for (size_t i = 0; path && i < object->file_count; i++) {
        if (file_same(path, object->files[i])) {
            return FAIL(error, "%s: the output would overwrite a source file", path);
        }
    }
    return !path || image_check_not_medium(path, error);
}

static bool save(const struct assembly *assembly, const char *output, const char *listing,
                 struct error *error)
{
    struct buffer object = {0};
    object_write(assembly->object, &object);
    bool ok = check_output(assembly->object, output, error) &&
              check_output(assembly->object, listing, error) &&
              (!listing ||
               file_replace(listing, assembly->listing.data, assembly->listing.length, error)) &&
              file_replace(output, object.data, object.length, error);
    buffer_free(&object);
    return ok;
}

static void list_object(const struct object *object)
{
    struct buffer text = {0};
    size_t *labels = allocate(MEMORY_WORDS * sizeof *labels); // by address: a symbol's index + 1
    for (size_t i = object->symbol_count; i > 0; i--) {
        if (object->symbols[i - 1].is_label) {
            labels[object->symbols[i - 1].address] = i;
        }
    }
    const struct symbol *label = NULL;
    for (unsigned address = 0; address < object->end; address++) {
        enum word_kind kind = object->origins[address].kind;
        label = labels[address] ? &object->symbols[labels[address] - 1] : label;
        if (kind != WORD_INSTRUCTION && kind != WORD_DATA) {
            continue;
        }
        uint16_t seen_at = (uint16_t)(label ? label->value + address - label->address : address);
        uint16_t words[3];
        for (unsigned i = 0; i < COUNT_OF(words); i++) {
            words[i] = object->words[(address + i) % MEMORY_WORDS];
        }
        buffer_truncate(&text, 0);
        if (kind == WORD_DATA) {
            buffer_printf(&text, "DATA >%04X", words[0]);
        } else {
            disassemble(words, seen_at, NULL, &text);
        }
        printf("%04X  %04X  %-24s %s\n", seen_at, words[0],
               label && label->address == address ? label->name : "", buffer_string(&text));
    }
    buffer_free(&text);
    free(labels);
}

static int run_disassembler(const char *path)
{
    struct error error;
    struct object *object = object_read(path, &error);
    if (!object) {
        return report(EXIT_USAGE, &error);
    }
    list_object(object);
    object_destroy(object);
    return EXIT_OK;
}

static int run(const struct arguments *arguments)
{
    const char *output = option_value(arguments, "output");
    const char *listing = option_value(arguments, "listing");
    if (option_value(arguments, "disassemble")) {
        return output || listing ? usage_error(arguments->command, "--disassemble writes no file")
                                 : run_disassembler(arguments->operands[0]);
    }
    if (!output || (listing && strcmp(output, listing) == 0)) {
        return usage_error(arguments->command, "the object needs a file of its own: -o OBJECT");
    }
    struct assembly assembly;
    struct error error;
    int status = EXIT_OK;
    if (!assemble(arguments->operands[0], &source_files, &assembly, &error) ||
        (assembly.object && !save(&assembly, output, listing, &error))) {
        status = report(EXIT_USAGE, &error);
    } else if (!assembly.object) {
        fputs(buffer_string(&assembly.errors), stderr);
        status = EXIT_GUEST_FAILED;
    }
    assembly_free(&assembly);
    return status;
}

static const struct option options[] = {
    {"output", 'o', "OBJECT", "Write the object file here"},
    {"listing", 'l', "LISTING", "Write a listing, with the symbols, here"},
    {"disassemble", 'd', NULL, "List the instructions of an object file"},
    {0},
};

const struct command command_asm = {
    .name = "asm",
    .usage = "SOURCE -o OBJECT [-l LISTING]\n--disassemble OBJECT",
    .summary = "Assemble a TI 980B program",
    .details = "`ti980 boot --load OBJECT` runs the result on the bare machine.",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .run = run,
};
