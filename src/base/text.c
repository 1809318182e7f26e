#include "base/text.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"

enum { END = -1, CONTROL_Z = 26, TAB_WIDTH = 8, BYTE_ORDER_MARK = 0xFEFF, MALFORMED = 0xFFFD };
enum { NO_BREAK_SPACE = 0xA0 };

void text_reader_init(struct text_reader *reader, const char *name, int fd, unsigned flags)
{
    *reader = (struct text_reader){.name = name, .flags = flags, .fd = fd};
}

static int peek_byte(struct text_reader *reader)
{
    while (reader->next == reader->end && reader->fd >= 0) {
        ssize_t count = read(reader->fd, reader->chunk, sizeof reader->chunk);
        if (count > 0) {
            reader->next = reader->chunk;
            reader->end = reader->chunk + count;
        } else if (count == 0 || errno != EINTR) {
            reader->read_errno = count < 0 ? errno : 0;
            reader->fd = -1;
        }
    }
    return reader->next == reader->end ? END : *reader->next;
}

static int next_byte(struct text_reader *reader)
{
    return peek_byte(reader) == END ? END : *reader->next++;
}

static void choose_encoding(struct text_reader *reader)
{
    reader->encoding = TEXT_UTF8;
    if (peek_byte(reader) == END || reader->end - reader->next < 2) {
        return;
    }
    unsigned first = reader->next[0];
    unsigned second = reader->next[1];
    if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0)) {
        reader->encoding = TEXT_UTF16_LITTLE;
    } else if ((first == 0xFE && second == 0xFF) || (first == 0 && second != 0)) {
        reader->encoding = TEXT_UTF16_BIG;
    }
}

static int next_utf8(struct text_reader *reader)
{
    int character = next_byte(reader);
    if (character < 0x80) {
        return character;
    }
    if (character < 0xC2 || character > 0xF4) {
        return MALFORMED;
    }
    int following = character >= 0xF0 ? 3 : character >= 0xE0 ? 2 : 1;
    for (character &= 0x3F >> following; following > 0; following--) {
        if ((peek_byte(reader) & 0xC0) != 0x80) {
            return MALFORMED;
        }
        character = character << 6 | (next_byte(reader) & 0x3F);
    }
    return character < 0x80 ? MALFORMED : character;
}

static int next_utf16_unit(struct text_reader *reader)
{
    int first = next_byte(reader);
    int second = next_byte(reader);
    if (first == END || second == END) {
        return first == END || first == CONTROL_Z ? first : MALFORMED;
    }
    return reader->encoding == TEXT_UTF16_BIG ? first << 8 | second : second << 8 | first;
}

static int next_character(struct text_reader *reader)
{
    if (reader->encoding == TEXT_UTF8) {
        return next_utf8(reader);
    }
    int unit = next_utf16_unit(reader);
    if (unit < 0xD800 || unit > 0xDFFF) {
        return unit;
    }
    int low = unit < 0xDC00 ? next_utf16_unit(reader) : END;
    return low >= 0xDC00 && low <= 0xDFFF ? 0x10000 + ((unit & 0x3FF) << 10 | (low & 0x3FF))
                                          : MALFORMED;
}

static void append_utf8(struct buffer *text, int character)
{
    static const uint8_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    int following = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    buffer_append_byte(text, (uint8_t)(lead[following] | character >> 6 * following));
    while (following-- > 0) {
        buffer_append_byte(text, (uint8_t)(0x80 | (character >> 6 * following & 0x3F)));
    }
}

static bool check_character(const struct text_reader *reader, int character, struct error *error)
{
    if (character == 0) {
        return FAIL(error, "a NUL byte: this is not a text file");
    }
    if (!(reader->flags & TEXT_ASCII)) {
        return true;
    }
    if (character == MALFORMED) {
        return FAIL(error, "a byte that is neither ASCII nor UTF-8; SOLO holds only ASCII");
    }
    if (character > 0x7F) {
        return FAIL(error, "SOLO cannot hold the character U+%04X; it has only ASCII", character);
    }
    bool control = (character < ' ' && character != '\f') || character == 0x7F;
    if (control && !(reader->flags & TEXT_CONTROLS)) {
        return FAIL(error, "SOLO cannot hold the control character %d in a text", character);
    }
    return true;
}

static bool only_padding_follows(struct text_reader *reader)
{
    int character = 0;
    while (character == 0 || character == CONTROL_Z || character == '\r' || character == '\n') {
        character = next_character(reader);
    }
    return character == END;
}

static bool read_characters(struct text_reader *reader, struct buffer *text, bool *line_ended,
                            struct error *error)
{
    for (size_t column = 0; column <= TEXT_LINE_LIMIT;) {
        int character = next_character(reader);
        bool rest_of_crlf = reader->after_return && character == '\n';
        reader->after_return = character == '\r';
        if (rest_of_crlf || character == BYTE_ORDER_MARK) {
            continue;
        }
        if (character == CONTROL_Z) {
            return only_padding_follows(reader) || FAIL(error, "a Ctrl-Z before the text's end");
        }
        if (character == END) {
            return reader->read_errno == 0 || FAIL(error, "%s", strerror(reader->read_errno));
        }
        if (character == '\n' || character == '\r') {
            *line_ended = true;
            return true;
        }
        if (character == '\t') {
            size_t blanks = TAB_WIDTH - column % TAB_WIDTH;
            memset(buffer_extend(text, blanks), ' ', blanks);
            column += blanks;
            continue;
        }
        character = character == NO_BREAK_SPACE ? ' ' : character;
        if (!check_character(reader, character, error)) {
            return false;
        }
        bool fold = (reader->flags & TEXT_FOLD) && character >= 'a' && character <= 'z';
        append_utf8(text, fold ? character - 'a' + 'A' : character);
        column++;
    }
    return FAIL(error, "a line longer than the limit of %d characters", TEXT_LINE_LIMIT);
}

enum text_result text_read_line(struct text_reader *reader, struct buffer *text,
                                struct error *error)
{
    if (reader->encoding == TEXT_UNDECIDED) {
        choose_encoding(reader);
    }
    size_t start = text->length;
    reader->line++;
    bool line_ended = false;
    if (!read_characters(reader, text, &line_ended, error)) {
        buffer_truncate(text, start);
        error_prefix(error, "%s:%u", reader->name, reader->line);
        return TEXT_FAILED;
    }
    if (!line_ended && text->length == start) {
        return TEXT_END;
    }
    buffer_append_byte(text, '\n');
    return TEXT_LINE;
}

bool text_decode(const char *name, const void *data, size_t length, unsigned flags,
                 struct buffer *text, struct error *error)
{
    struct text_reader reader;
    text_reader_init(&reader, name, -1, flags);
    if (length > 0) {
        reader.next = data;
        reader.end = reader.next + length;
    }
    enum text_result result = TEXT_LINE;
    while (result == TEXT_LINE) {
        result = text_read_line(&reader, text, error);
    }
    return result == TEXT_END;
}

bool text_read_file(const char *path, unsigned flags, struct buffer *text, struct error *error)
{
    struct buffer raw = {0};
    bool ok = file_read(path, TEXT_FILE_LIMIT, &raw, error) &&
              text_decode(path, raw.data, raw.length, flags, text, error);
    buffer_free(&raw);
    return ok;
}
