#include "explore/shrink.h"

#include <stdlib.h>

#include "base/memory.h"

enum { MOST_INSTRUCTIONS = 300000000, MOST_TRIALS = 10000 };

// What is done to a turn.
enum change { DROP, PULL_NEXT_UP, PUSH_DOWN_TO_NEXT, CHANGES };

struct shrink {
    struct judge *judge;
    struct turns *best;
    struct situation *trouble;
    unsigned start_choices;
    unsigned trials;
    size_t next_change;  // CHANGES for each turn
    size_t changes_left; // before all have failed in a row

    struct turns trial;
    struct turns taken;
    size_t turn;
    unsigned steps; // of that turn
    unsigned choices;
};

struct shrink *shrink_create(struct judge *judge, struct turns *turns, struct situation *trouble)
{
    struct shrink *shrink = allocate(sizeof *shrink);
    *shrink = (struct shrink){judge, turns, trouble, .changes_left = CHANGES * turns->count};
    return shrink;
}

void shrink_destroy(struct shrink *shrink)
{
    if (shrink) {
        turns_free(&shrink->trial);
        turns_free(&shrink->taken);
        free(shrink);
    }
}

static void make_trial(struct shrink *shrink, size_t first, enum change change)
{
    const struct turn *turns = shrink->best->items;
    size_t count = shrink->best->count;
    size_t next = first + 1;
    while (next < count && turns[next].choice != turns[first].choice) {
        next++;
    }
    turns_free(&shrink->trial);
    for (size_t i = 0; i < count && (change == DROP || next < count); i++) {
        unsigned steps = turns[i].steps;
        if (i == first) {
            steps = change == PULL_NEXT_UP ? steps + turns[next].steps : 0;
        } else if (i == next && change != DROP) {
            steps = change == PUSH_DOWN_TO_NEXT ? steps + turns[first].steps : 0;
        }
        turns_add(&shrink->trial, turns[i].choice, steps);
    }
}

static bool begin_trial(struct shrink *shrink)
{
    struct stepper *stepper = shrink->judge->stepper;
    if (shrink->changes_left == 0 || shrink->trials++ == MOST_TRIALS ||
        stepper->cpu->instructions > MOST_INSTRUCTIONS) {
        return false;
    }
    size_t change = shrink->next_change++ % (CHANGES * shrink->best->count);
    shrink->changes_left--;
    make_trial(shrink, change / CHANGES, (enum change)(change % CHANGES));
    turns_free(&shrink->taken);
    shrink->turn = shrink->steps = 0;
    shrink->choices = shrink->start_choices;
    stepper_return(stepper);
    return true;
}

bool shrink_begin_step(struct shrink *shrink)
{
    while (shrink->turn == shrink->trial.count ||
           !(shrink->choices >> shrink->trial.items[shrink->turn].choice & 1)) {
        if (!begin_trial(shrink)) {
            return false;
        }
    }
    struct turn turn = shrink->trial.items[shrink->turn];
    if (++shrink->steps == turn.steps) {
        shrink->turn++;
        shrink->steps = 0;
    }
    turns_add(&shrink->taken, turn.choice, 1);
    stepper_begin(shrink->judge->stepper, turn.choice);
    return true;
}

void shrink_end_step(struct shrink *shrink, enum step_end end)
{
    struct situation situation;
    judge_step(shrink->judge, end, &situation);
    shrink->choices = situation_is_trouble(&situation) ? 0 : situation.choices;
    if (shrink->trials == 0) {
        shrink->start_choices = shrink->choices;
        stepper_remember(shrink->judge->stepper);
    } else if (situation.fault && turns_switches(&shrink->taken) < turns_switches(shrink->best)) {
        turns_copy(shrink->best, &shrink->taken);
        *shrink->trouble = situation;
        shrink->changes_left = CHANGES * shrink->best->count;
    }
}
