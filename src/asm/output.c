// What the assembler produces: words, error messages and the listing.
#include "asm/state.h"

#include <string.h>

enum { ERROR_LIMIT = 100, LISTED_WORDS = 3 };

bool place_word(struct assembler *assembler, uint16_t word, enum word_kind kind)
{
    uint32_t address = assembler->at.address;
    if (address >= MEMORY_WORDS) {
        assembler->at.ended = true;
        return REJECT(assembler, "the program runs past the end of memory");
    }
    assembler->at.address++;
    if (!assembler->is_final) {
        return true;
    }
    struct word_origin *origin = &assembler->object->origins[address];
    if (origin->kind != WORD_ABSENT) {
        return REJECT(assembler, "address >%04X already has a word from %s:%u", address,
                      assembler->object->files[origin->file], origin->line);
    }
    struct line site = assembler->at.site;
    object_place(assembler->object, (uint16_t)address, word,
                 (struct word_origin){site.number, site.file, (uint8_t)kind});
    if (assembler->listed_words.length == 0) {
        assembler->listed_address = address;
    }
    buffer_append_word(&assembler->listed_words, word);
    return true;
}

bool emit_pool(struct assembler *assembler)
{
    bool ok = true;
    for (size_t i = 0; i < assembler->literal_count; i++) {
        struct name *name = assembler->literals[i].name;
        assembler->learned |= !name->known;
        name->known = true;
        name->value = location(assembler);
        ok &= place_word(assembler, assembler->literals[i].value, WORD_DATA);
    }
    assembler->literal_count = 0;
    assembler->at.pools++;
    return ok;
}

void report_error(struct assembler *assembler)
{
    if (!assembler->is_final || assembler->error_count > ERROR_LIMIT) {
        return;
    }
    struct buffer *errors = &assembler->result->errors;
    struct line site = assembler->at.site;
    bool too_many = ++assembler->error_count > ERROR_LIMIT;
    buffer_printf(errors, "%s:%u: %s", assembler->object->files[site.file], site.number,
                  too_many ? "too many errors; the rest are not shown" : assembler->error.message);
    if (assembler->at.macro) {
        buffer_printf(errors, " (in macro %s)", assembler->at.macro);
    }
    buffer_append_byte(errors, '\n');
}

static void list_words(struct assembler *assembler, size_t first)
{
    struct buffer *listing = &assembler->result->listing;
    size_t count = assembler->listed_words.length / 2;
    if (first < count) {
        buffer_printf(listing, "%04X ",
                      (uint16_t)(assembler->listed_address + assembler->at.phase + first));
    } else {
        buffer_append_string(listing, "     ");
    }
    for (size_t i = first; i < first + LISTED_WORDS; i++) {
        if (i < count) {
            buffer_printf(listing, " %04X", word_at(assembler->listed_words.data + 2 * i));
        } else {
            buffer_append_string(listing, "     ");
        }
    }
}

static void end_listed_line(struct buffer *listing)
{
    while (listing->length > 0 && listing->data[listing->length - 1] == ' ') {
        buffer_truncate(listing, listing->length - 1);
    }
    buffer_append_byte(listing, '\n');
}

// Of a macro's lines, only those that made words are listed.
void list_line(struct assembler *assembler, const char *text)
{
    struct buffer *listing = &assembler->result->listing;
    size_t count = assembler->listed_words.length / 2;
    if (!assembler->is_final || (assembler->at.macro && count == 0)) {
        return;
    }
    list_words(assembler, 0);
    if (assembler->at.macro) {
        buffer_printf(listing, "      +  %s", text);
    } else {
        buffer_printf(listing, " %6u  %s", assembler->at.site.number, text);
    }
    end_listed_line(listing);
    for (size_t first = LISTED_WORDS; first < count; first += LISTED_WORDS) {
        list_words(assembler, first);
        end_listed_line(listing);
    }
    buffer_truncate(&assembler->listed_words, 0);
}

void list_symbols(struct assembler *assembler)
{
    struct buffer *listing = &assembler->result->listing;
    buffer_append_string(listing, "\nSymbols\n\n");
    for (size_t i = 0; i < assembler->object->symbol_count; i++) {
        const struct symbol *symbol = &assembler->object->symbols[i];
        buffer_printf(listing, "%04X  %s", symbol->value, symbol->name);
        if (symbol->is_label && symbol->address != symbol->value) {
            buffer_printf(listing, "  (loaded at %04X)", symbol->address);
        }
        buffer_append_byte(listing, '\n');
    }
}
