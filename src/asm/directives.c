// The directives that take one line. Those that enclose lines are in source.c.
#include "asm/state.h"

#include <string.h>

#include "base/ascii.h"

static bool equate(struct assembler *assembler, struct statement *statement)
{
    int32_t value = 0;
    bool is_variable = ascii_casecmp(statement->operation, "SET") == 0;
    return take_value(assembler, statement, &value) &&
           define_name(assembler, statement->label, is_variable ? NAME_VARIABLE : NAME_CONSTANT,
                       value);
}

static bool set_origin(struct assembler *assembler, struct statement *statement)
{
    int32_t value = 0;
    if (!take_layout(assembler, statement, 0, MEMORY_WORDS - 1, &value)) {
        return false;
    }
    assembler->at.address = (uint16_t)((uint32_t)value - assembler->at.phase);
    return true;
}

static bool skip_words(struct assembler *assembler, uint32_t count)
{
    if (assembler->at.address + count > MEMORY_WORDS) {
        return REJECT(assembler, "the program runs past the end of memory");
    }
    assembler->at.address += count;
    return true;
}

static bool reserve(struct assembler *assembler, struct statement *statement)
{
    int32_t count = 0;
    return take_layout(assembler, statement, 0, MEMORY_WORDS, &count) &&
           skip_words(assembler, (uint32_t)count);
}

static bool align(struct assembler *assembler, struct statement *statement)
{
    int32_t unit = 1;
    return take_layout(assembler, statement, 1, MEMORY_WORDS, &unit) &&
           skip_words(assembler, (uint32_t)((unit - location(assembler) % unit) % unit));
}

static bool begin_phase(struct assembler *assembler, struct statement *statement)
{
    int32_t value = 0;
    if (!take_layout(assembler, statement, 0, MEMORY_WORDS - 1, &value)) {
        return false;
    }
    assembler->at.phase = (uint32_t)value - assembler->at.address;
    return true;
}

static bool end_phase(struct assembler *assembler, struct statement *statement)
{
    statement->operands = statement->comment = "";
    assembler->at.phase = 0;
    return true;
}

static bool set_base(struct assembler *assembler, struct statement *statement)
{
    assembler->at.base = -1;
    return take(statement, "NONE") ||
           take_in_range(assembler, statement, "a base", 0, UINT16_MAX, &assembler->at.base);
}

static bool emit_string(struct assembler *assembler, struct statement *statement, bool packed)
{
    struct buffer text = {0};
    bool ok = take_string(assembler, statement, &text);
    if (packed && text.length % 2) {
        buffer_append_byte(&text, ' ');
    }
    for (size_t i = 0; i < text.length; i += packed ? 2 : 1) {
        unsigned word = packed ? (unsigned)text.data[i] << 8 | text.data[i + 1] : text.data[i];
        ok &= place_word(assembler, (uint16_t)word, WORD_DATA);
    }
    buffer_free(&text);
    return ok;
}

static bool is_string(const char *text)
{
    bool one_character =
        text[0] == '\'' && text[1] && text[1] != '\'' && text[2] == '\'' && text[3] != '\'';
    bool one_quote = strncmp(text, "''''", 4) == 0 && text[4] != '\'';
    return text[0] == '\'' && !one_character && !one_quote;
}

static bool emit_data(struct assembler *assembler, struct statement *statement)
{
    bool packed = ascii_casecmp(statement->operation, "DATA") == 0;
    bool ok = true;
    do {
        uint16_t word = 0;
        if (is_string(statement->operands)) {
            ok &= emit_string(assembler, statement, packed);
            continue;
        }
        // A wrong value still takes its word, and the rest of the list is still read.
        const char *start = statement->operands;
        if (!take_word(assembler, statement, &word)) {
            ok = false;
            statement->operands = start + strcspn(start, ",");
        }
        ok &= place_word(assembler, word, WORD_DATA);
    } while (take(statement, ","));
    return ok;
}

static bool place_pool(struct assembler *assembler, struct statement *statement)
{
    statement->operands = statement->comment = "";
    return emit_pool(assembler);
}

static bool check(struct assembler *assembler, struct statement *statement)
{
    int32_t holds = 0;
    struct buffer message = {0};
    bool ok = take_value(assembler, statement, &holds) && expect_comma(assembler, statement) &&
              take_string(assembler, statement, &message) &&
              (holds || REJECT(assembler, "%s", buffer_string(&message)));
    buffer_free(&message);
    return ok;
}

static bool end_program(struct assembler *assembler, struct statement *statement)
{
    assembler->at.ended = true;
    assembler->at.has_entry = *statement->operands != '\0';
    return !assembler->at.has_entry || take_word(assembler, statement, &assembler->object->entry);
}

static const struct {
    const char *name;
    bool (*act)(struct assembler *assembler, struct statement *statement);
} directives[] = {
    {"EQU", equate},      {"SET", equate},        {"ORG", set_origin},    {"BSS", reserve},
    {"ALIGN", align},     {"PHASE", begin_phase}, {"DEPHASE", end_phase}, {"BRS", set_base},
    {"DATA", emit_data},  {"TEXT", emit_data},    {"POOL", place_pool},   {"ASSERT", check},
    {"END", end_program},
};

bool assemble_directive(struct assembler *assembler, struct statement *statement, bool *found)
{
    for (size_t i = 0; i < COUNT_OF(directives); i++) {
        if (ascii_casecmp(statement->operation, directives[i].name) == 0) {
            *found = true;
            return directives[i].act(assembler, statement) && expect_end(assembler, statement);
        }
    }
    return false;
}
