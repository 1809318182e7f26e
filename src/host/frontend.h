// A session's front end on a POSIX host: the terminal or the standard streams, and all waiting.
#pragma once

#include "host/pipe.h"
#include "host/terminal.h"

struct frontend {
    struct session *session;
    bool at_terminal;
    bool has_colour;
    struct terminal terminal;
    struct pipe_console pipe;
};

// Becomes the session's client. Its terminal or its pipe must be open.
void frontend_attach(struct frontend *frontend, struct session *session);
void frontend_close(struct frontend *frontend);

// Does what SESSION_WAITING or SESSION_NEEDS_INPUT asks for. Without `reads_keys`, what is typed at
// the terminal is left there. Gives SESSION_RUNNING, or the front end's reason to stop.
enum session_stop frontend_serve(struct frontend *frontend, enum session_stop stop,
                                 bool reads_keys);

// To the end, without a monitor.
enum session_stop frontend_run(struct frontend *frontend);

// Puts the cursor at the start of a line.
void frontend_begin_line(struct frontend *frontend);
