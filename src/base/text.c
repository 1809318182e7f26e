#include "base/text.h"

#include <errno.h>
#include <string.h>

#include "base/ascii.h"
#include "base/file.h"
#include "base/text_unicode.h"

enum { END = -1, EM = 25, CONTROL_Z = 26, LINE_SEPARATOR = 0x2028, PARAGRAPH_SEPARATOR = 0x2029 };
enum { NO_BREAK_SPACE = 0xA0, TAB_WIDTH = 8, SOLO_PAGE_BYTES = 512 };

void text_reader_open(struct text_reader *reader, const char *name, text_source *source,
                      intptr_t handle, unsigned flags)
{
    *reader = (struct text_reader){
        .name = name, .flags = flags, .source = source, .handle = handle, .is_stream = source};
}

void text_reader_open_bytes(struct text_reader *reader, const char *name, const void *data,
                            size_t length, unsigned flags)
{
    text_reader_open(reader, name, NULL, 0, flags);
    if (length > 0) {
        reader->next = data;
        reader->end = reader->next + length;
        reader->is_whole_pages = length % SOLO_PAGE_BYTES == 0;
    }
}

static int peek_byte(struct text_reader *reader)
{
    if (reader->next == reader->end && reader->source) {
        long count = reader->source(reader->handle, reader->chunk, sizeof reader->chunk);
        if (count > 0) {
            reader->next = reader->chunk;
            reader->end = reader->chunk + count;
        } else {
            reader->read_errno = count < 0 ? errno : 0;
            reader->source = NULL;
        }
    }
    return reader->next == reader->end ? END : *reader->next;
}

static int next_byte(struct text_reader *reader)
{
    return peek_byte(reader) == END ? END : *reader->next++;
}

static bool may_open_text(int byte)
{
    return ascii_is_print(byte) || ascii_is_space(byte) || byte == '\a' || byte >= 0xA0;
}

static void choose_encoding(struct text_reader *reader)
{
    reader->encoding = TEXT_UTF8;
    if (peek_byte(reader) == END || reader->end - reader->next < 2) {
        return;
    }
    int first = reader->next[0];
    int second = reader->next[1];
    if ((first == 0xFF && second == 0xFE) || (may_open_text(first) && second == 0)) {
        reader->encoding = TEXT_UTF16_LITTLE;
    } else if ((first == 0xFE && second == 0xFF) || (first == 0 && may_open_text(second))) {
        reader->encoding = TEXT_UTF16_BIG;
    }
}

static int next_utf8(struct text_reader *reader)
{
    int character = next_byte(reader);
    if (character < 0x80) {
        return character;
    }
    reader->malformed_byte = (uint8_t)character;
    if (character < 0xC2 || character > 0xF4) {
        return UNICODE_MALFORMED;
    }
    int following = character >= 0xF0 ? 3 : character >= 0xE0 ? 2 : 1;
    for (character &= 0x3F >> following; following > 0; following--) {
        if ((peek_byte(reader) & 0xC0) != 0x80) {
            return UNICODE_MALFORMED;
        }
        character = character << 6 | (next_byte(reader) & 0x3F);
    }
    return character < 0x80 ? UNICODE_MALFORMED : character;
}

static bool is_padding(int character)
{
    return character == 0 || character == EM || character == CONTROL_Z || character == '\r' ||
           character == '\n';
}

static int next_utf16_unit(struct text_reader *reader)
{
    int first = next_byte(reader);
    int second = next_byte(reader);
    if (first == END || second == END) {
        return first == END || is_padding(first) ? first : UNICODE_MALFORMED;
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
                                          : UNICODE_MALFORMED;
}

static bool check_character(const struct text_reader *reader, int character, struct error *error)
{
    if (character == 0) {
        return FAIL(error, "a NUL byte: this is not a text file");
    }
    unsigned lenient = character == EM ? TEXT_CONTROLS : TEXT_CONTROLS | TEXT_STORED;
    if (!(reader->flags & TEXT_ASCII) || ascii_is_print(character) || character == '\f' ||
        (character <= 0x7F && (reader->flags & lenient))) {
        return true;
    }
    if (character == EM) {
        return FAIL(error, "an EM (character 25), which ends a SOLO text, has more text after it");
    }
    if (character == UNICODE_MALFORMED && reader->malformed_byte) {
        return FAIL(error,
                    "a byte that is neither ASCII nor UTF-8 (hex %02X), perhaps Latin-1 or "
                    "Windows-1252; SOLO holds only ASCII, so retype the character",
                    reader->malformed_byte);
    }
    struct buffer description = {0};
    unicode_describe(&description, character);
    error_format(error, "SOLO cannot hold %s%s",
                 character == UNICODE_MALFORMED ? "" : "the character ",
                 buffer_string(&description));
    buffer_free(&description);
    return false;
}

// Bytes in memory are left unread; a stream cannot be.
static bool only_padding_follows(struct text_reader *reader)
{
    const uint8_t *start = reader->next;
    if (reader->more_text && start < reader->more_text) {
        return false;
    }
    int character = 0;
    while (is_padding(character)) {
        character = next_character(reader);
    }
    if (!reader->is_stream) {
        reader->more_text = reader->next;
        reader->next = start;
    }
    return character == END;
}

// Anything may follow an EM in its page, which CRLF may have made longer. But an EM that would cut
// off more, or that a bad conversion has made of an apostrophe, must not lose text in silence.
static bool rest_is_stale(struct text_reader *reader, bool at_line_start)
{
    if (reader->flags & TEXT_CONTROLS) {
        return peek_byte(reader) == 0 && reader->encoding == TEXT_UTF8;
    }
    if ((reader->flags & TEXT_TO_EM) || (reader->is_stream && at_line_start)) {
        return true;
    }
    ptrdiff_t rest = reader->end - reader->next;
    return (reader->is_whole_pages ? rest < SOLO_PAGE_BYTES
                                   : at_line_start && rest < 2 * SOLO_PAGE_BYTES) ||
           only_padding_follows(reader);
}

static bool ends_text(struct text_reader *reader, int character, bool at_line_start)
{
    if (character == EM) {
        return rest_is_stale(reader, at_line_start);
    }
    return character == END ||
           ((character == 0 || character == CONTROL_Z) && only_padding_follows(reader));
}

// Takes the printable ASCII that comes next all at once, for that is most of any text.
static size_t take_plain_run(struct text_reader *reader, struct buffer *text, size_t most)
{
    size_t count = 0;
    if (reader->encoding != TEXT_UTF8 || reader->has_ended || (reader->flags & TEXT_FOLD)) {
        return 0;
    }
    while (count < most && reader->next + count != reader->end && reader->next[count] >= ' ' &&
           reader->next[count] <= '~') {
        count++;
    }
    if (count > 0) {
        buffer_append(text, reader->next, count);
        reader->next += count;
    }
    return count;
}

static bool read_characters(struct text_reader *reader, struct buffer *text, bool *line_ended,
                            struct error *error)
{
    int previous = '\n';
    for (size_t column = 0; column <= TEXT_LINE_LIMIT;) {
        int character = reader->has_ended ? END : next_character(reader);
        // In another script, as in a file's name, joiners and wide blanks are part of the word.
        bool is_plain = previous <= 0x7F;
        if (is_plain && unicode_is_invisible(character)) {
            continue;
        }
        bool rest_of_crlf = reader->after_return && character == '\n';
        reader->after_return = character == '\r';
        if (rest_of_crlf) {
            continue;
        }
        if (ends_text(reader, character, previous == '\n' || previous == '\f')) {
            reader->has_ended = true;
            return reader->read_errno == 0 || FAIL(error, "%s", strerror(reader->read_errno));
        }
        bool is_key = character == EM && (reader->flags & TEXT_CONTROLS);
        if (reader->is_stream && (character == CONTROL_Z || character == EM) && !is_key) {
            return FAIL(error, "%s before the text's end", character == EM ? "an EM" : "a Ctrl-Z");
        }
        if (character == '\n' || character == '\r' || character == LINE_SEPARATOR ||
            character == PARAGRAPH_SEPARATOR) {
            *line_ended = true;
            return true;
        }
        previous = character;
        if (character == '\t') {
            size_t blanks = TAB_WIDTH - column % TAB_WIDTH;
            memset(buffer_extend(text, blanks), ' ', blanks);
            column += blanks;
            continue;
        }
        if (unicode_is_blank(character) && (is_plain || character == NO_BREAK_SPACE)) {
            previous = character = ' ';
        }
        if (!check_character(reader, character, error)) {
            return false;
        }
        unicode_append(text, reader->flags & TEXT_FOLD ? ascii_upper(character) : character);
        column++;
        size_t run =
            column < TEXT_LINE_LIMIT ? take_plain_run(reader, text, TEXT_LINE_LIMIT - column) : 0;
        column += run;
        previous = run > 0 ? text->data[text->length - 1] : previous;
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
    text_reader_open_bytes(&reader, name, data, length, flags);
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
