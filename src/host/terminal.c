#include "host/terminal.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/ascii.h"
#include "host/clock.h"
#include "host/tty.h"

#define CONTROL(letter) ((letter) - '@')

enum { ESCAPE = 27, DELETE = 127, TAB_WIDTH = 8 };

static void draw(struct terminal *terminal, const struct buffer *wanted)
{
    struct buffer *drawn = &terminal->drawn;
    size_t same = 0;
    while (same < drawn->length && same < wanted->length &&
           drawn->data[same] == wanted->data[same]) {
        same++;
    }
    if (same == drawn->length && same == wanted->length) {
        return;
    }
    fflush(stdout);
    for (size_t i = same; i < drawn->length; i++) {
        fputs("\b \b", terminal->screen);
    }
    fputs(buffer_string(wanted) + same, terminal->screen);
    fflush(terminal->screen);
    buffer_truncate(drawn, 0);
    buffer_append(drawn, wanted->data, wanted->length);
}

static void erase(struct terminal *terminal)
{
    draw(terminal, &(struct buffer){0});
}

// Only the end of a long draft is shown, since a backspace cannot go up a line.
static void draw_draft(struct terminal *terminal, bool prompt)
{
    if (!prompt && terminal->draft.length == 0) {
        erase(terminal);
        return;
    }
    struct buffer line = {0};
    buffer_append_string(&line, prompt && terminal->column == 0 ? "> " : "");
    size_t width = tty_width();
    size_t used = terminal->column % width + line.length + 1;
    size_t room = width > used ? width - used : 0;
    size_t hidden = terminal->draft.length > room ? terminal->draft.length - room : 0;
    buffer_append_string(&line, buffer_string(&terminal->draft) + hidden);
    draw(terminal, &line);
    buffer_free(&line);
}

void terminal_type(struct terminal *terminal, uint8_t character)
{
    if (!belongs_in_transcript(character)) {
        return;
    }
    erase(terminal);
    putchar(character);
    terminal->column = character == '\n' ? 0 : terminal->column + (ascii_is_print(character) != 0);
}

void terminal_begin_line(struct terminal *terminal)
{
    erase(terminal);
    fflush(stdout);
    if (terminal->column > 0) {
        fputc('\n', terminal->screen);
        fflush(terminal->screen);
    }
    terminal->column = 0;
}

// Cursor and function keys send sequences that would be nonsense to the guest.
static bool is_in_escape_sequence(struct terminal *terminal, uint8_t key)
{
    if (key == ESCAPE) {
        terminal->escape = AFTER_ESCAPE;
    } else if (terminal->escape == AFTER_ESCAPE && (key == '[' || key == 'O')) {
        terminal->escape = IN_SEQUENCE;
    } else if (terminal->escape == IN_SEQUENCE && key >= ' ') {
        terminal->escape = key >= '@' ? PLAIN_KEYS : IN_SEQUENCE;
    } else {
        terminal->escape = PLAIN_KEYS;
        return false;
    }
    return true;
}

static void edit(struct terminal *terminal, struct keys *keys, uint8_t key)
{
    struct buffer *draft = &terminal->draft;
    if (is_in_escape_sequence(terminal, key)) {
        return;
    }
    if (key == '\n') {
        buffer_append(&keys->typed, draft->data, draft->length);
        buffer_append_byte(&keys->typed, '\n');
        buffer_truncate(draft, 0);
    } else if (key == '\b' || key == DELETE) {
        buffer_truncate(draft, draft->length ? draft->length - 1 : 0);
    } else if (key == CONTROL('U')) {
        buffer_truncate(draft, 0);
    } else if (key == '\t') {
        buffer_printf(draft, "%*s", (int)(TAB_WIDTH - draft->length % TAB_WIDTH), "");
    } else if (ascii_is_print(key)) {
        buffer_append_byte(draft, key);
    }
}

static enum session_stop take_key(struct terminal *terminal, struct keys *keys, uint8_t key,
                                  bool alone)
{
    bool rest_of_crlf = terminal->after_return && key == '\n';
    terminal->after_return = key == '\r';
    if (key == terminal->monitor_key) {
        return SESSION_INTERRUPTED;
    }
    if (key == CONTROL('D') && terminal->draft.length == 0) {
        return SESSION_QUIT;
    }
    key = key == '\r' ? '\n' : terminal->keep_case ? key : (uint8_t)ascii_upper(key);
    if (key == '\a') {
        if (alone) {
            keys_clear(keys); // it must not wait behind lines that nobody reads
        }
        buffer_truncate(&terminal->draft, 0);
        buffer_append_byte(&keys->typed, key);
    } else if (key > DELETE) {
        if (key >= 0xC0) {
            terminal_begin_line(terminal);
            fputs("ti980: the console has only ASCII; a character was left out\n", stderr);
        }
    } else if (rest_of_crlf) {
        return SESSION_RUNNING;
    } else if (terminal->raw_keys) {
        buffer_append_byte(&keys->typed, key);
    } else {
        edit(terminal, keys, key);
    }
    return SESSION_RUNNING;
}

// False when the terminal has gone.
static bool read_keys(struct buffer *unread, int milliseconds)
{
    if (unread->length > 0 || !tty_wait(milliseconds) || !tty_is_foreground()) {
        return true;
    }
    uint8_t chunk[4096];
    ssize_t count = read(STDIN_FILENO, chunk, sizeof chunk);
    if (count > 0) {
        buffer_append(unread, chunk, (size_t)count);
    }
    return count > 0 || (count < 0 && (errno == EINTR || errno == EAGAIN));
}

enum session_stop terminal_read(struct terminal *terminal, struct keys *keys, bool guest_wants_key,
                                int milliseconds)
{
    struct buffer *unread = &terminal->unread;
    if (!tty_take()) {
        fflush(stdout);
        sleep_milliseconds(milliseconds);
        return tty_was_interrupted() ? SESSION_QUIT : SESSION_RUNNING;
    }
    if (tty_was_suspended()) {
        buffer_truncate(&terminal->drawn, 0);
        terminal->column = 0;
    }
    fflush(stdout);
    draw_draft(terminal, guest_wants_key && !keys_waiting(keys));
    if (!read_keys(unread, milliseconds)) {
        return SESSION_QUIT;
    }
    if (tty_was_interrupted()) {
        return terminal->interrupt_is_for_monitor ? SESSION_INTERRUPTED : SESSION_QUIT;
    }
    enum session_stop stop = SESSION_RUNNING;
    size_t taken = 0;
    while (stop == SESSION_RUNNING && taken < unread->length) {
        stop = take_key(terminal, keys, unread->data[taken++], unread->length == 1);
    }
    if (taken > 0) {
        memmove(unread->data, unread->data + taken, unread->length - taken);
        buffer_truncate(unread, unread->length - taken);
        draw_draft(terminal, guest_wants_key && !keys_waiting(keys));
    }
    return stop;
}

void terminal_open(struct terminal *terminal)
{
    terminal->screen = isatty(STDOUT_FILENO) ? stdout : stderr;
}

void terminal_pause(struct terminal *terminal)
{
    terminal_begin_line(terminal);
    tty_release();
}

void terminal_close(struct terminal *terminal)
{
    terminal_pause(terminal);
    buffer_free(&terminal->draft);
    buffer_free(&terminal->drawn);
    buffer_free(&terminal->unread);
}
