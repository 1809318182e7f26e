#include "explore/search.h"

#include <stdlib.h>

#include "base/memory.h"
#include "explore/states.h"

// A state's future is the set of choices that run in some step after it, and these.
enum {
    WILL_REST = 1 << CHOICES, // no process can run
    WILL_PRINT = WILL_REST << 1,
    WILL_END = WILL_PRINT << 1, // or fail
    FUTURE_IS_NEWS = WILL_END << 1,
};

// With the set of processes that wait in a state.
enum { AWAITS_CLOCK = CLOCK_BIT };

enum { STEPS_BETWEEN_WEIGHINGS = 64, MOST_EDGES = INT32_MAX };

struct vertex {
    uint32_t origin;    // the state was found at the end of a turn from this one
    uint32_t last_edge; // that leads here, counted from 1
    uint16_t turn;      // its steps, and in four bits below them its choice
    uint16_t untried;
    uint16_t waiting;
    uint16_t future;
};

struct edge {
    uint32_t from;
    uint32_t earlier; // to the same state
};

struct search {
    struct findings *findings;
    struct stepper *stepper;
    struct states *states;
    struct column vertices;
    struct column edges;
    unsigned longest_turn;
    uint32_t level_end; // the first state that needs one more switch

    // The turn in progress, which has come to `here`.
    uint32_t origin;
    uint32_t here;
    unsigned choice;
    unsigned steps;
    bool may_go_on;
    struct world_mark before;
};

struct search *search_create(struct findings *findings, unsigned longest_turn)
{
    struct search *search = allocate(sizeof *search);
    search->findings = findings;
    search->stepper = findings->judge.stepper;
    search->states = states_create(search->stepper, findings->judge.clock_is_read);
    search->vertices.width = sizeof(struct vertex);
    search->edges.width = sizeof(struct edge);
    search->longest_turn = longest_turn;
    search->level_end = 1;
    findings->result->depth = 0;
    return search;
}

void search_destroy(struct search *search)
{
    if (search) {
        states_destroy(search->states);
        column_free(&search->vertices);
        column_free(&search->edges);
        free(search);
    }
}

bool search_has_ignored_clock(const struct search *search)
{
    return search->findings->judge.clock_is_read && !search->states->keeps_clock;
}

static struct vertex *vertex_of(const struct search *search, uint32_t state)
{
    return column_at(&search->vertices, state);
}

static void append_route(void *context, struct turns *turns)
{
    const struct search *search = context;
    uint16_t *backwards = NULL;
    size_t count = 0;
    for (uint32_t state = search->origin; state > 0; state = vertex_of(search, state)->origin) {
        *APPEND(backwards, count) = vertex_of(search, state)->turn;
    }
    while (count-- > 0) {
        turns_add(turns, backwards[count] & 15U, backwards[count] >> 4U);
    }
    turns_add(turns, search->choice, search->steps);
    free(backwards);
}

static bool begin_turn(struct search *search)
{
    while (search->origin < search->vertices.count && !vertex_of(search, search->origin)->untried) {
        search->origin++;
    }
    if (search->origin == search->vertices.count) {
        return false;
    }
    if (search->origin >= search->level_end) {
        search->level_end = search->vertices.count;
        search->findings->result->depth++;
    }
    search->here = search->origin;
    search->choice = first_choice(vertex_of(search, search->origin)->untried);
    search->steps = 0;
    states_load(search->states, search->origin);
    return true;
}

bool search_begin_step(struct search *search)
{
    if (!search->may_go_on && !begin_turn(search)) {
        return false;
    }
    vertex_of(search, search->here)->untried &= (uint16_t) ~(1U << search->choice);
    search->steps++;
    search->before = search->stepper->world.now;
    stepper_begin(search->stepper, search->choice);
    return true;
}

static void add_vertex(struct search *search)
{
    struct findings *findings = search->findings;
    struct situation situation;
    judge_step(&findings->judge, STEP_DONE, &situation);
    findings_note(findings, &situation, (struct route){search, append_route});
    bool is_last = situation_is_trouble(&situation) || !situation.choices;
    *(struct vertex *)column_add(&search->vertices) = (struct vertex){
        .origin = search->origin,
        .turn = (uint16_t)(search->steps << 4 | search->choice),
        .untried = (uint16_t)(is_last ? 0 : situation.choices),
        .waiting = (uint16_t)(situation.delayed | situation.at_gates |
                              (situation.awaits_clock ? AWAITS_CLOCK : 0)),
        // Whoever waits at an end has been judged. More keys might let anybody go on.
        .future = (uint16_t)((is_last ? WILL_END : 0) |
                             (is_last || situation.awaits_keys ? ALL_PROCESSES : 0) |
                             (is_last || situation.choices == CLOCK_BIT ? WILL_REST : 0))};
    findings->result->states = search->vertices.count;
    if (search->vertices.count > findings->options->max_states) {
        findings->limit = "the limit of states";
    }
}

static void add_edge(struct search *search, uint32_t to)
{
    const struct stepper *stepper = search->stepper;
    const struct world_mark *now = &stepper->world.now;
    bool printed = now->console != search->before.console || now->printer != search->before.printer;
    vertex_of(search, search->here)->future |=
        (uint16_t)(stepper_peek(stepper, stepper->SERVED) | 1U << search->choice |
                   (printed ? WILL_PRINT : 0));
    if (to != search->here) {
        struct vertex *target = vertex_of(search, to);
        *(struct edge *)column_add(&search->edges) = (struct edge){search->here, target->last_edge};
        target->last_edge = search->edges.count;
    }
}

static void end_with_trouble(struct search *search, enum step_end end)
{
    struct situation situation;
    judge_step(&search->findings->judge, end, &situation);
    findings_note(search->findings, &situation, (struct route){search, append_route});
    states_abandon(search->states);
    if (search->steps > 0) {
        vertex_of(search, search->here)->future |= ALL_PROCESSES | WILL_REST | WILL_END;
    }
    search->may_go_on = false;
}

void search_end_step(struct search *search, enum step_end end)
{
    struct findings *findings = search->findings;
    if (end != STEP_DONE) {
        end_with_trouble(search, end);
    } else {
        uint32_t state = states_save(search->states);
        if (state == search->vertices.count) {
            add_vertex(search);
        }
        if (search->steps > 0) {
            add_edge(search, state);
        }
        search->here = state;
        search->may_go_on = search->steps > 0 && search->steps < search->longest_turn &&
                            vertex_of(search, state)->untried >> search->choice & 1;
    }
    if (findings->result->steps++ % STEPS_BETWEEN_WEIGHINGS == 0) {
        findings_note_size(findings, table_bytes(&search->states->roots) +
                                         column_bytes(&search->vertices) +
                                         column_bytes(&search->edges));
    }
    if (search->edges.count >= MOST_EDGES) {
        findings->limit = "the limit of memory";
    }
}

// Hands each state's future to the states before it, until nothing changes. Most edges lead to
// later states, so going down from the last leaves few to take up again.
static void spread_futures(const struct search *search)
{
    uint32_t *again = NULL;
    size_t count = 0;
    for (uint32_t next = search->vertices.count; next > 0 || count > 0;) {
        struct vertex *vertex = vertex_of(search, count > 0 ? again[--count] : --next);
        vertex->future &= (uint16_t)~FUTURE_IS_NEWS;
        for (uint32_t number = vertex->last_edge; number > 0;) {
            const struct edge *edge = column_at(&search->edges, number - 1);
            struct vertex *from = vertex_of(search, edge->from);
            bool is_news = vertex->future & ~from->future;
            from->future |= vertex->future;
            if (is_news && edge->from >= next && !(from->future & FUTURE_IS_NEWS)) {
                from->future |= FUTURE_IS_NEWS;
                *APPEND(again, count) = edge->from;
            }
            number = edge->earlier;
        }
    }
    free(again);
}

// Where only our own rule keeps the clock from passing, nobody can be blamed for waiting.
static void excuse_stopped_clocks(struct search *search)
{
    bool found = false;
    for (uint32_t state = 0; state < search->vertices.count; state++) {
        struct vertex *vertex = vertex_of(search, state);
        if (vertex->waiting & AWAITS_CLOCK && !(vertex->future & (CLOCK_BIT | WILL_REST))) {
            vertex->future |= ALL_PROCESSES;
            found = true;
        }
    }
    if (found) {
        search->findings->clock_stood_still = true;
        spread_futures(search);
    }
}

void search_look_ahead(struct search *search)
{
    struct findings *findings = search->findings;
    struct route route = {search, append_route};
    spread_futures(search);
    excuse_stopped_clocks(search);
    search->steps = 0;
    for (uint32_t state = 0; state < search->vertices.count && !findings_are_enough(findings);
         state++) {
        const struct vertex *vertex = vertex_of(search, state);
        unsigned stuck =
            findings->has_trouble ? 0 : vertex->waiting & ~vertex->future & ALL_PROCESSES;
        bool is_silent = findings->options->outputs && !(vertex->future & (WILL_PRINT | WILL_END));
        if (!stuck && !is_silent) {
            continue;
        }
        search->origin = state;
        states_load(search->states, state);
        stuck = judge_impatient(&findings->judge, stuck);
        if (stuck) {
            struct situation situation = {
                .choices = ALL_PROCESSES, .fault = FAULT_DEADLOCK, .culprits = stuck};
            findings_note_trouble(findings, &situation, route);
        }
        if (is_silent) {
            findings_note_output(findings, FAULT_NONE, true, route);
        }
    }
}
