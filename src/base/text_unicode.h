// The characters that web pages, PDFs and word processors put into plain text, and how to name
// them.
#pragma once

#include "base/buffer.h"

enum { UNICODE_MALFORMED = 0xFFFD }; // what the reader makes of bytes that are not UTF-8

bool unicode_is_invisible(int character);
bool unicode_is_blank(int character);

// Takes one character from a text that base/text.h has read, and moves past it.
int unicode_next(const char **text);
void unicode_append(struct buffer *text, int character);

// What the writer probably meant, such as ' for U+2019; or NULL.
const char *unicode_replacement(int character);

// Appends, for instance: U+2019 (right single quotation mark); write ' instead
void unicode_describe(struct buffer *message, int character);

// For the message about a line that was not understood: adds a description of the line's first
// character beyond printable ASCII, if it has one.
void unicode_explain(struct error *error, const char *line);
