// What a monitor needs to know about a compiled program: its text, lines, blocks, variables and
// types. The compiler makes it, and it can be kept in a text file (docs/pascal.md has the format).
//
// Everything refers to everything else by index, with DEBUG_NONE for nothing. Offsets are code
// offsets, as in vm/code_file.h. Addresses, displacements and sizes count bytes.
//
// A line number, here as in the code, counts in the text that {$include} has joined: it is a
// program line. A debug_position is a line of one of the files.
#pragma once

#include "vm/code_file.h"

enum { DEBUG_NONE = -1, DEBUG_VERSION = 2 };

// The code from `start` to the next entry's start belongs to the statement on `line`. It may open
// with NEWLINE instructions that a jump can enter midway, so a breakpoint goes at `stop`.
struct debug_line {
    int start;
    int stop;
    int line;
};

enum debug_type_kind {
    DEBUG_INTEGER,
    DEBUG_BOOLEAN,
    DEBUG_CHAR,
    DEBUG_ENUMERATION, // its items name the values, from 0 up
    DEBUG_REAL,
    DEBUG_SET,    // 16 bytes; member n is bit n mod 16 of word n div 16
    DEBUG_STRING, // an array with a byte for each character, the first in the low byte
    DEBUG_ARRAY,
    DEBUG_RECORD, // its items are the fields
    DEBUG_POINTER,
    DEBUG_QUEUE,   // a word: 0, or the kernel's reference to the waiting process
    DEBUG_CLASS,   // its items are its parameters and variables
    DEBUG_MONITOR, // likewise; the word at its G is the kernel's reference to its gate
    DEBUG_PROCESS, // a word that is never used: the items live in the process's own segment
};

// A subrange has the kind, and the items, of the type that it is a range of.
struct debug_type {
    char *name; // "" if it has none
    enum debug_type_kind kind;
    int size;
    int min; // of an integer, boolean, character or enumeration
    int max;
    int index;   // of an array or string; always an earlier type
    int element; // of an array, string or set, an earlier type; or what a pointer points to
    int origin;  // from the start of a class or monitor to its G, where its items count from
    int first_item;
    int item_count;
};

enum debug_item_kind {
    DEBUG_VARIABLE,
    DEBUG_PARAMETER,
    DEBUG_RESULT, // of a function, under the function's name
    DEBUG_FIELD,
    DEBUG_VALUE, // of an enumeration
};

enum debug_base { DEBUG_BASE_NONE, DEBUG_BASE_B, DEBUG_BASE_G };

struct debug_item {
    char *name;
    enum debug_item_kind kind;
    int type;
    enum debug_base base;
    int displacement;
    // The word there is the address of the value; for a class or monitor, the address of its G.
    bool by_reference;
    // A field of a variant exists while its tag field, an earlier item of the same record, exists
    // and has a value whose bit is set in `labels`.
    int tag;
    int labels;
};

enum debug_block_kind {
    DEBUG_BLOCK_PROGRAM, // a sequential one
    DEBUG_BLOCK_PROCESS, // the initial process is the one with no parent
    DEBUG_BLOCK_MONITOR,
    DEBUG_BLOCK_CLASS,
    DEBUG_BLOCK_PROCEDURE,
    DEBUG_BLOCK_FUNCTION,
};

// Blocks are in the order of their code, so a parent comes after its children. A routine sees its
// own items, from B, and its parent's, from G.
struct debug_block {
    char *name;
    enum debug_block_kind kind;
    bool is_entry;
    int parent;
    int line;  // of its heading
    int start; // of its own statements
    int end;   // just past them
    int first_item;
    int item_count;
};

// A declared constant, or a value of an enumeration.
struct debug_constant {
    char *name;
    int block;  // that declares it; DEBUG_NONE in a prefix
    int type;   // DEBUG_NONE for a string
    int value;  // of an ordinal
    char *text; // the value as Pascal would write it
};

struct debug_include {
    char *name;
    struct buffer text;
    bool is_library;
};

struct debug_position {
    int file; // 0 is the main source, and n is includes[n - 1]
    int line;
};

// The program lines from `first` to the next span's first are a file's lines, one after another.
struct debug_span {
    int first;
    struct debug_position from;
};

struct debug_info {
    enum code_kind kind;
    unsigned code_file_length; // the first word of the code file
    uint32_t checksum;         // CRC-32 of so many bytes of it
    char *source_name;
    struct buffer source; // of the main file: UTF-8 lines that each end in LF
    struct debug_include *includes;
    size_t include_count;
    struct debug_span *spans; // with none, program lines are the main file's
    size_t span_count;
    struct debug_constant *constants;
    size_t constant_count;
    struct debug_line *lines;
    size_t line_count;
    struct debug_type *types;
    size_t type_count;
    struct debug_item *items;
    size_t item_count;
    struct debug_block *blocks;
    size_t block_count;
};

void debug_info_free(struct debug_info *info);

// `words` start at a code file's header, in a file or in the guest's memory.
uint32_t debug_checksum(const uint16_t *words, size_t count);
bool debug_info_matches(const struct debug_info *info, const uint16_t *words, size_t count);

// Each gives NULL when there is none. Names may be in either case.
const struct debug_line *debug_line_at(const struct debug_info *info, unsigned offset);
const struct debug_line *debug_line_from(const struct debug_info *info, int line); // or the next
const struct debug_block *debug_block_at(const struct debug_info *info, unsigned offset);
const struct debug_item *debug_find_variable(const struct debug_info *info,
                                             const struct debug_block *block, const char *name);
const struct debug_item *debug_find_member(const struct debug_info *info,
                                           const struct debug_type *type, const char *name);
// As seen from `block`; or from the outermost one, if that is NULL.
const struct debug_constant *debug_find_constant(const struct debug_info *info,
                                                 const struct debug_block *block, const char *name);
const char *debug_source_line(const struct debug_info *info, int line, int *length);

int debug_file_count(const struct debug_info *info);
const char *debug_file_name(const struct debug_info *info, int file);
const char *debug_file_short_name(const struct debug_info *info, int file); // no user's folders
const struct buffer *debug_file_text(const struct debug_info *info, int file);
bool debug_file_is_library(const struct debug_info *info, int file);
// By its path, or by its base name with or without the extension. DEBUG_NONE if there is none.
int debug_find_file(const struct debug_info *info, const char *name, size_t length);

struct debug_position debug_position_of(const struct debug_info *info, int line);
// The way back: the first such program line above `after`, or 0. A file may be included twice.
int debug_program_line(const struct debug_info *info, struct debug_position position, int after);
// The first line with code in that file, at the position or after it; or NULL.
const struct debug_line *debug_line_from_position(const struct debug_info *info,
                                                  struct debug_position position);
bool debug_line_is_in_library(const struct debug_info *info, int line);

// Appends NAME, or OWNER.NAME for a routine of a system type.
void debug_block_title(const struct debug_info *info, const struct debug_block *block,
                       struct buffer *text);

// The file. Whatever a reader accepts has indices that are in range, and no type inside itself.
void debug_info_format(const struct debug_info *info, struct buffer *text);
bool debug_info_parse(const char *name, const char *text, struct debug_info *info,
                      struct error *error);
bool debug_info_read(const char *path, struct debug_info *info, struct error *error);

// The guest's memory, as one process addresses it. `address` is even.
struct debug_memory {
    uint16_t (*read_word)(const void *context, uint16_t address);
    const void *context;
};

// Where an item's value starts, given its base: B, G, a record's address or an object's G.
uint16_t debug_item_address(const struct debug_info *info, const struct debug_item *item,
                            uint16_t base, const struct debug_memory *memory);

// Appends a value as Pascal would write it. One that takes over `limit` characters ends in "...".
void debug_format_value(const struct debug_info *info, int type, uint16_t address,
                        const struct debug_memory *memory, size_t limit, struct buffer *text);
