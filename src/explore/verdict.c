#include "explore/verdict.h"

#include "explore/describe.h"

// The words of a process's head from this one on tell of times, priorities and old kernel calls.
enum { FIRST_HIDDEN_ATTRIBUTE = 4 };

static bool reads_hidden_attribute(struct stepper *stepper)
{
    const struct guest *guest = stepper->guest;
    const struct code *code = code_map_system(stepper->map);
    for (unsigned at = code ? code->first + 1U : 0; code && code_holds(code, at); at++) {
        if (code_word(code, (uint16_t)at)->instruction != at ||
            guest_word(guest, at) != VM_ATTRIBUTE) {
            continue;
        }
        unsigned before = code_word(code, (uint16_t)(at - 1))->instruction;
        if (guest_word(guest, before) != VM_PUSHCONST ||
            guest_word(guest, before + 1) >= FIRST_HIDDEN_ATTRIBUTE) {
            return true;
        }
    }
    return false;
}

static void assume(struct explore_result *result, bool applies, const char *line)
{
    if (applies) {
        buffer_printf(&result->assumptions, "%s\n", line);
    }
}

static void list_assumptions(const struct findings *findings)
{
    const struct judge *judge = &findings->judge;
    const struct rules *rules = judge->rules;
    struct explore_result *result = findings->result;
    struct buffer line = {0};
    assume(result, !rules->any_speed,
           "A second passes only when no process can run (see --any-speed).");
    assume(result, findings->clock_stood_still,
           "So time stands still here: some process waits for it while others never rest. "
           "Meanwhile there is no deadlock.");
    assume(result, true, "No routine reads a variable of its own before it has given it a value.");
    assume(result, !judge->stepper->info, "The code keeps the compiler's rules of access.");
    assume(result, reads_hidden_attribute(judge->stepper),
           "Nothing depends on the run times or priorities that ATTRIBUTE can read.");
    assume(result, judge->stepper->world.has_printed && !findings->options->outputs,
           "Whatever it prints is right (see --outputs).");
    assume(result, rules->checks.length,
           "An invariant need not hold until all the monitors that it names are initialized.");
    assume(result, rules->input.length, "The keys that are typed are those of the given input.");
    assume(result, judge->keys_ran_out,
           rules->input.length
               ? "No more are typed. While a process waits for one, there is no deadlock."
               : "No key is typed (see --input). While a process waits for one, there is no "
                 "deadlock.");
    assume(
        result, judge->stepper->world.used_media,
        "The disk starts blank, there is no tape and no card, and every buffer is large enough.");
    for (const char *rest = buffer_string(&rules->may_wait); take_line(&rest, &line);) {
        buffer_printf(&result->assumptions, "%s may stay delayed for ever.\n",
                      buffer_string(&line));
    }
    buffer_free(&line);
}

static void append_work(const struct findings *findings, struct buffer *text)
{
    const struct explore_result *result = findings->result;
    enum explore_method method = findings->options->method;
    if (method == EXPLORE_STATES) {
        append_count(result->states, "state", text);
    } else {
        append_count(result->runs, method == EXPLORE_RANDOM ? "random run" : "schedule", text);
    }
    buffer_append_string(text, " (");
    append_count(result->steps, "step", text);
    buffer_append_byte(text, ')');
}

static void sum_up_limit(const struct findings *findings)
{
    struct explore_result *result = findings->result;
    struct buffer *text = &result->summary;
    buffer_append_string(text, "Not finished");
    if (findings->limit) {
        buffer_printf(text, ": stopped by %s", findings->limit);
    }
    buffer_append_string(text, ". No fault in ");
    append_work(findings, text);
    buffer_append_string(text, ", but other schedules may have one.");
    if (findings->options->method == EXPLORE_STATES && result->depth > 0) {
        buffer_append_string(&result->extent, "Every schedule of up to ");
        append_count(result->depth, "step", &result->extent);
        buffer_append_string(&result->extent, " has been tried.");
    }
}

static void sum_up_trouble(const struct findings *findings, bool is_complete)
{
    struct buffer *text = &findings->result->extent;
    buffer_append_string(text, findings->options->outputs ? "Searched " : "Found after ");
    append_work(findings, text);
    buffer_append_byte(text, '.');
    if (findings->options->outputs && !is_complete) {
        buffer_append_string(text, " The list of outputs may not be complete");
        buffer_printf(text, findings->limit ? ": stopped by %s." : ".", findings->limit);
    }
}

void verdict_give(const struct findings *findings)
{
    struct explore_result *result = findings->result;
    bool is_complete = !findings->limit && findings->options->method != EXPLORE_RANDOM;
    const char *idle_check = invariants_never_tested(findings->judge.invariants);
    result->verdict = VERDICT_LIMIT;
    if (findings->has_trouble) {
        sum_up_trouble(findings, is_complete);
        return;
    }
    list_assumptions(findings);
    if (!is_complete) {
        sum_up_limit(findings);
    } else if (idle_check) {
        buffer_printf(&result->summary,
                      "Not finished: `%s` was never tested. At no time were its monitors "
                      "initialized, and no process inside any monitor.",
                      idle_check);
    } else {
        result->verdict = VERDICT_NO_FAULT;
        buffer_append_string(&result->summary, "No fault in any schedule: ");
        append_work(findings, &result->summary);
        buffer_append_byte(&result->summary, '.');
    }
}
