// The phases of an exploration. Each has a stepper of its own, so its memory goes with it.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "explore/describe.h"
#include "explore/may_wait.h"
#include "explore/runs.h"
#include "explore/search.h"
#include "explore/shrink.h"
#include "explore/trace.h"
#include "explore/verdict.h"

// No one order finds all faults early. So a search of all states has three phases, and only a large
// program comes to the last two.
enum phase {
    BY_SWITCHES, // long turns: a fault has the fewest switches, but one process may count for ever
    BY_RUNS,     // a few random ones, for a fault that lies deep; or the runs that were asked for
    BY_STEPS,    // short turns, to the end
    SHRINKING,   // a fault that was not found by switches
    TRACING,     // the schedule is replayed, and the fault must show again
    CONFIRMING,  // a search from where a given schedule stops, for processes that never run again
    FINISHED,
};

enum { STATES_BY_SWITCHES = 100000, STEPS_BY_RUNS = 300000, SHORT_TURN = 8 };

struct explorer {
    struct explore_program program;
    struct explore_options options;
    struct explore_result result;
    enum phase phase;
    struct situation trouble; // that has been found

    struct findings findings;
    struct explore_options phase_options;
    struct search *search; // one of these is at work; when confirming, the search
    struct runs *runs;
    struct shrink *shrink;
    struct trace *trace;
};

static void end_phase(struct explorer *explorer)
{
    trace_destroy(explorer->trace);
    search_destroy(explorer->search);
    runs_destroy(explorer->runs);
    shrink_destroy(explorer->shrink);
    invariants_destroy(explorer->findings.judge.invariants);
    stepper_destroy(explorer->findings.judge.stepper);
    findings_free(&explorer->findings);
    explorer->findings = (struct findings){0};
    explorer->trace = NULL;
    explorer->search = NULL;
    explorer->runs = NULL;
    explorer->shrink = NULL;
}

static bool begin_phase(struct explorer *explorer, enum phase phase, struct error *error)
{
    struct explore_options *options = &explorer->phase_options;
    struct explore_result *result = &explorer->result;
    struct findings *findings = &explorer->findings;
    const struct rules *rules = &explorer->options.rules;
    bool clock_is_read = findings->judge.clock_is_read;
    end_phase(explorer);
    explorer->phase = phase;
    *options = explorer->options;
    if (phase == BY_RUNS && options->method == EXPLORE_STATES) {
        options->method = EXPLORE_RANDOM;
        options->runs = UINT64_MAX;
    }
    struct stepper *stepper = stepper_create(&explorer->program, options, rules,
                                             phase == TRACING ? &result->schedule : NULL);
    *findings =
        (struct findings){.judge = {.stepper = stepper,
                                    .rules = rules,
                                    .invariants = invariants_create(stepper, &rules->checks, error),
                                    .clock_is_read = clock_is_read},
                          .options = options,
                          .result = result};
    if (phase <= BY_STEPS) {
        result->states = result->runs = result->steps = 0;
    }
    if (phase == TRACING) {
        explorer->trace = trace_create(&findings->judge, &result->schedule, result);
    } else if (phase == SHRINKING) {
        explorer->shrink =
            shrink_create(&findings->judge, &result->schedule.turns, &explorer->trouble);
    } else if (phase == BY_RUNS) {
        explorer->runs = runs_create(findings);
    } else {
        explorer->search =
            search_create(findings, phase == BY_STEPS ? SHORT_TURN : LONGEST_SEARCH_TURN);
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

// The kernel does not notice that some processes are stuck while others go on.
static bool is_partial_deadlock(const struct situation *situation)
{
    return situation->fault == FAULT_DEADLOCK && situation->choices;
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
    result->schedule.stops =
        explorer->trouble.fault == FAULT_INVARIANT || is_partial_deadlock(&explorer->trouble);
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
    explorer->trouble = findings->trouble;
    turns_copy(&result->schedule.turns, &findings->turns);
    result->verdict = VERDICT_PENDING;
    if (findings->limit || explorer->phase == BY_SWITCHES ||
        is_partial_deadlock(&explorer->trouble)) {
        begin_tracing(explorer);
    } else {
        go_to_phase(explorer, SHRINKING);
    }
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
        stepper_leave_schedule(stepper);
        explorer->search = search_create(&explorer->findings, SHORT_TURN);
        search_end_step(explorer->search, STEP_DONE);
    } else {
        bool is_stuck = is_partial_deadlock(&explorer->trouble) &&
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
    free_outputs(&explorer->result);
    rows_free(&explorer->result);
    go_to_phase(explorer, explorer->phase == CONFIRMING ? TRACING : explorer->phase);
}

// A list of outputs needs every state anyway.
static bool should_try_another_way(const struct explorer *explorer)
{
    const struct explore_result *result = &explorer->result;
    return explorer->options.method == EXPLORE_STATES && !explorer->options.outputs &&
           (explorer->phase == BY_SWITCHES
                ? result->states > STATES_BY_SWITCHES
                : explorer->phase == BY_RUNS && result->steps > STEPS_BY_RUNS);
}

static bool begin_step(struct explorer *explorer)
{
    return explorer->search   ? search_begin_step(explorer->search)
           : explorer->runs   ? runs_begin_step(explorer->runs)
           : explorer->shrink ? shrink_begin_step(explorer->shrink)
                              : trace_begin_step(explorer->trace);
}

static void end_step(struct explorer *explorer, enum step_end end)
{
    if (explorer->search) {
        search_end_step(explorer->search, end);
    } else if (explorer->runs) {
        runs_end_step(explorer->runs, end);
    } else if (explorer->shrink) {
        shrink_end_step(explorer->shrink, end);
    } else {
        trace_end_step(explorer->trace, end);
    }
}

// Begins a step, or else ends the phase.
static void advance(struct explorer *explorer)
{
    static void (*const endings[])(struct explorer *) = {
        [BY_SWITCHES] = end_finding, [BY_RUNS] = end_finding, [BY_STEPS] = end_finding,
        [SHRINKING] = begin_tracing, [TRACING] = end_tracing, [CONFIRMING] = end_confirming};
    bool is_over = findings_are_enough(&explorer->findings);
    if (!is_over && explorer->search && search_has_ignored_clock(explorer->search)) {
        start_again(explorer);
    } else if (!is_over && should_try_another_way(explorer)) {
        go_to_phase(explorer, explorer->phase == BY_SWITCHES ? BY_RUNS : BY_STEPS);
    } else if (is_over || !begin_step(explorer)) {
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
        if (end != STEP_UNFINISHED) {
            end_step(explorer, end);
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
        !begin_phase(explorer,
                     is_replay                           ? TRACING
                     : options->method == EXPLORE_STATES ? BY_SWITCHES
                                                         : BY_RUNS,
                     error)) {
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
