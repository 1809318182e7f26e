#include "monitor/words.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"

void skip_blanks(const char **text)
{
    *text += strspn(*text, " \t");
}

size_t word_length(const char *text)
{
    return strcspn(text, " \t");
}

bool take_symbol(const char **text, const char *symbol)
{
    if (ascii_ncasecmp(*text, symbol, strlen(symbol)) != 0) {
        return false;
    }
    *text += strlen(symbol);
    skip_blanks(text);
    return true;
}

bool take_keyword(const char **text, const char *keyword)
{
    size_t length = strlen(keyword);
    if (ascii_ncasecmp(*text, keyword, length) != 0) {
        return false;
    }
    char after = (*text)[length];
    return !ascii_is_alnum((unsigned char)after) && !(after && strchr("_.:", after)) &&
           take_symbol(text, keyword);
}

bool take_choice(struct monitor *monitor, const char **text, const char *const *names, size_t count,
                 const char *what, size_t *choice)
{
    size_t length = word_length(*text);
    size_t matches = 0;
    for (size_t i = 0; i < count && length > 0; i++) {
        if (ascii_ncasecmp(names[i], *text, length) == 0) {
            *choice = i;
            matches++;
        }
    }
    if (matches == 1) {
        *text += length;
        skip_blanks(text);
        return true;
    }
    struct buffer list = {0};
    for (size_t i = 0; i < count; i++) {
        buffer_printf(&list, "%s%s", i == 0 ? "" : i + 1 < count ? ", " : " or ", names[i]);
    }
    error_format(&monitor->error, "%s is %s%s%.*s", what, buffer_string(&list),
                 length ? "; not " : "", (int)earlier(length, 40), *text);
    buffer_free(&list);
    return false;
}

bool take_count(struct monitor *monitor, const char **text, uint64_t most, uint64_t *count)
{
    if (!ascii_is_digit((unsigned char)**text) && **text != '-') {
        return true;
    }
    char *end;
    size_t length = word_length(*text);
    uint64_t number = strtoull(*text, &end, 10);
    if (**text == '-' || end != *text + length || number < 1 || number > most) {
        return REFUSE(monitor, "a number from 1 to %" PRIu64 " is needed, not %.*s", most,
                      (int)earlier(length, 40), *text);
    }
    *count = number;
    *text = end;
    skip_blanks(text);
    return true;
}

bool take_seconds(struct monitor *monitor, const char **text, uint64_t *clocks)
{
    char *end;
    double seconds = strtod(*text, &end);
    if (end == *text || end != *text + word_length(*text) || !(seconds > 0 && seconds <= 1e9)) {
        return REFUSE(monitor, "a number of seconds above 0, up to 1e9, is needed");
    }
    *clocks = (uint64_t)(seconds * CLOCKS_PER_SECOND + 0.5);
    *clocks += *clocks == 0;
    *text = end;
    skip_blanks(text);
    return true;
}

static bool take_escape(struct monitor *monitor, const char **text, struct buffer *out)
{
    static const char letters[] = "nraft\\\"";
    const char *at = *text;
    const char *letter = *at ? strchr(letters, *at) : NULL;
    if (letter) {
        buffer_append_byte(out, (uint8_t) "\n\r\a\f\t\\\""[letter - letters]);
        *text += 1;
        return true;
    }
    if (at[0] != 'x' || !ascii_is_hex((unsigned char)at[1]) ||
        !ascii_is_hex((unsigned char)at[2])) {
        return REFUSE(monitor,
                      "the escapes are \\n \\r \\a \\f \\t \\\\ \\\" \\xHH and a final \\c");
    }
    buffer_append_byte(out, (uint8_t)strtol((char[]){at[1], at[2], 0}, NULL, 16));
    *text += 3;
    return true;
}

bool take_text(struct monitor *monitor, const char **text, struct buffer *out, bool *is_open)
{
    *is_open = false;
    if (**text != '"') {
        buffer_append_string(out, *text);
        *text += strlen(*text);
        return true;
    }
    for (++*text; !take_symbol(text, "\"");) {
        if (strncmp(*text, "\\c\"", 3) == 0) {
            *is_open = true;
            *text += 2;
        } else if (!**text) {
            return REFUSE(monitor, "a closing \" is missing");
        } else if (*(*text)++ != '\\') {
            buffer_append_byte(out, (uint8_t)(*text)[-1]);
        } else if (!take_escape(monitor, text, out)) {
            return false;
        }
    }
    return true;
}

bool take_path(struct monitor *monitor, const char **text, struct buffer *path)
{
    bool is_open;
    if (!monitor->setup.io.files) {
        return REFUSE(monitor, "files cannot be used here");
    }
    if (**text == '"') {
        return take_text(monitor, text, path, &is_open) &&
               (*buffer_string(path) || REFUSE(monitor, "a file's name cannot be empty"));
    }
    const char *home = monitor->setup.io.files->home();
    if (home && strncmp(*text, "~/", 2) == 0) {
        buffer_append_string(path, home);
        ++*text;
    }
    buffer_append(path, *text, word_length(*text));
    *text += word_length(*text);
    skip_blanks(text);
    return path->length > 0 || REFUSE(monitor, "a file's name is missing");
}

bool take_end(struct monitor *monitor, const char *text)
{
    return !*text || REFUSE(monitor, "\"%.40s\" was not expected", text);
}
