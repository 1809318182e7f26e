#include <stdlib.h>

#include "base/memory.h"
#include "debugger/expression_tree.h"
#include "debugger/tokens.h"

enum { DEEPEST_NESTING = 64, LONGEST_NAME = 127 };
enum { LOOSEST = 1, COMPARISON = 3, TIGHTEST = 8 };

// Longer spellings come before their prefixes. Unlike Pascal's, `and` and `or` bind loosely, so
// that a condition needs no parentheses.
static const struct binary {
    const char *spelling;
    enum node_kind kind;
    int precedence;
} binaries[] = {
    {"or", NODE_OR, 1},      {"||", NODE_OR, 1},         {"and", NODE_AND, 2},
    {"&&", NODE_AND, 2},     {"<>", NODE_UNEQUAL, 3},    {"!=", NODE_UNEQUAL, 3},
    {"<=", NODE_AT_MOST, 3}, {">=", NODE_AT_LEAST, 3},   {"==", NODE_EQUAL, 3},
    {"=", NODE_EQUAL, 3},    {"<", NODE_LESS, 3},        {">", NODE_GREATER, 3},
    {"|", NODE_BIT_OR, 4},   {"&", NODE_BIT_AND, 5},     {"+", NODE_ADD, 6},
    {"-", NODE_SUBTRACT, 6}, {"*", NODE_MULTIPLY, 7},    {"/", NODE_DIVIDE, 7},
    {"div", NODE_DIVIDE, 7}, {"mod", NODE_REMAINDER, 7},
};

struct parser {
    struct target *target;
    enum name_order order;
    struct expression *tree;
    const char *next;
    unsigned depth;
    struct error *error;
};

static bool parse_chain(struct parser *parser, int least_precedence);

static bool add(struct parser *parser, struct node node)
{
    *APPEND(parser->tree->nodes, parser->tree->node_count) = node;
    return true;
}

static bool add_with_operand(struct parser *parser, enum node_kind kind, int least_precedence)
{
    size_t index = parser->tree->node_count;
    bool ok = add(parser, (struct node){.kind = kind}) && parse_chain(parser, least_precedence);
    parser->tree->nodes[index].operand_length = parser->tree->node_count - index - 1;
    return ok;
}

static bool parse_closer(struct parser *parser, const char *closer)
{
    return take_symbol(&parser->next, closer) || FAIL(parser->error, "%s is missing", closer);
}

static bool parse_number(struct parser *parser, int base)
{
    const char *start = parser->next;
    char *end = NULL;
    unsigned long long number =
        ascii_is_hex((unsigned char)*start) ? strtoull(start, &end, base) : 0;
    if (!end || end == start || ascii_is_alnum((unsigned char)*end) || number > INT32_MAX) {
        return FAIL(parser->error, "\"%.20s\" is no number; hexadecimal is >1F or 0x1F", start);
    }
    parser->next = end;
    return add(parser, (struct node){NODE_NUMBER, .number = (int32_t)number});
}

// The assembler's names may have dots in them.
static size_t copy_name(const char *text, bool with_dots, char name[LONGEST_NAME + 1])
{
    size_t length = 0;
    while (ascii_is_alnum((unsigned char)text[length]) || text[length] == '_' ||
           (with_dots && text[length] == '.' && text[length + 1] != ')')) {
        length++;
    }
    size_t kept = (size_t)earlier(length, LONGEST_NAME);
    memcpy(name, text, kept);
    name[kept] = '\0';
    return length;
}

static bool find_symbol(const struct target *target, const char *name, struct node *node)
{
    for (int reg = 0; reg < REGISTER_NAMES; reg++) {
        if (ascii_casecmp(name, register_names[reg]) == 0) {
            *node = (struct node){NODE_REGISTER, .number = reg};
            return true;
        }
    }
    const struct symbol *symbol = target_symbol(target, name);
    if (symbol) {
        *node = (struct node){NODE_NUMBER, .number = symbol->value};
    }
    if (symbol && symbol->is_label) {
        node->kind = NODE_LABEL;
        node->bias = (uint16_t)(symbol->address - symbol->value);
    }
    return symbol != NULL;
}

static bool parse_symbol(struct parser *parser)
{
    char name[LONGEST_NAME + 1];
    size_t length = copy_name(parser->next, true, name);
    struct node node;
    if (!find_symbol(parser->target, name, &node)) {
        return false;
    }
    parser->next += length;
    return add(parser, node);
}

static bool find_standard_constant(const char *name, struct node *node)
{
    *node = (struct node){NODE_NUMBER, .number = ascii_casecmp(name, "true") == 0};
    return node->number || ascii_casecmp(name, "false") == 0 || ascii_casecmp(name, "nil") == 0;
}

static bool is_declared(const struct code_map *map, const char *name)
{
    for (size_t i = 0; i < map->program_count; i++) {
        const struct debug_info *info = map->programs[i].info;
        for (size_t item = 0; item < info->item_count; item++) {
            if (ascii_casecmp(info->items[item].name, name) == 0) {
                return true;
            }
        }
        for (size_t constant = 0; constant < info->constant_count; constant++) {
            if (ascii_casecmp(info->constants[constant].name, name) == 0) {
                return true;
            }
        }
    }
    return false;
}

static bool parse_indices(struct parser *parser, const char *closer)
{
    do {
        if (!add_with_operand(parser, NODE_INDEX, LOOSEST)) {
            return false;
        }
    } while (take_symbol(&parser->next, ","));
    return parse_closer(parser, closer);
}

static bool parse_selectors(struct parser *parser)
{
    const char **next = &parser->next;
    char name[LONGEST_NAME + 1];
    for (bool ok = true; ok;) {
        if (take_symbol(next, "[")) {
            ok = parse_indices(parser, "]");
        } else if (take_symbol(next, "(.")) {
            ok = parse_indices(parser, ".)");
        } else if (take_symbol(next, "@") || take_symbol(next, "^")) {
            add(parser, (struct node){.kind = NODE_FOLLOW});
        } else if (**next == '.' && ascii_is_alpha((unsigned char)(*next)[1])) {
            *next += 1 + copy_name(*next + 1, false, name);
            add(parser, (struct node){NODE_FIELD, .name = copy_string(name)});
        } else {
            return true;
        }
    }
    return false;
}

// Whether a name is a variable's depends on where the expression is evaluated.
static bool parse_name(struct parser *parser)
{
    if (parser->order == SYMBOLS_FIRST && parse_symbol(parser)) {
        return true;
    }
    struct code_map *map = &parser->target->map;
    char name[LONGEST_NAME + 1];
    char dotted[LONGEST_NAME + 1];
    size_t length = copy_name(parser->next, false, name);
    copy_name(parser->next, true, dotted);
    struct node stand_in;
    bool has_stand_in =
        find_standard_constant(dotted, &stand_in) || find_symbol(parser->target, dotted, &stand_in);
    if (!has_stand_in && !is_declared(map, name)) {
        code_map_read_all(map);
        if (!is_declared(map, name)) {
            return FAIL(parser->error, UNKNOWN_NAME, dotted);
        }
    }
    int32_t fields = 0;
    for (const char *dot = dotted; has_stand_in && (dot = strchr(dot + 1, '.')); fields++) {
        if (!ascii_is_alpha((unsigned char)dot[1])) {
            return parse_symbol(parser);
        }
    }
    add(parser, (struct node){NODE_NAME, has_stand_in, fields, .name = copy_string(name),
                              .hides_constant = has_stand_in && parser->order != PASCAL_FIRST});
    if (has_stand_in) {
        add(parser, stand_in);
    }
    parser->tree->has_variables = true;
    parser->next += length;
    return parse_selectors(parser);
}

static bool parse_operand(struct parser *parser)
{
    const char **next = &parser->next;
    const char *start = *next;
    if (take_keyword(next, "not") || take_symbol(next, "!")) {
        return parse_chain(parser, COMPARISON) && add(parser, (struct node){.kind = NODE_NOT});
    }
    if (take_symbol(next, "-") || take_symbol(next, "~")) {
        return parse_chain(parser, TIGHTEST) &&
               add(parser, (struct node){.kind = *start == '-' ? NODE_NEGATE : NODE_COMPLEMENT});
    }
    if (take_symbol(next, "(")) {
        return parse_chain(parser, LOOSEST) && parse_closer(parser, ")");
    }
    if (take_symbol(next, "[")) {
        return parse_chain(parser, LOOSEST) && parse_closer(parser, "]") &&
               add(parser, (struct node){.kind = NODE_CONTENTS});
    }
    if (take_symbol(next, "$")) {
        return parse_symbol(parser) || FAIL(parser->error, "a register or symbol must follow $");
    }
    if (take_symbol(next, ">") || take_symbol(next, "0x")) {
        return parse_number(parser, 16);
    }
    if (start[0] == '\'' && start[1] && start[2] == '\'') {
        *next += 3;
        return add(parser, (struct node){NODE_NUMBER, .number = (unsigned char)start[1]});
    }
    if (ascii_is_digit((unsigned char)*start)) {
        return parse_number(parser, 10);
    }
    if (ascii_is_alpha((unsigned char)*start) || *start == '_') {
        return parse_name(parser);
    }
    return *start ? FAIL(parser->error, "a value was expected at \"%.20s\"", start)
                  : FAIL(parser->error, "a value is missing");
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

static bool parse_chain(struct parser *parser, int least_precedence)
{
    if (++parser->depth > DEEPEST_NESTING) {
        return FAIL(parser->error, "an expression is nested more than %d deep", DEEPEST_NESTING);
    }
    bool ok = parse_operand(parser);
    for (const struct binary *binary;
         ok && (binary = take_binary(&parser->next, least_precedence));) {
        ok = add_with_operand(parser, binary->kind, binary->precedence + 1);
    }
    parser->depth--;
    return ok;
}

struct expression *expression_parse(struct target *target, const char **text, enum name_order order,
                                    struct error *error)
{
    skip_blanks(text);
    struct parser parser = {target, order, allocate(sizeof *parser.tree), *text, 0, error};
    if (!parse_chain(&parser, LOOSEST)) {
        expression_free(parser.tree);
        return NULL;
    }
    const char *end = parser.next;
    while (ascii_is_space((unsigned char)end[-1])) {
        end--;
    }
    parser.tree->text = copy_span(*text, (size_t)(end - *text));
    *text = parser.next;
    return parser.tree;
}

void expression_free(struct expression *expression)
{
    if (!expression) {
        return;
    }
    for (size_t i = 0; i < expression->node_count; i++) {
        free(expression->nodes[i].name);
    }
    free(expression->nodes);
    free(expression->text);
    free(expression);
}
