// The line that is being typed for the guest, a key at a time.
//
// libedit keeps its history. Its editor cannot serve here: that owns the screen until Return, while
// the guest may type at any moment.
#pragma once

#include <histedit.h>

#include "base/buffer.h"

#define CONTROL(letter) ((letter) - '@')

// A zeroed one is empty.
struct line_editor {
    struct buffer line;
    size_t cursor;
    struct buffer escape; // the sequence so far, while a cursor key is coming in
    History *history;
    bool is_browsing;
    struct buffer unfinished; // the line from before the browsing began
};

void line_editor_key(struct line_editor *editor, uint8_t key);

// Appends the line to `taken`, remembers it, and begins another.
void line_editor_accept(struct line_editor *editor, struct buffer *taken);
void line_editor_clear(struct line_editor *editor);
void line_editor_free(struct line_editor *editor);
