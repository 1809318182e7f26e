#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "base/ascii.h"
#include "base/file.h"
#include "base/text.h"
#include "cli/running.h"
#include "cli/scheduling.h"
#include "host/clock.h"
#include "host/tty.h"

enum { DEFAULT_SECONDS = 600, PIPE_WIDTH = 100 };

static const struct option options[] = {
    {"save", 0, "SCHEDULE", "Write the failing schedule, and that of output N as SCHEDULE.N"},
    {"check", 0, "EXPR...", "This must be true whenever no process is inside a monitor"},
    MAY_WAIT_OPTION,
    {"any-speed", 0, NULL, "Let a second pass at any point"},
    {"outputs", 0, NULL, "List the different things that the program can print"},
    {"input", 0, "FILE", "Type this text at the console, as the program asks for it"},
    {"keep-case", 0, NULL, "Do not fold its lower case to upper"},
    {"random", 0, "N", "Try only N random schedules, by PCT"},
    {"seed", 0, "N", "Of those (0)"},
    {"brute-force", 0, NULL, "Run each schedule in turn, with no reduction: for tiny programs"},
    {"max-memory", 0, "MB", "Stop when the states take so much (512)"},
    {"max-time", 0, "SECONDS", "Stop after so much real time (600)"},
    {"max-states", 0, "N", "Stop after so many states"},
    {"max-step", 0, "N", "Stop when one step takes so many TI instructions (500000000)"},
    {"core", 0, "NAME", "As for `run`"},
    {"stats", 0, NULL, "At exit, show states, steps, bytes and time"},
    {0},
};

static bool read_rules(const struct arguments *arguments, struct rules *rules, struct error *error)
{
    const char *check;
    for (size_t i = 0; (check = option_value_at(arguments, "check", i)); i++) {
        for (; *check; check++) {
            buffer_append_byte(&rules->checks, ascii_is_space(*check) ? ' ' : (uint8_t)*check);
        }
        buffer_append_byte(&rules->checks, '\n');
    }
    scheduling_read_may_wait(arguments, &rules->may_wait);
    rules->any_speed = option_value(arguments, "any-speed") != NULL;
    const char *input = option_value(arguments, "input");
    unsigned fold = option_value(arguments, "keep-case") ? 0 : TEXT_FOLD;
    return !input || text_read_file(input, TEXT_ASCII | fold, &rules->input, error);
}

static bool read_method(const struct arguments *arguments, struct explore_options *settings,
                        struct error *error)
{
    bool is_random = option_value(arguments, "random") != NULL;
    bool is_brute = option_value(arguments, "brute-force") != NULL;
    uint64_t seed = 0;
    if (is_random && is_brute) {
        return FAIL(error, "--random and --brute-force exclude each other");
    }
    if (!is_random && option_value(arguments, "seed")) {
        return FAIL(error, "--seed belongs to --random; `ti980 run --seed` takes one schedule");
    }
    if ((is_random || is_brute) && option_value(arguments, "max-states")) {
        return FAIL(error, "--max-states means nothing to a search that keeps no states");
    }
    settings->method = is_random ? EXPLORE_RANDOM : is_brute ? EXPLORE_BRUTE_FORCE : EXPLORE_STATES;
    settings->outputs = option_value(arguments, "outputs") != NULL;
    bool ok = scheduling_read_number(arguments, "random", 1, UINT32_MAX, &settings->runs, error) &&
              scheduling_read_number(arguments, "seed", 0, UINT32_MAX, &seed, error);
    settings->seed = (uint32_t)seed;
    return ok;
}

static bool read_limits(const struct arguments *arguments, struct explore_options *settings,
                        uint64_t *seconds, struct error *error)
{
    uint64_t megabytes = DEFAULT_MEGABYTES;
    bool ok =
        scheduling_read_number(arguments, "max-memory", 1, MOST_MEGABYTES, &megabytes, error) &&
        scheduling_read_number(arguments, "max-time", 1, UINT32_MAX, seconds, error) &&
        scheduling_read_number(arguments, "max-states", 1, UINT32_MAX, &settings->max_states,
                               error) &&
        scheduling_read_number(arguments, "max-step", 1, INT64_MAX,
                               &settings->max_step_instructions, error);
    settings->max_bytes = megabytes << 20;
    return ok;
}

// Refuses to overwrite a file of another kind.
static bool check_place(const char *path, struct error *error)
{
    struct buffer text = {0};
    struct error ignored;
    bool is_free = !file_is_regular(path) || (text_read_file(path, 0, &text, &ignored) &&
                                              (!text.length || schedule_recognize(&text)));
    buffer_free(&text);
    return is_free || FAIL(error, "%s: it is no schedule, and so is not overwritten", path);
}

static bool save(const char *path, const struct schedule *schedule, struct error *error)
{
    struct buffer text = {0};
    schedule_format(schedule, &text);
    fflush(stdout);
    bool ok = check_place(path, error) && file_replace(path, text.data, text.length, error);
    buffer_free(&text);
    return ok;
}

static bool save_all(const char *path, const char *program, const struct explore_result *result,
                     struct error *error)
{
    struct buffer name = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < result->output_count; i++) {
        buffer_truncate(&name, 0);
        buffer_printf(&name, "%s.%zu", path, i + 1);
        ok = save(buffer_string(&name), &result->outputs[i].schedule, error);
    }
    buffer_free(&name);
    if (!ok || (result->has_schedule && !save(path, &result->schedule, error))) {
        return false;
    }
    if (result->has_schedule) {
        printf("To replay it: ti980 run %s --schedule %s [--monitor]\n", program, path);
    } else if (result->output_count == 0) {
        notice("%s was not written: no schedule has failed", path);
    }
    if (result->output_count > 0) {
        printf("To replay output N: ti980 run %s --schedule %s.N\n", program, path);
    }
    return true;
}

static int present(const struct arguments *arguments, const struct explore_result *result,
                   double seconds)
{
    const char *path = option_value(arguments, "save");
    struct buffer text = {0};
    struct error error;
    explore_report(result, isatty(STDOUT_FILENO) ? tty_width() : PIPE_WIDTH, &text);
    fputs(buffer_string(&text), stdout);
    buffer_free(&text);
    if (option_value(arguments, "stats")) {
        notice("%" PRIu64 " states, %" PRIu64 " steps, %" PRIu64 " bytes, %.3f s host time",
               result->states, result->steps, result->bytes, seconds);
    }
    if (path && !save_all(path, arguments->operands[0], result, &error)) {
        return report(EXIT_USAGE, &error);
    }
    return scheduling_status(result);
}

static int explore(const struct arguments *arguments, const struct loaded_program *loaded,
                   const struct explore_options *settings, uint64_t seconds)
{
    struct error error;
    if (loaded->kind != CODE_CONCURRENT) {
        notice("%s is a sequential program, which has only one schedule", loaded->path);
        return EXIT_USAGE;
    }
    double started = wall_seconds();
    struct explore_program program = scheduling_program(loaded);
    struct explorer *explorer = explorer_create(&program, settings, &error);
    if (!explorer) {
        return report(EXIT_USAGE, &error);
    }
    scheduling_explore(explorer, (double)seconds);
    int status = present(arguments, explorer_result(explorer), wall_seconds() - started);
    explorer_destroy(explorer);
    return status;
}

static int run(const struct arguments *arguments)
{
    const char *path = option_value(arguments, "save");
    struct explore_options settings = {0};
    struct loaded_program program = {.path = arguments->operands[0]};
    struct error error;
    uint64_t seconds = DEFAULT_SECONDS;
    bool ok = read_method(arguments, &settings, &error) &&
              read_limits(arguments, &settings, &seconds, &error) &&
              running_read_core(arguments, &settings.core, &error) &&
              read_rules(arguments, &settings.rules, &error) &&
              (!path || check_place(path, &error));
    int status = ok ? program_load(&program) : report(EXIT_USAGE, &error);
    if (status == EXIT_OK) {
        status = explore(arguments, &program, &settings, seconds);
    }
    program_free(&program);
    rules_free(&settings.rules);
    return status;
}

const struct command command_explore = {
    .name = "explore",
    .usage = "FILE [OPTION...]",
    .summary = "Try every schedule of a concurrent program, and show one that fails",
    .details =
        "It looks for run-time errors, failed checks, deadlocks, a process lost by a second\n"
        "DELAY, two processes in one monitor, and endless loops. Any process may be as slow as\n"
        "it likes. `ti980 run FILE --schedule SCHEDULE` replays what --save has written.\n\n"
        "The exit status is 0 if no schedule has a fault, 1 if one has or the program does not\n"
        "compile, and 3 if the search was not finished.",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .run = run,
};
