#include "kernel/code_map.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { TOTAL_LENGTH, CODE_LENGTH };
enum { LONGEST_CODE_WORDS = 1 << 14, NEWLINE_BYTES = 4, ENTER_BYTES = 10 };

static const struct known_program *keep(struct code_map *map, struct debug_info *info,
                                        bool is_built_in)
{
    struct debug_info *kept = allocate(sizeof *kept);
    *kept = *info;
    *info = (struct debug_info){0};
    *APPEND(map->programs, map->program_count) = (struct known_program){kept, is_built_in};
    return &map->programs[map->program_count - 1];
}

static bool have_same_texts(const struct debug_info *one, const struct debug_info *other)
{
    bool same = debug_file_count(one) == debug_file_count(other);
    for (int file = 0; same && file < debug_file_count(one); file++) {
        same = strcmp(buffer_string(debug_file_text(one, file)),
                      buffer_string(debug_file_text(other, file))) == 0;
    }
    return same;
}

const struct known_program *code_map_add(struct code_map *map, struct debug_info *info)
{
    code_map_forget(map);
    for (size_t i = 0; i < map->program_count; i++) {
        const struct known_program *known = &map->programs[i];
        if (!known->is_built_in && known->info->checksum == info->checksum &&
            have_same_texts(known->info, info)) {
            debug_info_free(info);
            return known;
        }
    }
    return keep(map, info, false);
}

void code_map_add_copy(struct code_map *map, const struct debug_info *info)
{
    struct buffer text = {0};
    struct debug_info copy = {0};
    struct error error;
    debug_info_format(info, &text);
    if (debug_info_parse("debug information", buffer_string(&text), &copy, &error)) {
        code_map_add(map, &copy);
    }
    debug_info_free(&copy);
    buffer_free(&text);
}

void code_map_offer(struct code_map *map, const char *text)
{
    *APPEND(map->unread, map->unread_count) = text;
}

// Reads the offered files whose first lines have this text in them.
static void read_offered(struct code_map *map, const char *wanted)
{
    for (size_t i = 0; i < map->unread_count; i++) {
        char heading[80];
        struct debug_info info = {0};
        struct error error;
        snprintf(heading, sizeof heading, "%.*s", (int)sizeof heading - 1, map->unread[i]);
        if (*heading && strstr(heading, wanted) &&
            debug_info_parse("", map->unread[i], &info, &error)) {
            keep(map, &info, true);
            map->unread[i] = "";
        }
    }
}

void code_map_read_all(struct code_map *map)
{
    read_offered(map, "");
    map->unread_count = 0;
}

void code_map_forget(struct code_map *map)
{
    while (map->code_count > 0) {
        free(map->codes[--map->code_count].words);
    }
}

void code_map_free(struct code_map *map)
{
    code_map_forget(map);
    for (size_t i = 0; i < map->program_count; i++) {
        debug_info_free(map->programs[i].info);
        free(map->programs[i].info);
    }
    free(map->programs);
    free(map->unread);
}

// Which operand is a line number, from 1; or 0.
static unsigned line_operand(unsigned opcode)
{
    const struct vm_instruction *instruction = vm_instruction_by_opcode(opcode);
    for (unsigned i = 0; instruction && i < VM_OPERAND_LIMIT; i++) {
        if (instruction->operands[i] == OPERAND_LINE) {
            return i + 1;
        }
    }
    return 0;
}

bool code_is_entrance(unsigned opcode)
{
    return opcode != VM_NEWLINE && line_operand(opcode) != 0;
}

static unsigned length_at(const struct guest *guest, unsigned address)
{
    const struct vm_instruction *instruction = vm_instruction_by_opcode(guest_word(guest, address));
    if (!instruction) {
        return 1;
    }
    unsigned table = instruction->opcode == VM_CASEJUMP ? guest_word(guest, address + 2) + 1U : 0;
    return 1 + (unsigned)vm_operand_count(instruction) + table;
}

// The compilers number every line, blank or not, and again wherever a jump can arrive. So a line
// begins at the last of a run of numbers, and only if the code before it is another line's.
static void sweep(const struct guest *guest, struct code *code)
{
    struct code_word word = {.routine = code->first};
    unsigned line_before = 0;
    for (unsigned address = code->first; code_holds(code, address);) {
        unsigned opcode = guest_word(guest, address);
        unsigned end = address + length_at(guest, address);
        unsigned operand = line_operand(opcode);
        word.instruction = (uint16_t)address;
        word.line = operand ? guest_word(guest, address + operand) : word.line;
        word.begins_line = code_is_entrance(opcode);
        word.routine = word.begins_line ? (uint16_t)address : word.routine;
        if (opcode == VM_NEWLINE) {
            word.begins_line = guest_word(guest, end) != VM_NEWLINE && word.line != line_before;
        } else {
            line_before = word.line;
        }
        for (; address < end && code_holds(code, address); address++) {
            code->words[address - code->first] = word;
            word.begins_line = false;
        }
    }
}

unsigned code_stop_of(const struct debug_info *info, const struct debug_line *line)
{
    const struct debug_block *block = debug_block_at(info, (unsigned)line->stop);
    if (block && block->start == line->stop) {
        int body = line->stop + (block->kind == DEBUG_BLOCK_PROCESS ? NEWLINE_BYTES : ENTER_BYTES);
        const struct debug_line *next = line + 1;
        if (next == info->lines + info->line_count || next->start != body) {
            return (unsigned)body;
        }
        line = next;
    }
    return (unsigned)(line->start < line->stop ? line->stop - NEWLINE_BYTES : line->stop);
}

static void take_lines_from_info(struct code *code)
{
    const struct debug_info *info = code->info;
    for (unsigned i = 0; i < code->length; i++) {
        const struct debug_line *line = debug_line_at(info, 2 * i);
        code->words[i].line = (uint16_t)(line ? line->line : 0);
        code->words[i].begins_line = false;
    }
    for (size_t i = 0; i < info->line_count; i++) {
        unsigned stop = code_stop_of(info, &info->lines[i]) / 2;
        if (stop < code->length) {
            code->words[stop].begins_line = true;
        }
    }
}

// The user's own information comes before the built-in, and the newer before the older.
static const struct debug_info *info_for(struct code_map *map, const struct code *code)
{
    const struct known_program *best = NULL;
    char sum[16];
    snprintf(sum, sizeof sum, " %lu ", (unsigned long)code->checksum);
    read_offered(map, sum);
    for (size_t i = 0; i < map->program_count; i++) {
        const struct known_program *known = &map->programs[i];
        if (known->info->code_file_length == code->header[TOTAL_LENGTH] &&
            known->info->checksum == code->checksum && (!best || !known->is_built_in)) {
            best = known;
        }
    }
    return best ? best->info : NULL;
}

static const uint16_t *header_in_memory(const struct guest *guest, unsigned first)
{
    return &guest->cpu->memory[guest_physical(guest, first - CODE_HEADER_WORDS)];
}

static const struct code *map_code(struct code_map *map, uint16_t first, bool is_system)
{
    unsigned slot = 0;
    while (slot < map->code_count && map->codes[slot].first != first) {
        slot++;
    }
    if (slot == CODE_MAP_LIMIT) {
        return NULL;
    }
    struct code *code = &map->codes[slot];
    if (slot < map->code_count) {
        free(code->words);
    } else {
        map->code_count++;
    }
    const uint16_t *header = header_in_memory(map->guest, first);
    *code = (struct code){.first = first,
                          .length = header[CODE_LENGTH] / 2,
                          .is_system = is_system,
                          .checksum = debug_checksum(header, header[TOTAL_LENGTH] / 2U)};
    memcpy(code->header, header, sizeof code->header);
    code->words = allocate(code->length * sizeof *code->words);
    map->edition++;
    code->info = info_for(map, code);
    sweep(map->guest, code);
    if (code->info) {
        take_lines_from_info(code);
    }
    return code;
}

// Whether a code file's instructions begin at `first`, include `address`, and end as they should.
static bool is_code(const struct guest *guest, unsigned first, unsigned address, unsigned last)
{
    unsigned header = first - CODE_HEADER_WORDS;
    unsigned total = guest_word(guest, header + TOTAL_LENGTH) / 2U;
    unsigned length = guest_word(guest, header + CODE_LENGTH) / 2U;
    return guest_word(guest, first) == VM_JUMP && address - first < length &&
           length + CODE_HEADER_WORDS <= total &&
           guest->kernel->USER_SPACE + header + total <= MEMORY_WORDS &&
           guest_word(guest, first + length - 1) == last;
}

static const struct code *search(struct code_map *map, unsigned address)
{
    const struct guest *guest = map->guest;
    unsigned system = 0U + guest->INTERPRETER_END + CODE_HEADER_WORDS;
    if (is_code(guest, system, address, VM_ENDPROC)) {
        return map_code(map, (uint16_t)system, true);
    }
    for (unsigned first = address; first > system && address - first < LONGEST_CODE_WORDS;
         first--) {
        if (is_code(guest, first, address, VM_EXITPROG) &&
            guest_word(guest, first + 1 + guest_word(guest, first + 1) / 2U) == VM_ENTERPROG) {
            return map_code(map, (uint16_t)first, false);
        }
    }
    return NULL;
}

const struct code *code_map_find(struct code_map *map, uint16_t address)
{
    for (const struct code *code = map->codes; code < map->codes + map->code_count; code++) {
        if (code_holds(code, address) &&
            !memcmp(code->header, header_in_memory(map->guest, code->first), sizeof code->header)) {
            return code;
        }
    }
    return search(map, address);
}

const struct code *code_map_system(struct code_map *map)
{
    uint16_t first = (uint16_t)(map->guest->INTERPRETER_END + CODE_HEADER_WORDS);
    return guest_process_count(map->guest) ? code_map_find(map, first) : NULL;
}

const struct debug_block *code_block(const struct code *code, uint16_t address)
{
    return code && code->info ? debug_block_at(code->info, code_offset(code, address)) : NULL;
}

const char *code_source_name(const struct debug_info *info)
{
    return debug_file_short_name(info, 0);
}

void code_place(const struct debug_info *info, unsigned line, struct buffer *text)
{
    struct debug_position at = debug_position_of(info, (int)line);
    buffer_append_string(text, debug_file_short_name(info, at.file));
    if (line) {
        buffer_printf(text, ":%d", at.line);
    }
}

// library/check.pas fails by indexing an array [32767..32767].
bool code_is_failed_check(const struct code_map *map, uint16_t instruction)
{
    return guest_word(map->guest, instruction) == VM_INDEX &&
           guest_word(map->guest, instruction + 1U) == INT16_MAX &&
           guest_word(map->guest, instruction + 2U) == 0;
}
