#include "base/text_unicode.h"

#include "base/ascii.h"

enum { FULL_WIDTH_FIRST = 0xFF01, FULL_WIDTH_LAST = 0xFF5E };

struct known_character {
    int code;
    const char *name;
    const char *replacement;
};

static const struct known_character known_characters[] = {
    {0x0019, "EM, which ends a SOLO text", NULL},
    {0x001A, "Ctrl-Z", NULL},
    {0x001B, "escape", NULL},
    {0x00AB, "left angle quotation mark", "\""},
    {0x00AC, "not sign", "NOT"},
    {0x00B4, "acute accent", "'"},
    {0x00B7, "middle dot", "*"},
    {0x00BB, "right angle quotation mark", "\""},
    {0x00D7, "multiplication sign", "*"},
    {0x00F7, "division sign", "/"},
    {0x02BC, "modifier letter apostrophe", "'"},
    {0x02C6, "modifier letter circumflex", "^"},
    {0x02DC, "small tilde", "~"},
    {0x037E, "Greek question mark", ";"},
    {0x2010, "hyphen", "-"},
    {0x2011, "non-breaking hyphen", "-"},
    {0x2012, "figure dash", "-"},
    {0x2013, "en dash", "-"},
    {0x2014, "em dash", "-"},
    {0x2015, "horizontal bar", "-"},
    {0x2018, "left single quotation mark", "'"},
    {0x2019, "right single quotation mark", "'"},
    {0x201A, "low single quotation mark", "'"},
    {0x201B, "reversed single quotation mark", "'"},
    {0x201C, "left double quotation mark", "\""},
    {0x201D, "right double quotation mark", "\""},
    {0x201E, "low double quotation mark", "\""},
    {0x2022, "bullet", "*"},
    {0x2025, "two dot leader", ".."},
    {0x2026, "ellipsis", "..."},
    {0x202B, "right-to-left embedding", NULL},
    {0x202D, "left-to-right override", NULL},
    {0x202E, "right-to-left override", NULL},
    {0x2032, "prime", "'"},
    {0x2033, "double prime", "\""},
    {0x2044, "fraction slash", "/"},
    {0x2190, "leftwards arrow", ":="},
    {0x2191, "upwards arrow", "@"}, // a pointer, in SOLO's Pascal
    {0x2212, "minus sign", "-"},
    {0x2215, "division slash", "/"},
    {0x2217, "asterisk operator", "*"},
    {0x2223, "divides", "|"},
    {0x2227, "logical and", "&"},
    {0x2228, "logical or", "OR"},
    {0x2236, "ratio", ":"},
    {0x2254, "colon equals", ":="},
    {0x2260, "not equal to", "<>"},
    {0x2264, "less than or equal to", "<="},
    {0x2265, "greater than or equal to", ">="},
    {0xFB00, "ligature", "ff"},
    {0xFB01, "ligature", "fi"},
    {0xFB02, "ligature", "fl"},
    {0xFB03, "ligature", "ffi"},
    {0xFB04, "ligature", "ffl"},
};

static const struct known_character *look_up(int character)
{
    for (size_t i = 0; i < COUNT_OF(known_characters); i++) {
        if (known_characters[i].code == character) {
            return &known_characters[i];
        }
    }
    return NULL;
}

// Those that turn text right to left are not among them: they make it show otherwise than it reads.
bool unicode_is_invisible(int character)
{
    switch (character) {
    case 0x00AD: // soft hyphen
    case 0x202A: // left-to-right embedding, and its end
    case 0x202C:
    case 0x2066: // left-to-right isolate, and its end
    case 0x2069:
    case 0xFEFF: // byte-order mark
        return true;
    default:
        return (character >= 0x200B && character <= 0x200F) || // zero-width spaces and marks
               (character >= 0x2060 && character <= 0x2064) || // word joiner, invisible operators
               (character >= 0xFE00 && character <= 0xFE0F);   // variation selectors
    }
}

bool unicode_is_blank(int character)
{
    return character == 0x00A0 || (character >= 0x2000 && character <= 0x200A) ||
           character == 0x202F || character == 0x205F || character == 0x3000;
}

int unicode_next(const char **text)
{
    int character = (uint8_t) * (*text)++;
    if (character < 0xC0) {
        return character < 0x80 ? character : UNICODE_MALFORMED;
    }
    int following = character >= 0xF0 ? 3 : character >= 0xE0 ? 2 : 1;
    for (character &= 0x3F >> following; following > 0; following--) {
        if ((**text & 0xC0) != 0x80) {
            return UNICODE_MALFORMED;
        }
        character = character << 6 | (*(*text)++ & 0x3F);
    }
    return character;
}

void unicode_append(struct buffer *text, int character)
{
    static const uint8_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    int following = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    buffer_append_byte(text, (uint8_t)(lead[following] | character >> 6 * following));
    while (following-- > 0) {
        buffer_append_byte(text, (uint8_t)(0x80 | (character >> 6 * following & 0x3F)));
    }
}

const char *unicode_replacement(int character)
{
    const struct known_character *known = look_up(character);
    return known ? known->replacement : NULL;
}

void unicode_describe(struct buffer *message, int character)
{
    if (character == UNICODE_MALFORMED) {
        buffer_append_string(message, "a byte that is neither ASCII nor UTF-8; save the file as "
                                      "UTF-8, or retype the character");
        return;
    }
    const struct known_character *known = look_up(character);
    buffer_printf(message, "U+%04X", (unsigned)character);
    if (known) {
        buffer_printf(message, " (%s)", known->name);
        if (known->replacement) {
            buffer_printf(message, "; write %s instead", known->replacement);
        }
    } else if (character >= FULL_WIDTH_FIRST && character <= FULL_WIDTH_LAST) {
        buffer_printf(message, " (full-width form); write %c instead",
                      character - FULL_WIDTH_FIRST + '!');
    } else if (character < ' ' || (character >= 0x7F && character < 0xA0)) {
        buffer_append_string(message, " (a control character)");
    } else if (unicode_is_invisible(character) || unicode_is_blank(character)) {
        buffer_append_string(message, " (invisible)");
    }
}

void unicode_explain(struct error *error, const char *line)
{
    while (ascii_is_print(*line) || *line == '\t' || *line == '\f') {
        line++;
    }
    if (*line && *line != '\n') {
        struct buffer message = {0};
        buffer_printf(&message, "%s; the line holds ", error->message);
        unicode_describe(&message, unicode_next(&line));
        error_format(error, "%s", buffer_string(&message));
        buffer_free(&message);
    }
}
