#include "cpu980b/compiled/emit.h"

void emit_code_heading(struct block_file *file, bool user_mode)
{
    buffer_printf(
        &file->text,
        "// Made by tool_translate.\n#define USER_MODE %d\n#include \"cpu980b/compiled/block.h\"\n",
        user_mode);
}

static void emit_words(struct block_file *file, const struct source *source,
                       const struct planned_block *block)
{
    for (unsigned i = 0; i < block->count; i++) {
        uint16_t word = source->words[block->addresses[i]];
        if (!file->has_word[word]) {
            file->has_word[word] = true;
            buffer_printf(&file->text, "WORD(%04X, %s)\n", word,
                          instructions[instruction_decode(word)].name);
        }
    }
}

// Begins a line that puts back the registers that have changed.
static void emit_puts(struct buffer *text, unsigned changes)
{
    static const char *const fields[] = {"reg[0]", "reg[1]", "reg[2]",     "reg[3]", "reg[4]",
                                         "reg[5]", "reg[6]", "difference", "sum",    "addends"};
    buffer_append_string(text, "    ");
    for (unsigned i = 0; i < COUNT_OF(fields); i++) {
        if (changes >> i & 1) {
            buffer_printf(text, "PUT(%s) ", fields[i]);
        }
    }
}

// Goes on to a later instruction of the block if P points there, and otherwise leaves. `changes`
// has, for each instruction, what may have changed on the way to it.
static void emit_sequel(struct buffer *text, const struct source *source,
                        const struct planned_block *block, unsigned index, unsigned *changes)
{
    uint16_t successors[MOST_SUCCESSORS];
    unsigned count = plan_successors(source, block->addresses[index], successors);
    bool all_are_known = count == MOST_SUCCESSORS ||
                         instruction_decode(source->words[block->addresses[index]]) != OP_BIX;
    unsigned inside = 0;
    for (unsigned n = 0; n < count; n++) {
        unsigned later = plan_index_of(block, successors[n]);
        if (later <= index || later == block->count) {
            continue;
        }
        changes[later] |= changes[index];
        if (++inside == count && all_are_known) {
            buffer_printf(text, "    goto at_%04X;\n", successors[n]);
            return;
        }
        buffer_printf(text, "    if (step.p == 0x%04X) goto at_%04X;\n", successors[n],
                      successors[n]);
    }
    emit_puts(text, changes[index]);
    buffer_append_string(text, "LEAVE\n");
}

void emit_block(struct block_file *file, const char *name, const struct source *source,
                const struct planned_block *block)
{
    struct buffer *text = &file->text;
    unsigned start = block->addresses[0];
    unsigned changes[BLOCK_INSTRUCTIONS] = {0};
    buffer_append_string(text, "\n");
    emit_words(file, source, block);
    buffer_printf(text, "BLOCK(%s_%04X)\n{\n    BEGIN(0x%04X, %u, %u, %u)\n", name, start, start,
                  block->count, plan_longest_clocks(source, block), (unsigned)source->size);
    for (unsigned i = 0; i < block->count; i++) {
        uint16_t at = block->addresses[i];
        uint16_t word = source->words[at];
        bool tries = plan_may_fail(source, at);
        if (i > 0) {
            buffer_printf(text, "at_%04X:\n", at);
        }
        if (tries && (changes[i] & CHANGES_MEMORY)) {
            emit_puts(text, changes[i]);
            buffer_printf(text, "COMMIT(0x%04X)\n", at);
            changes[i] = 0;
        }
        if (plan_fixes_address_word(source, at)) {
            buffer_printf(text, "    step.address_word = 0x%04X;\n", source->words[at + 1]);
        } else if (plan_has_address_word(source, at)) {
            buffer_printf(text, "    step.address_word = memory[0x%04X];\n", at + 1U);
        }
        buffer_printf(text, "    %s(0x%04X, %04X)\n", tries ? "TRY" : "RUN", at, word);
        changes[i] |= plan_changes(word);
        emit_sequel(text, source, block, i, changes);
    }
    buffer_append_string(text, "back:\n    GO_BACK\n}\n");
}

static void emit_number(struct buffer *text, size_t index, size_t number)
{
    buffer_printf(text, "%s%zu,", index % 16 == 0 ? "\n    " : " ", number);
}

static bool is_made_from(const struct source *source, const struct planned_block *block,
                         uint32_t at)
{
    return plan_index_of(block, (uint16_t)at) < block->count ||
           (at > 0 && plan_index_of(block, (uint16_t)(at - 1)) < block->count &&
            plan_fixes_address_word(source, (uint16_t)(at - 1)));
}

static void emit_users(struct buffer *text, const char *name, const struct source *source,
                       const struct plan *plan)
{
    struct buffer firsts = {0};
    size_t count = 0;
    buffer_printf(text, "static const uint16_t %s_users[] = {", name);
    for (uint32_t at = 0; at <= source->size; at++) {
        emit_number(&firsts, at, count);
        for (size_t i = 0;
             at < source->size && source->kinds[at] >= SOURCE_INSTRUCTION && i < plan->count; i++) {
            if (is_made_from(source, &plan->blocks[i], at)) {
                emit_number(text, count++, i);
            }
        }
    }
    buffer_printf(text, "\n};\nstatic const uint32_t %s_first_user[] = {%s\n};\n", name,
                  buffer_string(&firsts));
    buffer_free(&firsts);
}

void emit_section(struct buffer *text, const char *name, const struct source *source,
                  const struct plan *plan)
{
    for (size_t i = 0; i < plan->count; i++) {
        buffer_printf(text, "compiled_code %s_%04X;\n", name, plan->blocks[i].addresses[0]);
    }
    buffer_printf(text, "static const struct compiled_block %s_blocks[] = {\n", name);
    for (size_t i = 0; i < plan->count; i++) {
        unsigned start = plan->blocks[i].addresses[0];
        buffer_printf(text, "    {%s_%04X, 0x%04X},\n", name, start, start);
    }
    buffer_printf(text, "};\nstatic const uint16_t %s_words[] = {", name);
    for (uint32_t at = 0; at < source->size; at++) {
        emit_number(text, at, source->words[at]);
    }
    buffer_append_string(text, "\n};\n");
    emit_users(text, name, source, plan);
    buffer_printf(text,
                  "static const struct compiled_section %s = {\n    %u, %s_words, %zu, %s_blocks, "
                  "%s_first_user, %s_users\n};\n\n",
                  name, (unsigned)source->size, name, plan->count, name, name, name);
}
