// The phases of an exploration. Each has a stepper of its own, so its memory goes with it.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "explore/describe.h"
#include "explore/may_wait.h"
#include "explore/runs.h"
#include "explore/search.h"
#include "explore/trace.h"
#include "explore/verdict.h"

enum phase {
    FINDING,    // by the method that was asked for
    SHORTENING, // a second search, for a fault that needs fewer switches
    TRACING,    // the schedule is replayed, and the fault must show again
    CONFIRMING, // a search from where a given schedule stops, for processes that never run again
    FINISHED,
};

// Short turns keep the first search from losing itself in one process that counts for ever. The
// second has turns of any length, and so finds the fewest switches, if it can within its states.
enum { FINDING_TURN = 8, SHORTENING_STATES = 100000 };

struct explorer {
    struct explore_program program;
    struct explore_options options;
    struct explore_result result;
    enum phase phase;
    struct situation trouble; // that the search has found

    struct findings findings;
    struct explore_options side_options; // of the later searches, which are not reported
    struct explore_result side_result;
    struct search *search;
    struct runs *runs;
    struct trace *trace;
};

static void end_phase(struct explorer *explorer)
{
    trace_destroy(explorer->trace);
    search_destroy(explorer->search);
    runs_destroy(explorer->runs);
    invariants_destroy(explorer->findings.judge.invariants);
    stepper_destroy(explorer->findings.judge.stepper);
    findings_free(&explorer->findings);
    explorer->findings = (struct findings){0};
    explorer->trace = NULL;
    explorer->search = NULL;
    explorer->runs = NULL;
}

static bool begin_phase(struct explorer *explorer, enum phase phase, struct error *error)
{
    const struct rules *rules = &explorer->options.rules;
    const struct schedule *schedule = phase == TRACING ? &explorer->result.schedule : NULL;
    struct findings *findings = &explorer->findings;
    bool clock_is_read = findings->judge.clock_is_read;
    end_phase(explorer);
    explorer->phase = phase;
    findings->options = phase == FINDING ? &explorer->options : &explorer->side_options;
    findings->result = phase == FINDING ? &explorer->result : &explorer->side_result;
    struct stepper *stepper =
        stepper_create(&explorer->program, findings->options, rules, schedule);
    findings->judge =
        (struct judge){.stepper = stepper,
                       .rules = rules,
                       .invariants = invariants_create(stepper, &rules->checks, error),
                       .clock_is_read = clock_is_read};
    if (phase == TRACING) {
        explorer->trace = trace_create(&findings->judge, schedule, &explorer->result);
    } else if (findings->options->method != EXPLORE_STATES) {
        explorer->runs = runs_create(findings);
    } else {
        bool is_hasty = phase == FINDING && !explorer->options.outputs;
        explorer->search = search_create(findings, is_hasty ? FINDING_TURN : LONGEST_SEARCH_TURN);
    }
    return findings->judge.invariants != NULL;
}

// The checks have been parsed once already, so this cannot fail.
static void go_to_phase(struct explorer *explorer, enum phase phase)
{
    struct error error;
    if (phase == FINISHED) {
        end_phase(explorer);
        explorer->phase = phase;
    } else {
        begin_phase(explorer, phase, &error);
    }
}

static void free_outputs(struct explore_result *result)
{
    for (size_t i = 0; i < result->output_count; i++) {
        buffer_free(&result->outputs[i].console);
        buffer_free(&result->outputs[i].printer);
        schedule_free(&result->outputs[i].schedule);
    }
    free(result->outputs);
    result->outputs = NULL;
    result->output_count = 0;
}

static int compare_outputs(const void *one, const void *other)
{
    const struct explore_output *a = one;
    const struct explore_output *b = other;
    int order = strcmp(buffer_string(&a->console), buffer_string(&b->console));
    order = order ? order : strcmp(buffer_string(&a->printer), buffer_string(&b->printer));
    return order ? order : (int)(2 * a->fault + a->goes_on) - (int)(2 * b->fault + b->goes_on);
}

static void take_trouble(struct explorer *explorer)
{
    explorer->trouble = explorer->findings.trouble;
    turns_copy(&explorer->result.schedule.turns, &explorer->findings.turns);
    explorer->result.schedule.stops =
        explorer->trouble.fault == FAULT_INVARIANT ||
        (explorer->trouble.fault == FAULT_DEADLOCK && explorer->trouble.choices);
}

static void begin_tracing(struct explorer *explorer)
{
    struct explore_result *result = &explorer->result;
    if (result->schedule.turns.count > TURN_LIMIT) {
        buffer_append_string(&result->summary, "A fault was found, but its schedule has too many "
                                               "switches to be replayed.");
        result->verdict = explorer->trouble.fault ? VERDICT_FAULT : VERDICT_LIMIT;
        result->fault = explorer->trouble.fault;
        go_to_phase(explorer, FINISHED);
        return;
    }
    go_to_phase(explorer, TRACING);
}

static void end_finding(struct explorer *explorer)
{
    struct findings *findings = &explorer->findings;
    struct explore_result *result = &explorer->result;
    if (explorer->search && !findings_are_enough(findings)) {
        search_look_ahead(explorer->search);
    }
    if (result->outputs) {
        qsort(result->outputs, result->output_count, sizeof *result->outputs, compare_outputs);
    }
    verdict_give(findings);
    if (!findings->has_trouble) {
        go_to_phase(explorer, FINISHED);
        return;
    }
    take_trouble(explorer);
    result->verdict = VERDICT_PENDING;
    if (findings->limit || explorer->options.outputs) {
        begin_tracing(explorer);
    } else {
        go_to_phase(explorer, SHORTENING);
    }
}

static bool can_be_shortened(const struct explorer *explorer)
{
    return explorer->side_result.depth < turns_switches(&explorer->result.schedule.turns);
}

static void end_shortening(struct explorer *explorer)
{
    struct findings *findings = &explorer->findings;
    if (!findings_are_enough(findings) && can_be_shortened(explorer)) {
        search_look_ahead(explorer->search);
    }
    if (findings->has_trouble && findings->trouble.fault &&
        turns_switches(&findings->turns) < turns_switches(&explorer->result.schedule.turns)) {
        take_trouble(explorer);
    }
    begin_tracing(explorer);
}

static void finish_with(struct explorer *explorer, const struct situation *situation)
{
    struct explore_result *result = &explorer->result;
    result->fault = situation->fault;
    result->verdict = situation->fault ? VERDICT_FAULT : VERDICT_LIMIT;
    if (situation_is_trouble(situation)) {
        describe_trouble(&explorer->findings.judge, situation, result);
    } else if (explorer->options.method != EXPLORE_REPLAY) {
        buffer_append_string(&result->summary,
                             "Not finished: the search found a fault that a replay does not show.");
    } else if (explorer->findings.limit) {
        buffer_printf(&result->summary, "Not finished: stopped by %s.", explorer->findings.limit);
    } else {
        result->verdict = VERDICT_NO_FAULT;
        buffer_append_string(&result->summary, "No fault by the end of this schedule.");
    }
    go_to_phase(explorer, FINISHED);
}

static void end_tracing(struct explorer *explorer)
{
    struct explore_result *result = &explorer->result;
    struct stepper *stepper = explorer->findings.judge.stepper;
    struct situation situation = *trace_situation(explorer->trace);
    uint64_t steps_left = trace_steps_left(explorer->trace);
    describe_schedule(stepper, &explorer->options.rules, &result->schedule);
    buffer_truncate(&result->file_name, 0);
    naming_line(code_map_system(stepper->map), 0, &result->file_name);
    result->has_schedule = true;
    result->end_clock = stepper->cpu->clock;
    if (situation_is_trouble(&situation) || explorer->findings.limit) {
        finish_with(explorer, &situation);
    } else if (steps_left > 0) {
        result->verdict = VERDICT_LIMIT;
        result->has_schedule = false;
        buffer_append_string(&result->summary, "The schedule does not fit: step ");
        append_count(turns_steps(&result->schedule.turns) - steps_left + 1, "", &result->summary);
        buffer_append_string(&result->summary, " cannot be taken.");
        go_to_phase(explorer, FINISHED);
    } else if (result->schedule.stops && explorer->options.method == EXPLORE_REPLAY) {
        explorer->phase = CONFIRMING;
        explorer->side_options.max_states = explorer->options.max_states;
        stepper_leave_schedule(stepper);
        explorer->search = search_create(&explorer->findings, FINDING_TURN);
        search_end_step(explorer->search, STEP_DONE);
    } else {
        bool is_stuck = explorer->trouble.fault == FAULT_DEADLOCK && explorer->trouble.choices &&
                        !(explorer->trouble.culprits & ~(situation.delayed | situation.at_gates));
        finish_with(explorer, is_stuck ? &explorer->trouble : &situation);
    }
}

// search_look_ahead leaves the machine in the first state in which a process is stuck.
static void end_confirming(struct explorer *explorer)
{
    struct findings *findings = &explorer->findings;
    if (!findings_are_enough(findings)) {
        search_look_ahead(explorer->search);
    }
    bool is_stuck_here = findings->has_trouble && findings->turns.count == 0;
    finish_with(explorer, is_stuck_here ? &findings->trouble : &(struct situation){0});
}

static void start_again(struct explorer *explorer)
{
    free_outputs(explorer->findings.result);
    rows_free(&explorer->result);
    explorer->findings.result->steps = 0;
    go_to_phase(explorer, explorer->phase == CONFIRMING ? TRACING : explorer->phase);
}

// Begins a step, or else ends the phase.
static void advance(struct explorer *explorer)
{
    static void (*const endings[])(struct explorer *) = {[FINDING] = end_finding,
                                                         [SHORTENING] = end_shortening,
                                                         [TRACING] = end_tracing,
                                                         [CONFIRMING] = end_confirming};
    if (explorer->search && !findings_are_enough(&explorer->findings) &&
        search_has_ignored_clock(explorer->search)) {
        start_again(explorer);
        return;
    }
    bool goes_on = !findings_are_enough(&explorer->findings) &&
                   (explorer->phase != SHORTENING || can_be_shortened(explorer)) &&
                   (explorer->search ? search_begin_step(explorer->search)
                    : explorer->runs ? runs_begin_step(explorer->runs)
                                     : trace_begin_step(explorer->trace));
    if (!goes_on) {
        endings[explorer->phase](explorer);
    }
}

bool explorer_run(struct explorer *explorer, uint64_t budget)
{
    while (explorer->phase != FINISHED && budget > 0) {
        struct stepper *stepper = explorer->findings.judge.stepper;
        if (!stepper->is_in_step || explorer->findings.limit) {
            advance(explorer);
            continue;
        }
        if (explorer->trace && explorer->trouble.is_too_long &&
            trace_steps_left(explorer->trace) == 0) {
            stepper->max_step_instructions = 0; // there is no need to wait for it a second time
        }
        enum step_end end = stepper_continue(stepper, &budget);
        if (end == STEP_UNFINISHED) {
            break;
        }
        if (explorer->search) {
            search_end_step(explorer->search, end);
        } else if (explorer->runs) {
            runs_end_step(explorer->runs, end);
        } else {
            trace_end_step(explorer->trace, end);
        }
    }
    return explorer->phase == FINISHED;
}

void explorer_stop(struct explorer *explorer, const char *cause)
{
    bool is_reporting = explorer->phase == TRACING && explorer->options.method != EXPLORE_REPLAY;
    if (explorer->phase != FINISHED && !is_reporting && !explorer->findings.limit) {
        explorer->findings.limit = cause;
    }
}

static void settle_options(struct explorer *explorer, const struct explore_options *given)
{
    struct explore_options *options = &explorer->options;
    *options = *given;
    if (given->method == EXPLORE_REPLAY) {
        rules_copy(&options->rules, &given->schedule->rules);
        turns_copy(&explorer->result.schedule.turns, &given->schedule->turns);
        explorer->result.schedule.stops = given->schedule->stops;
    } else {
        rules_copy(&options->rules, &given->rules);
        options->rules.points = given->method == EXPLORE_BRUTE_FORCE ? POINTS_ALL
                                : given->outputs                     ? POINTS_OUTPUT
                                                                     : POINTS_MONITORS;
    }
    options->max_states = given->max_states ? given->max_states : UINT64_MAX;
    options->max_bytes = given->max_bytes ? given->max_bytes : (uint64_t)DEFAULT_MEGABYTES << 20;
    options->max_bytes = earlier(options->max_bytes, (uint64_t)MOST_MEGABYTES << 20);
    options->max_step_instructions =
        given->max_step_instructions ? given->max_step_instructions : DEFAULT_STEP_INSTRUCTIONS;
    explorer->side_options = *options;
    explorer->side_options.method = EXPLORE_STATES;
    explorer->side_options.outputs = false;
    explorer->side_options.max_states = earlier(options->max_states, SHORTENING_STATES);
}

struct explorer *explorer_create(const struct explore_program *program,
                                 const struct explore_options *options, struct error *error)
{
    bool is_replay = options->method == EXPLORE_REPLAY;
    if (is_replay && !schedule_is_for(options->schedule, program->code)) {
        error_format(error,
                     "the schedule is for another program than %s, or for another version "
                     "of it",
                     program->name);
        return NULL;
    }
    struct explorer *explorer = allocate(sizeof *explorer);
    explorer->program = *program;
    settle_options(explorer, options);
    const struct rules *rules = &explorer->options.rules;
    if (!rules_check_input(rules, error) ||
        !may_wait_check_names(&rules->may_wait, program->debug, error) ||
        !begin_phase(explorer, is_replay ? TRACING : FINDING, error)) {
        explorer_destroy(explorer);
        return NULL;
    }
    return explorer;
}

void explorer_destroy(struct explorer *explorer)
{
    if (!explorer) {
        return;
    }
    struct explore_result *result = &explorer->result;
    end_phase(explorer);
    rules_free(&explorer->options.rules);
    buffer_free(&result->summary);
    buffer_free(&result->details);
    buffer_free(&result->extent);
    buffer_free(&result->assumptions);
    buffer_free(&result->file_name);
    schedule_free(&result->schedule);
    rows_free(result);
    free_outputs(result);
    free(explorer);
}

const struct explore_result *explorer_result(const struct explorer *explorer)
{
    return &explorer->result;
}
