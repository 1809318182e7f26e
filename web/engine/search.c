// The search over the workshop program's schedules. It has a machine of its own.
#include <string.h>

#include "explore/replay.h"
#include "page.h"

// A tab may be ended for taking as much as the command line does.
enum { MEGABYTES = 256, SLICE_INSTRUCTIONS = 1000000 };

struct search_job {
    struct pascal_result compiled;
    struct explore_program program;
    struct explore_options options;
    struct schedule schedule;
    struct explorer *explorer;
};

static struct search_job job;

// What is left of the last search that found a schedule, for a run by that schedule.
static struct finding {
    struct buffer schedule;
    struct buffer words;
    struct explore_result result; // only its fault, and when that comes
} found, followed;

static void keep_finding(const struct explore_result *result)
{
    buffer_truncate(&found.schedule, 0);
    buffer_truncate(&found.words, 0);
    schedule_format(&result->schedule, &found.schedule);
    buffer_printf(&found.words, "%s\n%s", buffer_string(&result->summary),
                  buffer_string(&result->details));
    found.result = (struct explore_result){.fault = result->fault, .end_clock = result->end_clock};
}

void search_follow(const char *schedule)
{
    buffer_truncate(&followed.words, 0);
    if (*schedule && strcmp(schedule, buffer_string(&found.schedule)) == 0) {
        buffer_append_string(&followed.words, buffer_string(&found.words));
        followed.result = found.result;
        page.session->max_time =
            found.result.fault == FAULT_ENDLESS ? found.result.end_clock : NEVER;
    }
}

bool search_explain_end(enum session_stop end, struct buffer *text)
{
    bool applies =
        followed.words.length > 0 && replay_has_ended(page.session, end, &followed.result);
    buffer_append_string(text, applies ? buffer_string(&followed.words) : "");
    return applies;
}

static void end_search(void)
{
    if (job.explorer) {
        explorer_destroy(job.explorer);
    }
    pascal_result_free(&job.compiled);
    rules_free(&job.options.rules);
    schedule_free(&job.schedule);
    job = (struct search_job){0};
}

// `checks` and `may_wait` are lines. With a schedule's name, that one alone is followed.
EXPORT bool search_begin(const char *checks, const char *may_wait, bool any_speed,
                         const char *schedule_name, const char *schedule)
{
    end_search();
    if (!program_compile(&job.compiled)) {
        return false;
    }
    if (job.compiled.kind != CODE_CONCURRENT) {
        return FAIL(&refusal, "%s is a sequential program, so it has only one schedule",
                    program_name());
    }
    job.program = (struct explore_program){job.compiled.debug.source_name, &job.compiled.code,
                                           &job.compiled.debug};
    job.options.max_bytes = (uint64_t)MEGABYTES << 20;
    if (*schedule_name) {
        job.options.method = EXPLORE_REPLAY;
        job.options.schedule = &job.schedule;
        if (!schedule_parse(schedule_name, schedule, &job.schedule, &refusal)) {
            return false;
        }
    } else {
        job.options.rules.any_speed = any_speed;
        buffer_append_string(&job.options.rules.checks, checks);
        buffer_append_string(&job.options.rules.may_wait, may_wait);
    }
    job.explorer = explorer_create(&job.program, &job.options, &refusal);
    return job.explorer != NULL;
}

static void reply_counterexample(const struct explore_result *result)
{
    keep_finding(result);
    json_open("counterexample", '{');
    json_open("processes", '[');
    for (int i = 0; i < CHOICES; i++) {
        json_string(NULL, result->schedule.names[i]);
    }
    json_close(']');
    json_open("rows", '[');
    for (size_t i = 0; i < result->row_count; i++) {
        const struct explore_row *row = &result->rows[i];
        json_open(NULL, '{');
        json_number("process", row->process);
        json_buffer("place", &row->place);
        json_buffer("action", &row->action);
        json_buffer("effects", &row->effects);
        json_number("clock", row->clock);
        json_close('}');
    }
    json_close(']');
    json_buffer("schedule", &found.schedule);
    json_close('}');
}

// Whether the search is still going on after one more slice.
EXPORT bool search_advance(bool gives_up)
{
    if (job.explorer && gives_up) {
        explorer_stop(job.explorer, "Stopped at your request");
    }
    return job.explorer && !explorer_run(job.explorer, SLICE_INSTRUCTIONS);
}

// The search's memory is freed with its verdict.
EXPORT bool search_result(bool is_over)
{
    static const char *const statuses[] = {"searching", "clear", "fault", "limit"};
    if (!job.explorer) {
        return FAIL(&refusal, "no search is going on");
    }
    const struct explore_result *result = explorer_result(job.explorer);
    struct buffer details = {0};
    buffer_printf(&details, "%s%s%s%s%s", buffer_string(&result->details),
                  buffer_string(&result->extent), result->extent.length ? "\n" : "",
                  result->assumptions.length ? "Assumed:\n" : "",
                  buffer_string(&result->assumptions));
    json_open(NULL, '{');
    json_string("status", statuses[is_over ? result->verdict : VERDICT_PENDING]);
    json_number("states", result->states);
    json_buffer("summary", &result->summary);
    json_take("details", &details);
    if (is_over && result->has_schedule) {
        reply_counterexample(result);
    } else {
        json_null("counterexample");
    }
    json_close('}');
    if (is_over) {
        end_search();
    }
    return true;
}
