#include "cli/running.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "host/disk_names.h"
#include "vm/code_file.h"

const struct option machine_options[] = {
    {"scratch", 0, NULL, "Keep disk writes in memory"},
    {"system", 0, "CODE", "Boot this concurrent code in place of the disk's system"},
    {"printer", 0, "FILE", "Add the line printer's output to this file"},
    {"cards", 0, "FILE", "Put this file in the card reader, a line to a card"},
    {"tape", 0, "FILE", "Mount this simh .tap file; a new one is a blank tape"},
    {"speed", 0, "max|real|N", "As fast as possible (default), as in 1981, or N times that"},
    {"max-time", 0, "SECONDS", "Stop, with status 3, after so much emulated time"},
    {"patience", 0, "SECONDS",
     "In a pipe, end only after so long a silence (2 at a prompt, else 60)"},
    {"keep-case", 0, NULL, "Do not fold typed lower case to upper"},
    {"raw-keys", 0, NULL, "At a terminal, hand over each key at once, not each line"},
    {"core", 0, "native|portable",
     "Translate TI code where the host allows (default), or interpret it"},
    {"stats", 0, NULL, "At exit, show TI instructions, emulated time and host time"},
    {0},
};

static bool parse_positive(const char *text, double *number)
{
    char *end;
    *number = strtod(text, &end);
    return (isdigit((unsigned char)*text) || *text == '.') && !*end && *number > 0 &&
           *number <= 1e9;
}

static bool read_seconds(const struct arguments *arguments, const char *name, uint64_t *clocks,
                         struct error *error)
{
    const char *text = option_value(arguments, name);
    double seconds;
    if (!text) {
        return true;
    }
    if (!parse_positive(text, &seconds)) {
        return FAIL(error, "--%s needs a number of seconds above 0, up to 1e9, not %s", name, text);
    }
    *clocks = (uint64_t)(seconds * CLOCKS_PER_SECOND);
    *clocks += *clocks == 0;
    return true;
}

static bool read_speed(const char *text, double *speed, struct error *error)
{
    *speed = text && strcmp(text, "real") == 0;
    return !text || *speed > 0 || strcmp(text, "max") == 0 || parse_positive(text, speed) ||
           FAIL(error, "--speed is max, real or a number above 0, not %s", text);
}

static bool read_system(const char *path, struct buffer *system, struct error *error)
{
    struct code_file code;
    if (!file_read(path, CODE_FILE_LIMIT, system, error) ||
        !code_file_parse(path, system->data, system->length, &code, error)) {
        return false;
    }
    bool concurrent = code.kind == CODE_CONCURRENT;
    code_file_free(&code);
    return concurrent ||
           FAIL(error, "%s: sequential code cannot be a system; `ti980 run` runs it", path);
}

static struct operator_desk open_desk(struct running *running)
{
    bool keep_case = option_value(running->arguments, "keep-case") != NULL;
    running->at_terminal = isatty(STDIN_FILENO);
    if (!running->at_terminal) {
        return pipe_desk_open(&running->pipe, STDIN_FILENO, keep_case);
    }
    running->terminal.keep_case = keep_case;
    running->terminal.raw_keys = option_value(running->arguments, "raw-keys") != NULL;
    running->terminal.monitor_key = 'E' - '@';
    return terminal_desk_open(&running->terminal);
}

bool running_begin(struct running *running, const struct arguments *arguments, struct error *error)
{
    *running = (struct running){.arguments = arguments, .started = wall_seconds()};
    const char *core = option_value(arguments, "core");
    const char *cards = option_value(arguments, "cards");
    const char *system = option_value(arguments, "system");
    bool portable = core && strcmp(core, "portable") == 0;
    struct session *session = running->session =
        session_create(portable ? CORE_PORTABLE : CORE_FASTEST, open_desk(running));
    return (!core || portable || strcmp(core, "native") == 0 ||
            FAIL(error, "--core is native or portable, not %s", core)) &&
           read_speed(option_value(arguments, "speed"), &session->speed, error) &&
           read_seconds(arguments, "max-time", &session->max_time, error) &&
           read_seconds(arguments, "patience", &session->patience, error) &&
           (!cards || hopper_add_file(&session->peripherals.hopper, cards, error)) &&
           (!system || read_system(system, &running->system, error));
}

bool running_mount_disk(struct running *running, const char *name, struct error *error)
{
    struct drive *drive = &running->session->peripherals.drives[SYSTEM_DRIVE];
    bool scratch = option_value(running->arguments, "scratch") != NULL;
    struct buffer path = {0};
    bool ok = disk_name_resolve(name, &path, error) &&
              drive_mount_file(drive, buffer_string(&path), scratch, error);
    if (ok && drive->scratch_reason) {
        notice("%s is %s, so this is a scratch run: disk writes are kept in memory only",
               drive->path, drive->scratch_reason);
    }
    buffer_free(&path);
    return ok;
}

static bool check_output(const struct running *running, const char *path, struct error *error)
{
    static const char *const inputs[] = {"cards", "system", "load"};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        const char *input = option_value(running->arguments, inputs[i]);
        if (input && file_same(path, input)) {
            return FAIL(error, "%s: it is the file of --%s already", path, inputs[i]);
        }
    }
    return peripherals_check_unused(&running->session->peripherals, path, error);
}

bool running_mount_outputs(struct running *running, struct error *error)
{
    struct peripherals *peripherals = &running->session->peripherals;
    const char *tape = option_value(running->arguments, "tape");
    const char *printer = option_value(running->arguments, "printer");
    return (!tape || (check_output(running, tape, error) &&
                      reel_mount_file(&peripherals->reel, tape, error))) &&
           (!printer || (check_output(running, printer, error) &&
                         paper_open(&peripherals->paper, printer, error)));
}

void running_add_debug_info(struct running *running, struct debug_info *info)
{
    *APPEND(running->programs, running->program_count) = *info;
    *info = (struct debug_info){0};
}

enum session_end running_go(struct running *running)
{
    struct session *session = running->session;
    if (running->system.length > 0) {
        session_set_system(session, running->system.data, running->system.length);
    }
    if (running->at_terminal && !running->hushed) {
        notice("Ctrl-E enters the monitor, Ctrl-G is the bell key, Ctrl-D leaves");
    }
    session_start(session);
    enum session_end end = session_run(session, NEVER);
    if (running->at_terminal) {
        terminal_desk_pause(&running->terminal);
    }
    return end;
}

static int status_of(const struct session *session, enum session_end end)
{
    struct buffer text = {0};
    switch (end) {
    case SESSION_DEADLOCK:
    case SESSION_KERNEL_ERROR:
        session_explain(session, end, &text);
        notice("%s", buffer_string(&text));
        buffer_free(&text);
        return EXIT_GUEST_FAILED;
    case SESSION_BAD_INPUT:
        return report(EXIT_GUEST_FAILED, &session->error);
    case SESSION_TIME_UP:
        notice("stopped by --max-time, after %g emulated seconds",
               (double)session->max_time / CLOCKS_PER_SECOND);
        return EXIT_TIME_UP;
    case SESSION_INPUT_USED_UP:
        if (keys_waiting(&session->keys)) {
            notice("the guest never asked for the rest of the input");
        }
        return EXIT_OK;
    default:
        return EXIT_OK;
    }
}

int running_report(struct running *running, enum session_end end)
{
    const struct session *session = running->session;
    int status = status_of(session, end);
    if (option_value(running->arguments, "stats")) {
        const struct cpu *cpu = &session->machine.cpu;
        notice("%" PRIu64 " TI instructions, %.3f s emulated time, %.3f s host time",
               cpu->instructions, (double)cpu->clock / CLOCKS_PER_SECOND,
               wall_seconds() - running->started);
    }
    return status == EXIT_OK && session->peripherals.host_failed ? EXIT_USAGE : status;
}

static void release(struct running *running)
{
    if (running->at_terminal) {
        terminal_desk_close(&running->terminal);
    }
    for (size_t i = 0; i < running->program_count; i++) {
        debug_info_free(&running->programs[i]);
    }
    free(running->programs);
    buffer_free(&running->system);
}

void running_end(struct running *running)
{
    release(running);
    session_destroy(running->session);
}

int running_monitor(const struct arguments *arguments, struct session *session,
                    struct debug_info *info)
{
    struct running running = {.arguments = arguments, .session = session};
    struct operator_desk own_desk = session->desk;
    session->desk = open_desk(&running);
    if (info) {
        running_add_debug_info(&running, info);
    }
    int status = status_of(session, session_run(session, NEVER));
    release(&running);
    session->desk = own_desk;
    return status;
}
