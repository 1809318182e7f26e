// The compiler of Concurrent and Sequential Pascal. Its code is, byte for byte, that of SOLO's.
//
//   join -> scanner -> tokens -> parser -> tree -> checker -> typed tree -> generator -> virtual
//   code
//
// docs/pascal.md describes the languages, the limits, and what is accepted beyond 1975.
#pragma once

#include "base/buffer.h"
#include "vm/debug_info.h"

enum pascal_language { PASCAL_DETECT, PASCAL_CONCURRENT, PASCAL_SEQUENTIAL };

enum { PASCAL_SOURCE_LIMIT = 2 << 20 };

struct pascal_diagnostic {
    char *file;
    int file_number; // 0 for the main source
    int line;        // in that file; lines and columns count from 1
    int column;      // in characters
    int length;
    bool is_error; // or else a warning
    char *message;
    char *hint; // the way forward, in one line or more; or NULL
};

struct pascal_result {
    enum code_kind kind;  // the language that the text was read as
    bool prefix_supplied; // the standard prefix was put before it
    unsigned errors;      // if there are any, `code` and `debug` are empty
    unsigned warnings;    // do not stop the compilation, but should be shown
    struct pascal_diagnostic *diagnostics;
    size_t diagnostic_count;
    struct buffer messages; // the same as text: FILE:LINE:COLUMN, the line, a caret and the hint
    struct buffer joined;   // the source with what it includes
    struct buffer code;     // a code file
    struct debug_info debug;
};

enum pascal_read { PASCAL_READ_DONE, PASCAL_READ_MISSING, PASCAL_READ_FAILED };

// Appends the text of an included file, or says in `error` why it failed. The path is the name in
// the directive, after the folder of the file that has it.
struct pascal_includer {
    enum pascal_read (*read)(void *context, const char *path, struct buffer *text,
                             struct error *error);
    void *context;
};

// Texts are as base/text.h gives them. Returns whether there were no errors. Free the result
// either way. With no includer, only the library can be included.
bool pascal_compile_with(const char *name, const char *text, enum pascal_language language,
                         const struct pascal_includer *includer, struct pascal_result *result);
bool pascal_compile(const char *name, const char *text, enum pascal_language language,
                    struct pascal_result *result);
void pascal_result_free(struct pascal_result *result);

// Writes, into an empty `text`, a compiled program's joined text in the spelling of 1975, with its
// prefix. Only strings keep their lower case.
bool pascal_spell_1975(const struct pascal_result *result, struct buffer *text,
                       struct error *error);

// Only the next three touch the host's files. This one includes those beside `path`.
bool pascal_compile_file(const char *path, const char *text, enum pascal_language language,
                         struct pascal_result *result);

// Appends a source file to `text`, however it was saved. A SOLO text ends at its EM character.
bool pascal_read_source(const char *path, struct buffer *text, struct error *error);

// Writes the code, and the debug information if `debug_path` is not NULL. A failure changes
// neither.
bool pascal_write_files(const struct pascal_result *result, const char *code_path,
                        const char *debug_path, struct error *error);

// The interface of a job to SOLO or Encore, as Pascal text that ends with a program heading.
extern const char pascal_standard_prefix[];
