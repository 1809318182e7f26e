// What the parts of the assembler share.
//
// It reads the source until a pass defines no new symbol, and then once more for the output. The
// size of a statement never depends on a forward reference, so addresses are the same in each pass.
#pragma once

#include "asm/assembler.h"
#include "asm/expression.h"

enum { NAME_LIMIT = 80, NAME_BUCKETS = 1 << 14 };

struct line {
    const char *text;
    uint32_t number;
    uint16_t file;
};

struct lines {
    struct line *first;
    size_t count;
};

struct source {
    char *text;
    struct lines lines;
};

enum name_kind { NAME_LABEL, NAME_CONSTANT, NAME_VARIABLE, NAME_MACRO, NAME_LITERAL };

struct name {
    struct name *next; // in its bucket
    char *text;
    enum name_kind kind;
    unsigned pass; // the last one that defined it
    bool known;
    bool forward; // its value rests on a forward reference
    int32_t value;
    uint16_t address;
    struct lines body; // of a macro
    char *parameters;
};

struct literal {
    struct name *name;
    uint16_t value;
};

struct statement {
    char *label;
    char *operation;
    const char *operands; // how far they have been read
    const char *comment;
};

struct assembler {
    const struct source_reader *reader;
    struct assembly *result;
    struct object *object;
    struct source *sources; // as object->files
    size_t source_count;
    struct name *names[NAME_BUCKETS];
    unsigned pass;
    bool is_final;
    bool learned; // this pass gave some symbol its first value
    bool gave_up; // a limit was passed, so more passes would only take time
    unsigned error_count;

    struct progress {
        uint32_t address; // physical
        uint32_t phase;   // what to add to get the address that the program sees
        int32_t base;     // what BRS says that B holds, or -1
        uint32_t after_skip;
        char scope[NAME_LIMIT + 1];
        struct line site; // the line of the file, even inside a macro
        const char *macro;
        unsigned depth;
        unsigned expansion; // numbers the running macro call, for its % labels
        unsigned expansions;
        unsigned pools;
        size_t work;
        bool ended;
        bool has_entry;
    } at;

    struct literal *literals;
    size_t literal_count;
    bool saw_unknown; // in the expressions of this statement
    bool saw_forward;
    bool saw_variable;
    struct error error; // what is wrong with this statement

    uint32_t listed_address; // the first word that the listing has not shown
    struct buffer listed_words;
};

#define REJECT(assembler, ...) FAIL(&(assembler)->error, __VA_ARGS__)

static inline uint16_t location(const struct assembler *assembler)
{
    return (uint16_t)(assembler->at.address + assembler->at.phase);
}

// names.c
struct name *find_name(struct assembler *assembler, const char *text, bool create);
bool define_name(struct assembler *assembler, const char *text, enum name_kind kind, int32_t value);
void export_and_free_names(struct assembler *assembler);

// operands.c
bool take(struct statement *statement, const char *token);
bool expect_comma(struct assembler *assembler, struct statement *statement);
bool take_value(struct assembler *assembler, struct statement *statement, int32_t *value);
bool take_in_range(struct assembler *assembler, struct statement *statement, const char *what,
                   int32_t least, int32_t most, int32_t *value);
bool take_word(struct assembler *assembler, struct statement *statement, uint16_t *word);
bool take_layout(struct assembler *assembler, struct statement *statement, int32_t least,
                 int32_t most, int32_t *value);
bool take_string(struct assembler *assembler, struct statement *statement, struct buffer *text);
bool expect_end(struct assembler *assembler, const struct statement *statement);

// output.c
bool place_word(struct assembler *assembler, uint16_t word, enum word_kind kind);
bool emit_pool(struct assembler *assembler);
void report_error(struct assembler *assembler);
void list_line(struct assembler *assembler, const char *text);
void list_symbols(struct assembler *assembler);

// encoder.c and directives.c: each sets `*found` if the operation is one of its own.
bool assemble_instruction(struct assembler *assembler, struct statement *statement, bool *found);
bool assemble_directive(struct assembler *assembler, struct statement *statement, bool *found);

// source.c
bool load_source(struct assembler *assembler, const char *path, struct lines *lines);
void assemble_lines(struct assembler *assembler, struct lines lines);
