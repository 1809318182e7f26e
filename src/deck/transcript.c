#include "deck/transcript.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/memory.h"

enum { SURPLUS_LINES = 100, SURPLUS_COLUMNS = 1000, CONTEXT_LINES = 2, SHOWN_LINES = 20 };

static const char wildcard[] = "{*}";

void deck_transcript_init(struct deck_transcript *transcript, struct deck_case run,
                          enum deck_verb verb)
{
    *transcript = (struct deck_transcript){0};
    DECK_EACH_LINE(run, line)
    {
        if (line->verb == verb) {
            *APPEND(transcript->expected, transcript->expected_count) = line;
        }
    }
}

void deck_transcript_free(struct deck_transcript *transcript)
{
    for (size_t i = 0; i < transcript->count; i++) {
        buffer_free(&transcript->lines[i]);
    }
    free(transcript->lines);
    free((void *)transcript->expected);
}

static bool matches(const char *pattern, const char *text)
{
    while (*pattern) {
        if (strncmp(pattern, wildcard, strlen(wildcard)) == 0) {
            text += *text == '-';
            if (!ascii_is_digit((unsigned char)*text)) {
                return false;
            }
            text += strspn(text, "0123456789");
            pattern += strlen(wildcard);
        } else if (*pattern++ != *text++) {
            return false;
        }
    }
    return text[strspn(text, " ")] == '\0';
}

static bool agree(const struct deck_transcript *transcript, size_t expected, size_t actual)
{
    return expected < transcript->expected_count && actual < transcript->count &&
           matches(buffer_string(&transcript->expected[expected]->text),
                   buffer_string(&transcript->lines[actual]));
}

void deck_transcript_add(struct deck_transcript *transcript, uint8_t character)
{
    struct buffer *line = transcript->last_is_open ? &transcript->lines[transcript->count - 1]
                                                   : APPEND(transcript->lines, transcript->count);
    if (character >= ' ' && character <= '~' && character != '{') {
        buffer_append_byte(line, character);
    } else if (character != '\n') {
        buffer_printf(line, "{%u}", character);
    }
    transcript->last_is_open = character != '\n' && character != '\f' && character != '\r';
    if (!transcript->last_is_open) {
        transcript->differs |= !agree(transcript, transcript->count - 1, transcript->count - 1);
    }
}

bool deck_transcript_has(const struct deck_transcript *transcript, size_t count)
{
    return transcript->count > count ||
           (transcript->count == count &&
            (!transcript->last_is_open || agree(transcript, count - 1, count - 1)));
}

bool deck_transcript_overflows(const struct deck_transcript *transcript)
{
    size_t count = transcript->count;
    if (!transcript->last_is_open) {
        return count > transcript->expected_count + SURPLUS_LINES;
    }
    bool is_expected = count <= transcript->expected_count;
    size_t columns = is_expected ? transcript->expected[count - 1]->text.length : 0;
    return count > transcript->expected_count + SURPLUS_LINES ||
           transcript->lines[count - 1].length > 2 * columns + SURPLUS_COLUMNS;
}

static void show_lines(const struct deck_transcript *transcript, char mark, size_t first,
                       size_t end, struct buffer *report)
{
    for (size_t i = first; i < end && i < first + SHOWN_LINES; i++) {
        const struct buffer *text =
            mark == '-' ? &transcript->expected[i]->text : &transcript->lines[i];
        buffer_printf(report, "    %c%s\n", mark, buffer_string(text));
    }
    if (end > first + SHOWN_LINES) {
        buffer_printf(report, "    %c... and %zu more\n", mark, end - first - SHOWN_LINES);
    }
}

// Where no line is missing or added, those that differ are shown in pairs.
static void show_pairs(const struct deck_transcript *transcript, size_t first, size_t end,
                       struct buffer *report)
{
    size_t different = 0;
    for (size_t i = first; i < end; i++) {
        if (agree(transcript, i, i) || ++different > SHOWN_LINES / 2) {
            continue;
        }
        if (i > first) {
            buffer_printf(report, "    at line %u:\n", transcript->expected[i]->line);
        }
        show_lines(transcript, '-', i, i + 1, report);
        show_lines(transcript, '+', i, i + 1, report);
    }
    if (different > SHOWN_LINES / 2) {
        buffer_printf(report, "    ... and %zu more\n", different - SHOWN_LINES / 2);
    }
}

bool deck_transcript_check(const struct deck_transcript *transcript, const struct deck *deck,
                           const char *device, struct buffer *report)
{
    size_t first = 0;
    size_t expected = transcript->expected_count;
    size_t actual = transcript->count;
    while (agree(transcript, first, first)) {
        first++;
    }
    if (first == expected && first == actual) {
        return true;
    }
    size_t place = first < expected ? first : expected - 1;
    buffer_printf(report, "  %s:%u: the %s's output differs (- expected, + actual)\n", deck->path,
                  expected ? transcript->expected[place]->line : 1, device);
    while (expected > first && actual > first && agree(transcript, expected - 1, actual - 1)) {
        expected--;
        actual--;
    }
    show_lines(transcript, ' ', first > CONTEXT_LINES ? first - CONTEXT_LINES : 0, first, report);
    if (expected == actual) {
        show_pairs(transcript, first, actual, report);
    } else {
        show_lines(transcript, '-', first, expected, report);
        show_lines(transcript, '+', first, actual, report);
    }
    return false;
}
