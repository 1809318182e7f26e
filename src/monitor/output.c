#include "monitor/output.h"

#include <string.h>

static const char styles[] = PLAIN FAINT STRONG IN_PASCAL IN_VIRTUAL IN_TI ALARM;
static const char *const colours[] = {"0", "0;2", "0;1", "0;32", "0;36", "0;33", "0;1;31"};

void monitor_render(const char *line, bool has_colour, struct buffer *text)
{
    bool is_styled = false;
    size_t length = strlen(line);
    while (length > 0 && (line[length - 1] == ' ' || strchr(styles, line[length - 1]))) {
        length--;
    }
    for (size_t i = 0; i < length; i++) {
        uint8_t character = (uint8_t)line[i];
        const char *style = character < ' ' ? strchr(styles, character) : NULL;
        if (!style) {
            bool is_control = (character < ' ' && character != '\n') || character == 127;
            buffer_append_byte(text, is_control ? '?' : character);
        } else if (has_colour) {
            buffer_printf(text, "\033[%sm", colours[style - styles]);
            is_styled = true;
        }
    }
    buffer_append_string(text, is_styled ? "\033[0m\n" : "\n");
}

static void send_line(const struct monitor *monitor, const char *line, bool is_error)
{
    const struct monitor_io *io = &monitor->setup.io;
    if (io->say) {
        io->say(io->context, line, is_error);
    }
}

void say(struct monitor *monitor, const char *format, ...)
{
    struct buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    send_line(monitor, buffer_string(&text), false);
    buffer_free(&text);
}

void say_error(struct monitor *monitor)
{
    send_line(monitor, monitor->error.message, true);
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
