#include <sys/stat.h>

#include "base/file.h"
#include "base/text.h"
#include "cli/command.h"
#include "vm/binary_cards.h"
#include "vm/code_file.h"

static const struct option options[] = {
    {"output", 'o', "CARDS", "the card file; by default standard output"},
    {0},
};

// Cards are punched anew as their program changes, but no other file is theirs to replace.
static bool check_output(const char *path, struct error *error)
{
    struct stat file;
    if (stat(path, &file) != 0 || !S_ISREG(file.st_mode) || file.st_size == 0) {
        return true;
    }
    struct buffer old = {0};
    bool ok = file_read(path, TEXT_FILE_LIMIT, &old, error) &&
              (card_file_recognize(old.data, old.length) ||
               FAIL(error, "%s: it exists, and is not a card file, so it is left alone", path));
    buffer_free(&old);
    return ok;
}

static bool write_cards(const char *path, const struct buffer *text, struct error *error)
{
    if (path) {
        return check_output(path, error) && file_replace(path, text->data, text->length, error);
    }
    fputs(buffer_string(text), stdout);
    return true;
}

static int run(const struct arguments *arguments)
{
    const char *path = arguments->operands[0];
    const char *output = option_value(arguments, "output");
    struct code_file code;
    struct error error;
    if (!code_file_read(path, &code, &error)) {
        return report(EXIT_USAGE, &error);
    }
    struct card_deck deck = {0};
    struct buffer text = {0};
    binary_cards_punch(code.words, code.total_length / 2, &deck);
    card_file_write(&deck, &text);
    bool ok = write_cards(output, &text, &error);
    if (ok && code.kind == CODE_SEQUENTIAL) {
        notice("%s is sequential code: CRTOD1 stores it, but the kernel cannot start it", path);
    }
    buffer_free(&text);
    card_deck_free(&deck);
    code_file_free(&code);
    return ok ? EXIT_OK : report(EXIT_USAGE, &error);
}

const struct command command_punch = {
    .name = "punch",
    .usage = "CODE [-o CARDS]",
    .summary = "Punch a code file as a deck of binary cards",
    .details =
        "`ti980 preface --cards CARDS` puts the deck in the reader, for PREFACE's CRTOD1.\n"
        "Card files are text, and can be joined with cat. CARDS may replace only a card file.",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .run = run,
};
