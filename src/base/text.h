// The one reader of users' text: sources, cards, decks, scripts and piped console input.
//
// It takes UTF-8 or UTF-16, with or without a byte-order mark; LF, CRLF or CR; a last line with no
// end; and at the end a Ctrl-Z, NULs, or SOLO's EM and the stale rest of its page. It gives UTF-8
// lines that each end in LF, with tabs expanded to every eighth column, typographic blanks made
// plain and invisible characters left out. A character that it refuses is reported as NAME:LINE.
#pragma once

#include "base/buffer.h"

enum {
    TEXT_ASCII = 1 << 0, // refuse all but printable ASCII and form feed
    TEXT_FOLD = 1 << 1,  // lower case becomes upper
    TEXT_CONTROLS =
        1 << 2,           // with TEXT_ASCII, let control keys through; EM is one unless NUL follows
    TEXT_STORED = 1 << 3, // with TEXT_ASCII, let through the controls that a SOLO file can hold
    TEXT_TO_EM = 1 << 4,  // the first EM ends the text, however much follows
};

enum { TEXT_FILE_LIMIT = 16 << 20, TEXT_LINE_LIMIT = 1 << 20 };

// Both append to `text`.
bool text_read_file(const char *path, unsigned flags, struct buffer *text, struct error *error);
bool text_decode(const char *name, const void *data, size_t length, unsigned flags,
                 struct buffer *text, struct error *error);

// Waits for some bytes, and gives their number: 0 at the end, or -1 with the cause in errno.
typedef long text_source(intptr_t handle, uint8_t *bytes, size_t room);

// For a stream, which must not be read further than the line that is wanted.
struct text_reader {
    const char *name;
    unsigned flags;
    text_source *source; // NULL when all the input is between `next` and `end`
    intptr_t handle;
    const uint8_t *next;
    const uint8_t *end;
    enum { TEXT_UNDECIDED, TEXT_UTF8, TEXT_UTF16_LITTLE, TEXT_UTF16_BIG } encoding;
    unsigned line;
    bool after_return;
    int read_errno;
    bool is_stream;
    bool is_whole_pages;
    bool has_ended;
    const uint8_t *more_text; // what is known to follow, and not to be padding
    uint8_t malformed_byte;
    uint8_t chunk[4096];
};

enum text_result { TEXT_LINE, TEXT_END, TEXT_FAILED };

void text_reader_open(struct text_reader *reader, const char *name, text_source *source,
                      intptr_t handle, unsigned flags);
void text_reader_open_bytes(struct text_reader *reader, const char *name, const void *data,
                            size_t length, unsigned flags);
enum text_result text_read_line(struct text_reader *reader, struct buffer *text,
                                struct error *error);
