// What a device has put out, in a deck's notation, and its comparison with what the deck expects.
//
// A character that is not printable, and the opening brace, is written {N}. Blanks at the end of a
// line do not count, nor whether the last line was ended. An expected {*} stands for any number.
#pragma once

#include "deck/deck.h"

struct deck_transcript {
    const struct deck_line **expected;
    size_t expected_count;
    struct buffer *lines;
    size_t count;
    bool last_is_open;
    bool differs; // in a line that has been ended
};

// Takes the case's lines with this verb as the expectation.
void deck_transcript_init(struct deck_transcript *transcript, struct deck_case run,
                          enum deck_verb verb);
void deck_transcript_free(struct deck_transcript *transcript);

// LF ends a line. So do FF and CR, which stay in it.
void deck_transcript_add(struct deck_transcript *transcript, uint8_t character);

// Whether so many lines are out. The last need not be ended, if it is as expected.
bool deck_transcript_has(const struct deck_transcript *transcript, size_t count);

// Whether it is so much longer than expected that more would tell nothing.
bool deck_transcript_overflows(const struct deck_transcript *transcript);

// True if it is as expected. If not, appends a diff.
bool deck_transcript_check(const struct deck_transcript *transcript, const struct deck *deck,
                           const char *device, struct buffer *report);
