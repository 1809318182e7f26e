#include "vm/decoder.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "vm/instructions.h"

enum { NAME_WIDTH = 11, CONSTANT_ROW_WORDS = 8, CASEJUMP_WORDS = 3, SOURCE_WIDTH = 100 };

static const struct {
    const char *label; // for an instruction with several operands
    bool is_signed;
} operand_styles[] = {
    [OPERAND_VALUE] = {"value", true},
    [OPERAND_OFFSET] = {"offset", false},
    [OPERAND_DISPLACEMENT] = {"displacement", true},
    [OPERAND_MIN] = {"min", true},
    [OPERAND_MAX] = {"max", true},
    [OPERAND_SPAN] = {"span", false},
    [OPERAND_LENGTH] = {"length", false},
    [OPERAND_WORDS] = {"words", false},
    [OPERAND_TAGS] = {"tags", false},
    [OPERAND_STACK] = {"stack", false},
    [OPERAND_POP] = {"pop", false},
    [OPERAND_LINE] = {"line", false},
    [OPERAND_VARIABLES] = {"variables", false},
    [OPERAND_PARAMETERS] = {"parameters", false},
    [OPERAND_KIND] = {"kind", false},
    [OPERAND_ENTRY] = {"entry", true},
};

static size_t length_of(const uint16_t *words, size_t count)
{
    const struct vm_instruction *instruction = count ? vm_instruction_by_opcode(words[0]) : NULL;
    if (!instruction) {
        return 0;
    }
    size_t length = 1 + vm_operand_count(instruction);
    if (instruction->opcode == VM_CASEJUMP && length <= count) {
        length += words[2] + 1U;
    }
    return length <= count ? length : 0;
}

static enum vm_operand kind_of_word(const uint16_t *words, size_t position)
{
    if (words[0] == VM_CASEJUMP && position >= CASEJUMP_WORDS) {
        return OPERAND_DISTANCE;
    }
    return vm_instruction_by_opcode(words[0])->operands[position - 1];
}

static unsigned target_of(const uint16_t *words, size_t position, unsigned address)
{
    return (uint16_t)(address + 2 * position + words[position]);
}

static void append_tags(uint16_t tags, struct buffer *text)
{
    const char *separator = "";
    buffer_append_byte(text, '[');
    for (int tag = 0; tag < 16; tag++) {
        if (tags >> tag & 1) {
            buffer_printf(text, "%s%d", separator, tag);
            separator = ", ";
        }
    }
    buffer_append_byte(text, ']');
}

size_t vm_decode(const uint16_t *words, size_t count, unsigned address, struct buffer *text)
{
    const struct vm_instruction *instruction = count ? vm_instruction_by_opcode(words[0]) : NULL;
    size_t length = length_of(words, count);
    if (count > 0 && !instruction) {
        buffer_printf(text, "%u is no opcode", words[0]);
        return 0;
    }
    if (!instruction || length == 0) {
        buffer_printf(text, "%s is cut short", instruction ? instruction->name : "the code");
        return 0;
    }
    buffer_printf(text, "%-*s", length > 1 ? NAME_WIDTH : 0, instruction->name);
    for (size_t i = 1; i < length; i++) {
        enum vm_operand kind = kind_of_word(words, i);
        buffer_append_string(text, i > 1 ? ", " : "");
        if (kind == OPERAND_DISTANCE) {
            buffer_printf(text, "-> %u", target_of(words, i, address));
            continue;
        }
        if (length > 2) {
            buffer_printf(text, "%s ", operand_styles[kind].label);
        }
        if (kind == OPERAND_TAGS) {
            append_tags(words[i], text);
        } else {
            buffer_printf(text, "%d",
                          operand_styles[kind].is_signed ? (int16_t)words[i] : words[i]);
        }
    }
    return length;
}

struct listing {
    const struct code_file *file;
    const uint16_t *code;
    size_t count;
    bool *starts; // for each word, whether an instruction starts there
    const struct debug_info *debug;
    size_t next_block;
    size_t next_line;
    struct buffer *text;
};

static void append_source(struct listing *listing, int offset)
{
    const struct debug_info *debug = listing->debug;
    if (listing->next_block < debug->block_count &&
        debug->blocks[listing->next_block].start <= offset) {
        buffer_append_byte(listing->text, '\n');
        debug_block_title(debug, &debug->blocks[listing->next_block++], listing->text);
        buffer_append_string(listing->text, ":\n");
    }
    if (listing->next_line < debug->line_count && debug->lines[listing->next_line].stop <= offset) {
        int line = debug->lines[listing->next_line++].line;
        struct debug_position at = debug_position_of(debug, line);
        int length = 0;
        const char *source = debug_source_line(debug, line, &length);
        int indent = source ? (int)strspn(source, " ") : 0;
        length = length - indent < SOURCE_WIDTH ? length - indent : SOURCE_WIDTH;
        buffer_printf(listing->text, "       ; %s%s%d: %.*s\n",
                      at.file ? debug_file_short_name(debug, at.file) : "", at.file ? ":" : "",
                      at.line, length, source ? source + indent : "");
    }
}

static bool check_operands(const struct listing *listing, size_t at, struct error *error)
{
    const uint16_t *words = listing->code + at;
    size_t length = length_of(words, listing->count - at);
    for (size_t i = 1; i < length; i++) {
        enum vm_operand kind = kind_of_word(words, i);
        unsigned target = target_of(words, i, (unsigned)(2 * at));
        if (kind == OPERAND_DISTANCE &&
            (target % 2 != 0 || target / 2 >= listing->count || !listing->starts[target / 2])) {
            return FAIL(error, "at %zu: a jump leads to %u, which is no instruction", 2 * at,
                        target);
        }
        if (kind == OPERAND_OFFSET && CODE_HEADER_BYTES + listing->file->code_length + words[i] >=
                                          listing->file->total_length) {
            return FAIL(error, "at %zu: there is no constant at %u", 2 * at, words[i]);
        }
    }
    return true;
}

static bool append_instructions(struct listing *listing, struct error *error)
{
    bool ok = true;
    struct buffer *text = listing->text;
    for (size_t at = 0; at < listing->count;) {
        if (listing->debug) {
            append_source(listing, (int)(2 * at));
        }
        buffer_printf(text, "%5zu  ", 2 * at);
        size_t start = text->length;
        size_t length =
            vm_decode(listing->code + at, listing->count - at, (unsigned)(2 * at), text);
        if (length == 0 && ok) {
            ok = FAIL(error, "at %zu: %s", 2 * at, buffer_string(text) + start);
        }
        buffer_append_byte(text, '\n');
        listing->starts[at] = true;
        at += length ? length : 1;
    }
    for (size_t at = 0; ok && at < listing->count; at++) {
        ok = !listing->starts[at] || check_operands(listing, at, error);
    }
    return ok;
}

static void append_constants(const uint16_t *words, size_t count, struct buffer *text)
{
    for (size_t row = 0; row < count; row += CONSTANT_ROW_WORDS) {
        char characters[2 * CONSTANT_ROW_WORDS + 1] = {0};
        size_t length = count - row < CONSTANT_ROW_WORDS ? count - row : CONSTANT_ROW_WORDS;
        buffer_printf(text, "%5zu ", 2 * row);
        for (size_t i = 0; i < 2 * length; i++) {
            unsigned byte = words[row + i / 2] >> i % 2 * 8 & 0xffU;
            buffer_printf(text, " %02x", byte);
            characters[i] = (char)(byte >= ' ' && byte <= '~' ? byte : '.');
        }
        buffer_printf(text, "%*s  |%s|\n", (int)(6 * (CONSTANT_ROW_WORDS - length)), "",
                      characters);
    }
}

bool vm_list(const struct code_file *file, const struct debug_info *debug, struct buffer *text,
             struct error *error)
{
    unsigned constants = file->total_length - CODE_HEADER_BYTES - file->code_length;
    buffer_printf(text, "%s, %u bytes: code %u, constants %u, stack %u, variables %u\n\n",
                  code_kind_name(file->kind), file->total_length, file->code_length, constants,
                  file->stack_length, file->variable_length);
    struct listing listing = {.file = file,
                              .code = file->words + CODE_HEADER_WORDS,
                              .count = file->code_length / 2,
                              .starts = allocate(file->code_length),
                              .debug = debug,
                              .text = text};
    bool ok = append_instructions(&listing, error);
    free(listing.starts);
    buffer_append_string(text, "\nConstants:\n");
    append_constants(listing.code + listing.count, constants / 2, text);
    return ok;
}
