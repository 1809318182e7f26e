// The console at a terminal.
//
// The systems have different editing keys, or none, so a line is edited here, as a draft after the
// guest's output. Return takes the draft off the screen and hands it over; the guest then echoes
// it. A `>` shows when the guest waits for a line.
#pragma once

#include <stdio.h>

#include "host/operator.h"

struct terminal_desk {
    bool keep_case;
    bool raw_keys; // hand each key over at once
    uint8_t monitor_key;

    bool interrupt_is_for_monitor; // else Ctrl-C leaves

    FILE *screen; // where drafts go: standard error if standard output is no terminal
    struct buffer draft;
    struct buffer drawn; // what is on the screen after the guest's output
    unsigned column;     // where that output ends
    bool after_return;
    enum { PLAIN_KEYS, AFTER_ESCAPE, IN_SEQUENCE } escape;
    struct buffer unread; // typed after the monitor key
};

// The first three fields must be set. The terminal is taken at the first `listen`.
struct operator_desk terminal_desk_open(struct terminal_desk *terminal);

// Takes the draft off the screen, and puts the cursor at the start of a line.
void terminal_desk_begin_line(struct terminal_desk *terminal);

// Gives the terminal back, with the cursor at the start of a line, until the next `listen`.
void terminal_desk_pause(struct terminal_desk *terminal);
void terminal_desk_close(struct terminal_desk *terminal);
