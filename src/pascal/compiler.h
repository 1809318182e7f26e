// The compiler of Concurrent and Sequential Pascal. Its code is, byte for byte, that of SOLO's.
//
//   scanner -> tokens -> parser -> tree -> checker -> typed tree -> generator -> virtual code
//
// docs/pascal.md describes the languages, the limits, and what is accepted beyond 1975.
#pragma once

#include "base/buffer.h"
#include "vm/debug_info.h"

enum pascal_language { PASCAL_DETECT, PASCAL_CONCURRENT, PASCAL_SEQUENTIAL };

enum { PASCAL_SOURCE_LIMIT = 2 << 20 };

struct pascal_result {
    enum code_kind kind;    // the language that the text was read as
    bool prefix_supplied;   // the standard prefix was put before it
    unsigned errors;        // if there are any, `code` and `debug` are empty
    unsigned warnings;      // do not stop the compilation, but should be shown
    struct buffer messages; // each as NAME:LINE:COLUMN, the source line and a caret
    struct buffer code;     // a code file
    struct debug_info debug;
};

// `text` is as base/text.h gives it. Returns whether there were no errors. Free the result
// either way.
bool pascal_compile(const char *name, const char *text, enum pascal_language language,
                    struct pascal_result *result);
void pascal_result_free(struct pascal_result *result);

// Appends a source file to `text`, however it was saved. A SOLO text ends at its EM character.
bool pascal_read_source(const char *path, struct buffer *text, struct error *error);

// Writes the code, and the debug information if `debug_path` is not NULL. A failure changes
// neither.
bool pascal_write_files(const struct pascal_result *result, const char *code_path,
                        const char *debug_path, struct error *error);

// The interface of a job to SOLO or Encore, as Pascal text that ends with a program heading.
extern const char pascal_standard_prefix[];
