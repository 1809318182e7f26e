#include "host/terminal.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/ascii.h"
#include "host/clock.h"
#include "host/tty.h"

enum { DELETE = 127 };

// The cursor moves by backspaces, and by writing again what is there, which any terminal can do.
static void draw(struct terminal *terminal, const struct buffer *wanted, size_t cursor)
{
    struct buffer *drawn = &terminal->drawn;
    size_t same = 0;
    while (same < drawn->length && same < wanted->length &&
           drawn->data[same] == wanted->data[same]) {
        same++;
    }
    if (same == drawn->length && same == wanted->length && cursor == terminal->cursor) {
        return;
    }
    fflush(stdout);
    size_t at = terminal->cursor;
    for (; at > same; at--) {
        fputc('\b', terminal->screen);
    }
    for (; at < wanted->length || at < drawn->length; at++) {
        fputc(at < wanted->length ? wanted->data[at] : ' ', terminal->screen);
    }
    for (; at > cursor; at--) {
        fputc('\b', terminal->screen);
    }
    fflush(terminal->screen);
    buffer_truncate(drawn, 0);
    buffer_append(drawn, wanted->data, wanted->length);
    terminal->cursor = cursor;
}

static void erase(struct terminal *terminal)
{
    draw(terminal, &(struct buffer){0}, 0);
}

// A long draft scrolls sideways, since a backspace cannot go up a line.
static void draw_draft(struct terminal *terminal, bool prompt)
{
    const struct line_editor *draft = &terminal->draft;
    if (!prompt && draft->line.length == 0) {
        erase(terminal);
        return;
    }
    struct buffer line = {0};
    buffer_append_string(&line, prompt && terminal->column == 0 ? "> " : "");
    size_t width = tty_width();
    size_t used = terminal->column % width + line.length + 1;
    size_t room = width > used ? width - used : 0;
    size_t most_hidden = draft->line.length > room ? draft->line.length - room : 0;
    size_t before_cursor = draft->cursor > 0 ? draft->cursor - 1 : 0;
    size_t hidden = (size_t)earlier(terminal->hidden, earlier(before_cursor, most_hidden));
    terminal->hidden = hidden = draft->cursor > hidden + room ? draft->cursor - room : hidden;
    size_t cursor = line.length + draft->cursor - hidden;
    buffer_append(&line, buffer_string(&draft->line) + hidden,
                  (size_t)earlier(room, draft->line.length - hidden));
    draw(terminal, &line, cursor);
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

static enum session_stop take_key(struct terminal *terminal, struct keys *keys, uint8_t key,
                                  bool alone)
{
    bool rest_of_crlf = terminal->after_return && key == '\n';
    terminal->after_return = key == '\r';
    if (key == terminal->monitor_key) {
        return SESSION_INTERRUPTED;
    }
    if (key == CONTROL('D') && terminal->draft.line.length == 0) {
        return SESSION_QUIT;
    }
    key = key == '\r' ? '\n' : terminal->keep_case ? key : (uint8_t)ascii_upper(key);
    if (key == '\a') {
        if (alone) {
            keys_clear(keys); // it must not wait behind lines that nobody reads
        }
        line_editor_clear(&terminal->draft);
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
    } else if (key == '\n') {
        line_editor_accept(&terminal->draft, &keys->typed);
        buffer_append_byte(&keys->typed, key);
    } else {
        line_editor_key(&terminal->draft, key);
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
        terminal->cursor = terminal->column = 0;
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
    line_editor_free(&terminal->draft);
    buffer_free(&terminal->drawn);
    buffer_free(&terminal->unread);
}
