// The flow of lines: fields, INCLUDE, IF, REPT and macros.
#include "asm/state.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/memory.h"
#include "base/text_unicode.h"

enum {
    DEPTH_LIMIT = 32,
    FILE_LIMIT = 256,
    LINE_LIMIT = 1024,
    WORK_LIMIT = 1 << 25,
    LINE_WORK = 32
};

bool load_source(struct assembler *assembler, const char *path, struct lines *lines)
{
    struct object *object = assembler->object;
    for (size_t i = 0; i < object->file_count; i++) {
        if (strcmp(object->files[i], path) == 0) {
            *lines = assembler->sources[i].lines;
            return true;
        }
    }
    if (object->file_count == FILE_LIMIT) {
        return REJECT(assembler, "more than %d source files", FILE_LIMIT);
    }
    struct buffer text = {0};
    buffer_extend(&text, 0);
    if (!assembler->reader->read(assembler->reader->context, path, &text, &assembler->error)) {
        buffer_free(&text);
        return false;
    }
    struct source source = {.text = (char *)text.data};
    for (char *next = source.text; *next;) {
        struct line line = {next, (uint32_t)source.lines.count + 1, (uint16_t)object->file_count};
        *APPEND(source.lines.first, source.lines.count) = line;
        next += strcspn(next, "\n");
        if (*next) {
            *next++ = '\0';
        }
    }
    *APPEND(assembler->sources, assembler->source_count) = source;
    *APPEND(object->files, object->file_count) = copy_string(path);
    *lines = source.lines;
    return true;
}

// A field ends at a blank or a semicolon outside quotes; a semicolon ends the line too.
static char *cut_field(char **next)
{
    char *field = *next;
    char *end = field;
    for (bool quoted = false; *end && (quoted || (*end != ' ' && *end != ';')); end++) {
        quoted ^= *end == '\'';
    }
    *next = *end == ' ' ? end + strspn(end, " ") : end + strlen(end);
    *end = '\0';
    return field;
}

static struct statement split(char *text)
{
    if (*text == '*') {
        *text = '\0';
    }
    struct statement statement;
    statement.label = cut_field(&text);
    statement.operation = cut_field(&text);
    statement.operands = cut_field(&text);
    statement.comment = text;
    return statement;
}

static bool is_operation(const struct statement *statement, const char *name)
{
    return ascii_casecmp(statement->operation, name) == 0;
}

static bool has_operation(const struct line *line, const char *name)
{
    const char *operation = line->text + strcspn(line->text, " ;");
    operation += strspn(operation, " ");
    return line->text[0] != '*' && strcspn(operation, " ;") == strlen(name) &&
           ascii_ncasecmp(operation, name, strlen(name)) == 0;
}

// The lines before the next `closer` that belongs to no inner block; all of them if there is none.
static struct lines lines_until(struct lines lines, const char *opener, const char *closer,
                                const char *inner_closer)
{
    size_t count = 0;
    for (unsigned inner = 0; count < lines.count; count++) {
        const struct line *line = &lines.first[count];
        if (inner == 0 && has_operation(line, closer)) {
            break;
        }
        inner += has_operation(line, opener);
        inner -= inner > 0 && has_operation(line, inner_closer);
    }
    return (struct lines){lines.first, count};
}

static struct lines after(struct lines lines, size_t count)
{
    count = count < lines.count ? count : lines.count;
    return (struct lines){lines.first + count, lines.count - count};
}

// Takes a block and its closing line out of `rest`.
static bool take_block(struct assembler *assembler, struct lines *rest, const char *opener,
                       const char *closer, struct lines *body)
{
    *body = lines_until(*rest, opener, closer, closer);
    assembler->at.work += body->count * LINE_WORK;
    bool closed = body->count < rest->count;
    *rest = after(*rest, body->count + 1);
    return closed || REJECT(assembler, "%s without its %s", opener, closer);
}

static bool assemble_if(struct assembler *assembler, struct statement *statement,
                        struct lines *rest)
{
    struct lines body;
    int32_t condition = 0;
    if (!take_block(assembler, rest, "IF", "ENDIF", &body) ||
        !take_layout(assembler, statement, INT32_MIN, INT32_MAX, &condition) ||
        !expect_end(assembler, statement)) {
        return false;
    }
    struct lines then = lines_until(body, "IF", "ELSE", "ENDIF");
    assemble_lines(assembler, condition ? then : after(body, then.count + 1));
    return true;
}

static bool assemble_repeat(struct assembler *assembler, struct statement *statement,
                            struct lines *rest)
{
    struct lines body;
    int32_t count = 0;
    if (!take_block(assembler, rest, "REPT", "ENDR", &body) ||
        !take_layout(assembler, statement, 0, MEMORY_WORDS, &count)) {
        return false;
    }
    const char *counter = take(statement, ",") ? statement->operands : NULL;
    for (int32_t i = 0; i < count && body.count > 0 && !assembler->at.ended; i++) {
        assembler->saw_unknown = assembler->saw_forward = false;
        if (counter && !define_name(assembler, counter, NAME_VARIABLE, i)) {
            return false;
        }
        assemble_lines(assembler, body);
    }
    return counter || expect_end(assembler, statement);
}

static bool define_macro(struct assembler *assembler, struct statement *statement,
                         struct lines *rest)
{
    struct lines body;
    if (!take_block(assembler, rest, "MACRO", "ENDM", &body)) {
        return false;
    }
    if (assembler->at.macro) {
        return REJECT(assembler, "a macro cannot define a macro");
    }
    if (!define_name(assembler, statement->label, NAME_MACRO, 0)) {
        return false;
    }
    struct name *macro = find_name(assembler, statement->label, true);
    free(macro->parameters);
    macro->parameters = copy_string(statement->operands);
    macro->body = body;
    for (size_t i = 0; i < body.count; i++) {
        assembler->at.site = body.first[i];
        list_line(assembler, body.first[i].text);
    }
    return true;
}

static size_t argument_length(const char *text)
{
    size_t length = 0;
    for (bool quoted = false; text[length] && (quoted || text[length] != ','); length++) {
        quoted ^= text[length] == '\'';
    }
    return length;
}

static const char *next_argument(const char *text)
{
    text += argument_length(text);
    return text + (*text == ',');
}

static char *substitute(const char *text, const char *parameters, const char *arguments)
{
    struct buffer line = {0};
    buffer_extend(&line, 0);
    while (*text && line.length <= LINE_LIMIT) {
        size_t length = *text == '\\' ? name_length(text + 1) : 0;
        const char *parameter = length ? parameters : "";
        const char *argument = arguments;
        while (*parameter && (argument_length(parameter) != length ||
                              ascii_ncasecmp(parameter, text + 1, length) != 0)) {
            parameter = next_argument(parameter);
            argument = next_argument(argument);
        }
        if (*parameter) {
            buffer_append(&line, argument, argument_length(argument));
            text += 1 + length;
        } else {
            buffer_append_byte(&line, (uint8_t)*text++);
        }
    }
    return (char *)line.data;
}

static unsigned count_arguments(const char *text)
{
    unsigned count = 0;
    for (; *text; text = next_argument(text)) {
        count++;
    }
    return count;
}

static bool expand(struct assembler *assembler, const struct name *macro, const char *arguments)
{
    unsigned wanted = count_arguments(macro->parameters);
    if (wanted > 0 && count_arguments(arguments) != wanted) {
        return REJECT(assembler, "%s takes the arguments %s", macro->text, macro->parameters);
    }
    struct lines lines = {allocate(macro->body.count * sizeof(struct line)), macro->body.count};
    for (size_t i = 0; i < lines.count; i++) {
        lines.first[i].text = substitute(macro->body.first[i].text, macro->parameters, arguments);
        assembler->at.work += strlen(lines.first[i].text);
    }
    const char *outer_macro = assembler->at.macro;
    unsigned outer_expansion = assembler->at.expansion;
    assembler->at.macro = macro->text;
    assembler->at.expansion = ++assembler->at.expansions;
    assemble_lines(assembler, lines);
    assembler->at.macro = outer_macro;
    assembler->at.expansion = outer_expansion;
    for (size_t i = 0; i < lines.count; i++) {
        free((char *)lines.first[i].text);
    }
    free(lines.first);
    return true;
}

static bool include(struct assembler *assembler, struct statement *statement)
{
    const char *including = assembler->object->files[assembler->at.site.file];
    const char *slash = strrchr(including, '/');
    struct buffer path = {0};
    struct lines lines;
    if (slash && strncmp(statement->operands, "'/", 2) != 0) {
        buffer_append(&path, including, (size_t)(slash + 1 - including));
    }
    bool ok = take_string(assembler, statement, &path) && expect_end(assembler, statement) &&
              load_source(assembler, buffer_string(&path), &lines);
    buffer_free(&path);
    if (ok) {
        assemble_lines(assembler, lines);
    }
    return ok;
}

// Statements that stand for other lines.
static bool assemble_compound(struct assembler *assembler, struct statement *statement,
                              struct lines *rest)
{
    if (is_operation(statement, "IF")) {
        return assemble_if(assembler, statement, rest);
    }
    if (is_operation(statement, "REPT")) {
        return assemble_repeat(assembler, statement, rest);
    }
    if (is_operation(statement, "MACRO")) {
        return define_macro(assembler, statement, rest);
    }
    if (is_operation(statement, "INCLUDE")) {
        return include(assembler, statement);
    }
    const struct name *macro = find_name(assembler, statement->operation, false);
    if (macro && macro->kind == NAME_MACRO && macro->pass == assembler->pass) {
        return expand(assembler, macro, statement->operands);
    }
    bool looks_misplaced = instruction_named(statement->label) != OP_ILLEGAL;
    return REJECT(assembler, "%s is no instruction, directive or macro here%s",
                  statement->operation, looks_misplaced ? "; column 1 is for labels" : "");
}

// A typographic character before the comment is the likely cause, and is hard to see.
static void report_line(struct assembler *assembler, const char *text)
{
    char *copy = copy_string(text);
    struct statement statement = split(copy);
    struct buffer fields = {0};
    buffer_printf(&fields, "%s %s %s", statement.label, statement.operation, statement.operands);
    unicode_explain(&assembler->error, buffer_string(&fields));
    report_error(assembler);
    buffer_free(&fields);
    free(copy);
}

static void assemble_line(struct assembler *assembler, const char *text, struct lines *rest)
{
    char *copy = copy_string(text);
    struct statement statement = split(copy);
    assembler->saw_unknown = assembler->saw_forward = assembler->saw_variable = false;
    bool names_itself = is_operation(&statement, "EQU") || is_operation(&statement, "SET") ||
                        is_operation(&statement, "MACRO");
    if (*statement.label && !names_itself &&
        !define_name(assembler, statement.label, NAME_LABEL, location(assembler))) {
        report_line(assembler, text);
    }
    bool found = !*statement.operation;
    bool ok = found || assemble_instruction(assembler, &statement, &found);
    ok = found ? ok : assemble_directive(assembler, &statement, &found);
    list_line(assembler, text);
    if (!(found ? ok : assemble_compound(assembler, &statement, rest))) {
        report_line(assembler, text);
    }
    free(copy);
}

static bool within_limits(struct assembler *assembler, size_t line_length)
{
    assembler->at.work += line_length + LINE_WORK;
    if (assembler->at.depth > DEPTH_LIMIT) {
        return REJECT(assembler, "macros, blocks and includes nested more than %d deep",
                      DEPTH_LIMIT);
    }
    if (line_length > LINE_LIMIT) {
        return REJECT(assembler, "a line of more than %d characters", LINE_LIMIT);
    }
    return assembler->at.work <= WORK_LIMIT ||
           REJECT(assembler, "the source expands to more than %d MB", WORK_LIMIT >> 20);
}

void assemble_lines(struct assembler *assembler, struct lines lines)
{
    assembler->at.depth++;
    while (lines.count > 0 && !assembler->at.ended) {
        const struct line *line = lines.first;
        lines = after(lines, 1);
        if (!assembler->at.macro) {
            assembler->at.site = *line;
        }
        if (within_limits(assembler, strlen(line->text))) {
            assemble_line(assembler, line->text, &lines);
        } else {
            assembler->at.ended = assembler->gave_up = true;
            report_error(assembler);
        }
    }
    assembler->at.depth--;
}
