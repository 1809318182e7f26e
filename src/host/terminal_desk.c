#include "host/terminal_desk.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "base/ascii.h"
#include "host/tty.h"

#define CONTROL(letter) ((letter) - '@')

enum { ESCAPE = 27, DELETE = 127, TAB_WIDTH = 8 };

static void draw(struct terminal_desk *terminal, const struct buffer *wanted)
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

static void erase(struct terminal_desk *terminal)
{
    draw(terminal, &(struct buffer){0});
}

// Only the end of a long draft is shown, since a backspace cannot go up a line.
static void draw_draft(struct terminal_desk *terminal, bool prompt)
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

static void show(void *context, uint8_t character)
{
    struct terminal_desk *terminal = context;
    if (!belongs_in_transcript(character)) {
        return;
    }
    erase(terminal);
    putchar(character);
    terminal->column = character == '\n' ? 0 : terminal->column + (ascii_is_print(character) != 0);
}

void terminal_desk_begin_line(struct terminal_desk *terminal)
{
    erase(terminal);
    fflush(stdout);
    if (terminal->column > 0) {
        fputc('\n', terminal->screen);
        fflush(terminal->screen);
    }
    terminal->column = 0;
}

static void tell(void *context, const char *message)
{
    terminal_desk_begin_line(context);
    fprintf(stderr, "ti980: %s\n", message);
}

// Cursor and function keys send sequences that would be nonsense to the guest.
static bool is_in_escape_sequence(struct terminal_desk *terminal, uint8_t key)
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

static void edit(struct terminal_desk *terminal, struct keys *keys, uint8_t key)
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

static enum wish take_key(struct terminal_desk *terminal, struct keys *keys, uint8_t key,
                          bool alone)
{
    bool rest_of_crlf = terminal->after_return && key == '\n';
    terminal->after_return = key == '\r';
    if (key == terminal->monitor_key) {
        return WISH_FOR_MONITOR;
    }
    if (key == CONTROL('D') && terminal->draft.length == 0) {
        return WISH_TO_LEAVE;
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
            tell(terminal, "the console has only ASCII; a character was left out");
        }
    } else if (rest_of_crlf) {
        return WISH_NONE;
    } else if (terminal->raw_keys) {
        buffer_append_byte(&keys->typed, key);
    } else {
        edit(terminal, keys, key);
    }
    return WISH_NONE;
}

// False when the terminal has gone.
static bool read_keys(struct buffer *unread, int milliseconds)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    if (unread->length > 0 || poll(&input, 1, milliseconds) <= 0) {
        return true;
    }
    uint8_t chunk[4096];
    ssize_t count = read(STDIN_FILENO, chunk, sizeof chunk);
    if (count > 0) {
        buffer_append(unread, chunk, (size_t)count);
    }
    return count > 0 || (count < 0 && (errno == EINTR || errno == EAGAIN));
}

static enum wish listen(void *context, struct keys *keys, bool guest_wants_key, int milliseconds,
                        struct error *error)
{
    (void)error;
    struct terminal_desk *terminal = context;
    struct buffer *unread = &terminal->unread;
    tty_take();
    if (tty_was_suspended()) {
        buffer_truncate(&terminal->drawn, 0);
        terminal->column = 0;
    }
    fflush(stdout);
    draw_draft(terminal, guest_wants_key && !keys_waiting(keys));
    if (!read_keys(unread, milliseconds)) {
        return WISH_TO_LEAVE;
    }
    if (tty_was_interrupted()) {
        return terminal->interrupt_is_for_monitor ? WISH_FOR_MONITOR : WISH_TO_LEAVE;
    }
    enum wish wish = WISH_NONE;
    size_t taken = 0;
    while (wish == WISH_NONE && taken < unread->length) {
        wish = take_key(terminal, keys, unread->data[taken++], unread->length == 1);
    }
    if (taken > 0) {
        memmove(unread->data, unread->data + taken, unread->length - taken);
        buffer_truncate(unread, unread->length - taken);
        draw_draft(terminal, guest_wants_key && !keys_waiting(keys));
    }
    return wish;
}

struct operator_desk terminal_desk_open(struct terminal_desk *terminal)
{
    terminal->screen = isatty(STDOUT_FILENO) ? stdout : stderr;
    return (struct operator_desk){terminal, true, show, tell, listen};
}

void terminal_desk_pause(struct terminal_desk *terminal)
{
    terminal_desk_begin_line(terminal);
    tty_release();
}

void terminal_desk_close(struct terminal_desk *terminal)
{
    terminal_desk_pause(terminal);
    buffer_free(&terminal->draft);
    buffer_free(&terminal->drawn);
    buffer_free(&terminal->unread);
}
