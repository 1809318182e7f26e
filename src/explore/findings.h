// Where a search or a series of runs puts what it finds.
#pragma once

#include "explore/judge.h"

enum { OUTPUT_COUNT_LIMIT = 10000 };

struct findings {
    struct judge judge;
    const struct explore_options *options;
    struct explore_result *result; // for its counts and outputs
    const char *limit;             // that has ended the search, as "the limit of states"; or NULL
    bool clock_stood_still;        // for some process, because others never rested

    // The first fault, or else the obstacle that has ended the search.
    bool has_trouble;
    struct situation trouble;
    struct turns turns;

    struct table listed; // the outputs so far
    uint64_t output_bytes;
};

// How the machine came to be where it is: appends that to the turns. Finding it out takes time.
struct route {
    void *context;
    void (*append)(void *context, struct turns *turns);
};

// Takes note of a fault, an obstacle, or the end of the program, if the situation is one.
void findings_note(struct findings *findings, const struct situation *situation,
                   struct route route);

// Keeps a fault or an obstacle, if it is the first.
void findings_note_trouble(struct findings *findings, const struct situation *situation,
                           struct route route);

// Lists what the program has printed, unless that is known.
void findings_note_output(struct findings *findings, enum fault fault, bool goes_on,
                          struct route route);

// Sets the result's `bytes`, and `limit` if it has been reached.
void findings_note_size(struct findings *findings, uint64_t bytes);

static inline bool findings_are_enough(const struct findings *findings)
{
    return findings->limit || (findings->has_trouble && !findings->options->outputs);
}

void findings_free(struct findings *findings);
