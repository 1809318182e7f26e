// The console at a terminal.
//
// The systems have different editing keys, or none, so a line is edited here, as a draft after the
// guest's output. Return takes the draft off the screen and hands it over; the guest then echoes
// it. A `>` shows when the guest waits for a line.
#pragma once

#include <stdio.h>

#include "host/line_editor.h"
#include "session/session.h"

struct terminal {
    bool keep_case;
    bool raw_keys; // hand each key over at once
    uint8_t monitor_key;

    bool interrupt_is_for_monitor; // else Ctrl-C leaves

    FILE *screen; // where drafts go: standard error if standard output is no terminal
    struct line_editor draft;
    struct buffer drawn; // what is on the screen after the guest's output
    size_t cursor;       // within that
    size_t hidden;       // characters of the draft that have scrolled out to the left
    unsigned column;     // where that output ends
    bool after_return;
    struct buffer unread; // typed after the monitor key
};

// The first three fields must be set. The terminal is taken at the first terminal_read.
void terminal_open(struct terminal *terminal);

void terminal_type(struct terminal *terminal, uint8_t character);

// Adds what has been typed to the keys, waiting at most so long for it. Gives SESSION_RUNNING,
// SESSION_INTERRUPTED or SESSION_QUIT.
enum session_stop terminal_read(struct terminal *terminal, struct keys *keys, bool guest_wants_key,
                                int milliseconds);

// Takes the draft off the screen, and puts the cursor at the start of a line.
void terminal_begin_line(struct terminal *terminal);

// Gives the terminal back, with the cursor at the start of a line, until the next read.
void terminal_pause(struct terminal *terminal);
void terminal_close(struct terminal *terminal);
