#include "monitor/words.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cpu980b/cpu.h"

size_t word_length(const char *text)
{
    return strcspn(text, " \t");
}

bool take_choice(const char **text, const char *const *names, size_t count, const char *what,
                 size_t *choice, struct error *error)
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
    error_format(error, "%s is %s%s%.*s", what, buffer_string(&list), length ? "; not " : "",
                 (int)earlier(length, 40), *text);
    buffer_free(&list);
    return false;
}

bool take_count(const char **text, uint64_t most, uint64_t *count, struct error *error)
{
    if (!ascii_is_digit((unsigned char)**text) && **text != '-') {
        return true;
    }
    char *end;
    size_t length = word_length(*text);
    uint64_t number = strtoull(*text, &end, 10);
    if (**text == '-' || end != *text + length || number < 1 || number > most) {
        return FAIL(error, "a number from 1 to %" PRIu64 " is needed, not %.*s", most,
                    (int)earlier(length, 40), *text);
    }
    *count = number;
    *text = end;
    skip_blanks(text);
    return true;
}

bool take_seconds(const char **text, uint64_t *clocks, struct error *error)
{
    char *end;
    double seconds = strtod(*text, &end);
    if (end == *text || end != *text + word_length(*text) || !(seconds > 0 && seconds <= 1e9)) {
        return FAIL(error, "a number of seconds above 0, up to 1e9, is needed");
    }
    *clocks = (uint64_t)(seconds * CLOCKS_PER_SECOND + 0.5);
    *clocks += *clocks == 0;
    *text = end;
    skip_blanks(text);
    return true;
}

static bool take_escape(const char **text, struct buffer *out, struct error *error)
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
        return FAIL(error, "the escapes are \\n \\r \\a \\f \\t \\\\ \\\" \\xHH and a final \\c");
    }
    buffer_append_byte(out, (uint8_t)strtol((char[]){at[1], at[2], 0}, NULL, 16));
    *text += 3;
    return true;
}

bool take_text(const char **text, struct buffer *out, bool *is_open, struct error *error)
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
            return FAIL(error, "a closing \" is missing");
        } else if (*(*text)++ != '\\') {
            buffer_append_byte(out, (uint8_t)(*text)[-1]);
        } else if (!take_escape(text, out, error)) {
            return false;
        }
    }
    return true;
}

bool take_format(const char **text, const char *letters, uint64_t *count, char *format,
                 struct error *error)
{
    const char *next = *text + 1;
    if (count && ascii_is_digit((unsigned char)*next)) {
        char *end;
        *count = strtoull(next, &end, 10);
        next = end;
    }
    for (; *next && (strchr(letters, *next) || strchr("hw", *next)); next++) {
        *format = (char)(strchr(letters, *next) ? *next : *format); // every unit is a word
    }
    if (word_length(next) > 0 || (count && (*count < 1 || *count > MEMORY_WORDS))) {
        return FAIL(error, "after / may come %sone of the letters %s; not %.*s",
                    count ? "a count from 1 to 65536 and " : "", letters,
                    (int)earlier(word_length(*text), 40), *text);
    }
    *text = next;
    skip_blanks(text);
    return true;
}

bool take_last(const char **text, uint64_t until, uint64_t *from, struct error *error)
{
    uint64_t clocks;
    if (!take_keyword(text, "last")) {
        return true;
    }
    if (!take_seconds(text, &clocks, error)) {
        return false;
    }
    *from = until - earlier(until, clocks);
    return true;
}

bool take_end(const char *text, struct error *error)
{
    return !*text || FAIL(error, "\"%.40s\" was not expected", text);
}
