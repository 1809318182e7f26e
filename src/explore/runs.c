#include "explore/runs.h"

#include <stdlib.h>

#include "base/memory.h"

// A run has up to MOST_CHANGES priority changes, so it aims at faults of depth MOST_CHANGES + 1.
enum { MOST_CHANGES = 4, SHORTEST_HORIZON = 8, SHORTEST_LIMIT = 1000 };

struct branch {
    uint16_t choice;
    uint16_t untried;
};

struct runs {
    struct findings *findings;
    struct stepper *stepper;
    bool has_start;
    unsigned start_choices;

    unsigned choices; // for the next step; none at the end of a run
    unsigned length;
    unsigned longest;       // so far
    unsigned longest_whole; // of those that were not cut short
    unsigned prefix;        // of brute force: the steps that are settled
    struct branch path[LONGEST_RUN];

    uint64_t random;
    uint64_t priorities[CHOICES];
    unsigned changes[MOST_CHANGES]; // the steps at which they come; 0 for never
};

struct runs *runs_create(struct findings *findings)
{
    struct runs *runs = allocate(sizeof *runs);
    runs->findings = findings;
    runs->stepper = findings->judge.stepper;
    runs->random = findings->options->seed;
    return runs;
}

void runs_destroy(struct runs *runs)
{
    free(runs);
}

static bool is_random(const struct runs *runs)
{
    return runs->findings->options->method == EXPLORE_RANDOM;
}

static void append_route(void *context, struct turns *turns)
{
    const struct runs *runs = context;
    for (unsigned i = 0; i < runs->length; i++) {
        turns_add(turns, runs->path[i].choice, 1);
    }
}

// A random run may never end. So every second one may be twice as long, every fourth four times,
// and so on; and each may be twice as long as any that has ended.
static unsigned length_limit(const struct runs *runs)
{
    uint64_t number = runs->findings->result->runs + 1;
    uint64_t limit = SHORTEST_LIMIT * (number & (0 - number));
    limit = limit > 2 * runs->longest_whole ? limit : 2 * runs->longest_whole;
    return is_random(runs) ? (unsigned)earlier(limit, LONGEST_RUN) : LONGEST_RUN;
}

// Half the runs spread their changes over the longest run so far, as PCT has it. The others keep
// to its first half, or quarter, and so on, since a program that cycles has no length.
static void draw_priorities(struct runs *runs)
{
    unsigned horizon = (unsigned)earlier(runs->longest, length_limit(runs));
    horizon = horizon > SHORTEST_HORIZON ? horizon : SHORTEST_HORIZON;
    if (next_random(&runs->random) % 2) {
        unsigned halvings = (unsigned)(31 - __builtin_clz(horizon / SHORTEST_HORIZON));
        horizon >>= next_random(&runs->random) % (halvings + 1);
    }
    for (unsigned i = 0; i < CHOICES; i++) {
        runs->priorities[i] = next_random(&runs->random) / 2 + MOST_CHANGES;
    }
    uint64_t count = runs->findings->result->runs % (MOST_CHANGES + 1);
    for (unsigned i = 0; i < MOST_CHANGES; i++) {
        runs->changes[i] = i < count ? (unsigned)(next_random(&runs->random) % horizon) + 1 : 0;
    }
}

static unsigned choose_by_priority(struct runs *runs)
{
    unsigned best = first_choice(runs->choices);
    for (unsigned i = best + 1; i < CHOICES; i++) {
        if (runs->choices >> i & 1 && runs->priorities[i] > runs->priorities[best]) {
            best = i;
        }
    }
    for (unsigned i = 0; i < MOST_CHANGES; i++) {
        if (runs->changes[i] == runs->length + 1) {
            runs->priorities[best] = i;
        }
    }
    return best;
}

// Brute force takes the next choice at the last step that has one.
static bool backtrack(struct runs *runs)
{
    for (runs->prefix = runs->length; runs->prefix > 0; runs->prefix--) {
        struct branch *branch = &runs->path[runs->prefix - 1];
        if (branch->untried) {
            branch->choice = (uint16_t)first_choice(branch->untried);
            branch->untried &= (uint16_t)(branch->untried - 1);
            return true;
        }
    }
    return false;
}

static bool begin_run(struct runs *runs)
{
    const struct findings *findings = runs->findings;
    if (is_random(runs) ? !runs->start_choices || findings->result->runs >= findings->options->runs
                        : !backtrack(runs)) {
        return false;
    }
    stepper_return(runs->stepper);
    runs->choices = runs->start_choices;
    runs->length = 0;
    draw_priorities(runs);
    return true;
}

bool runs_begin_step(struct runs *runs)
{
    if (!runs->choices && !begin_run(runs)) {
        return false;
    }
    struct branch *branch = &runs->path[runs->length];
    if (is_random(runs)) {
        branch->choice = (uint16_t)choose_by_priority(runs);
    } else if (runs->length >= runs->prefix) {
        *branch = (struct branch){(uint16_t)first_choice(runs->choices),
                                  (uint16_t)(runs->choices & (runs->choices - 1))};
    }
    runs->length++;
    stepper_begin(runs->stepper, branch->choice);
    return true;
}

void runs_end_step(struct runs *runs, enum step_end end)
{
    struct findings *findings = runs->findings;
    struct situation situation;
    judge_step(&findings->judge, end, &situation);
    findings_note(findings, &situation, (struct route){runs, append_route});
    runs->choices = situation_is_trouble(&situation) ? 0 : situation.choices;
    if (!runs->has_start) {
        runs->has_start = true;
        runs->start_choices = runs->choices;
        stepper_remember(runs->stepper);
        draw_priorities(runs);
    }
    if (!runs->choices && runs->length > runs->longest_whole) {
        runs->longest_whole = runs->length;
    } else if (runs->choices && runs->length >= length_limit(runs)) {
        runs->choices = 0;
        findings->limit = is_random(runs) ? NULL : "a run of more than 100,000 steps";
    }
    findings->result->steps++;
    if (!runs->choices) {
        runs->longest = runs->length > runs->longest ? runs->length : runs->longest;
        findings->result->runs++;
        findings_note_size(findings, 0);
    }
}
