// A test deck: a program, the machine to run it on, what to do at the console, and what must come
// out. docs/decks.md describes the file, version 1.
//
//     deck_parse -> deck_rig_create (rig.h) -> deck_replay (replay.h), once for each case
//
// Parsing reads no other file.
#pragma once

#include "base/buffer.h"

enum { DECK_FILE_LIMIT = 1 << 20, DECK_CASE_LIMIT = 200, DECK_SECONDS_LIMIT = 100000 };

enum deck_verb {
    DECK_TITLE,
    DECK_BASIS,
    DECK_CASE,
    DECK_LIMIT,

    DECK_CODE,
    DECK_PRELUDE,
    DECK_PUT,
    DECK_SECTOR,

    DECK_QUEUE_TRACE,
    DECK_PRINTER_TRACE,
    DECK_CONSOLE_TRACE,
    DECK_HAND_CLOCK,
    DECK_TICK_LENGTH,
    DECK_SMALL_INCREMENT,
    DECK_CORE,
    DECK_PRIVATE_CORE,

    DECK_DISK_ORIGINAL,
    DECK_DISK_FILE,
    DECK_DISK_PROTECTED,
    DECK_DISK_FAILS,
    DECK_TAPE_BLANK,
    DECK_TAPE_FILE,
    DECK_TAPE_PROTECTED,
    DECK_TAPE_FAILS,
    DECK_PRINTER_FAILS,
    DECK_CARDS,
    DECK_CARD,
    DECK_HOLES,

    DECK_TYPE,
    DECK_KEYS,
    DECK_BELL,
    DECK_TICK,
    DECK_WAIT,
    DECK_STOP,

    DECK_CONSOLE,
    DECK_PRINTER,
    DECK_ENDS_FINISHED,
    DECK_ENDS_ERROR,
    DECK_ENDS_DEADLOCK,
    DECK_ENDS_WAITING,
};

struct deck_line {
    enum deck_verb verb;
    unsigned line;
    unsigned section;   // 0 above the first `case`; the others count from 1
    unsigned number;    // seconds are held in milliseconds
    unsigned page_map;  // not 0: the code is there, on the original that `text` names
    char *word;         // or NULL
    struct buffer text; // keys have had their {N} replaced
};

struct deck_files;

struct deck {
    const struct deck_files *files; // see library.h
    char *path;
    bool is_built_in; // so the files that it names are, too
    struct deck_line *lines;
    size_t line_count;
    unsigned case_count; // 0 if it has no `case`
};

// Messages start with PATH:LINE. Free the deck either way.
bool deck_parse(const char *path, const void *data, size_t length, struct deck *deck,
                struct error *error);
void deck_free(struct deck *deck);

// What is run: the lines above the first `case`, and those of one case.
struct deck_case {
    const struct deck *deck;
    unsigned section;
};

unsigned deck_run_count(const struct deck *deck);
struct deck_case deck_case_at(const struct deck *deck, unsigned index); // from 0

// The case's line after `line`, which is NULL to begin with; NULL at the end.
const struct deck_line *deck_next(struct deck_case run, const struct deck_line *line);

// Its last line with that verb, or NULL.
const struct deck_line *deck_find(struct deck_case run, enum deck_verb verb);

const char *deck_case_name(struct deck_case run); // NULL if the deck has no cases

#define DECK_EACH_LINE(run, line)                                                                  \
    for (const struct deck_line *(line) = deck_next(run, NULL); (line);                            \
         (line) = deck_next(run, line))
