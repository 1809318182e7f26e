#include "monitor/output.h"

#include <string.h>

static const char styles[] = PLAIN FAINT STRONG IN_PASCAL IN_VIRTUAL IN_TI ALARM;
static const char *const colours[] = {"0", "0;2", "0;1", "0;32", "0;36", "0;33", "0;1;31"};

void say_to(FILE *file, bool has_colour, const char *text)
{
    bool is_styled = false;
    size_t length = strlen(text);
    while (length > 0 && (text[length - 1] == ' ' || strchr(styles, text[length - 1]))) {
        length--;
    }
    for (size_t i = 0; i < length; i++) {
        unsigned char character = (unsigned char)text[i];
        const char *style = character < ' ' ? strchr(styles, character) : NULL;
        if (!style) {
            putc((character < ' ' && character != '\n') || character == 127 ? '?' : character,
                 file);
        } else if (has_colour) {
            fprintf(file, "\033[%sm", colours[style - styles]);
            is_styled = true;
        }
    }
    fputs(is_styled ? "\033[0m\n" : "\n", file);
}

void say_nothing_more_on_line(struct monitor *monitor)
{
    if (monitor->setup.terminal) {
        terminal_desk_begin_line(monitor->setup.terminal);
    } else if (monitor->console_is_mid_line) {
        putc('\n', monitor->setup.out);
    }
    monitor->console_is_mid_line = false;
}

void say(struct monitor *monitor, const char *format, ...)
{
    struct buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    say_nothing_more_on_line(monitor);
    say_to(monitor->setup.out, monitor->has_colour, buffer_string(&text));
    buffer_free(&text);
}

void say_error(struct monitor *monitor)
{
    say_nothing_more_on_line(monitor);
    fflush(monitor->setup.out);
    say_to(stderr, false, monitor->error.message);
}

void append_quoted(struct buffer *text, const uint8_t *data, size_t length)
{
    static const char special[] = "\n\r\a\f\t\\\"";
    buffer_append_byte(text, '"');
    for (size_t i = 0; i < length; i++) {
        const char *found = data[i] ? strchr(special, data[i]) : NULL;
        if (found) {
            buffer_printf(text, "\\%c", "nraft\\\""[found - special]);
        } else {
            buffer_printf(text, data[i] >= ' ' && data[i] <= '~' ? "%c" : "\\x%02X", data[i]);
        }
    }
    buffer_append_byte(text, '"');
}

void pad_column(struct buffer *text, size_t start, size_t width)
{
    size_t used = 0;
    for (size_t i = start; i < text->length; i++) {
        used += text->data[i] >= ' ' && (text->data[i] & 0xC0) != 0x80;
    }
    buffer_printf(text, "%*s", used < width ? (int)(width - used) : 1, "");
}
