#include "cpu980b/compiled/emit.h"

#include <stdlib.h>

#include "base/memory.h"
#include "cpu980b/compiled/program.h"

struct emitter {
    struct buffer *text;
    const char *name;
    const struct source *source;
    const struct plan *plan;
};

void emit_heading(struct code_file *file, bool user_mode)
{
    buffer_printf(&file->text,
                  "// Made by tool_translate.\n#define USER_MODE %d\n#include "
                  "\"cpu980b/compiled/block.h\"\n\n",
                  user_mode);
}

static void emit_words(struct code_file *file, const struct source *source,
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
    buffer_append_string(text, "    ");
    for (unsigned number = 0; number < REG_P; number++) {
        if (changes >> number & 1) {
            buffer_printf(text, "PUT_REGISTER(%u) ", number);
        }
    }
    buffer_printf(text, "%s%s%s", changes & CHANGES_ORDER ? "PUT(difference) " : "",
                  changes & CHANGES_SUM ? "PUT(sum) " : "",
                  changes & CHANGES_OVERFLOW ? "PUT(addends) " : "");
}

static bool starts_block(const struct plan *plan, uint16_t at)
{
    for (size_t i = 0; i < plan->count; i++) {
        if (plan->blocks[i].addresses[0] == at) {
            return true;
        }
    }
    return false;
}

// Goes on to a later instruction of the block if P points there, and otherwise leaves. `changes`
// has, for each instruction, what may have changed on the way to it.
static void emit_sequel(const struct emitter *emitter, const struct planned_block *block,
                        unsigned index, unsigned *changes)
{
    const struct source *source = emitter->source;
    struct buffer *text = emitter->text;
    uint16_t successors[MOST_SUCCESSORS];
    unsigned count = plan_successors(source, block->addresses[index], successors);
    bool all_are_known = count == MOST_SUCCESSORS ||
                         instruction_decode(source->words[block->addresses[index]]) != OP_BIX;
    uint16_t outside[MOST_SUCCESSORS];
    unsigned outside_count = 0;
    for (unsigned n = 0; n < count; n++) {
        unsigned later = plan_index_of(block, successors[n]);
        if (later <= index || later == block->count) {
            outside[outside_count++] = successors[n];
            continue;
        }
        changes[later] |= changes[index];
        if (n + 1 == count && outside_count == 0 && all_are_known) {
            buffer_printf(text, "    goto at_%04X_%04X;\n", block->addresses[0], successors[n]);
            return;
        }
        buffer_printf(text, "    if (step.p == 0x%04X) goto at_%04X_%04X;\n", successors[n],
                      block->addresses[0], successors[n]);
    }
    emit_puts(text, changes[index]);
    for (unsigned n = 0; n < outside_count; n++) {
        if (starts_block(emitter->plan, outside[n])) {
            buffer_printf(text, "GO_TO(%s_%04X, 0x%04X) ", emitter->name, outside[n], outside[n]);
        }
    }
    buffer_append_string(text, "LEAVE\n");
}

static void emit_block(const struct emitter *emitter, const struct planned_block *block)
{
    const struct source *source = emitter->source;
    struct buffer *text = emitter->text;
    unsigned start = block->addresses[0];
    unsigned changes[BLOCK_INSTRUCTIONS] = {0};
    buffer_printf(text, "\nBLOCK(%s_%04X)\n    BEGIN(0x%04X, %u, %u)\n", emitter->name, start,
                  start, block->count, plan_longest_clocks(source, block));
    for (unsigned i = 0; i < block->count; i++) {
        uint16_t at = block->addresses[i];
        uint16_t word = source->words[at];
        uint16_t table = 0;
        bool tries = plan_may_fail(source, at);
        if (i > 0) {
            buffer_printf(text, "at_%04X_%04X:\n", start, at);
        }
        // Where the short cut fails, the block of that BRU alone takes over.
        if (i > 0 && plan_find_table(source, at, &table)) {
            emit_puts(text, changes[i]);
            buffer_printf(text, "JUMP_THROUGH(0x%04X, 0x%04X, %u)\n", at, table,
                          plan_longest_clocks(source, &(struct planned_block){1, {at}}));
            continue;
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
        if (plan_changes(word) & MAY_END_RUN) {
            buffer_append_string(text, "    if (ENDS_RUN) {\n    ");
            emit_puts(text, changes[i]);
            buffer_append_string(text, "END_RUN\n    }\n");
        }
        emit_sequel(emitter, block, i, changes);
    }
    buffer_append_string(text, "END_BLOCK\n");
}

static void emit_code(const struct emitter *emitter)
{
    const struct plan *plan = emitter->plan;
    struct buffer *text = emitter->text;
    buffer_append_string(text, "#define BLOCKS(X)");
    for (size_t i = 0; i < plan->count; i++) {
        unsigned start = plan->blocks[i].addresses[0];
        buffer_printf(text, " \\\n    X(%s_%04X, %zu, 0x%04X)", emitter->name, start, i + 1, start);
    }
    buffer_printf(text, "\n\nSECTION(%s_code)\n", emitter->name);
    for (size_t i = 0; i < plan->count; i++) {
        emit_block(emitter, &plan->blocks[i]);
    }
    buffer_append_string(text, "\nEND_SECTION\n\n");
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

static void emit_users(const struct emitter *emitter)
{
    const struct source *source = emitter->source;
    const struct plan *plan = emitter->plan;
    struct buffer firsts = {0};
    size_t count = 0;
    buffer_printf(emitter->text, "static const uint16_t %s_users[] = {", emitter->name);
    for (uint32_t at = 0; at <= source->size; at++) {
        emit_number(&firsts, at, count);
        for (size_t i = 0;
             at < source->size && source->kinds[at] >= SOURCE_INSTRUCTION && i < plan->count; i++) {
            if (is_made_from(source, &plan->blocks[i], at)) {
                emit_number(emitter->text, count++, i);
            }
        }
    }
    buffer_printf(emitter->text, "\n};\nstatic const uint32_t %s_first_user[] = {%s\n};\n",
                  emitter->name, buffer_string(&firsts));
    buffer_free(&firsts);
}

static void emit_contents(const struct emitter *emitter)
{
    const struct source *source = emitter->source;
    struct buffer *text = emitter->text;
    bool *is_in_table = allocate(MEMORY_WORDS * sizeof *is_in_table);
    plan_mark_tables(source, is_in_table);
    buffer_printf(text, "static const uint16_t %s_words[] = {", emitter->name);
    for (uint32_t at = 0; at < source->size; at++) {
        emit_number(text, at, source->words[at]);
    }
    buffer_printf(text, "\n};\nstatic const bool %s_is_in_table[] = {", emitter->name);
    for (uint32_t at = 0; at < source->size; at++) {
        emit_number(text, at, is_in_table[at]);
    }
    buffer_append_string(text, "\n};\n");
    free(is_in_table);
}

static void emit_sizes(struct buffer *text, unsigned size, unsigned span)
{
    buffer_printf(text, "\n#define SIZE %uU\n", size);
    if (span > 0) {
        buffer_printf(text, "#define SPAN %uU\n#define SPAN_AT_LEAST SPAN\n", span);
    } else {
        buffer_printf(text, "#define SPAN (state->span)\n#define SPAN_AT_LEAST %uU\n",
                      size > LEAST_SPAN ? size : LEAST_SPAN);
    }
}

void emit_section(struct code_file *file, const char *name, const struct source *source,
                  const struct plan *plan, uint32_t span)
{
    const struct emitter emitter = {&file->text, name, source, plan};
    for (size_t i = 0; i < plan->count; i++) {
        emit_words(file, source, &plan->blocks[i]);
    }
    emit_sizes(&file->text, source->size, span);
    emit_code(&emitter);
    emit_contents(&emitter);
    emit_users(&emitter);
    buffer_printf(&file->text,
                  "DESCRIBE_SECTION(%s)\n#undef BLOCKS\n#undef SIZE\n#undef SPAN\n"
                  "#undef SPAN_AT_LEAST\n\n",
                  name);
}
