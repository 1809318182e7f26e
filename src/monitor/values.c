#include "monitor/values.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "monitor/firmware.h"
#include "monitor/words.h"

enum { DEEPEST_NESTING = 64, LONGEST_NAME = 127 };

// Longer spellings come before their prefixes. Unlike Pascal's, `and` and `or` bind loosely, so
// that a condition needs no parentheses.
static const struct binary {
    const char *spelling;
    char meaning;
    int precedence;
} binaries[] = {
    {"or", 'o', 1}, {"||", 'o', 1}, {"and", 'a', 2}, {"&&", 'a', 2},  {"<>", '#', 3},
    {"!=", '#', 3}, {"<=", '[', 3}, {">=", ']', 3},  {"==", '=', 3},  {"=", '=', 3},
    {"<", '<', 3},  {">", '>', 3},  {"|", '|', 4},   {"&", '&', 5},   {"+", '+', 6},
    {"-", '-', 6},  {"*", '*', 7},  {"/", '/', 7},   {"div", '/', 7}, {"mod", '%', 7},
};

enum { COMPARISON = 3, TIGHTEST = 8 };

struct parser {
    const struct scope *scope;
    struct monitor *monitor;
    const char *next;
    unsigned depth;
};

static bool parse_binary(struct parser *parser, int least_precedence, struct value *value);

static bool parse_to_number(struct parser *parser, int least_precedence, struct value *value)
{
    return parse_binary(parser, least_precedence, value) &&
           variable_to_number(parser->monitor, value);
}

static bool parse_closer(struct parser *parser, const char *closer)
{
    return take_symbol(&parser->next, closer) || REFUSE(parser->monitor, "%s is missing", closer);
}

static bool parse_number(struct parser *parser, int base, struct value *value)
{
    const char *start = parser->next;
    char *end = NULL;
    unsigned long long number =
        ascii_is_hex((unsigned char)*start) ? strtoull(start, &end, base) : 0;
    if (!end || end == start || ascii_is_alnum((unsigned char)*end) || number > INT32_MAX) {
        return REFUSE(parser->monitor, "\"%.20s\" is no number; hexadecimal is >1F or 0x1F", start);
    }
    parser->next = end;
    *value = (struct value){.number = (int32_t)number};
    return true;
}

static size_t identifier_length(const char *text, const char *extra)
{
    size_t length = 0;
    while (ascii_is_alnum((unsigned char)text[length]) ||
           (text[length] && strchr(extra, text[length]))) {
        length++;
    }
    return length;
}

static size_t copy_name(const char *text, const char *extra, char name[LONGEST_NAME + 1])
{
    size_t length = identifier_length(text, extra);
    snprintf(name, LONGEST_NAME + 1, "%.*s", (int)earlier(length, LONGEST_NAME), text);
    return length;
}

static bool find_register(const struct cpu *cpu, const char *name, struct value *value)
{
    for (unsigned reg = 0; reg < REGISTER_NAMES; reg++) {
        if (ascii_casecmp(name, register_names[reg]) == 0) {
            *value = (struct value){VALUE_ADDRESS, reg == REG_STATUS ? cpu->status : cpu->reg[reg],
                                    cpu_physical(cpu, 0), true, .reg = reg};
            return true;
        }
    }
    return false;
}

static bool parse_machine_name(struct parser *parser, struct value *value)
{
    char name[LONGEST_NAME + 1];
    size_t length = copy_name(parser->next, "_.", name);
    if (!find_register(parser->monitor->cpu, name, value)) {
        const struct symbol *symbol = firmware_symbol(parser->monitor, name);
        if (!symbol) {
            return false;
        }
        *value = (struct value){.number = symbol->value};
        if (symbol->is_label) {
            value->kind = VALUE_ADDRESS;
            value->bias = (uint16_t)(symbol->address - symbol->value);
        }
    }
    parser->next += length;
    return true;
}

static bool parse_indices(struct parser *parser, const char *closer, struct value *value)
{
    struct value index;
    do {
        if (!parse_to_number(parser, 1, &index) ||
            !variable_select_element(parser->monitor, value, index.number)) {
            return false;
        }
    } while (take_symbol(&parser->next, ","));
    return parse_closer(parser, closer);
}

static bool parse_selectors(struct parser *parser, struct value *value)
{
    const char **next = &parser->next;
    char name[LONGEST_NAME + 1];
    for (bool ok = true; ok;) {
        if (take_symbol(next, "[")) {
            ok = parse_indices(parser, "]", value);
        } else if (take_symbol(next, "(.")) {
            ok = parse_indices(parser, ".)", value);
        } else if (take_symbol(next, "@") || take_symbol(next, "^")) {
            ok = variable_follow(parser->monitor, value);
        } else if (**next == '.' && ascii_is_alpha((unsigned char)(*next)[1])) {
            *next += 1 + copy_name(*next + 1, "_", name);
            ok = variable_select_field(parser->monitor, value, name);
        } else {
            return true;
        }
    }
    return false;
}

static bool parse_name(struct parser *parser, struct value *value)
{
    const struct scope *scope = parser->scope;
    char name[LONGEST_NAME + 1];
    size_t length = copy_name(parser->next, "_", name);
    bool found = false;
    if (!scope->pascal_first && parse_machine_name(parser, value)) {
        return true;
    }
    if (!variable_find(scope, name, value, &found)) {
        return false;
    }
    if (found) {
        parser->next += length;
        return parse_selectors(parser, value);
    }
    *value = (struct value){.number = take_keyword(&parser->next, "true")};
    if (value->number || take_keyword(&parser->next, "false") ||
        take_keyword(&parser->next, "nil") || parse_machine_name(parser, value)) {
        return true;
    }
    copy_name(parser->next, "_.", name);
    return REFUSE(parser->monitor, "%s is no register, symbol or variable that is known here",
                  name);
}

static bool parse_contents(struct parser *parser, struct value *value)
{
    uint16_t physical = 0;
    if (!parse_binary(parser, 1, value) || !parse_closer(parser, "]") ||
        (!parser->scope->only_checking && !value_place(parser->monitor, value, &physical))) {
        return false;
    }
    *value = (struct value){.number = parser->monitor->cpu->memory[physical]};
    return true;
}

static bool parse_unary(struct parser *parser, char sign, struct value *value)
{
    if (!parse_to_number(parser, sign == '!' ? COMPARISON : TIGHTEST, value)) {
        return false;
    }
    uint32_t number = (uint32_t)value->number;
    *value = (struct value){.number = (int32_t)(sign == '!' ? !number : ~number + (sign == '-'))};
    return true;
}

static bool parse_operand(struct parser *parser, struct value *value)
{
    const char **next = &parser->next;
    const char *start = *next;
    if (take_keyword(next, "not") || take_symbol(next, "!")) {
        return parse_unary(parser, '!', value);
    }
    if (take_symbol(next, "-") || take_symbol(next, "~")) {
        return parse_unary(parser, *start, value);
    }
    if (take_symbol(next, "(")) {
        return parse_binary(parser, 1, value) && parse_closer(parser, ")");
    }
    if (take_symbol(next, "[")) {
        return parse_contents(parser, value);
    }
    if (take_symbol(next, "$")) {
        return parse_machine_name(parser, value) ||
               REFUSE(parser->monitor, "a register or symbol must follow $");
    }
    if (take_symbol(next, ">") || take_symbol(next, "0x")) {
        return parse_number(parser, 16, value);
    }
    if (start[0] == '\'' && start[1] && start[2] == '\'') {
        *value = (struct value){.number = (unsigned char)start[1]};
        *next += 3;
        return true;
    }
    if (identifier_length(start, "_") > 0) {
        return ascii_is_digit((unsigned char)*start) ? parse_number(parser, 10, value)
                                                     : parse_name(parser, value);
    }
    return *start ? REFUSE(parser->monitor, "a value was expected at \"%.20s\"", start)
                  : REFUSE(parser->monitor, "a value is missing");
}

// A word has no sign of its own, so -1 equals >FFFF.
static int64_t apply(char meaning, int64_t left, int64_t right)
{
    switch (meaning) {
    case 'o':
        return left || right;
    case 'a':
        return left && right;
    case '=':
    case '#':
        return (left == right || ((left < 0) != (right < 0) && llabs(left - right) == 1 << 16)) ==
               (meaning == '=');
    case '<':
    case ']':
        return (left < right) == (meaning == '<');
    case '>':
    case '[':
        return (left > right) == (meaning == '>');
    case '|':
        return left | right;
    case '&':
        return left & right;
    case '+':
        return left + right;
    case '-':
        return left - right;
    case '*':
        return left * right;
    default:
        return right == 0 ? 0 : meaning == '/' ? left / right : left % right;
    }
}

static bool combine(struct parser *parser, char meaning, struct value *left,
                    const struct value *right)
{
    int64_t result = apply(meaning, left->number, right->number);
    bool is_offset = (meaning == '+' || meaning == '-') &&
                     (left->kind == VALUE_ADDRESS) != (right->kind == VALUE_ADDRESS);
    *left = (struct value){.kind = is_offset ? VALUE_ADDRESS : VALUE_NUMBER,
                           .number = (int32_t)result,
                           .bias = is_offset ? left->bias | right->bias : 0};
    if (parser->scope->only_checking) {
        return true;
    }
    if ((meaning == '/' || meaning == '%') && right->number == 0) {
        return REFUSE(parser->monitor, "a division by zero");
    }
    return result == left->number || REFUSE(parser->monitor, "a value is too large");
}

static const struct binary *take_binary(const char **next, int least_precedence)
{
    skip_blanks(next);
    for (const struct binary *binary = binaries; binary < binaries + COUNT_OF(binaries); binary++) {
        const char *after = *next;
        if (ascii_is_alpha((unsigned char)*binary->spelling)
                ? take_keyword(&after, binary->spelling)
                : take_symbol(&after, binary->spelling)) {
            *next = binary->precedence >= least_precedence ? after : *next;
            return binary->precedence >= least_precedence ? binary : NULL;
        }
    }
    return NULL;
}

// What `and` and `or` do not need is only checked, so that `p <> nil and p@.key = 3` works.
static bool parse_right(struct parser *parser, const struct binary *binary, struct value *left)
{
    const struct scope *scope = parser->scope;
    struct scope unneeded = *scope;
    struct value right;
    unneeded.only_checking = true;
    if (binary->meaning == (left->number ? 'o' : 'a')) {
        parser->scope = &unneeded;
    }
    bool ok = parse_to_number(parser, binary->precedence + 1, &right);
    parser->scope = scope;
    return ok && combine(parser, binary->meaning, left, &right);
}

static bool parse_binary(struct parser *parser, int least_precedence, struct value *value)
{
    if (++parser->depth > DEEPEST_NESTING) {
        return REFUSE(parser->monitor, "an expression is nested more than %d deep",
                      DEEPEST_NESTING);
    }
    bool ok = parse_operand(parser, value);
    for (const struct binary *binary;
         ok && (binary = take_binary(&parser->next, least_precedence));) {
        ok = variable_to_number(parser->monitor, value) && parse_right(parser, binary, value);
    }
    parser->depth--;
    return ok;
}

bool value_take(const struct scope *scope, const char **text, struct value *value)
{
    struct parser parser = {scope, scope->monitor, *text, 0};
    bool ok = parse_binary(&parser, 1, value);
    *text = parser.next;
    return ok;
}

bool value_take_number(const struct scope *scope, const char **text, int32_t *number)
{
    struct value value;
    if (!value_take(scope, text, &value) || !variable_to_number(scope->monitor, &value)) {
        return false;
    }
    *number = value.number;
    return true;
}

bool value_place(struct monitor *monitor, const struct value *value, uint16_t *physical)
{
    if (value->kind == VALUE_VARIABLE) {
        *physical = guest_physical(&monitor->guest, guest_real(&value->process, value->address));
        return true;
    }
    *physical = (uint16_t)((uint32_t)value->number + value->bias);
    return (value->number >= 0 && value->number < MEMORY_WORDS) ||
           REFUSE(monitor, "%d is no address: they go from 0 to >FFFF", value->number);
}

bool value_take_address(struct monitor *monitor, const char **text, uint16_t *physical)
{
    struct value value;
    return value_take(&(struct scope){.monitor = monitor}, text, &value) &&
           value_place(monitor, &value, physical);
}
