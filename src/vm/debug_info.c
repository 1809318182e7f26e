#include "vm/debug_info.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/crc32.h"

void debug_info_free(struct debug_info *info)
{
    for (size_t i = 0; i < info->type_count; i++) {
        free(info->types[i].name);
    }
    for (size_t i = 0; i < info->item_count; i++) {
        free(info->items[i].name);
    }
    for (size_t i = 0; i < info->block_count; i++) {
        free(info->blocks[i].name);
    }
    for (size_t i = 0; i < info->constant_count; i++) {
        free(info->constants[i].name);
        free(info->constants[i].text);
    }
    for (size_t i = 0; i < info->include_count; i++) {
        free(info->includes[i].name);
        buffer_free(&info->includes[i].text);
    }
    free(info->constants);
    free(info->includes);
    free(info->spans);
    free(info->source_name);
    buffer_free(&info->source);
    free(info->lines);
    free(info->types);
    free(info->items);
    free(info->blocks);
    *info = (struct debug_info){0};
}

uint32_t debug_checksum(const uint16_t *words, size_t count)
{
    uint32_t sum = 0;
    for (size_t i = 0; i < count; i++) {
        uint8_t bytes[2];
        put_word(bytes, words[i]);
        sum = crc32_update(sum, bytes, sizeof bytes);
    }
    return sum;
}

bool debug_info_matches(const struct debug_info *info, const uint16_t *words, size_t count)
{
    size_t needed = info->code_file_length / 2;
    return needed > 0 && count >= needed && words[0] == info->code_file_length &&
           debug_checksum(words, needed) == info->checksum;
}

const struct debug_line *debug_line_at(const struct debug_info *info, unsigned offset)
{
    if (info->block_count == 0 || offset >= (unsigned)info->blocks[info->block_count - 1].end) {
        return NULL;
    }
    size_t low = 0;
    size_t high = info->line_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if ((unsigned)info->lines[middle].start <= offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 ? &info->lines[low - 1] : NULL;
}

const struct debug_line *debug_line_from(const struct debug_info *info, int line)
{
    const struct debug_line *best = NULL;
    for (size_t i = 0; i < info->line_count; i++) {
        if (info->lines[i].line >= line && (!best || info->lines[i].line < best->line)) {
            best = &info->lines[i];
        }
    }
    return best;
}

const struct debug_block *debug_block_at(const struct debug_info *info, unsigned offset)
{
    for (size_t i = 0; i < info->block_count; i++) {
        if (offset >= (unsigned)info->blocks[i].start && offset < (unsigned)info->blocks[i].end) {
            return &info->blocks[i];
        }
    }
    return NULL;
}

// From the last, since a local variable hides a function's result.
static const struct debug_item *find_item(const struct debug_info *info, int first, int count,
                                          const char *name)
{
    for (int i = first + count - 1; i >= first; i--) {
        if (ascii_casecmp(info->items[i].name, name) == 0) {
            return &info->items[i];
        }
    }
    return NULL;
}

static const struct debug_block *owner_of(const struct debug_info *info,
                                          const struct debug_block *block)
{
    bool is_routine = block->kind == DEBUG_BLOCK_PROCEDURE || block->kind == DEBUG_BLOCK_FUNCTION;
    return is_routine && block->parent != DEBUG_NONE ? &info->blocks[block->parent] : NULL;
}

const struct debug_item *debug_find_variable(const struct debug_info *info,
                                             const struct debug_block *block, const char *name)
{
    const struct debug_item *item = find_item(info, block->first_item, block->item_count, name);
    const struct debug_block *owner = owner_of(info, block);
    return item || !owner ? item : find_item(info, owner->first_item, owner->item_count, name);
}

const struct debug_item *debug_find_member(const struct debug_info *info,
                                           const struct debug_type *type, const char *name)
{
    return find_item(info, type->first_item, type->item_count, name);
}

const struct debug_constant *debug_find_constant(const struct debug_info *info,
                                                 const struct debug_block *block, const char *name)
{
    int scope = block ? (int)(block - info->blocks) : (int)info->block_count - 1;
    for (;; scope = info->blocks[scope].parent) {
        for (size_t i = info->constant_count; i > 0; i--) {
            const struct debug_constant *constant = &info->constants[i - 1];
            if (constant->block == scope && ascii_casecmp(constant->name, name) == 0) {
                return constant;
            }
        }
        if (scope == DEBUG_NONE) {
            return NULL;
        }
    }
}

void debug_block_title(const struct debug_info *info, const struct debug_block *block,
                       struct buffer *text)
{
    const struct debug_block *owner = owner_of(info, block);
    if (owner && owner->parent != DEBUG_NONE) {
        buffer_printf(text, "%s.", owner->name);
    }
    buffer_append_string(text, block->name);
}
