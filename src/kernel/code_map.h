// The virtual code that is in memory: where each program lies, and for each of its words the
// instruction, routine and line that it belongs to. Debug information is matched by length and
// checksum; without it, the lines are those that the code itself carries.
#pragma once

#include "kernel/guest.h"

struct code_word {
    uint16_t instruction; // real addresses
    uint16_t routine;
    uint16_t line;
    bool begins_line;
};

struct code {
    uint16_t header[CODE_HEADER_WORDS];
    uint16_t first;  // the real address of its first instruction
    uint16_t length; // of its instructions, in words
    bool is_system;
    uint32_t checksum;
    const struct debug_info *info; // or NULL
    struct code_word *words;
};

enum { CODE_MAP_LIMIT = 32 };

struct known_program {
    struct debug_info *info;
    bool is_built_in;
};

struct code_map {
    const struct guest *guest;
    struct known_program *programs;
    size_t program_count;
    const char **unread;
    size_t unread_count;
    struct code codes[CODE_MAP_LIMIT];
    unsigned code_count;
    unsigned edition; // changes whenever code is mapped
};

// Takes `info` over, and leaves it empty.
const struct known_program *code_map_add(struct code_map *map, struct debug_info *info);
void code_map_add_copy(struct code_map *map, const struct debug_info *info);

// The text of a built-in debug file, which is read only when its code is met, or when somebody is
// about to look through all the programs.
void code_map_offer(struct code_map *map, const char *text);
void code_map_read_all(struct code_map *map);

// The code that has an instruction word at a real address, or NULL. It lasts until memory changes.
const struct code *code_map_find(struct code_map *map, uint16_t address);
const struct code *code_map_system(struct code_map *map);

// A program that is replaced is noticed by its header; any subtler change needs this.
void code_map_forget(struct code_map *map);
void code_map_free(struct code_map *map);

bool code_is_entrance(unsigned opcode); // the first instruction of a routine

// Where a line of the debug information is stopped at, as a code offset: at its last NEWLINE, or
// after a routine's entrance, so that the frame is there.
unsigned code_stop_of(const struct debug_info *info, const struct debug_line *line);

const struct debug_block *code_block(const struct code *code, uint16_t address); // or NULL
const char *code_source_name(const struct debug_info *info);                     // without folders

// Appends FILE:LINE for a program line, or the main file's name for line 0.
void code_place(const struct debug_info *info, unsigned line, struct buffer *text);

// Whether a range error at this instruction is a failed check of the library's. The check's caller
// is then one frame outward.
bool code_is_failed_check(const struct code_map *map, uint16_t instruction);

static inline const struct code_word *code_word(const struct code *code, uint16_t address)
{
    return &code->words[address - code->first];
}

static inline unsigned code_offset(const struct code *code, uint16_t address)
{
    return 2U * (unsigned)(address - code->first);
}

static inline bool code_holds(const struct code *code, unsigned address)
{
    return address - code->first < code->length;
}
