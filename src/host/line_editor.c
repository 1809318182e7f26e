#include "host/line_editor.h"

#include <string.h>

#include "base/ascii.h"

enum { ESCAPE = 27, DELETE = 127, TAB_WIDTH = 8, REMEMBERED_LINES = 1000 };
enum { WORD_LEFT = 128, WORD_RIGHT };

// What terminals send after ESC, and the key that does the same.
static const struct {
    const char *sequence;
    uint8_t key;
} escapes[] = {
    {"[A", CONTROL('P')},  {"OA", CONTROL('P')}, {"[B", CONTROL('N')},  {"OB", CONTROL('N')},
    {"[C", CONTROL('F')},  {"OC", CONTROL('F')}, {"[D", CONTROL('B')},  {"OD", CONTROL('B')},
    {"[H", CONTROL('A')},  {"OH", CONTROL('A')}, {"[1~", CONTROL('A')}, {"[7~", CONTROL('A')},
    {"[F", CONTROL('E')},  {"OF", CONTROL('E')}, {"[4~", CONTROL('E')}, {"[8~", CONTROL('E')},
    {"[3~", CONTROL('D')}, {"[1;5D", WORD_LEFT}, {"[1;3D", WORD_LEFT},  {"[1;5C", WORD_RIGHT},
    {"[1;3C", WORD_RIGHT},
};

// Gives the key, or 0 while a sequence is incomplete and for one that is unknown.
static uint8_t decode(struct buffer *escape, uint8_t key)
{
    bool continues = escape->length == 1 ? key == '[' || key == 'O' : escape->length && key >= ' ';
    if (!continues) {
        buffer_truncate(escape, 0);
    }
    if (!continues && key != ESCAPE) {
        return key;
    }
    buffer_append_byte(escape, key);
    if (escape->length <= 2 || key < '@') {
        return 0;
    }
    key = 0;
    for (size_t i = 0; i < COUNT_OF(escapes); i++) {
        if (strcmp(buffer_string(escape) + 1, escapes[i].sequence) == 0) {
            key = escapes[i].key;
        }
    }
    buffer_truncate(escape, 0);
    return key;
}

static void insert(struct line_editor *editor, uint8_t character)
{
    struct buffer *line = &editor->line;
    buffer_extend(line, 1);
    uint8_t *place = line->data + editor->cursor++;
    memmove(place + 1, place, line->length - editor->cursor);
    *place = character;
}

static void erase(struct line_editor *editor, size_t from, size_t to)
{
    struct buffer *line = &editor->line;
    if (from < to) {
        memmove(line->data + from, line->data + to, line->length - to);
        buffer_truncate(line, line->length - (to - from));
        editor->cursor = from;
    }
}

static size_t word_start(const struct line_editor *editor)
{
    size_t at = editor->cursor;
    while (at > 0 && !ascii_is_alnum(editor->line.data[at - 1])) {
        at--;
    }
    while (at > 0 && ascii_is_alnum(editor->line.data[at - 1])) {
        at--;
    }
    return at;
}

static size_t word_end(const struct line_editor *editor)
{
    const char *text = buffer_string(&editor->line);
    size_t at = editor->cursor;
    while (text[at] && !ascii_is_alnum(text[at])) {
        at++;
    }
    while (ascii_is_alnum(text[at])) {
        at++;
    }
    return at;
}

static void set_line(struct line_editor *editor, const char *text)
{
    buffer_truncate(&editor->line, 0);
    buffer_append_string(&editor->line, text);
    editor->cursor = editor->line.length;
}

// To libedit, the first line is the newest.
static void recall_older(struct line_editor *editor)
{
    HistEvent event;
    if (!editor->history ||
        history(editor->history, &event, editor->is_browsing ? H_NEXT : H_FIRST) != 0) {
        return;
    }
    if (!editor->is_browsing) {
        buffer_truncate(&editor->unfinished, 0);
        buffer_append_string(&editor->unfinished, buffer_string(&editor->line));
    }
    editor->is_browsing = true;
    set_line(editor, event.str);
}

static void recall_newer(struct line_editor *editor)
{
    HistEvent event;
    if (editor->is_browsing) {
        editor->is_browsing = history(editor->history, &event, H_PREV) == 0;
        set_line(editor, editor->is_browsing ? event.str : buffer_string(&editor->unfinished));
    }
}

void line_editor_key(struct line_editor *editor, uint8_t key)
{
    size_t cursor = editor->cursor;
    size_t end = editor->line.length;
    size_t left = cursor > 0 ? cursor - 1 : cursor;
    size_t right = cursor < end ? cursor + 1 : cursor;
    switch (key = decode(&editor->escape, key)) {
    case CONTROL('A'):
        editor->cursor = 0;
        break;
    case CONTROL('E'):
        editor->cursor = end;
        break;
    case CONTROL('B'):
        editor->cursor = left;
        break;
    case CONTROL('F'):
        editor->cursor = right;
        break;
    case WORD_LEFT:
        editor->cursor = word_start(editor);
        break;
    case WORD_RIGHT:
        editor->cursor = word_end(editor);
        break;
    case '\b':
    case DELETE:
        erase(editor, left, cursor);
        break;
    case CONTROL('D'):
        erase(editor, cursor, right);
        break;
    case CONTROL('W'):
        erase(editor, word_start(editor), cursor);
        break;
    case CONTROL('K'):
        erase(editor, cursor, end);
        break;
    case CONTROL('U'):
        erase(editor, 0, end);
        break;
    case CONTROL('P'):
        recall_older(editor);
        break;
    case CONTROL('N'):
        recall_newer(editor);
        break;
    case '\t':
        do {
            insert(editor, ' ');
        } while (editor->cursor % TAB_WIDTH != 0);
        break;
    default:
        if (ascii_is_print(key)) {
            insert(editor, key);
        }
    }
}

void line_editor_accept(struct line_editor *editor, struct buffer *taken)
{
    HistEvent event;
    if (!editor->history) {
        editor->history = history_init();
        history(editor->history, &event, H_SETSIZE, REMEMBERED_LINES);
        history(editor->history, &event, H_SETUNIQUE, 1);
    }
    if (editor->line.length > 0) {
        history(editor->history, &event, H_FIRST); // which is what a new line is compared with
        history(editor->history, &event, H_ENTER, buffer_string(&editor->line));
    }
    buffer_append_string(taken, buffer_string(&editor->line));
    line_editor_clear(editor);
}

void line_editor_clear(struct line_editor *editor)
{
    set_line(editor, "");
    buffer_truncate(&editor->escape, 0);
    editor->is_browsing = false;
}

void line_editor_free(struct line_editor *editor)
{
    if (editor->history) {
        history_end(editor->history);
    }
    buffer_free(&editor->line);
    buffer_free(&editor->escape);
    buffer_free(&editor->unfinished);
}
