// The text form of an object.
#include "asm/object.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/text.h"

enum { VERSION = 1, WORDS_PER_LINE = 8 };

static bool continues_run(const struct word_origin *first, const struct word_origin *next)
{
    return next->kind == (first->kind == WORD_DATA ? WORD_DATA : WORD_OPERAND) &&
           next->line == first->line && next->file == first->file;
}

void object_write(const struct object *object, struct buffer *file)
{
    buffer_printf(file, "ti980-object %d\nentry %04X\n", VERSION, object->entry);
    for (size_t i = 0; i < object->file_count; i++) {
        buffer_printf(file, "file %s\n", object->files[i]);
    }
    for (unsigned address = 0; address < MEMORY_WORDS; address++) {
        const struct word_origin *first = &object->origins[address];
        if (first->kind == WORD_ABSENT) {
            continue;
        }
        buffer_printf(file, "%s %u %u %04X %04X", first->kind == WORD_DATA ? "data" : "code",
                      first->file, first->line, address, object->words[address]);
        for (unsigned count = 1; count < WORDS_PER_LINE && address + 1 < MEMORY_WORDS &&
                                 continues_run(first, &object->origins[address + 1]);
             count++) {
            buffer_printf(file, " %04X", object->words[++address]);
        }
        buffer_append_byte(file, '\n');
    }
    for (size_t i = 0; i < object->symbol_count; i++) {
        const struct symbol *symbol = &object->symbols[i];
        if (symbol->is_label) {
            buffer_printf(file, "label %04X %04X %s\n", symbol->value, symbol->address,
                          symbol->name);
        } else {
            buffer_printf(file, "value %04X %s\n", symbol->value, symbol->name);
        }
    }
    buffer_append_string(file, "end\n");
}

static bool take_keyword(char **text, const char *keyword)
{
    size_t length = strlen(keyword);
    bool found = strncmp(*text, keyword, length) == 0 && (*text)[length] == ' ';
    *text += found ? length + 1 : 0;
    return found;
}

static bool take_number(char **text, int base, unsigned long limit, unsigned long *number)
{
    if (!ascii_is_hex((unsigned char)**text)) {
        return false;
    }
    *number = strtoul(*text, text, base);
    bool ended = **text == ' ' || **text == '\0';
    *text += **text == ' ';
    return ended && *number <= limit;
}

static bool take_word(char **text, uint16_t *word)
{
    unsigned long number = 0;
    bool ok = take_number(text, 16, UINT16_MAX, &number);
    *word = (uint16_t)number;
    return ok;
}

static bool parse_words(struct object *object, char *text, enum word_kind kind)
{
    unsigned long file;
    unsigned long line;
    unsigned long address;
    if (!take_number(&text, 10, UINT16_MAX, &file) || file >= object->file_count ||
        !take_number(&text, 10, UINT32_MAX, &line) ||
        !take_number(&text, 16, UINT16_MAX, &address)) {
        return false;
    }
    for (; *text; address++) {
        uint16_t word;
        if (address == MEMORY_WORDS || !take_word(&text, &word)) {
            return false;
        }
        object_place(object, (uint16_t)address, word,
                     (struct word_origin){(uint32_t)line, (uint16_t)file, (uint8_t)kind});
        kind = kind == WORD_DATA ? WORD_DATA : WORD_OPERAND;
    }
    return true;
}

static bool parse_symbol(struct object *object, char *text, bool is_label)
{
    struct symbol symbol = {.is_label = is_label};
    if (!take_word(&text, &symbol.value) || (is_label && !take_word(&text, &symbol.address)) ||
        !*text) {
        return false;
    }
    symbol.name = copy_string(text);
    *APPEND(object->symbols, object->symbol_count) = symbol;
    return true;
}

static bool parse_record(struct object *object, char *text)
{
    if (take_keyword(&text, "code")) {
        return parse_words(object, text, WORD_INSTRUCTION);
    }
    if (take_keyword(&text, "data")) {
        return parse_words(object, text, WORD_DATA);
    }
    if (take_keyword(&text, "label")) {
        return parse_symbol(object, text, true);
    }
    if (take_keyword(&text, "value")) {
        return parse_symbol(object, text, false);
    }
    if (take_keyword(&text, "file")) {
        *APPEND(object->files, object->file_count) = copy_string(text);
        return true;
    }
    return !*text ||
           (take_keyword(&text, "entry") && take_word(&text, &object->entry) && *text == '\0');
}

static bool parse_header(char *text, const char *name, struct error *error)
{
    unsigned long version;
    if (!take_keyword(&text, "ti980-object") || !take_number(&text, 10, INT32_MAX, &version)) {
        return FAIL(error, "%s: not an object file; `ti980 asm` makes one", name);
    }
    return version == VERSION ||
           FAIL(error, "%s: an object file of version %lu; this ti980 reads version %d", name,
                version, VERSION);
}

// A line at a time, because every start reads the firmware, and fresh memory is slow to touch.
static bool parse_lines(struct object *object, struct text_reader *reader, struct buffer *line,
                        struct error *error)
{
    const char *name = reader->name;
    enum text_result result;
    for (; (result = text_read_line(reader, line, error)) == TEXT_LINE; buffer_truncate(line, 0)) {
        buffer_truncate(line, line->length - 1);
        char *text = (char *)line->data;
        if (reader->line == 1) {
            if (!parse_header(text, name, error)) {
                return false;
            }
        } else if (strcmp(text, "end") == 0) {
            return object->end > 0 || FAIL(error, "%s: the object has no words", name);
        } else if (!parse_record(object, text)) {
            return FAIL(error, "%s:%u: a damaged line in the object file", name, reader->line);
        }
    }
    return result != TEXT_FAILED && FAIL(error, "%s: the object file is cut short", name);
}

struct object *object_parse(const char *name, const void *data, size_t length, struct error *error)
{
    struct buffer line = {0};
    struct text_reader reader;
    struct object *object = object_create();
    text_reader_open_bytes(&reader, name, data, length, 0);
    if (parse_lines(object, &reader, &line, error)) {
        object_sort_symbols(object);
    } else {
        object_destroy(object);
        object = NULL;
    }
    buffer_free(&line);
    return object;
}

struct object *object_read(const char *path, struct error *error)
{
    struct buffer file = {0};
    struct object *object = file_read(path, OBJECT_FILE_LIMIT, &file, error)
                                ? object_parse(path, file.data, file.length, error)
                                : NULL;
    buffer_free(&file);
    return object;
}
