#include "cli/running.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/ascii.h"
#include "base/file.h"
#include "base/memory.h"
#include "host/clock.h"
#include "host/disk_names.h"
#include "host/media_files.h"
#include "host/monitor_io.h"
#include "host/prompt.h"
#include "host/snapshot_file.h"
#include "host/tty.h"
#include "vm/code_file.h"

const struct option machine_options[] = {
    {"scratch", 0, NULL, "Keep disk writes in memory"},
    {"system", 0, "CODE", "Boot this concurrent code in place of the disk's system"},
    {"printer", 0, "FILE", "Add the line printer's output to this file; - is standard output"},
    {"cards", 0, "FILE...", "Put this file in the card reader, a line to a card; decks stack"},
    {"tape", 0, "FILE", "Mount this simh .tap file; a new one is a blank tape"},
    {"speed", 0, "max|real|N", "As fast as possible (default), as in 1981, or N times that"},
    {"max-time", 0, "SECONDS", "Stop, with status 3, after so much emulated time"},
    {"patience", 0, "SECONDS",
     "In a pipe, end only after so long a silence (2 at a prompt, else 60)"},
    {"keep-case", 0, NULL, "Do not fold typed lower case to upper"},
    {"raw-keys", 0, NULL, "At a terminal, hand over each key at once, not each line"},
    {"core", 0, "NAME", "Run TI code on this core: " CPU_CORE_NAMES},
    {"monitor", 0, NULL, "Start stopped, in the monitor"},
    {"script", 0, "FILE", "Take the monitor's commands from this file, and then leave"},
    {"monitor-key", 0, "KEY", "Enter the monitor with this control key, in place of Ctrl-E"},
    {"restore", 0, "FILE", "Go on from a snapshot that the monitor's `save` has made"},
    {"stats", 0, NULL, "At exit, show TI instructions, emulated time and host time"},
    {0},
};

static bool parse_positive(const char *text, double *number)
{
    char *end;
    *number = strtod(text, &end);
    return (ascii_is_digit((unsigned char)*text) || *text == '.') && !*end && *number > 0 &&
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

bool running_read_core(const struct arguments *arguments, enum cpu_core_kind *kind,
                       struct error *error)
{
    const char *text = option_value(arguments, "core");
    *kind = CORE_COMPILED;
    return !text || cpu_core_named(text, kind, error);
}

bool running_read_speed(const struct arguments *arguments, double *speed, struct error *error)
{
    const char *text = option_value(arguments, "speed");
    *speed = text && strcmp(text, "real") == 0;
    return !text || *speed > 0 || strcmp(text, "max") == 0 || parse_positive(text, speed) ||
           FAIL(error, "--speed is max, real or a number above 0, not %s", text);
}

static bool read_cards(struct running *running, struct error *error)
{
    const char *path;
    for (size_t i = 0; (path = option_value_at(running->arguments, "cards", i)); i++) {
        if (!hopper_add_file(&running->session->peripherals.hopper, path, error)) {
            return false;
        }
    }
    return true;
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

static void read_debug_info_beside(struct running *running, const char *code)
{
    struct error error;
    struct buffer path = {0};
    struct debug_info info = {0};
    buffer_printf(&path, "%s.dbg", code);
    if (file_exists(buffer_string(&path))) {
        if (debug_info_read(buffer_string(&path), &info, &error)) {
            running_add_debug_info(running, &info);
        } else {
            notice("%s; going on without it", error.message);
        }
    }
    buffer_free(&path);
}

// The terminal or the console needs the other control keys.
static bool read_monitor_key(struct running *running, struct error *error)
{
    static const char usable[] = "ABEFKLNOPRTVWXY]^_";
    const char *text = option_value(running->arguments, "monitor-key");
    const char *key = text ? text : "E";
    key += ascii_ncasecmp(key, "ctrl-", 5) == 0 ? 5 : key[0] == '^' && key[1];
    int letter = ascii_upper((unsigned char)*key);
    running->frontend.terminal.monitor_key = (uint8_t)(letter - '@');
    return (letter && !key[1] && strchr(usable, letter)) ||
           FAIL(error, "--monitor-key is one of %s, to be typed with Ctrl; not %s", usable, text);
}

static bool read_monitor_options(struct running *running, struct error *error)
{
    const char *script = option_value(running->arguments, "script");
    const char *snapshot = option_value(running->arguments, "restore");
    if (!read_monitor_key(running, error) ||
        (script && !file_read(script, TEXT_FILE_LIMIT, &running->script, error))) {
        return false;
    }
    running->snapshot = snapshot ? snapshot_read(snapshot, error) : NULL;
    running->needs_no_disk = snapshot || monitor_script_restores(buffer_string(&running->script),
                                                                 running->script.length);
    return !snapshot || running->snapshot;
}

// A script runs the same with and without a terminal, so it never reads from one. Elsewhere,
// standard input is either the monitor's or the console's.
static void open_frontend(struct running *running)
{
    struct frontend *frontend = &running->frontend;
    bool keep_case = option_value(running->arguments, "keep-case") != NULL;
    bool has_script = option_value(running->arguments, "script") != NULL;
    bool is_terminal = isatty(STDIN_FILENO);
    frontend->at_terminal = is_terminal && (running->stops_first || !has_script);
    if (frontend->at_terminal) {
        frontend->terminal.keep_case = keep_case;
        frontend->terminal.raw_keys = option_value(running->arguments, "raw-keys") != NULL;
        terminal_open(&frontend->terminal);
    } else {
        int input = is_terminal || (running->stops_first && !has_script) ? -1 : STDIN_FILENO;
        pipe_open(&frontend->pipe, input, keep_case);
    }
    frontend_attach(frontend, running->session);
}

bool running_begin(struct running *running, const struct arguments *arguments, struct error *error)
{
    *running = (struct running){.arguments = arguments,
                                .stops_first = option_value(arguments, "monitor") != NULL,
                                .started = wall_seconds()};
    const char *system = option_value(arguments, "system");
    enum cpu_core_kind core;
    bool knows_core = running_read_core(arguments, &core, error);
    struct session *session = running->session = session_create(core, (struct session_client){0});
    open_frontend(running);
    return knows_core && running_read_speed(arguments, &session->speed, error) &&
           read_seconds(arguments, "max-time", &session->max_time, error) &&
           read_seconds(arguments, "patience", &session->patience, error) &&
           read_cards(running, error) &&
           (!system || read_system(system, &running->system, error)) &&
           read_monitor_options(running, error);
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
               drive->name, drive->scratch_reason);
    }
    buffer_free(&path);
    return ok;
}

static bool check_output(const struct running *running, const char *path, struct error *error)
{
    static const char *const inputs[] = {"cards", "system", "load", "script", "restore"};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        const char *input;
        for (size_t j = 0; (input = option_value_at(running->arguments, inputs[i], j)); j++) {
            if (file_same(path, input)) {
                return FAIL(error, "%s: it is the file of --%s already", path, inputs[i]);
            }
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

static enum session_stop run_monitor(struct running *running)
{
    const struct arguments *arguments = running->arguments;
    const char *script = option_value(arguments, "script");
    struct frontend *frontend = &running->frontend;
    struct monitor *monitor = monitor_create((struct monitor_setup){
        .session = running->session,
        .io = host_monitor_io(frontend),
        .keep_case = option_value(arguments, "keep-case") != NULL,
        .scratch = option_value(arguments, "scratch") != NULL,
    });
    if (option_value(arguments, "system")) {
        read_debug_info_beside(running, option_value(arguments, "system"));
    }
    for (size_t i = 0; i < running->program_count; i++) {
        monitor_add_debug_info(monitor, &running->programs[i]);
    }
    for (size_t i = 0; running->snapshot && i < running->snapshot->info_count; i++) {
        monitor_add_debug_info(monitor, &running->snapshot->infos[i]);
    }
    if (script && frontend->at_terminal) {
        frontend->terminal.interrupt_is_for_monitor = true;
        tty_take();
    }
    if (script) {
        monitor_run_script(monitor, script, buffer_string(&running->script),
                           running->script.length);
    }
    if (running->stops_first && frontend->at_terminal && !monitor_has_quit(monitor)) {
        tty_take();
        monitor_greet(monitor);
        prompt_converse(monitor, &frontend->terminal);
    } else if (running->stops_first && !script) {
        monitor_run_standard_input(monitor);
    } else if (!script && monitor_stand_by(monitor)) {
        prompt_converse(monitor, &frontend->terminal);
    }
    enum session_stop stop = monitor_destroy(monitor);
    if (stop == SESSION_BAD_INPUT) {
        frontend_begin_line(frontend);
    }
    return stop;
}

// The cards of --cards go behind the snapshot's, and --tape serves if the snapshot has none.
static void restore(struct running *running)
{
    struct saved_session *snapshot = running->snapshot;
    struct peripherals *peripherals = &running->session->peripherals;
    struct reel reel = {0};
    for (size_t i = 0; i < peripherals->hopper.count; i++) {
        *APPEND(snapshot->hopper.cards, snapshot->hopper.count) = peripherals->hopper.cards[i];
    }
    if (!snapshot->has_tape) {
        reel = peripherals->reel;
        peripherals->reel = (struct reel){0};
    }
    session_restore(running->session, snapshot);
    if (reel.mounted) {
        peripherals->reel = reel;
    }
    if (running->frontend.at_terminal && !store_is_open(&peripherals->drives[SYSTEM_DRIVE].store)) {
        notice("the snapshot's disk is kept in memory; the monitor's `save` or `write-disk` stores "
               "it");
    }
}

enum session_stop running_go(struct running *running)
{
    struct session *session = running->session;
    if (running->system.length > 0) {
        session_set_system(session, running->system.data, running->system.length);
    }
    if (running->frontend.at_terminal && !running->hushed) {
        notice("Ctrl-%c enters the monitor, Ctrl-G is the bell key, Ctrl-D leaves",
               running->frontend.terminal.monitor_key + '@');
    }
    session_start(session);
    if (running->snapshot) {
        restore(running);
    }
    bool has_monitor = running->frontend.at_terminal || running->stops_first ||
                       option_value(running->arguments, "script");
    enum session_stop end = has_monitor ? run_monitor(running) : frontend_run(&running->frontend);
    if (running->frontend.at_terminal) {
        terminal_pause(&running->frontend.terminal);
    }
    return end;
}

static int status_of(const struct running *running, enum session_stop end)
{
    const struct session *session = running->session;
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
               strtod(option_value(running->arguments, "max-time"), NULL));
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

int running_report(struct running *running, enum session_stop end)
{
    const struct session *session = running->session;
    int status = status_of(running, end);
    if (option_value(running->arguments, "stats")) {
        const struct cpu *cpu = &session->machine.cpu;
        notice("%" PRIu64 " TI instructions, %.3f s emulated time, %.3f s host time",
               cpu->instructions, (double)cpu->clock / CLOCKS_PER_SECOND,
               wall_seconds() - running->started);
    }
    return status == EXIT_OK && session->peripherals.store_failed ? EXIT_USAGE : status;
}

static void release(struct running *running)
{
    frontend_close(&running->frontend);
    for (size_t i = 0; i < running->program_count; i++) {
        debug_info_free(&running->programs[i]);
    }
    free(running->programs);
    buffer_free(&running->system);
    buffer_free(&running->script);
    saved_session_destroy(running->snapshot);
}

void running_end(struct running *running)
{
    release(running);
    session_destroy(running->session);
}

int running_monitor(const struct arguments *arguments, struct session *session,
                    struct debug_info *info)
{
    struct running running = {.arguments = arguments,
                              .session = session,
                              .stops_first = !option_value(arguments, "script")};
    struct error error;
    struct session_client own_client = session->client;
    open_frontend(&running);
    if (info) {
        running_add_debug_info(&running, info);
    }
    int status = read_monitor_options(&running, &error) ? EXIT_OK : report(EXIT_USAGE, &error);
    if (status == EXIT_OK) {
        enum session_stop end = run_monitor(&running);
        status = end == SESSION_TIME_UP ? EXIT_TIME_UP : status_of(&running, end);
    }
    release(&running);
    session->client = own_client;
    return status;
}
