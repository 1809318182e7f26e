#include "deck/deck.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/memory.h"
#include "base/text.h"
#include "base/text_unicode.h"
#include "solofs/image.h"

enum { VERSION = 1, MOST_MILLISECONDS = DECK_SECONDS_LIMIT * 1000, KEY_LIMIT = 127 };

static const char heading[] = "ti980 deck";

// Operands: n a number, s seconds, w a word, t a text, l a text that may be empty, k keys, c code.
static const struct phrase {
    const char *words;
    enum deck_verb verb;
    const char *operands;
    unsigned least;
    unsigned most;
} phrases[] = {
    {"title", DECK_TITLE, "t", 0, 0},
    {"basis", DECK_BASIS, "t", 0, 0},
    {"case", DECK_CASE, "w", 0, 0},
    {"limit", DECK_LIMIT, "s", 0, 0},
    {"code", DECK_CODE, "c", 0, 0},
    {"prelude", DECK_PRELUDE, "t", 0, 0},
    {"put", DECK_PUT, "wc", 0, 0},
    {"sector", DECK_SECTOR, "nc", 0, DISK_SECTORS - 1},
    {"kernel queue-trace", DECK_QUEUE_TRACE, "", 0, 0},
    {"kernel instruction-trace printer", DECK_PRINTER_TRACE, "", 0, 0},
    {"kernel instruction-trace console", DECK_CONSOLE_TRACE, "", 0, 0},
    {"kernel hand-clock", DECK_HAND_CLOCK, "", 0, 0},
    {"kernel tick", DECK_TICK_LENGTH, "n", 1, 10000},
    {"kernel small-increment", DECK_SMALL_INCREMENT, "n", 0, 5000},
    {"kernel core", DECK_CORE, "n", 1, 2047},
    {"kernel private-core", DECK_PRIVATE_CORE, "n", 0, 2047},
    {"disk original", DECK_DISK_ORIGINAL, "t", 0, 0},
    {"disk file", DECK_DISK_FILE, "t", 0, 0},
    {"disk protected", DECK_DISK_PROTECTED, "", 0, 0},
    {"disk fails", DECK_DISK_FAILS, "n", 0, DISK_SECTORS - 1},
    {"tape blank", DECK_TAPE_BLANK, "", 0, 0},
    {"tape file", DECK_TAPE_FILE, "t", 0, 0},
    {"tape protected", DECK_TAPE_PROTECTED, "", 0, 0},
    {"tape fails", DECK_TAPE_FAILS, "n", 1, UINT16_MAX},
    {"printer fails", DECK_PRINTER_FAILS, "n", 1, UINT16_MAX},
    {"cards", DECK_CARDS, "t", 0, 0},
    {"card", DECK_CARD, "l", 0, 0},
    {"holes", DECK_HOLES, "n", 0, 4095},
    {"type", DECK_TYPE, "k", 0, 0},
    {"keys", DECK_KEYS, "k", 0, 0},
    {"bell", DECK_BELL, "", 0, 0},
    {"tick", DECK_TICK, "", 0, 0},
    {"wait", DECK_WAIT, "s", 0, 0},
    {"stop", DECK_STOP, "", 0, 0},
    {"|", DECK_CONSOLE, "l", 0, 0},
    {"printer|", DECK_PRINTER, "l", 0, 0},
    {"ends finished", DECK_ENDS_FINISHED, "", 0, 0},
    {"ends error", DECK_ENDS_ERROR, "", 0, 0},
    {"ends deadlock", DECK_ENDS_DEADLOCK, "", 0, 0},
    {"ends waiting", DECK_ENDS_WAITING, "", 0, 0},
};

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " ");
}

// Steps over the words, if the text begins with them.
static bool accept_words(const char **text, const char *words)
{
    const char *at = *text;
    for (; *words; words = skip_blanks(words + strcspn(words, " "))) {
        size_t length = strcspn(words, " ");
        at = skip_blanks(at);
        if (strcspn(at, " ") != length || strncmp(at, words, length) != 0) {
            return false;
        }
        at += length;
    }
    *text = at;
    return true;
}

static bool read_digits(const char **text, unsigned most, unsigned *number)
{
    const char *start = *text;
    for (*number = 0; ascii_is_digit((unsigned char)**text) && *number <= most; ++*text) {
        *number = *number * 10 + (unsigned)(**text - '0');
    }
    return *text > start && *number <= most;
}

static bool read_number(const char **text, unsigned least, unsigned most, unsigned *number,
                        struct error *error)
{
    *text = skip_blanks(*text);
    return (read_digits(text, most, number) && *number >= least && strchr(" ", **text)) ||
           FAIL(error, "expected a number from %u to %u", least, most);
}

static bool read_seconds(const char **text, unsigned *milliseconds, struct error *error)
{
    *text = skip_blanks(*text);
    bool ok = read_digits(text, DECK_SECONDS_LIMIT, milliseconds);
    *milliseconds *= 1000;
    if (**text == '.') {
        ++*text;
        for (unsigned place = 100; place > 0 && ascii_is_digit((unsigned char)**text);
             place /= 10) {
            *milliseconds += place * (unsigned)(*(*text)++ - '0');
        }
    }
    return (ok && !**text && *milliseconds > 0 && *milliseconds <= MOST_MILLISECONDS) ||
           FAIL(error, "expected seconds from 0.001 to %d", DECK_SECONDS_LIMIT);
}

static bool read_span(const char **text, const char *ends, const char *what, struct buffer *span,
                      struct error *error)
{
    *text = skip_blanks(*text);
    size_t length = strcspn(*text, ends);
    buffer_append(span, *text, length);
    *text += length;
    return length > 0 || FAIL(error, "expected %s", what);
}

static bool read_word(const char **text, char **word, struct error *error)
{
    struct buffer span = {0};
    bool ok = read_span(text, " ", "a name", &span, error);
    *word = copy_string(buffer_string(&span));
    buffer_free(&span);
    return ok;
}

static bool read_keys(const char **text, struct buffer *keys, struct error *error)
{
    for (*text += **text == ' '; **text; ++*text) {
        unsigned key = (unsigned char)**text;
        if (key == '{') {
            ++*text;
            if (!read_digits(text, KEY_LIMIT, &key) || **text != '}') {
                return FAIL(error, "expected a key from {0} to {127}; a brace itself is {123}");
            }
        }
        if (key > KEY_LIMIT) {
            return FAIL(error, "the keyboard has only ASCII");
        }
        buffer_append_byte(keys, (uint8_t)key);
    }
    return true;
}

static bool read_code(const char **text, struct deck_line *line, struct error *error)
{
    if (!accept_words(text, "original")) {
        return read_span(text, "", "a file, or `original IMAGE PAGE`", &line->text, error);
    }
    return read_span(text, " ", "the name of an original", &line->text, error) &&
           read_number(text, 1, DISK_SECTORS - 1, &line->page_map, error);
}

static bool read_operand(const char **text, const struct phrase *phrase, char kind,
                         struct deck_line *line, struct error *error)
{
    switch (kind) {
    case 'n':
        return read_number(text, phrase->least, phrase->most, &line->number, error);
    case 's':
        return read_seconds(text, &line->number, error);
    case 'w':
        return read_word(text, &line->word, error);
    case 't':
        return read_span(text, "", "more on this line", &line->text, error);
    case 'k':
        return read_keys(text, &line->text, error);
    case 'c':
        return read_code(text, line, error);
    default:
        buffer_append_string(&line->text, *text + (**text == ' '));
        *text += strlen(*text);
        return true;
    }
}

static bool refuse_phrase(const char *text, struct error *error)
{
    struct buffer choices = {0};
    size_t length = strcspn(text, " ");
    for (size_t i = 0; i < COUNT_OF(phrases); i++) {
        const char *words = phrases[i].words;
        if (strncmp(words, text, length) == 0 && words[length] == ' ') {
            buffer_printf(&choices, "%s%s", choices.length ? ", " : "", words + length + 1);
        }
    }
    int shown = length < 40 ? (int)length : 40;
    if (choices.length > 0) {
        error_format(error, "`%.*s` goes on with one of: %s", shown, text, buffer_string(&choices));
    } else {
        error_format(error, "no line of a deck begins with `%.*s`%s", shown, text,
                     memchr(text, '|', length) ? "; a blank must follow the bar" : "");
    }
    buffer_free(&choices);
    return false;
}

static bool begin_case(struct deck *deck, struct deck_line *line, struct error *error)
{
    for (const struct deck_line *other = deck->lines; other < line; other++) {
        if (other->verb == DECK_CASE && line->word && strcmp(other->word, line->word) == 0) {
            return FAIL(error, "line %u has a case of that name already", other->line);
        }
    }
    line->section = ++deck->case_count;
    return deck->case_count <= DECK_CASE_LIMIT ||
           FAIL(error, "a deck has at most %d cases", DECK_CASE_LIMIT);
}

static bool parse_line(struct deck *deck, const char *text, unsigned number, struct error *error)
{
    const struct phrase *phrase = phrases;
    while (!accept_words(&text, phrase->words)) {
        if (++phrase == phrases + COUNT_OF(phrases)) {
            return refuse_phrase(text, error);
        }
    }
    struct deck_line *line = APPEND(deck->lines, deck->line_count);
    *line = (struct deck_line){.verb = phrase->verb, .line = number, .section = deck->case_count};
    for (const char *kind = phrase->operands; *kind; kind++) {
        if (!read_operand(&text, phrase, *kind, line, error)) {
            return false;
        }
    }
    if (*text) {
        return FAIL(error, "`%.40s` is too much for `%s`", skip_blanks(text), phrase->words);
    }
    return line->verb != DECK_CASE || begin_case(deck, line, error);
}

static bool parse_heading(const char *text, struct error *error)
{
    unsigned version;
    if (!accept_words(&text, heading) || !read_number(&text, 1, UINT16_MAX, &version, error) ||
        *text) {
        return FAIL(error, "not a deck: it must begin with `%s %d`", heading, VERSION);
    }
    return version <= VERSION ||
           FAIL(error, "a deck of version %u needs a newer ti980; this one reads version %d",
                version, VERSION);
}

static bool check_case(struct deck_case run, struct error *error)
{
    const struct deck_line *stop = NULL;
    const struct deck_line *start = deck_find(run, DECK_CASE);
    const char *path = run.deck->path;
    unsigned first = start ? start->line : 1;
    bool by_hand = deck_find(run, DECK_HAND_CLOCK) != NULL;
    DECK_EACH_LINE(run, line)
    {
        if (stop && line->verb >= DECK_TYPE && line->verb != DECK_PRINTER) {
            return FAIL(error, "%s:%u: the run has stopped at line %u", path, line->line,
                        stop->line);
        }
        if (line->verb == DECK_TICK && !by_hand) {
            return FAIL(error, "%s:%u: `tick` needs `kernel hand-clock`", path, line->line);
        }
        stop = line->verb == DECK_STOP ? line : stop;
    }
    const struct deck_line *core = deck_find(run, DECK_PRIVATE_CORE);
    if (core && !deck_find(run, DECK_CODE)) {
        return FAIL(error, "%s:%u: `kernel private-core` needs `code`", path, core->line);
    }
    if (!deck_find(run, DECK_CODE) && !deck_find(run, DECK_DISK_ORIGINAL) &&
        !deck_find(run, DECK_DISK_FILE)) {
        return FAIL(error, "%s:%u: nothing to run: give `code`, or a disk with a system", path,
                    first);
    }
    return true;
}

// Trailing blanks mean nothing, so that no editor can change a deck by dropping them.
static char *cut_line(char **next)
{
    char *line = *next;
    char *end = line + strcspn(line, "\n");
    *next = end + (*end != '\0');
    while (end > line && end[-1] == ' ') {
        end--;
    }
    *end = '\0';
    return line;
}

static bool parse_text(struct deck *deck, char *next, struct error *error)
{
    bool has_heading = false;
    for (unsigned number = 1; *next; number++) {
        const char *text = skip_blanks(cut_line(&next));
        if (*text == '\0' || *text == '#') {
            continue;
        }
        if (!(has_heading ? parse_line(deck, text, number, error) : parse_heading(text, error))) {
            unicode_explain(error, text);
            error_prefix(error, "%s:%u", deck->path, number);
            return false;
        }
        has_heading = true;
    }
    return has_heading || FAIL(error, "%s:1: not a deck: it is empty", deck->path);
}

bool deck_parse(const char *path, const void *data, size_t length, struct deck *deck,
                struct error *error)
{
    *deck = (struct deck){.path = copy_string(path)};
    struct buffer text = {0};
    buffer_extend(&text, 0);
    bool ok = (length <= DECK_FILE_LIMIT ||
               FAIL(error, "%s: a deck has at most %d bytes", path, DECK_FILE_LIMIT)) &&
              text_decode(path, data, length, 0, &text, error) &&
              parse_text(deck, (char *)text.data, error);
    for (unsigned i = 0; ok && i < deck_run_count(deck); i++) {
        ok = check_case(deck_case_at(deck, i), error);
    }
    buffer_free(&text);
    return ok;
}

void deck_free(struct deck *deck)
{
    for (size_t i = 0; i < deck->line_count; i++) {
        free(deck->lines[i].word);
        buffer_free(&deck->lines[i].text);
    }
    free(deck->lines);
    free(deck->path);
    *deck = (struct deck){0};
}

unsigned deck_run_count(const struct deck *deck)
{
    return deck->case_count ? deck->case_count : 1;
}

struct deck_case deck_case_at(const struct deck *deck, unsigned index)
{
    return (struct deck_case){deck, deck->case_count ? index + 1 : 0};
}

const struct deck_line *deck_next(struct deck_case run, const struct deck_line *line)
{
    const struct deck *deck = run.deck;
    for (size_t i = line ? (size_t)(line - deck->lines) + 1 : 0; i < deck->line_count; i++) {
        if (deck->lines[i].section == 0 || deck->lines[i].section == run.section) {
            return &deck->lines[i];
        }
    }
    return NULL;
}

const struct deck_line *deck_find(struct deck_case run, enum deck_verb verb)
{
    const struct deck_line *found = NULL;
    DECK_EACH_LINE(run, line)
    {
        found = line->verb == verb ? line : found;
    }
    return found;
}

const char *deck_case_name(struct deck_case run)
{
    const struct deck_line *line = deck_find(run, DECK_CASE);
    return line ? line->word : NULL;
}
