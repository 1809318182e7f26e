// Debug information as text: a record to a line, each a keyword and its fields.
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "vm/debug_info.h"

#define MAGIC "ti980-debug"

enum { FIELD_LIMIT = 1 << 24, WORD_MAX = 0xffff };

static const char *const code_kinds[] = {"concurrent", "sequential", NULL};
static const char *const type_kinds[] = {"integer", "boolean", "char",    "enumeration", "real",
                                         "set",     "string",  "array",   "record",      "pointer",
                                         "queue",   "class",   "monitor", "process",     NULL};
static const char *const item_kinds[] = {"variable", "parameter", "result", "field", "value", NULL};
static const char *const bases[] = {"-", "B", "G", NULL};
static const char *const block_kinds[] = {"program",   "process",  "monitor", "class",
                                          "procedure", "function", NULL};

static void append_name(struct buffer *text, const char *name)
{
    for (const char *c = name; *c; c++) {
        buffer_append_byte(text, (uint8_t)*c < ' ' ? '?' : (uint8_t)*c);
    }
    buffer_append_byte(text, '\n');
}

static void append_source(struct buffer *text, const struct buffer *source)
{
    for (const char *line = buffer_string(source); *line;) {
        size_t length = strcspn(line, "\n");
        buffer_printf(text, "| %.*s\n", (int)length, line);
        line += length + (line[length] == '\n');
    }
}

void debug_info_format(const struct debug_info *info, struct buffer *text)
{
    buffer_printf(text, MAGIC " %d\ncode %s %u %lu ", DEBUG_VERSION, code_kinds[info->kind],
                  info->code_file_length, (unsigned long)info->checksum);
    append_name(text, info->source_name);
    for (size_t i = 0; i < info->type_count; i++) {
        const struct debug_type *t = &info->types[i];
        buffer_printf(text, "type %s %d %d %d %d %d %d %d %d %s\n", type_kinds[t->kind], t->size,
                      t->min, t->max, t->index, t->element, t->origin, t->first_item, t->item_count,
                      t->name);
    }
    for (size_t i = 0; i < info->item_count; i++) {
        const struct debug_item *item = &info->items[i];
        buffer_printf(text, "item %s %d %s %d %d %d %d %s\n", item_kinds[item->kind], item->type,
                      bases[item->base], item->displacement, item->by_reference, item->tag,
                      item->labels, item->name);
    }
    for (size_t i = 0; i < info->block_count; i++) {
        const struct debug_block *b = &info->blocks[i];
        buffer_printf(text, "block %s %d %d %d %d %d %d %d %s\n", block_kinds[b->kind], b->is_entry,
                      b->parent, b->line, b->start, b->end, b->first_item, b->item_count, b->name);
    }
    for (size_t i = 0; i < info->line_count; i++) {
        const struct debug_line *line = &info->lines[i];
        buffer_printf(text, "line %d %d %d\n", line->start, line->stop, line->line);
    }
    for (size_t i = 0; i < info->constant_count; i++) {
        const struct debug_constant *c = &info->constants[i];
        buffer_printf(text, "const %d %d %d %s %s\n", c->block, c->type, c->value, c->name,
                      c->text);
    }
    for (size_t i = 0; i < info->span_count; i++) {
        const struct debug_span *span = &info->spans[i];
        buffer_printf(text, "span %d %d %d\n", span->first, span->from.file, span->from.line);
    }
    append_source(text, &info->source);
    for (size_t i = 0; i < info->include_count; i++) {
        buffer_printf(text, "file %d ", info->includes[i].is_library);
        append_name(text, info->includes[i].name);
        append_source(text, &info->includes[i].text);
    }
    buffer_append_string(text, "end\n");
}

// After a bad field every later one reads as 0, so that a record is checked once, at its end.
struct reader {
    const char *at;
    bool failed;
};

static bool take(struct reader *reader, const char *word)
{
    size_t length = strlen(word);
    if (strncmp(reader->at, word, length) != 0 || !strchr(" \n", reader->at[length])) {
        return false;
    }
    reader->at += length + (reader->at[length] == ' ');
    return true;
}

static unsigned choice(struct reader *reader, const char *const *words)
{
    for (unsigned i = 0; words[i]; i++) {
        if (take(reader, words[i])) {
            return i;
        }
    }
    reader->failed = true;
    return 0;
}

static long long wide_number(struct reader *reader, long long min, long long max)
{
    char *end = NULL;
    errno = 0;
    long long value = strtoll(reader->at, &end, 10);
    if (reader->failed || strspn(reader->at, "-0123456789") == 0 || end == reader->at || errno ||
        !strchr(" \n", *end) || value < min || value > max) {
        reader->failed = true;
        return 0;
    }
    reader->at = end + (*end == ' ');
    return value;
}

static int number(struct reader *reader, int min, int max)
{
    return (int)wide_number(reader, min, max);
}

static char *rest_of_line(struct reader *reader)
{
    size_t length = strcspn(reader->at, "\n");
    reader->at += length;
    return copy_span(reader->at - length, length);
}

static void read_type(struct reader *reader, struct debug_type *type)
{
    type->kind = choice(reader, type_kinds);
    type->size = number(reader, 2, WORD_MAX);
    type->min = number(reader, INT16_MIN, INT16_MAX);
    type->max = number(reader, type->min, INT16_MAX);
    type->index = number(reader, DEBUG_NONE, FIELD_LIMIT);
    type->element = number(reader, DEBUG_NONE, FIELD_LIMIT);
    type->origin = number(reader, 0, WORD_MAX);
    type->first_item = number(reader, 0, FIELD_LIMIT);
    type->item_count = number(reader, 0, FIELD_LIMIT);
    type->name = rest_of_line(reader);
}

static void read_item(struct reader *reader, struct debug_item *item)
{
    item->kind = choice(reader, item_kinds);
    item->type = number(reader, 0, FIELD_LIMIT);
    item->base = choice(reader, bases);
    item->displacement = number(reader, INT16_MIN, INT16_MAX);
    item->by_reference = number(reader, 0, 1);
    item->tag = number(reader, DEBUG_NONE, FIELD_LIMIT);
    item->labels = number(reader, 0, WORD_MAX);
    item->name = rest_of_line(reader);
}

static void read_block(struct reader *reader, struct debug_block *block)
{
    block->kind = choice(reader, block_kinds);
    block->is_entry = number(reader, 0, 1);
    block->parent = number(reader, DEBUG_NONE, FIELD_LIMIT);
    block->line = number(reader, 0, FIELD_LIMIT);
    block->start = number(reader, 0, WORD_MAX);
    block->end = number(reader, block->start, WORD_MAX);
    block->first_item = number(reader, 0, FIELD_LIMIT);
    block->item_count = number(reader, 0, FIELD_LIMIT);
    block->name = rest_of_line(reader);
}

static void read_line(struct reader *reader, struct debug_info *info)
{
    int after = info->line_count > 0 ? info->lines[info->line_count - 1].start : -1;
    struct debug_line *line = APPEND(info->lines, info->line_count);
    line->start = number(reader, after + 1, WORD_MAX);
    line->stop = number(reader, line->start, WORD_MAX);
    line->line = number(reader, 1, FIELD_LIMIT);
}

static void read_constant(struct reader *reader, struct debug_constant *constant)
{
    constant->block = number(reader, DEBUG_NONE, FIELD_LIMIT);
    constant->type = number(reader, DEBUG_NONE, FIELD_LIMIT);
    constant->value = number(reader, INT16_MIN, INT16_MAX);
    size_t length = strcspn(reader->at, " \n");
    constant->name = copy_span(reader->at, length);
    reader->at += length + (reader->at[length] == ' ');
    constant->text = rest_of_line(reader);
}

static void read_span(struct reader *reader, struct debug_info *info)
{
    int after = info->span_count > 0 ? info->spans[info->span_count - 1].first : 0;
    struct debug_span *span = APPEND(info->spans, info->span_count);
    span->first = number(reader, after + 1, FIELD_LIMIT);
    span->from.file = number(reader, 0, FIELD_LIMIT);
    span->from.line = number(reader, 1, FIELD_LIMIT);
}

static void read_record(struct reader *reader, struct debug_info *info)
{
    if (take(reader, "type")) {
        read_type(reader, APPEND(info->types, info->type_count));
    } else if (take(reader, "item")) {
        read_item(reader, APPEND(info->items, info->item_count));
    } else if (take(reader, "block")) {
        read_block(reader, APPEND(info->blocks, info->block_count));
    } else if (take(reader, "line")) {
        read_line(reader, info);
    } else if (take(reader, "const")) {
        read_constant(reader, APPEND(info->constants, info->constant_count));
    } else if (take(reader, "span")) {
        read_span(reader, info);
    } else if (take(reader, "file")) {
        struct debug_include *include = APPEND(info->includes, info->include_count);
        include->is_library = number(reader, 0, 1);
        include->name = rest_of_line(reader);
    } else if (take(reader, "|")) {
        size_t count = info->include_count;
        char *line = rest_of_line(reader);
        buffer_printf(count ? &info->includes[count - 1].text : &info->source, "%s\n", line);
        free(line);
    } else if (!info->source_name && take(reader, "code")) {
        info->kind = choice(reader, code_kinds);
        info->code_file_length = (unsigned)number(reader, CODE_HEADER_BYTES, WORD_MAX);
        info->checksum = (uint32_t)wide_number(reader, 0, UINT32_MAX);
        info->source_name = rest_of_line(reader);
    } else {
        reader->failed = true;
    }
}

static bool earlier(int index, size_t than)
{
    return index >= 0 && (size_t)index < than;
}

// No two types may share fields, which also keeps this check linear.
static bool members_are_sound(const struct debug_info *info, size_t number, bool *owned)
{
    const struct debug_type *type = &info->types[number];
    for (int i = type->first_item; i < type->first_item + type->item_count; i++) {
        const struct debug_item *item = &info->items[i];
        if (owned[i] || !earlier(item->type, number) ||
            (item->tag != DEBUG_NONE && item->tag < type->first_item)) {
            return false;
        }
        owned[i] = true;
    }
    return true;
}

static bool type_is_sound(const struct debug_info *info, size_t number, bool *owned)
{
    const struct debug_type *type = &info->types[number];
    if (!earlier(type->first_item + type->item_count, info->item_count + 1) ||
        type->index >= (int)number || type->element >= (int)info->type_count) {
        return false;
    }
    switch (type->kind) {
    case DEBUG_STRING:
    case DEBUG_ARRAY:
        return earlier(type->index, number) && earlier(type->element, number);
    case DEBUG_SET:
        return earlier(type->element, number);
    case DEBUG_POINTER:
        return earlier(type->element, info->type_count);
    case DEBUG_RECORD:
    case DEBUG_CLASS:
    case DEBUG_MONITOR:
    case DEBUG_PROCESS:
        return members_are_sound(info, number, owned);
    default:
        return true;
    }
}

static bool is_sound(const struct debug_info *info)
{
    bool sound = info->source_name != NULL;
    bool *owned = allocate(info->item_count + 1);
    for (size_t i = 0; sound && i < info->type_count; i++) {
        sound = type_is_sound(info, i, owned);
    }
    free(owned);
    for (size_t i = 0; sound && i < info->item_count; i++) {
        sound = earlier(info->items[i].type, info->type_count) && info->items[i].tag < (int)i;
    }
    for (size_t i = 0; sound && i < info->block_count; i++) {
        const struct debug_block *block = &info->blocks[i];
        sound = earlier(block->first_item + block->item_count, info->item_count + 1) &&
                (block->parent == DEBUG_NONE ||
                 (block->parent > (int)i && earlier(block->parent, info->block_count)));
    }
    for (size_t i = 0; sound && i < info->constant_count; i++) {
        sound = info->constants[i].block < (int)info->block_count &&
                info->constants[i].type < (int)info->type_count;
    }
    for (size_t i = 0; sound && i < info->span_count; i++) {
        sound = info->spans[i].from.file < debug_file_count(info);
    }
    return sound;
}

static bool parse(const char *name, const char *text, struct debug_info *info, struct error *error)
{
    struct reader reader = {text, false};
    int version = take(&reader, MAGIC) ? number(&reader, 1, FIELD_LIMIT) : 0;
    if (version == 0) {
        return FAIL(error, "%s: not a file of debug information", name);
    }
    if (version > DEBUG_VERSION) {
        return FAIL(error, "%s: debug information of version %d needs a newer ti980", name,
                    version);
    }
    for (unsigned line = 1;; line++) {
        reader.at += strspn(reader.at, " ");
        if (reader.failed || (*reader.at && *reader.at != '\n')) {
            return FAIL(error, "%s:%u: damaged debug information", name, line);
        }
        if (!reader.at[0] || !reader.at[1]) {
            return FAIL(error, "%s: the debug information is cut short", name);
        }
        reader.at++;
        if (take(&reader, "end")) {
            return is_sound(info) ||
                   FAIL(error, "%s: the debug information contradicts itself", name);
        }
        if (*reader.at != '\n') {
            read_record(&reader, info);
        }
    }
}

bool debug_info_parse(const char *name, const char *text, struct debug_info *info,
                      struct error *error)
{
    *info = (struct debug_info){0};
    if (!parse(name, text, info, error)) {
        debug_info_free(info);
        return false;
    }
    return true;
}

bool debug_info_read(const char *path, struct debug_info *info, struct error *error)
{
    struct buffer text = {0};
    *info = (struct debug_info){0};
    bool ok = text_read_file(path, 0, &text, error) &&
              debug_info_parse(path, buffer_string(&text), info, error);
    buffer_free(&text);
    return ok;
}
