// The modes of the terminal on standard input. They are put back on every way out that a program
// can see, and while it is suspended. A background job leaves the terminal alone.
#pragma once

#include <stdbool.h>

bool tty_is_foreground(void);

// Keys come one at a time, without echo. Ctrl-C no longer ends the program, but is noted. False in
// the background.
bool tty_take(void);
void tty_release(void);

// Sets those modes again, after a line editor has set its own.
void tty_retake(void);

// Whether a key can be read, after waiting at most so long for one.
bool tty_wait(int milliseconds);

// Whether Ctrl-C has been pressed since the last call.
bool tty_was_interrupted(void);

// Whether the program has been suspended since the last call, so that the screen has moved on.
bool tty_was_suspended(void);

unsigned tty_width(void);
