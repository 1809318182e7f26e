// Reading a statement's operand field.
#include "asm/state.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/memory.h"

static bool look_up(void *context, const char *text, size_t length, int32_t *value,
                    struct error *error)
{
    struct assembler *assembler = context;
    if (*text == '$') {
        *value = location(assembler);
        return true;
    }
    char *copy = copy_span(text, length);
    const struct name *name = find_name(assembler, copy, false);
    free(copy);
    if (name && name->kind == NAME_MACRO) {
        return FAIL(error, "%s is a macro, not a value", name->text);
    }
    bool known = name && name->known;
    assembler->saw_unknown |= !known;
    assembler->saw_variable |= name && name->kind == NAME_VARIABLE && name->pass == assembler->pass;
    assembler->saw_forward |= !known || name->forward || name->pass != assembler->pass;
    *value = known ? name->value : 1; // any number that can be divided by
    return known || !assembler->is_final || FAIL(error, "%.*s is not defined", (int)length, text);
}

// Equal texts share a word of the pool, unless their meaning depends on where they stand.
static bool pool_literal(void *context, const char *text, size_t length, int32_t *value,
                         struct error *error)
{
    struct assembler *assembler = context;
    struct buffer key = {0};
    buffer_printf(&key, "%.*s %u", (int)length, text, assembler->at.pools);
    if (assembler->saw_variable || strpbrk(buffer_string(&key), ".%$")) {
        buffer_printf(&key, " %u", assembler->at.address);
    }
    struct name *name = find_name(assembler, buffer_string(&key), true);
    buffer_free(&key);
    if (name->pass != assembler->pass) {
        name->pass = assembler->pass;
        name->kind = NAME_LITERAL;
        *APPEND(assembler->literals, assembler->literal_count) =
            (struct literal){name, (uint16_t)*value};
    }
    bool fits = assembler->saw_unknown || (*value >= INT16_MIN && *value <= UINT16_MAX);
    assembler->saw_unknown |= !name->known;
    assembler->saw_forward = true;
    *value = name->value;
    return fits || FAIL(error, "the literal %.*s does not fit in a word", (int)length, text);
}

bool take(struct statement *statement, const char *token)
{
    size_t length = strlen(token);
    bool ends_in_name = name_length(token + length - 1) > 0;
    const char *text = statement->operands;
    if (ascii_ncasecmp(text, token, length) != 0 ||
        (ends_in_name && name_length(text + length - 1) > 1)) {
        return false;
    }
    statement->operands += length;
    return true;
}

bool expect_comma(struct assembler *assembler, struct statement *statement)
{
    return take(statement, ",") ||
           REJECT(assembler, "%s needs another operand, after a comma", statement->operation);
}

bool take_value(struct assembler *assembler, struct statement *statement, int32_t *value)
{
    const struct expression_scope scope = {assembler, look_up, pool_literal};
    return expression_evaluate(&statement->operands, &scope, value, &assembler->error);
}

bool take_in_range(struct assembler *assembler, struct statement *statement, const char *what,
                   int32_t least, int32_t most, int32_t *value)
{
    if (!take_value(assembler, statement, value)) {
        return false;
    }
    if (assembler->saw_unknown) {
        *value = least;
    }
    return (*value >= least && *value <= most) ||
           REJECT(assembler, "%s must be %d to %d, not %d", what, least, most, *value);
}

bool take_word(struct assembler *assembler, struct statement *statement, uint16_t *word)
{
    int32_t value = 0;
    bool ok = take_in_range(assembler, statement, "a word", INT16_MIN, UINT16_MAX, &value);
    *word = (uint16_t)value;
    return ok;
}

bool take_layout(struct assembler *assembler, struct statement *statement, int32_t least,
                 int32_t most, int32_t *value)
{
    return take_in_range(assembler, statement, "the operand", least, most, value) &&
           (!assembler->saw_forward ||
            REJECT(assembler, "%s needs a value that is defined above it", statement->operation));
}

bool take_string(struct assembler *assembler, struct statement *statement, struct buffer *text)
{
    if (!take(statement, "'")) {
        return REJECT(assembler, "%s needs a text in 'quotes'", statement->operation);
    }
    while (*statement->operands) {
        if (take(statement, "'") && *statement->operands != '\'') {
            return true;
        }
        buffer_append_byte(text, (uint8_t)*statement->operands++);
    }
    return REJECT(assembler, "a missing closing quote");
}

bool expect_end(struct assembler *assembler, const struct statement *statement)
{
    if (*statement->operands) {
        return REJECT(assembler, "unexpected \"%.40s\" in the operands", statement->operands);
    }
    // Else `LDA TABLE + 1` would quietly load TABLE.
    return !*statement->comment || !strchr("+-*/&|,", *statement->comment) ||
           REJECT(assembler, "a blank ends the operands; begin a comment like this one with ;");
}
