#include "cli/scheduling.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/ascii.h"
#include "base/text.h"
#include "host/clock.h"

enum { SLICE_INSTRUCTIONS = 2000000 };

static const double progress_interval = 0.25;

static volatile sig_atomic_t was_interrupted;

bool scheduling_read_number(const struct arguments *arguments, const char *name, uint64_t least,
                            uint64_t most, uint64_t *number, struct error *error)
{
    const char *text = option_value(arguments, name);
    char *end;
    if (!text) {
        return true;
    }
    errno = 0;
    *number = strtoull(text, &end, 10);
    return (ascii_is_digit(*text) && !*end && !errno && *number >= least && *number <= most) ||
           FAIL(error, "--%s needs a whole number from %" PRIu64 " to %" PRIu64 ", not %s", name,
                least, most, text);
}

// Commas part names, but not indices.
void scheduling_read_may_wait(const struct arguments *arguments, struct buffer *names)
{
    const char *value;
    for (size_t i = 0; (value = option_value_at(arguments, "may-wait", i)); i++) {
        for (bool in_index = false; *value; value++) {
            in_index = *value == '[' || (in_index && *value != ']');
            if (*value == ',') {
                buffer_append_string(names, in_index ? "][" : "\n");
            } else if (!ascii_is_space(*value)) {
                buffer_append_byte(names, (uint8_t)*value);
            }
        }
        buffer_append_byte(names, '\n');
    }
}

bool scheduling_read_file(const char *path, struct schedule *schedule, struct error *error)
{
    struct buffer text = {0};
    bool ok = text_read_file(path, 0, &text, error) &&
              schedule_parse(path, buffer_string(&text), schedule, error);
    buffer_free(&text);
    return ok;
}

struct explore_program scheduling_program(const struct loaded_program *program)
{
    return (struct explore_program){program->path, &program->code,
                                    program->debug.source_name ? &program->debug : NULL};
}

static void note_interrupt(int number)
{
    (void)number;
    was_interrupted = true;
}

static void show_progress(const struct explore_result *result, double seconds)
{
    struct buffer text = {0};
    append_count(result->runs ? result->runs : result->states, result->runs ? "run" : "state",
                 &text);
    fprintf(stderr, "\r%s, %" PRIu64 " MB, %.0f s; Ctrl-C gives the verdict so far\033[K",
            buffer_string(&text), result->bytes >> 20, seconds);
    buffer_free(&text);
}

void scheduling_explore(struct explorer *explorer, double seconds)
{
    // A second Ctrl-C ends the program.
    struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = (int)SA_RESETHAND};
    struct sigaction before;
    sigaction(SIGINT, &action, &before);
    bool shows_progress = isatty(STDERR_FILENO);
    double started = wall_seconds();
    double shown = 0;
    while (!explorer_run(explorer, SLICE_INSTRUCTIONS)) {
        double spent = wall_seconds() - started;
        if (was_interrupted || spent > seconds) {
            explorer_stop(explorer, was_interrupted ? "Ctrl-C" : "the limit of time");
        }
        if (shows_progress && spent - shown >= progress_interval) {
            show_progress(explorer_result(explorer), spent);
            shown = spent;
        }
    }
    fputs(shown > 0 ? "\r\033[K" : "", stderr);
    sigaction(SIGINT, &before, NULL);
}

int scheduling_status(const struct explore_result *result)
{
    return result->verdict == VERDICT_NO_FAULT ? EXIT_OK
           : result->verdict == VERDICT_FAULT  ? EXIT_GUEST_FAILED
                                               : EXIT_TIME_UP;
}
