#include "host/prompt.h"

#include <errno.h>
#include <histedit.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "base/ascii.h"
#include "base/file.h"
#include "base/memory.h"
#include "host/clock.h"
#include "host/home.h"
#include "host/monitor_io.h"
#include "host/tty.h"
#include "monitor/completion.h"

enum { REMEMBERED_LINES = 1000, MOST_COMPLETIONS_SHOWN = 120, POLL_MILLISECONDS = 200 };

struct prompt {
    struct monitor *monitor;
    struct terminal *terminal;
    FILE *screen;
    EditLine *editor;
    History *lines;
    struct buffer history_path; // empty if there can be no such file
    bool was_interrupted;
    char text[16];
};

static struct prompt *prompt_of(EditLine *editor)
{
    void *prompt = NULL;
    el_get(editor, EL_CLIENTDATA, &prompt);
    return prompt;
}

static char *prompt_text(EditLine *editor)
{
    return prompt_of(editor)->text;
}

// What was typed just after the monitor key comes first. Returns 1, 0 at the end, or -1 on Ctrl-C.
static int read_byte(struct prompt *prompt, char *byte)
{
    struct buffer *unread = &prompt->terminal->unread;
    if (unread->length > 0) {
        *byte = (char)unread->data[0];
        memmove(unread->data, unread->data + 1, unread->length - 1);
        buffer_truncate(unread, unread->length - 1);
        return 1;
    }
    fflush(prompt->screen);
    for (;;) {
        bool ready = tty_wait(POLL_MILLISECONDS);
        prompt->was_interrupted = tty_was_interrupted();
        if (prompt->was_interrupted) {
            return -1;
        }
        if (tty_was_suspended()) {
            el_set(prompt->editor, EL_REFRESH);
        } else if (ready) {
            ssize_t count = read(STDIN_FILENO, byte, 1);
            if (count >= 0 || (errno != EINTR && errno != EAGAIN)) {
                return count > 0;
            }
        }
    }
}

static int read_character(EditLine *editor, wchar_t *character)
{
    mbstate_t state = {0};
    for (;;) {
        char byte;
        int result = read_byte(prompt_of(editor), &byte);
        size_t used = result == 1 ? mbrtowc(character, &byte, 1, &state) : 0;
        if (used == (size_t)-1) {
            state = (mbstate_t){0};
        } else if (used != (size_t)-2) {
            return result;
        }
    }
}

static void show_completions(const struct prompt *prompt, const struct completions *found)
{
    size_t shown = (size_t)earlier(found->count, MOST_COMPLETIONS_SHOWN);
    size_t width = 0;
    for (size_t i = 0; i < shown; i++) {
        width = strlen(found->words[i]) > width ? strlen(found->words[i]) : width;
    }
    size_t columns = tty_width() / (width + 2);
    struct buffer text = {0};
    for (size_t i = 0; i < shown; i++) {
        buffer_printf(&text, "%s%-*s", columns && i % columns ? "  " : "\n", (int)width,
                      found->words[i]);
    }
    if (shown < found->count) {
        buffer_printf(&text, "\nand %zu more", found->count - shown);
    }
    write_styled(prompt->screen, false, buffer_string(&text));
    buffer_free(&text);
}

static size_t common_length(const struct completions *found)
{
    const char *first = found->words[0];
    size_t length = strlen(first);
    for (size_t i = 1; i < found->count; i++) {
        size_t same = 0;
        while (same < length && ascii_upper((unsigned char)found->words[i][same]) ==
                                    ascii_upper((unsigned char)first[same])) {
            same++;
        }
        length = same;
    }
    return length;
}

static unsigned char complete(EditLine *editor, int key)
{
    (void)key;
    struct prompt *prompt = prompt_of(editor);
    const LineInfo *edited = el_line(editor);
    char *line = copy_span(edited->buffer, (size_t)(edited->cursor - edited->buffer));
    struct completions found = completions_find(prompt->monitor, line);
    size_t typed = strlen(line) - found.start;
    size_t common = found.count ? common_length(&found) : 0;
    if (found.count == 1 || common > typed) {
        char *word = copy_span(found.words[0], common);
        size_t characters = mbstowcs(NULL, line + found.start, 0);
        el_deletestr(editor, (int)earlier(characters, typed));
        el_insertstr(editor, word);
        if (found.count == 1 && word[common - 1] != '/') {
            el_insertstr(editor, " ");
        }
        free(word);
    } else if (found.count > 1) {
        show_completions(prompt, &found);
    }
    unsigned char result = found.count == 0                     ? CC_ERROR
                           : found.count == 1 || common > typed ? CC_REFRESH
                                                                : CC_REDISPLAY;
    completions_free(&found);
    free(line);
    return result;
}

static void open_history(struct prompt *prompt)
{
    struct error error;
    HistEvent event;
    prompt->lines = history_init();
    history(prompt->lines, &event, H_SETSIZE, REMEMBERED_LINES);
    history(prompt->lines, &event, H_SETUNIQUE, 1);
    struct buffer *path = &prompt->history_path;
    if (home_path("", path, &error) && make_private_folders(buffer_string(path), &error) &&
        home_path("monitor-history", path, &error)) {
        history(prompt->lines, &event, H_LOAD, buffer_string(path));
    } else {
        buffer_truncate(path, 0);
    }
}

// libedit is given the terminal as it was found, since that is how it will leave it.
static void open_prompt(struct prompt *prompt, struct monitor *monitor, struct terminal *terminal)
{
    *prompt = (struct prompt){monitor, terminal, terminal->screen, .text = "(ti980) "};
    setlocale(LC_CTYPE, "");
    open_history(prompt);
    tty_release();
    while (!tty_is_foreground() && tcdrain(STDIN_FILENO) == 0) { // stops the job until `fg`
        sleep_milliseconds(POLL_MILLISECONDS);
    }
    EditLine *editor = prompt->editor = el_init("ti980", stdin, prompt->screen, stderr);
    tty_take();
    el_set(editor, EL_CLIENTDATA, prompt);
    el_set(editor, EL_EDITOR, "emacs");
    el_set(editor, EL_PROMPT, prompt_text);
    el_set(editor, EL_HIST, history, prompt->lines);
    el_wset(editor, EL_GETCFN, read_character);
    el_wset(editor, EL_ADDFN, L"complete", L"Complete a word", complete); // el_set would leak
    el_set(editor, EL_BIND, "^I", "complete", NULL);
    el_set(editor, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    el_set(editor, EL_SETTY, "-x", "-icanon", "-echo", NULL); // no echo of keys between commands
    el_set(editor, EL_SETTY, "-d", "+noflsh", NULL);          // as tty_take has it
    el_set(editor, EL_SETTY, "-x", "+noflsh", NULL);
    el_source(editor, NULL);
}

static void close_prompt(struct prompt *prompt)
{
    el_end(prompt->editor);
    history_end(prompt->lines);
    buffer_free(&prompt->history_path);
}

static void obey(struct prompt *prompt, const char *typed)
{
    HistEvent event;
    typed += strspn(typed, " \t");
    char *line = copy_span(typed, strcspn(typed, "\n"));
    if (*line) {
        history(prompt->lines, &event, H_ENTER, line);
    }
    if (*line && prompt->history_path.length > 0) {
        history(prompt->lines, &event, H_SAVE, buffer_string(&prompt->history_path));
    }
    monitor_answer(prompt->monitor, line);
    free(line);
}

void prompt_converse(struct monitor *monitor, struct terminal *terminal)
{
    struct prompt prompt;
    terminal->interrupt_is_for_monitor = true;
    open_prompt(&prompt, monitor, terminal);
    while (!monitor_has_quit(monitor)) {
        int length;
        terminal_begin_line(terminal);
        tty_was_interrupted(); // too late for the last command, and not meant for the next
        tty_was_suspended();
        el_resize(prompt.editor);
        prompt.was_interrupted = false;
        const char *line = el_gets(prompt.editor, &length);
        tty_retake();
        if (prompt.was_interrupted) {
            fputs("^C\n", prompt.screen);
        } else if (line) {
            obey(&prompt, line);
        } else {
            fputs("quit\n", prompt.screen);
            monitor_answer(monitor, "quit");
        }
    }
    close_prompt(&prompt);
}
